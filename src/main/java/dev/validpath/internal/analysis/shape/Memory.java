package dev.validpath.internal.analysis.shape;

import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.logic.Relation;
import dev.validpath.internal.logic.Structure;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A heap, and what the registers hold that is not in it.
 *
 * @param scalars by register, or {@link #RESULT}
 */
record Memory(Structure heap, Map<Integer, Scalar> scalars) {
  static final int RESULT = -1;

  enum Scalar {
    /** Null, or an object that is none of the heap's: a string, an array, anything from outside. */
    FOREIGN,
    ZERO,
    ONE
  }

  /** What a register holds. With neither part it is null, or an unknown number. */
  record Value(int node, @Nullable Scalar scalar) {
    static final Value NOTHING = new Value(Heaps.NULL, null);
    static final Value FOREIGN = new Value(Heaps.NULL, Scalar.FOREIGN);

    static Value of(int node) {
      return new Value(node, null);
    }

    static Value unknown(ValueKind kind) {
      return kind == ValueKind.REFERENCE ? FOREIGN : NOTHING;
    }

    boolean isForeign() {
      return scalar == Scalar.FOREIGN;
    }

    boolean isNothing() {
      return node == Heaps.NULL && scalar == null;
    }
  }

  Memory with(Structure other) {
    return new Memory(other, scalars);
  }

  private static Relation pointer(HeapVocabulary words, int register) {
    return register == RESULT ? words.result : words.registers.get(register);
  }

  Value get(HeapVocabulary words, int register) {
    return new Value(Heaps.nodeOf(heap, pointer(words, register)), scalars.get(register));
  }

  Memory set(HeapVocabulary words, int register, Value value) {
    Structure next = heap.copy();
    next.mark(pointer(words, register), Heaps.bit(value.node));
    Map<Integer, Scalar> others = new HashMap<>(scalars);
    others.compute(register, (unused, before) -> value.scalar);
    return new Memory(next, others);
  }

  Memory keeping(HeapVocabulary words, BitSet registers) {
    Structure next = heap.copy();
    for (int dead = registers.nextClearBit(0);
        dead < words.registers.size();
        dead = registers.nextClearBit(dead + 1)) {
      next.mark(words.registers.get(dead), 0);
    }
    Map<Integer, Scalar> kept = new HashMap<>(scalars);
    kept.keySet().removeIf(register -> register != RESULT && !registers.get(register));
    return new Memory(next, kept);
  }
}
