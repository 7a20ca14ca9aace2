package dev.validpath.internal.shape.logic;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Nodes, with a truth value for each relation on them. A summary node stands for one or more
 * individuals, and any other for exactly one. Each row of a relation is two words: the nodes where
 * it is true, and those where it is false. Unary relations ignore the {@code from} of each method.
 */
public final class Structure {
  public static final int MAX_NODES = 31;

  /** Thrown for a structure whose rows would not fit in a word. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final Vocabulary vocabulary;
  private final int size;
  private final int firstBinary;
  private final int[] cells;
  private int summaries;

  /** Single nodes on which every relation is false. */
  public Structure(Vocabulary vocabulary, int size) {
    if (size > MAX_NODES) {
      throw new TooLarge();
    }
    this.vocabulary = vocabulary;
    this.size = size;
    firstBinary = vocabulary.unaryCount;
    cells = new int[2 * (firstBinary + vocabulary.binaryCount * size)];
    for (int cell = 1; cell < cells.length; cell += 2) {
      cells[cell] = all();
    }
  }

  private Structure(Structure original) {
    vocabulary = original.vocabulary;
    size = original.size;
    firstBinary = original.firstBinary;
    cells = original.cells.clone();
    summaries = original.summaries;
  }

  public Structure copy() {
    return new Structure(this);
  }

  public int size() {
    return size;
  }

  public int all() {
    return (int) ((1L << size) - 1);
  }

  public int summaries() {
    return summaries;
  }

  public void setSummary(int node, boolean isSummary) {
    summaries = isSummary ? summaries | 1 << node : summaries & ~(1 << node);
  }

  private int cell(Relation relation, int from) {
    return 2 * (relation.binary ? firstBinary + relation.index * size + from : relation.index);
  }

  /** The nodes at which the relation certainly has this value, as bits. */
  public int where(boolean value, Relation relation, int from) {
    return cells[cell(relation, from) + (value ? 0 : 1)];
  }

  int whereEqual(boolean value, int node) {
    return value ? 1 << node & ~summaries : all() & ~(1 << node);
  }

  public Truth get(Relation relation, int from, int to) {
    return (where(true, relation, from) >>> to & 1) != 0
        ? Truth.TRUE
        : (where(false, relation, from) >>> to & 1) != 0 ? Truth.FALSE : Truth.UNKNOWN;
  }

  /** Sets the relation at the nodes of a bit set. */
  public void set(Relation relation, int from, int nodes, Truth value) {
    int cell = cell(relation, from);
    cells[cell] = value == Truth.TRUE ? cells[cell] | nodes : cells[cell] & ~nodes;
    cells[cell + 1] = value == Truth.FALSE ? cells[cell + 1] | nodes : cells[cell + 1] & ~nodes;
  }

  /** Makes a unary relation true at exactly these nodes. */
  public void mark(Relation relation, int nodes) {
    cells[cell(relation, 0)] = nodes;
    cells[cell(relation, 0) + 1] = all() & ~nodes;
  }

  /** Gives each relation the value that its formula has here, all at once. */
  public Structure updated(Map<Relation, Query> formulas) {
    Structure next = copy();
    formulas.forEach(
        (relation, formula) -> {
          for (int from = 0; from < (relation.binary ? size : 1); from++) {
            int holding = formula.where(true, this, from, all());
            next.cells[cell(relation, from)] = holding;
            next.cells[cell(relation, from) + 1] =
                formula.where(false, this, from, all() & ~holding);
          }
        });
    return next;
  }

  /** A structure with a node for each of these sets of nodes, on which their values are joined. */
  public Structure gathered(int... sets) {
    Structure next = new Structure(vocabulary, sets.length);
    for (int side = 0; side < 2; side++) {
      for (int row = 0; row < firstBinary; row++) {
        int bits = cells[2 * row + side];
        next.cells[2 * row + side] =
            bits == 0 ? 0 : bits == all() ? next.all() : containedIn(bits, sets);
      }
      for (int relation = 0; relation < vocabulary.binaryCount; relation++) {
        for (int node = 0; node < sets.length; node++) {
          int common = all();
          for (int rest = sets[node]; rest != 0; rest &= rest - 1) {
            common &=
                cells[
                    2 * (firstBinary + relation * size + Integer.numberOfTrailingZeros(rest))
                        + side];
          }
          next.cells[2 * (firstBinary + relation * sets.length + node) + side] =
              common == 0 ? 0 : common == all() ? next.all() : containedIn(common, sets);
        }
      }
    }
    for (int node = 0; node < sets.length; node++) {
      next.setSummary(node, Integer.bitCount(sets[node]) > 1 || (sets[node] & summaries) != 0);
    }
    return next;
  }

  private static int containedIn(int bits, int[] sets) {
    int found = 0;
    for (int node = 0; node < sets.length; node++) {
      found |= (sets[node] & ~bits) == 0 ? 1 << node : 0;
    }
    return found;
  }

  /** Only these nodes, in their order, and then a copy of each of those. */
  public Structure keeping(int kept, int copied) {
    int[] sets = new int[Integer.bitCount(kept) + Integer.bitCount(copied)];
    int count = 0;
    for (int nodes : new int[] {kept, copied}) {
      for (int rest = nodes; rest != 0; rest &= rest - 1) {
        sets[count++] = Integer.lowestOneBit(rest);
      }
    }
    return gathered(sets);
  }

  /** This structure's nodes and then the other's, with every relation between the two false. */
  public Structure beside(Structure other) {
    Structure both = new Structure(vocabulary, size + other.size);
    both.paste(this, 0);
    both.paste(other, size);
    return both;
  }

  private void paste(Structure part, int offset) {
    summaries |= part.summaries << offset;
    for (int row = 0; 2 * row < part.cells.length; row++) {
      int binary = row - firstBinary;
      int cell =
          2
              * (binary < 0
                  ? row
                  : firstBinary + binary / part.size * size + binary % part.size + offset);
      cells[cell] |= part.cells[2 * row] << offset;
      cells[cell + 1] &= ~((part.all() & ~part.cells[2 * row + 1]) << offset);
    }
  }

  /** The least structure that covers this one and another on the same nodes. */
  public Structure join(Structure other) {
    Structure joined = copy();
    joined.summaries |= other.summaries;
    Arrays.setAll(joined.cells, cell -> cells[cell] & other.cells[cell]);
    return joined;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Structure that
        && size == that.size
        && summaries == that.summaries
        && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(cells) + summaries;
  }
}
