package dev.validpath.internal.authoring.dropin;

import heros.EdgeFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What is known at one node of 64 facts with neighbouring numbers. A set of them is one word. */
final class Page<Node, Fact, Method, Value> {
  private static final long[] NO_STEPS = {};

  /** An edge that changes its fact or its value, and the next from the same fact. */
  record Edge<Node, Fact, Method, Value>(
      NodeTable<Node, Fact, Method, Value> target,
      int fact,
      EdgeFunction<Value> function,
      @Nullable Edge<Node, Fact, Method, Value> next) {}

  /**
   * Something for each of the facts. Most pages use few of their columns, so those start as one
   * shared empty column.
   */
  static final class Column<Item> {
    private static final Object[] EMPTY = {};
    private static final Column<?> NONE = new Column<>();
    private static final int STEP = 8;
    private @Nullable Object[] items = EMPTY;

    @SuppressWarnings("unchecked") // Only `set` stores.
    @Nullable Item get(int fact) {
      int slot = fact & (Long.SIZE - 1);
      return slot < items.length ? (Item) items[slot] : null;
    }

    @SuppressWarnings("unchecked") // Nothing is ever stored in it.
    static <Item> Column<Item> none() {
      return (Column<Item>) NONE;
    }

    /** Stores an item, and returns the column that has it. */
    Column<Item> with(int fact, Item item) {
      Column<Item> own = this == NONE ? new Column<>() : this;
      own.set(fact, item);
      return own;
    }

    void set(int fact, Item item) {
      int slot = fact & (Long.SIZE - 1);
      if (slot >= items.length) {
        items = Arrays.copyOf(items, Math.min(Long.SIZE, Math.max(slot + STEP, 2 * items.length)));
      }
      items[slot] = item;
    }
  }

  final NodeTable<Node, Fact, Method, Value> node;
  final int index;
  final Column<JumpFunctions<Value>> jumps = new Column<>();

  /** The facts that an edge leads to. */
  long named;

  /** Those that are to be followed. */
  long pending;

  /** Those that the flow functions were applied to. */
  long applied;

  /** For each step, those that cross it unchanged. */
  long[] kept = NO_STEPS;

  /** Those that have other edges. */
  long changed;

  /** Those whose edges to callees were worked out. */
  long passed;

  Column<Edge<Node, Fact, Method, Value>> edges = Column.none();
  Column<MethodTable.CallEdge<Node, Fact, Method, Value>> calls = Column.none();

  /** At an exit, what callers have been told of. */
  Column<JumpFunctions<Value>> returned = Column.none();

  /** At starts, calls and seeds. */
  Column<Value> values = Column.none();

  Page(NodeTable<Node, Fact, Method, Value> node, int index) {
    this.node = node;
    this.index = index;
  }

  /** The number of the first fact in a set. */
  int lowest(long facts) {
    return index * Long.SIZE + Long.numberOfTrailingZeros(facts);
  }

  void addEdge(
      int from,
      NodeTable<Node, Fact, Method, Value> target,
      int fact,
      EdgeFunction<Value> function) {
    changed |= 1L << from;
    edges = edges.with(from, new Edge<>(target, fact, function, edges.get(from)));
  }
}
