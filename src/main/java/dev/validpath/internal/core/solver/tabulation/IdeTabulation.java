package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Path edges with jump functions: the first phase of Sagiv, Reps and Horwitz (TCS 1996). A summary
 * that grows is added as a further edge, and the one that it replaces does no harm.
 */
class IdeTabulation<Label> extends Tabulation<Label> {
  static final int VERTEX = 0;
  private static final int FLAGS = 3;

  /** One row for each context that reaches a vertex, listed by vertex. */
  final Rows jumps = new Rows(4);

  private static final int QUEUED = 1;
  private static final int REMEMBERED = 2;

  /** A vertex's list is searched this far; its older rows are found by hash. */
  private static final int MAX_SEARCH_LENGTH = 8;

  private final EdgeAlgebra<Label> algebra;
  private final List<Label> jumpFunctions = new ArrayList<>();
  private final List<Label> edgeLabels = new ArrayList<>();
  private final List<Label> callLabels = new ArrayList<>();
  private final Long2IntOpenHashMap olderJumps = new Long2IntOpenHashMap();
  private final IntArrayFIFOQueue worklist = new IntArrayFIFOQueue();
  private int leavingJump = NONE;

  /** Following new path edges first keeps one procedure in the cache; regrown ones always wait. */
  boolean newestFirst = true;

  IdeTabulation(
      ExplodedSupergraph<Label> exploration,
      EdgeAlgebra<Label> algebra,
      Shares<Tabulation<Label>> shares,
      Deadline deadline) {
    super(exploration, shares, deadline);
    this.algebra = algebra;
  }

  @Override
  final boolean takeTurn() {
    boolean any = !worklist.isEmpty();
    for (int left = STEPS_PER_TURN; left > 0 && !worklist.isEmpty(); left--) {
      tick();
      int jump = worklist.dequeueInt();
      int vertex = jumps.get(jump, VERTEX);
      int context = jumps.get(jump, CONTEXT);
      taken(jump);
      boolean atExit = expand(vertex);
      int flags = jumps.get(jump, FLAGS);
      jumps.set(jump, FLAGS, REMEMBERED);
      Label function = jumpFunctions.get(jump);
      for (int edge = vertices.get(vertex, Vertices.FIRST_EDGE);
          edge != NONE;
          edge = edges.get(edge, NEXT)) {
        propagate(
            context, edges.get(edge, TARGET), algebra.compose(function, edgeLabels.get(edge)));
      }
      if (atExit) {
        if ((flags & REMEMBERED) == 0) {
          rememberExit(context, vertex);
        }
        leavingJump = jump;
        returnToCallers(context, vertex);
        leavingJump = NONE;
        left(context, vertex, function);
      }
    }
    return any;
  }

  /** Tells of the path edge that is taken from the worklist. */
  void taken(int jump) {}

  /** Tells of a jump function to an exit, after it has gone to the context's callers. */
  void left(int context, int exit, Label function) {}

  /** Tells of a summary edge between two vertices. */
  void summarized(int caller, int target, Label function) {}

  Label jumpFunction(int jump) {
    return jumpFunctions.get(jump);
  }

  Label callLabel(int call) {
    return callLabels.get(call);
  }

  int findJump(int context, int vertex) {
    int jump = vertices.get(vertex, Vertices.FIRST_PATH_EDGE);
    for (int searched = 0;
        jump != NONE && jumps.get(jump, CONTEXT) != context;
        jump = jumps.get(jump, NEXT)) {
      if (++searched == MAX_SEARCH_LENGTH) {
        // The row that is about to drop out of reach is indexed now, so that all older ones are.
        olderJumps.put(key(jumps.get(jump, CONTEXT), vertex), jump);
        return olderJumps.get(key(context, vertex));
      }
    }
    return jump;
  }

  void propagate(int context, int vertex, Label function) {
    int firstNew = jumps.limit();
    int jump = record(context, vertex, function);
    int flags = jumps.get(jump, FLAGS);
    if (jump != NONE && (flags & QUEUED) == 0) {
      jumps.set(jump, FLAGS, flags | QUEUED);
      if (newestFirst && jump == firstNew) {
        worklist.enqueueFirst(jump);
      } else {
        worklist.enqueue(jump);
      }
    }
  }

  /** Joins a function into a path edge, and returns its row if that changed it. */
  int record(int context, int vertex, Label function) {
    int jump = findJump(context, vertex);
    Label grown = algebra.grow(jump == NONE ? null : jumpFunctions.get(jump), function);
    if (grown == null) {
      return NONE;
    }
    if (jump == NONE) {
      jump = jumps.add();
      jumps.set(jump, VERTEX, vertex);
      jumps.set(jump, CONTEXT, context);
      jumps.set(jump, NEXT, vertices.get(vertex, Vertices.FIRST_PATH_EDGE));
      vertices.set(vertex, Vertices.FIRST_PATH_EDGE, jump);
    }
    put(jumpFunctions, jump, grown);
    return jump;
  }

  private void put(List<Label> column, int row, Label label) {
    while (column.size() <= row) {
      column.add(label);
    }
    column.set(row, label);
  }

  @Override
  void open(int context, int vertex) {
    propagate(context, vertex, algebra.identity());
  }

  @Override
  Label labelTo(int context, int exit) {
    return jumpFunctions.get(leavingJump != NONE ? leavingJump : findJump(context, exit));
  }

  @Override
  void reach(int proxy, int exit, Label label) {
    propagate(proxy, exit, label);
  }

  @Override
  void labelEdge(int edge, Label label) {
    put(edgeLabels, edge, label);
  }

  @Override
  void labelCall(int call, Label label) {
    put(callLabels, call, label);
  }

  @Override
  void summarize(int call, int exit, int target, Label back) {
    Label inside = labelTo(calls.get(call, CONTEXT), exit);
    Label summary = algebra.compose(algebra.compose(callLabels.get(call), inside), back);
    int caller = calls.get(call, CALLER);
    labelEdge(addEdge(caller, target), summary);
    summarized(caller, target, summary);
    for (int jump = vertices.get(caller, Vertices.FIRST_PATH_EDGE);
        jump != NONE;
        jump = jumps.get(jump, NEXT)) {
      // A queued row will cross the new edge when its turn comes.
      if ((jumps.get(jump, FLAGS) & QUEUED) == 0) {
        propagate(
            jumps.get(jump, CONTEXT), target, algebra.compose(jumpFunctions.get(jump), summary));
      }
    }
  }
}
