package dev.validpath.internal.shape;

import com.google.common.collect.Range;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Structure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the variables of a memory. */
record Operands(Registers registers, Heaps heaps) {
  Value valueOf(Memory memory, Operand operand) {
    if (operand instanceof LocalUse local) {
      return memory.get(heaps.words, registers.of(local.variable()));
    }
    Constant constant = (Constant) operand;
    if (constant.kind() == ValueKind.INT
        && constant.text() == null
        && constant.number() >>> 1 == 0) {
      return Value.of(constant.number() != 0);
    }
    return constant.isNull() ? Value.NOTHING : Value.unknown(constant.kind());
  }

  boolean dereferencesNull(Memory memory, Node node) {
    Operand base = node.statement().dereferenced();
    return base != null && valueOf(memory, base).isNothing();
  }

  Memory set(Memory memory, Operand operand, Value value) {
    return operand instanceof LocalUse local
        ? memory.set(heaps.words, registers.of(local.variable()), value)
        : memory;
  }

  /** Gives a node's target its value, on the way to the next node. */
  Memory assign(Memory memory, Node node, Node next, Value value) {
    LocalUse target = node.statement().target();
    if (target == null || next.receivesException() || !registers.isLive(target.variable(), next)) {
      return memory;
    }
    // Only flags keep their constants: a counter would double the structures of its loop.
    boolean isCounter =
        target.kind() == ValueKind.INT
            && target.variable().uses().stream()
                .anyMatch(
                    use ->
                        use.statement() instanceof Statement.Assign assign
                            && assign.copied() == null);
    return set(memory, target, isCounter ? Value.of(value.node()) : value);
  }

  /** The node of a reference that must be one, or null. */
  int known(Memory memory, Operand operand) {
    Value value = valueOf(memory, operand);
    if (value.isForeign()) {
      throw new CannotModel(
          "an object comes from outside, so its shape is unknown; start from an entry that builds it, or use --assume");
    }
    return value.node();
  }

  /**
   * Lets a value go where it is not followed. Of the nodes, only a work list that holds none may.
   */
  Memory escaping(Memory memory, Operand operand, String where) {
    int node = operand.kind() == ValueKind.REFERENCE ? valueOf(memory, operand).node() : Heaps.NULL;
    if (node == Heaps.NULL) {
      return memory;
    }
    WorkLists lists = heaps.words.workLists;
    Structure exposed =
        lists != null && lists.isWorkList(memory.heap(), node)
            ? lists.exposing(memory.heap(), node)
            : null;
    if (exposed == null) {
      throw new CannotModel("an object escapes into " + where);
    }
    return memory.with(exposed);
  }

  /** An integer variable gets a node only once it meets a key. */
  Memory withNumber(Memory memory, Operand operand) {
    return operand instanceof LocalUse && valueOf(memory, operand).node() == Heaps.NULL
        ? set(
            memory.with(heaps.allocate(memory.heap(), heaps.words.number)),
            operand,
            Value.of(memory.heap().size()))
        : memory;
  }

  /** The memories in which a comparison comes out true. */
  List<Memory> assuming(Memory memory, Operand left, Comparison holding, Operand right) {
    Value one = valueOf(memory, left);
    Value other = valueOf(memory, right);
    if (left.kind() == ValueKind.REFERENCE) {
      return assumingOfReferences(
          memory, one.isNothing() ? right : left, holding, one.isNothing() ? left : right);
    }
    Range<Long> lefts = rangeOf(left, one);
    Range<Long> rights = rangeOf(right, other);
    if (lefts != null && rights != null) {
      boolean possible =
          (holding.holds(0, 1) && lefts.lowerEndpoint() < rights.upperEndpoint())
              || (holding.holds(1, 0) && lefts.upperEndpoint() > rights.lowerEndpoint())
              || (holding.holds(0, 0) && lefts.isConnected(rights));
      return possible ? List.of(memory) : List.of();
    }
    if ((one.node() == Heaps.NULL && other.node() == Heaps.NULL)
        || !(left instanceof LocalUse && right instanceof LocalUse)) {
      return List.of(memory);
    }
    Memory named = withNumber(withNumber(memory, left), right);
    return heaps
        .assume(named.heap(), valueOf(named, left).node(), holding, valueOf(named, right).node())
        .stream()
        .map(named::with)
        .toList();
  }

  private List<Memory> assumingOfReferences(
      Memory memory, Operand left, Comparison holding, Operand right) {
    Value one = valueOf(memory, left);
    Value other = valueOf(memory, right);
    if (other.isNothing() && one.equals(Value.FOREIGN)) {
      return List.of(
          holding == Comparison.NOT_EQUAL && !heaps.words.filled.isEmpty()
              ? set(memory, left, Value.OBJECT)
              : memory);
    }
    // A work list's iterator is the same node, and another object.
    WorkLists lists = heaps.words.workLists;
    boolean possible =
        (lists != null && one.node() == other.node() && lists.isWorkList(memory.heap(), one.node()))
            || (other.isNothing()
                ? one.isNothing() == (holding == Comparison.EQUAL)
                : one.isForeign() || other.isForeign() || holding.holds(one.node(), other.node()));
    return possible ? List.of(memory) : List.of();
  }

  private static @Nullable Range<Long> rangeOf(Operand operand, Value value) {
    if (operand instanceof Constant constant
        && constant.kind() == ValueKind.INT
        && constant.text() == null) {
      return Range.singleton(constant.number());
    }
    Memory.Scalar scalar = value.scalar();
    return scalar == null ? null : Range.closed(scalar.lowest, scalar.highest);
  }
}
