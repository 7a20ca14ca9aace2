package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Structure;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a call of code that is not followed does to a memory. A node escapes unless the method is
 * known not to keep it.
 */
record JdkCalls(Operands operands) {
  private static final Pattern PRINTS =
      Pattern.compile(
          "java\\.io\\.Print(Stream|Writer)\\.print(ln)?|java\\.lang\\.String(\\.valueOf|(Builder|Buffer)\\.append)|java\\.util\\.Objects\\.toString");
  private static final Set<String> OF_IDENTITY =
      Set.of(
          "getClass()Ljava/lang/Class;",
          "hashCode()I",
          "equals(Ljava/lang/Object;)Z",
          "identityHashCode(Ljava/lang/Object;)I");
  private static final Pattern ADDS = Pattern.compile("(add|offer)(First|Last)?|push|addElement");
  private static final Pattern LOOKS =
      Pattern.compile("(peek|get)(First|Last)?|(first|last)?[eE]lement|next");
  private static final Pattern TAKES = Pattern.compile("(poll|remove)(First|Last)?|pop");

  /** Whether the call only asks its operands for their text. */
  static boolean prints(Statement.Call call) {
    return call.isConcatenation()
        || (PRINTS.matcher(call.owner().name() + "." + call.name()).matches()
            && !call.descriptor().contains("CharSequence"))
        || call.signature().equals(Callees.TO_STRING);
  }

  /** Whether the call is known to keep none of its operands. */
  static boolean onlyLooks(Node node, Statement.Call call) {
    return prints(call)
        || OF_IDENTITY.contains(call.signature())
        || call.name().equals("compareTo")
        || !node.site().effects().checked().isEmpty()
        || (call.isConstructor() && call.operands().size() == 1);
  }

  List<Memory> along(Node node, Statement.Call call, Node next, Memory memory) {
    List<Memory> modelled = ofWorkList(node, call, next, memory);
    if (modelled != null) {
      return modelled;
    }
    List<Operand> checked = node.site().effects().checked().of(call);
    if (checked.size() == 1
        && call.arguments().stream()
            .allMatch(operand -> operand.equals(checked.get(0)) || !isNode(memory, operand))
        && call.receiver() == null) {
      Value value = operands.valueOf(memory, checked.get(0));
      Value result =
          !node.site().effects().returned().of(call).equals(checked)
              ? Value.FOREIGN
              : value.isForeign() ? Value.OBJECT : value;
      return value.isNothing() ? List.of() : List.of(operands.assign(memory, node, next, result));
    } else if (KeyVariables.isThreeWayComparison(node)) {
      return Stream.of(
              Map.entry(Comparison.LESS, Memory.Scalar.NEGATIVE),
              Map.entry(Comparison.EQUAL, Memory.Scalar.ZERO),
              Map.entry(Comparison.GREATER, Memory.Scalar.POSITIVE))
          .flatMap(
              outcome ->
                  operands
                      .assuming(
                          memory, call.operands().get(0), outcome.getKey(), call.operands().get(1))
                      .stream()
                      .map(each -> operands.assign(each, node, next, Value.of(outcome.getValue()))))
          .toList();
    }
    Memory after = memory;
    for (Operand operand : call.operands()) {
      after =
          keepsNothing(call, memory, operand)
              ? after
              : operands.escaping(after, operand, call.name() + "(), whose code is unknown");
    }
    return List.of(
        call.target() == null
            ? after
            : operands.assign(after, node, next, Value.unknown(call.target().kind())));
  }

  private boolean isNode(Memory memory, Operand operand) {
    return operand.kind() == ValueKind.REFERENCE
        && operands.valueOf(memory, operand).node() != Heaps.NULL;
  }

  private boolean isObject(Memory memory, Operand operand) {
    return (operands.heaps().words.objects(memory.heap())
            & Heaps.bit(operands.valueOf(memory, operand).node()))
        != 0;
  }

  /**
   * An object of the program's that gets here as the receiver has the methods of {@code Object}.
   */
  private boolean keepsNothing(Statement.Call call, Memory memory, Operand operand) {
    Operand receiver = call.receiver();
    return isObject(memory, operand)
        && (prints(call)
            || (call.isConstructor() && call.operands().size() == 1)
            || (OF_IDENTITY.contains(call.signature())
                && (receiver == null || isObject(memory, receiver))));
  }

  /**
   * Null unless it is a known method of a work list that unknown code does not have. Its iterator
   * is itself.
   */
  private @Nullable List<Memory> ofWorkList(
      Node node, Statement.Call call, Node next, Memory memory) {
    WorkLists lists = operands.heaps().words.workLists;
    Structure heap = memory.heap();
    int list =
        call.receiver() == null
            ? Heaps.NULL
            : operands.valueOf(memory, requireNonNull(call.receiver())).node();
    if (lists == null || !lists.isWorkList(heap, list) || lists.isExposed(heap, list)) {
      return null;
    }
    BiFunction<Structure, Value, Memory> giving =
        (after, value) -> operands.assign(memory.with(after), node, next, value);
    String name = call.name();
    List<Operand> references =
        call.arguments().stream().filter(operand -> operand.kind() == ValueKind.REFERENCE).toList();
    if (references.size() == 1 && ADDS.matcher(name).matches()) {
      Value element = operands.valueOf(memory, references.get(0));
      return List.of(
          giving.apply(
              lists.adding(heap, list, element), name.equals("push") ? element : Value.NOTHING));
    } else if (!references.isEmpty()) {
      return null;
    }
    boolean takes = TAKES.matcher(name).matches();
    if (takes || LOOKS.matcher(name).matches()) {
      // Of an empty list, peek() and poll() give null, and the others throw.
      return Stream.concat(
              lists
                  .assuming(true, heap, list)
                  .filter(unused -> name.startsWith("peek") || name.startsWith("poll"))
                  .map(each -> giving.apply(each, Value.NOTHING)),
              lists
                  .assuming(false, heap, list)
                  .flatMap(each -> lists.elements(each, list).stream())
                  .map(
                      each ->
                          giving.apply(
                              takes ? lists.afterRemoval(each.heap(), list) : each.heap(),
                              each.value())))
          .toList();
    }
    return switch (name) {
      case "isEmpty", "empty", "size" ->
          Stream.of(true, false)
              .flatMap(
                  empty ->
                      lists
                          .assuming(empty, heap, list)
                          .map(
                              each ->
                                  giving.apply(
                                      each,
                                      name.equals("size")
                                          ? Value.of(
                                              empty ? Memory.Scalar.ZERO : Memory.Scalar.POSITIVE)
                                          : Value.of(empty))))
              .toList();
      case "iterator", "descendingIterator" -> List.of(giving.apply(heap, Value.of(list)));
      case "clear" -> List.of(memory.with(lists.cleared(heap, list)));
      case JavaClass.CONSTRUCTOR, "hasNext" -> List.of(giving.apply(heap, Value.NOTHING));
      default -> null;
    };
  }
}
