package dev.validpath.internal.shape;

import com.google.common.collect.Lists;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/**
 * Which fields make the heap's shape. Names and patterns only choose the predicates: a wrong guess
 * at a back link, a key or a counter loses proofs, and makes none false.
 */
public final class HeapFields {
  private static final Pattern BACKWARD =
      Pattern.compile("(?i)[_m]?(prev|pred|prior|before|parent|back$|up$|llink).*");
  private static final Pattern FORWARD = Pattern.compile("(?i).*(next|succ|after|child|right).*");
  private static final Pattern LARGER =
      Pattern.compile("(?i).*(right|larger|greater|bigger|high).*|r|hi");

  public final HeapClasses classes;

  /** The forward links. Fields of unrelated classes share a slot, since no object has both. */
  public final Map<Field, Integer> slots = new LinkedHashMap<>();

  /** The links that lead against another, such as {@code prev} and {@code parent}. */
  public final Set<Field> backLinks = new LinkedHashSet<>();

  public final List<Field> statics;
  public final Set<Field> keys = new LinkedHashSet<>();

  /** The fields of a list's header that count its nodes. */
  public final Set<Field> counters = new LinkedHashSet<>();

  /** The fields of nodes that may hold a payload. */
  public final List<Field> payloads;

  private final Set<Field> read = new HashSet<>();
  private final Set<Field> compared = new HashSet<>();

  /**
   * With {@code fromOutside}, the entries' objects may have fields set that no reached code
   * mentions.
   */
  public HeapFields(Program program, boolean fromOutside) {
    Map<Field, List<Node>> accesses = new LinkedHashMap<>();
    nodesOf(program)
        .forEach(
            node -> {
              Field field = node.statement().accessedField();
              if (field != null && !field.owner().isExternal()) {
                accesses.computeIfAbsent(field, unused -> new ArrayList<>()).add(node);
                if (node.statement().target() != null) {
                  read.add(field);
                }
                if (isTested(program, node, 1)) {
                  compared.add(field);
                }
              }
            });
    for (Field field : fromOutside ? fieldsBelowEntries(program) : List.<Field>of()) {
      accesses.putIfAbsent(field, List.of());
    }
    accesses.keySet().removeIf(this::isUnreadOuter);
    Set<Field> used = accesses.keySet();
    classes = new HeapClasses(program, used);
    List<Field> links =
        accesses.entrySet().stream()
            .filter(
                each ->
                    classes.isTracked(each.getKey().descriptor())
                        || holdsWorkLists(each.getValue()))
            .map(Map.Entry::getKey)
            .filter(field -> field.isStatic() || isOfNode(field))
            .toList();
    statics = links.stream().filter(Field::isStatic).toList();
    classes
        .tracked()
        .forEach(
            type ->
                findBackLink(
                    program,
                    HeapClasses.instanceFields(type)
                        .filter(field -> links.contains(field) && leadsToItsLike(field))
                        .toList()));
    for (Field link : links) {
      int slot =
          HeapClasses.instanceFields(link.owner())
              .filter(each -> links.contains(each) && !backLinks.contains(each))
              .toList()
              .indexOf(link);
      if (slot >= 0) {
        slots.put(link, slot);
      }
    }
    List<Field> numbers =
        used.stream()
            .filter(field -> !field.isStatic() && field.descriptor().equals("I") && isOfNode(field))
            .toList();
    Stream.concat(numbers.stream().filter(compared::contains), numbers.stream())
        .filter(field -> isRecursive(field.owner()))
        .forEach(field -> addOnePerClass(field, keys));
    if (fromOutside) {
      compared.addAll(keys);
    }
    numbers.stream()
        .filter(
            field ->
                !isRecursive(field.owner())
                    && compared.contains(field)
                    && Counting.isCounter(accesses.getOrDefault(field, List.of())))
        .forEach(field -> addOnePerClass(field, counters));
    payloads =
        used.stream()
            .filter(
                field ->
                    !field.isStatic()
                        && isOfNode(field)
                        && !links.contains(field)
                        && classes.mayHoldPayload(field.descriptor()))
            .toList();
  }

  public static Stream<Node> nodesOf(Program program) {
    return IntStream.range(0, program.nodeCount()).mapToObj(program::node);
  }

  private static Set<Field> fieldsBelowEntries(Program program) {
    Set<Field> found = new LinkedHashSet<>();
    Deque<String> types = new ArrayDeque<>(givenTypes(program));
    nodesOf(program)
        .flatMap(node -> Stream.ofNullable(node.statement().accessedField()))
        .filter(Field::isStatic)
        .forEach(field -> types.add(field.descriptor()));
    while (!types.isEmpty()) {
      String descriptor = types.poll();
      JavaClass type =
          descriptor.startsWith("L") ? program.world().hierarchy().ofType(descriptor) : null;
      if (type != null && HeapClasses.isOwn(type)) {
        HeapClasses.instanceFields(type)
            .filter(found::add)
            .forEach(field -> types.add(field.descriptor()));
      }
    }
    return found;
  }

  /** The types of what the entries of a closed world are given. */
  public static List<String> givenTypes(Program program) {
    return program.world().entries().stream()
        .filter(Procedure::isJvmStart)
        .flatMap(start -> start.code().nodes().stream())
        .flatMap(node -> node.site().targets().stream())
        .flatMap(entry -> parameterTypes(entry).stream())
        .toList();
  }

