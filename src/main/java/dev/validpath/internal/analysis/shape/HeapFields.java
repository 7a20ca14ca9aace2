package dev.validpath.internal.analysis.shape;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which fields make the heap's shape: links between the program's own objects, and their keys. */
final class HeapFields {
  /** Fields of unrelated classes share a slot, since no object has both. */
  final Map<Field, Integer> slots = new LinkedHashMap<>();

  final List<Field> statics = new ArrayList<>();
  final Set<Field> keys = new LinkedHashSet<>();
  final BitSet usesStatics = new BitSet();

  HeapFields(Program program) {
    Set<Field> used = new LinkedHashSet<>();
    Set<Field> compared = new HashSet<>();
    IntArrayList pending = new IntArrayList();
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      Field field = node.statement().accessedField();
      if (field != null && !field.owner().isExternal()) {
        used.add(field);
        LocalUse target = node.statement().target();
        if (target != null
            && target.variable().uses().stream()
                .anyMatch(use -> use.statement() instanceof Statement.Branch)) {
          compared.add(field);
        }
        if (field.isStatic() && isLink(program, field)) {
          pending.add(node.procedure().id());
        }
      }
    }
    for (Field field : used) {
      if (isLink(program, field) && field.isStatic()) {
        statics.add(field);
      } else if (isLink(program, field)) {
        slots.put(
            field,
            family(field.owner(), used)
                .filter(each -> isLink(program, each))
                .toList()
                .indexOf(field));
      }
    }
    Stream.concat(used.stream().filter(compared::contains), used.stream())
        .filter(
            field ->
                !field.isStatic()
                    && field.descriptor().equals("I")
                    && isRecursive(program, field.owner()))
        .forEach(
            field -> {
              if (keys.stream().noneMatch(key -> isRelated(key.owner(), field.owner()))) {
                keys.add(field);
              }
            });
    while (!pending.isEmpty()) {
      int procedure = pending.popInt();
      if (!usesStatics.get(procedure)) {
        usesStatics.set(procedure);
        IntStream.of(program.callers(procedure)).map(program::procedureOf).forEach(pending::add);
      }
    }
  }

  /**
   * Whether objects of the class can link to their like, as nodes do and a list's header does not.
   */
  private boolean isRecursive(Program program, JavaClass type) {
    return slots.keySet().stream()
        .anyMatch(
            link ->
                isRelated(link.owner(), type)
                    && isRelated(
                        requireNonNull(program.world().hierarchy().ofType(link.descriptor())),
                        type));
  }

  private static boolean isRelated(JavaClass one, JavaClass other) {
    return one.isSubtypeOf(other) || other.isSubtypeOf(one);
  }

  /** The instance fields of a class, the inherited ones first. */
  private static Stream<Field> family(JavaClass type, Set<Field> used) {
    return Lists.reverse(type.superclasses()).stream()
        .flatMap(
            owner -> used.stream().filter(field -> field.owner() == owner && !field.isStatic()));
  }

  private static boolean isLink(Program program, Field field) {
    return isTracked(program, field.descriptor());
  }

  static boolean isTracked(Program program, String descriptor) {
    return descriptor.startsWith("L")
        && isTracked(requireNonNull(program.world().hierarchy().ofType(descriptor)));
  }

  /**
   * An object with a superclass in the JDK, such as an exception, is handed to code that we lack.
   */
  static boolean isTracked(JavaClass type) {
    return !type.isExternal()
        && type.superclasses().stream()
            .allMatch(
                each ->
                    !each.isExternal()
                        || each.name().equals(JavaClass.OBJECT)
                        || each.name().equals("java.lang.Record"));
  }

  int slotCount() {
    return 1 + slots.values().stream().mapToInt(Integer::intValue).max().orElse(0);
  }

  String nameOf(int slot) {
    return slots.keySet().stream()
        .filter(field -> Objects.equals(slots.get(field), slot))
        .map(Field::name)
        .distinct()
        .collect(Collectors.joining("/"));
  }
}
