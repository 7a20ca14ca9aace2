package dev.validpath.internal.shape;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The classes whose objects are nodes of the heap. A class of the program that refers to no other,
 * and that no link can lead to, is a <em>payload</em>: only whether one is null is followed.
 */
public final class HeapClasses {
  private static final List<String> WORK_LISTS =
      List.of(
          "java.util.ArrayDeque", "java.util.LinkedList", "java.util.Stack", "java.util.ArrayList");

  private final Hierarchy hierarchy;
  private final List<JavaClass> tracked;
  private final List<JavaClass> payloads;
  private final boolean usesWorkLists;

  HeapClasses(Program program, Set<Field> used) {
    hierarchy = program.world().hierarchy();
    List<JavaClass> own =
        mentioned(program, used)
            .filter(type -> type.isConcrete() && isOwn(type))
            .distinct()
            .toList();
    Set<JavaClass> followed = new HashSet<>();
    own.stream()
        .filter(
            type ->
                instanceFields(type)
                    .anyMatch(field -> typeOf(field.descriptor()).anyMatch(HeapClasses::isOwn)))
        .forEach(followed::add);
    for (int known = -1; known < followed.size(); ) {
      known = followed.size();
      for (Field field : used) {
        List<JavaClass> values =
            own.stream()
                .filter(
                    type ->
                        typeOf(field.descriptor())
                            .filter(HeapClasses::isOwn)
                            .anyMatch(type::isSubtypeOf))
                .toList();
        if (field.isStatic() || values.stream().anyMatch(followed::contains)) {
          followed.addAll(values);
        }
      }
    }
    tracked = own.stream().filter(followed::contains).toList();
    payloads = own.stream().filter(type -> !followed.contains(type)).toList();
    usesWorkLists = HeapFields.nodesOf(program).anyMatch(this::takesNodeFromJdk);
  }

  private Stream<JavaClass> mentioned(Program program, Set<Field> used) {
    return Streams.concat(
        HeapFields.nodesOf(program)
            .flatMap(
                node ->
                    node.statement() instanceof Statement.Assign assign
                            && assign.value() instanceof Expression.New created
                        ? Stream.of(created.type())
                        : Stream.empty()),
        used.stream()
            .flatMap(
                field ->
                    Stream.concat(
                        field.isStatic() ? Stream.empty() : Stream.of(field.owner()),
                        typeOf(field.descriptor()))),
        program.procedures().stream()
            .flatMap(method -> HeapFields.parameterTypes(method).stream().flatMap(this::typeOf)));
  }

  /** As in {@code (Node) queue.poll()}. */
  private boolean takesNodeFromJdk(Node node) {
    return node.statement() instanceof Statement.Assign assign
        && assign.value() instanceof Expression.Cast cast
        && isTracked(cast.type())
        && node.procedure().code().sourcesOf(node, cast.operand()).stream()
            .anyMatch(
                source ->
                    source.node().statement() instanceof Statement.Call call
                        && call.owner().name().startsWith("java.util."));
  }

  /** The class of a descriptor; none for a primitive or an array. */
  public Stream<JavaClass> typeOf(String descriptor) {
    return Stream.ofNullable(descriptor.startsWith("L") ? hierarchy.ofType(descriptor) : null);
  }

  static Stream<Field> instanceFields(JavaClass type) {
    return Lists.reverse(type.superclasses()).stream()
        .filter(owner -> !owner.isExternal())
        .flatMap(owner -> owner.fields().stream())
        .filter(field -> !field.isStatic());
  }

  /**
   * An object with a superclass in the JDK, such as an exception, is handed to code that we lack.
   */
  public static boolean isOwn(JavaClass type) {
    return !type.isExternal()
        && type.superclasses().stream()
            .allMatch(
                each ->
                    !each.isExternal()
                        || each.name().equals(JavaClass.OBJECT)
                        || each.name().equals("java.lang.Record"));
  }

  public List<JavaClass> tracked() {
    return tracked;
  }

  /** Whether this is a type of the program's that a node can have. */
  public boolean isTracked(String descriptor) {
    return typeOf(descriptor)
        .filter(HeapClasses::isOwn)
        .anyMatch(type -> tracked.stream().anyMatch(each -> each.isSubtypeOf(type)));
  }

  public boolean mayHoldNode(String descriptor) {
    return typeOf(descriptor)
        .anyMatch(
            type ->
                tracked.stream().anyMatch(each -> each.isSubtypeOf(type))
                    || (usesWorkLists && isWorkListType(type)));
  }

  public boolean mayHoldPayload(String descriptor) {
    return typeOf(descriptor).anyMatch(this::hasPayloadBelow);
  }

  public boolean hasPayloadBelow(JavaClass type) {
    return payloads.stream().anyMatch(each -> each.isSubtypeOf(type));
  }

  private static boolean isWorkListType(JavaClass type) {
    return type.isSubtypeOf("java.lang.Iterable") || type.isSubtypeOf("java.util.Iterator");
  }

  /** Whether the program takes nodes out of the JDK's collections, which are then nodes too. */
  public boolean usesWorkLists() {
    return usesWorkLists;
  }

  public boolean isWorkList(JavaClass allocated) {
    return usesWorkLists && WORK_LISTS.contains(allocated.name());
  }
}