  /** The types of a method's parameters, the receiver first. */
  public static List<String> parameterTypes(Procedure method) {
    return Stream.concat(
            method.isStatic()
                ? Stream.empty()
                : Stream.of(Descriptors.ofClass(method.owner().name())),
            Descriptors.parameters(method.descriptor()).stream())
        .toList();
  }

  /** Whether what a node assigns is compared, there or so many returns further on. */
  private static boolean isTested(Program program, Node node, int returns) {
    LocalUse target = node.statement().target();
    return target != null
        && target.variable().uses().stream()
            .anyMatch(
                use ->
                    use.statement() instanceof Statement.Branch
                        || KeyVariables.isThreeWayComparison(use)
                        || (returns > 0
                            && use.statement() instanceof Statement.Return
                            && IntStream.of(program.callers(use.procedure().id()))
                                .anyMatch(
                                    call -> isTested(program, program.node(call), returns - 1))));
  }

  /**
   * An inner class's reference to its outer object, if no code uses it, would tie every node to its
   * list.
   */
  public boolean isUnreadOuter(Field field) {
    return field.is(Opcodes.ACC_SYNTHETIC)
        && field.name().startsWith("this$")
        && !read.contains(field);
  }

  private boolean isOfNode(Field field) {
    return classes.tracked().stream().anyMatch(type -> type.isSubtypeOf(field.owner()));
  }

  private boolean holdsWorkLists(List<Node> accesses) {
    List<Node> writes =
        accesses.stream().filter(node -> node.statement() instanceof Statement.FieldWrite).toList();
    return !writes.isEmpty()
        && writes.stream()
            .allMatch(
                node -> {
                  List<Code.Source> sources =
                      node.procedure()
                          .code()
                          .sourcesOf(node, ((Statement.FieldWrite) node.statement()).value());
                  return sources.size() == 1
                      && sources.get(0).value() instanceof Expression.New created
                      && classes.isWorkList(created.type());
                });
  }

  private void findBackLink(Program program, List<Field> links) {
    if (links.size() > 1 && links.stream().noneMatch(backLinks::contains)) {
      Stream.concat(
              links.stream().filter(link -> BACKWARD.matcher(link.name()).matches()),
              Lists.reverse(links).stream()
                  .filter(
                      link ->
                          !FORWARD.matcher(link.name()).matches()
                              && program.procedures().stream()
                                  .anyMatch(method -> mirrors(method, link, links))))
          .findFirst()
          .ifPresent(backLinks::add);
    }
  }

  /** Whether a method has both {@code a.link = b} and {@code b.other = a}. */
  private static boolean mirrors(Procedure method, Field link, List<Field> links) {
    Set<List<String>> own = new HashSet<>();
    Set<List<String>> reversed = new HashSet<>();
    for (Node node : method.code().nodes()) {
      if (node.statement() instanceof Statement.FieldWrite write
          && write.base() != null
          && write.value() instanceof LocalUse
          && links.contains(write.field())) {
        List<String> ends =
            write.operands().stream().map(operand -> IrPrinter.source(node, operand)).toList();
        (write.field() == link ? own : reversed)
            .add(write.field() == link ? ends : Lists.reverse(ends));
      }
    }
    return !Collections.disjoint(own, reversed);
  }

  private static void addOnePerClass(Field field, Set<Field> chosen) {
    if (chosen.stream().noneMatch(other -> isRelated(other.owner(), field.owner()))) {
      chosen.add(field);
    }
  }

  private static boolean isRelated(JavaClass one, JavaClass other) {
    return one.isSubtypeOf(other) || other.isSubtypeOf(one);
  }

  public boolean leadsToItsLike(Field link) {
    return classes
        .typeOf(link.descriptor())
        .anyMatch(type -> HeapClasses.isOwn(type) && isRelated(type, link.owner()));
  }

  /**
   * Whether objects of the class can link to their like, as nodes do and a list's header does not.
   */
  public boolean isRecursive(JavaClass type) {
    return slots.keySet().stream()
        .anyMatch(link -> isRelated(link.owner(), type) && leadsToItsLike(link));
  }

  /** The forward links of a class, in the order of their slots. */
  public List<Field> linksOf(JavaClass type) {
    return HeapClasses.instanceFields(type).filter(slots::containsKey).toList();
  }

  /** Whether reading or writing the field takes the object's node. */
  boolean isFollowed(Field field) {
    return slots.containsKey(field)
        || backLinks.contains(field)
        || keys.contains(field)
        || counters.contains(field)
        || payloads.contains(field);
  }

  public int slotCount() {
    return 1 + slots.values().stream().mapToInt(Integer::intValue).max().orElse(0);
  }

  /**
   * The left and the right link, if the program compares the keys of a binary tree; otherwise none.
   */
  public List<Field> treeLinks() {
    List<Field> links =
        keys.stream()
            .filter(compared::contains)
            .map(key -> linksOf(key.owner()).stream().filter(this::leadsToItsLike).toList())
            .filter(each -> each.size() == 2)
            .findFirst()
            .orElse(List.of());
    return !links.isEmpty() && LARGER.matcher(links.get(0).name()).matches()
        ? Lists.reverse(links)
        : links;
  }
}
