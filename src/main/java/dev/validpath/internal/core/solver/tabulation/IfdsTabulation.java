package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/**
 * Path edges without edge functions. Those that end at one vertex are bits in a word, one bit for
 * each context of the procedure, so 64 of them cross an edge in one step.
 */
final class IfdsTabulation extends Tabulation<Unlabelled> {
  private static final int VERTEX = 0;

  /** Which 64 of the procedure's contexts the word stands for. */
  private static final int BLOCK = 2;

  private final Rows words;

  private final LongArrayList reached;
  private final LongArrayList pending;
  private final LongOpenHashSet summaryEdges = new LongOpenHashSet();
  private final IntArrayList worklist = new IntArrayList();

  private final Listener listener;

  /**
   * Is told of each summary edge, with the call and the exit of the first path that it stands for.
   */
  interface Listener {
    Listener NONE = (edge, call, exit) -> {};

    void summarized(int edge, int call, int exit);
  }

  IfdsTabulation(
      ExplodedSupergraph<Unlabelled> exploration,
      Shares<Tabulation<Unlabelled>> shares,
      Deadline deadline,
      Listener listener) {
    super(exploration, shares, deadline);
    this.listener = listener;
    words = new Rows(3, expectedRows());
    reached = new LongArrayList(expectedRows());
    pending = new LongArrayList(expectedRows());
    reached.add(0);
    pending.add(0);
  }

  @Override
  boolean takeTurn() {
    boolean any = !worklist.isEmpty();
    for (int left = STEPS_PER_TURN; left > 0 && !worklist.isEmpty(); left--) {
      tick();
      int word = worklist.popInt();
      int vertex = words.get(word, VERTEX);
      int block = words.get(word, BLOCK);
      boolean atExit = expand(vertex);
      long fresh = pending.set(word, 0);
      for (int edge = vertices.get(vertex, Vertices.FIRST_EDGE);
          edge != NONE;
          edge = edges.get(edge, NEXT)) {
        propagate(edges.get(edge, TARGET), block, fresh);
      }
      if (atExit) {
        leave(vertex, block, fresh);
      }
    }
    return any;
  }

  private void leave(int exit, int block, long fresh) {
    int procedure = exploration.procedureOf(vertices.get(exit, Vertices.NODE));
    for (long bits = fresh; bits != 0; bits &= bits - 1) {
      int context = contextAt(procedure, block * Long.SIZE + Long.numberOfTrailingZeros(bits));
      rememberExit(context, exit);
      returnToCallers(context, exit);
    }
  }

  private void propagate(int vertex, int block, long bits) {
    int word = vertices.get(vertex, Vertices.FIRST_PATH_EDGE);
    while (word != NONE && words.get(word, BLOCK) != block) {
      word = words.get(word, NEXT);
    }
    if (word == NONE) {
      word = words.add();
      words.set(word, VERTEX, vertex);
      words.set(word, BLOCK, block);
      words.set(word, NEXT, vertices.get(vertex, Vertices.FIRST_PATH_EDGE));
      vertices.set(vertex, Vertices.FIRST_PATH_EDGE, word);
      reached.add(0);
      pending.add(0);
    }
    long known = reached.getLong(word);
    long fresh = bits & ~known;
    if (fresh != 0) {
      reached.set(word, known | fresh);
      if (pending.set(word, pending.getLong(word) | fresh) == 0) {
        worklist.push(word);
      }
    }
  }

  @Override
  void open(int context, int vertex) {
    int ordinal = contexts.get(context, ORDINAL);
    propagate(vertex, ordinal / Long.SIZE, 1L << (ordinal % Long.SIZE));
  }

  @Override
  Unlabelled labelTo(int context, int exit) {
    return Unlabelled.EDGE;
  }

  @Override
  void reach(int proxy, int exit, Unlabelled label) {
    open(proxy, exit);
  }

  @Override
  void labelEdge(int edge, Unlabelled label) {}

  @Override
  void labelCall(int call, Unlabelled label) {}

  @Override
  void summarize(int call, int exit, int target, Unlabelled back) {
    int caller = calls.get(call, CALLER);
    if (summaryEdges.add(key(caller, target))) {
      listener.summarized(connect(caller, target), call, exit);
    }
  }

  /** Adds an edge from a vertex that may have been expanded already, and returns it. */
  int connect(int from, int target) {
    int edge = addEdge(from, target);
    for (int word = vertices.get(from, Vertices.FIRST_PATH_EDGE);
        word != NONE;
        word = words.get(word, NEXT)) {
      propagate(target, words.get(word, BLOCK), reached.getLong(word));
    }
    return edge;
  }
}
