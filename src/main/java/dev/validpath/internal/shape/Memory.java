package dev.validpath.internal.shape;

import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A heap, and what the registers hold that is not in it.
 *
 * @param scalars by register, or {@link #RESULT}
 */
public record Memory(Structure heap, Map<Integer, Scalar> scalars) {
  public static final int RESULT = -1;

  /** A reference that is no node, or an integer between two bounds. */
  public enum Scalar {
    /** Null, or an object that is none of the heap's: a string, an array, anything from outside. */
    FOREIGN(0, 0),
    /** Such an object, and not null. */
    OBJECT(0, 0),
    NEGATIVE(Integer.MIN_VALUE, -1),
    ZERO(0, 0),
    ONE(1, 1),
    POSITIVE(1, Integer.MAX_VALUE),
    MANY(2, Integer.MAX_VALUE);

    public final long lowest;
    public final long highest;

    Scalar(long lowest, long highest) {
      this.lowest = lowest;
      this.highest = highest;
    }
  }

  /** What a register holds. With neither part it is null, or an unknown number. */
  public record Value(int node, @Nullable Scalar scalar) {
    public static final Value NOTHING = new Value(Heaps.NULL, null);
    public static final Value FOREIGN = of(Scalar.FOREIGN);
    public static final Value OBJECT = of(Scalar.OBJECT);

    public static Value of(int node) {
      return new Value(node, null);
    }

    public static Value of(Scalar scalar) {
      return new Value(Heaps.NULL, scalar);
    }

    public static Value of(boolean truth) {
      return of(truth ? Scalar.ONE : Scalar.ZERO);
    }

    public static Value unknown(ValueKind kind) {
      return kind == ValueKind.REFERENCE ? FOREIGN : NOTHING;
    }

    public boolean isForeign() {
      return scalar == Scalar.FOREIGN || scalar == Scalar.OBJECT;
    }

    public boolean isNonNull() {
      return node != Heaps.NULL || scalar == Scalar.OBJECT;
    }

    public boolean isNothing() {
      return node == Heaps.NULL && scalar == null;
    }
  }

  public Memory with(Structure other) {
    return new Memory(other, scalars);
  }

  private static Relation pointer(HeapVocabulary words, int register) {
    return register == RESULT ? words.result : words.registers.get(register);
  }

  public Value get(HeapVocabulary words, int register) {
    return new Value(Heaps.nodeOf(heap, pointer(words, register)), scalars.get(register));
  }

  public Memory set(HeapVocabulary words, int register, Value value) {
    Structure next = heap.copy();
    next.mark(pointer(words, register), Heaps.bit(value.node));
    Map<Integer, Scalar> others = new HashMap<>(scalars);
    others.compute(register, (unused, before) -> value.scalar);
    return new Memory(next, others);
  }

  public Memory keeping(HeapVocabulary words, BitSet registers) {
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
