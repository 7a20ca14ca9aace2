package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.work.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * What the IFDS and IDE solvers share: the tabulation of Reps, Horwitz and Sagiv (POPL 1995), with
 * the exploded supergraph built on demand and summaries kept at the callee (Naeem, Lhoták and
 * Rodriguez, CC 2010).
 *
 * <p>A <em>vertex</em> is a node with a fact. A <em>context</em> is a procedure with a fact at its
 * start, so a path edge is a context that reaches a vertex. It departs from the papers in keeping
 * each vertex's edges: a flow function runs once, not once per context, and a summary is then just
 * one more edge from the call. Subclasses store the path edges.
 */
abstract class Tabulation<Label> {
  static final int NONE = Rows.NONE;

  final Vertices vertices;

  private static final int EXPANDED = 1;
  private static final int EXIT = 2;

  static final int TARGET = 0;
  static final int NEXT = 1;

  /** Lists of vertices: the edges from a vertex, and the exits that a context reaches. */
  final Rows edges;

  static final int ENTRY_FACT = 0;

  /** A context's number among those of its procedure. */
  static final int ORDINAL = 1;

  static final int FIRST_CALL = 2;
  static final int FIRST_EXIT = 3;
  static final int PROCEDURE = 4;
  final Rows contexts = new Rows(5);

  static final int CALLER = 0;
  static final int CONTEXT = 2;

  /** Edges from a call's vertex (none for the outside world) to a context, listed by context. */
  final Rows calls = new Rows(3);

  final ExplodedSupergraph<Label> exploration;
  private final Deadline deadline;

  private final Long2IntOpenHashMap contextIds = new Long2IntOpenHashMap();

  private final List<IntArrayList> contextsOfProcedure = new ArrayList<>();
  private final Expansion expansion = new Expansion();
  private final Return returning = new Return();
  private int steps;

  Tabulation(ExplodedSupergraph<Label> exploration, Deadline deadline) {
    this.exploration = exploration;
    this.deadline = deadline;
    vertices = new Vertices(exploration.expectedNodes());
    edges = new Rows(2, exploration.expectedNodes());
  }

  /** Records the path edge from a context to a vertex where it begins: a start or a seed. */
  abstract void open(int context, int vertex);

  abstract void labelEdge(int edge, Label label);

  abstract void labelCall(int call, Label label);

  /** Handles a path through a callee: in by {@code call}, out at {@code exit}, back by a label. */
  abstract void summarize(int call, int exit, int target, Label back);

  /** Receives the calls that the outside world makes. */
  final ExplodedSupergraph.Edges<Label> outside() {
    expansion.from = NONE;
    return expansion;
  }

  final Effort effort() {
    return new Effort(contexts.limit() - 1, -1, 0);
  }

  final void tick() {
    if ((steps++ & 0xFFF) == 0) {
      deadline.check();
    }
  }

  static long key(int high, int low) {
    return ((long) high << 32) | low;
  }

  final int findContext(int procedure, int fact) {
    return contextIds.get(key(procedure, fact));
  }

  final boolean isCalled(int context) {
    return contexts.get(context, FIRST_CALL) != NONE;
  }

  final int contextAt(int procedure, int ordinal) {
    return contextsOfProcedure.get(procedure).getInt(ordinal);
  }

  /** Finds or adds a context. It reaches its procedure's starts only once it is called. */
  final int context(int procedure, int fact) {
    int known = contextIds.putIfAbsent(key(procedure, fact), contexts.limit());
    if (known != NONE) {
      return known;
    }
    while (contextsOfProcedure.size() <= procedure) {
      contextsOfProcedure.add(new IntArrayList());
    }
    IntArrayList siblings = contextsOfProcedure.get(procedure);
    int context = contexts.add();

    contexts.set(context, ENTRY_FACT, fact);
    contexts.set(context, PROCEDURE, procedure);
    contexts.set(context, ORDINAL, siblings.size());
    siblings.add(context);
    return context;
  }

  /** Finds the vertex's edges, if this is the first visit, and says whether it is at an exit. */
  final boolean expand(int vertex) {
    if (vertices.get(vertex, Vertices.STATE) == 0) {
      vertices.set(vertex, Vertices.STATE, EXPANDED);
      int firstCall = calls.limit();
      expansion.from = vertex;
      exploration.expand(
          vertices.get(vertex, Vertices.NODE), vertices.get(vertex, Vertices.FACT), expansion);
      for (int call = firstCall; call < calls.limit(); call++) {
        int exit = contexts.get(calls.get(call, CONTEXT), FIRST_EXIT);
        for (; exit != NONE; exit = edges.get(exit, NEXT)) {
          returnTo(call, edges.get(exit, TARGET));
        }
      }
    }
    return vertices.get(vertex, Vertices.STATE) == EXIT;
  }

  /** Records that a context reaches an exit, for callers to come. */
  final void rememberExit(int context, int exit) {
    contexts.set(context, FIRST_EXIT, link(exit, contexts.get(context, FIRST_EXIT)));
  }

  final void returnToCallers(int context, int exit) {
    for (int call = contexts.get(context, FIRST_CALL); call != NONE; call = calls.get(call, NEXT)) {
      if (calls.get(call, CALLER) != NONE) {
        returnTo(call, exit);
      }
    }
  }

  private void returnTo(int call, int exit) {
    returning.call = call;
    returning.exit = exit;
    int caller = calls.get(call, CALLER);
    exploration.returnFrom(
        vertices.get(caller, Vertices.NODE),
        vertices.get(caller, Vertices.FACT),
        vertices.get(exit, Vertices.NODE),
        vertices.get(exit, Vertices.FACT),
        returning);
  }

  final int addEdge(int from, int to) {
    int edge = link(to, vertices.get(from, Vertices.FIRST_EDGE));
    vertices.set(from, Vertices.FIRST_EDGE, edge);
    return edge;
  }

  private int link(int target, int next) {
    int edge = edges.add();
    edges.set(edge, TARGET, target);
    edges.set(edge, NEXT, next);
    return edge;
  }

  private final class Expansion implements ExplodedSupergraph.Edges<Label> {
    int from;

    @Override
    public void step(int node, int fact, Label label) {
      labelEdge(addEdge(from, vertices.findOrAdd(node, fact)), label);
    }

    @Override
    public void call(int procedure, int fact, Label label) {
      int context = context(procedure, fact);
      if (contexts.get(context, FIRST_CALL) == NONE) {
        for (int start : exploration.starts(procedure)) {
          open(context, vertices.findOrAdd(start, fact));
        }
      }
      int call = calls.add();
      calls.set(call, CALLER, from);
      calls.set(call, CONTEXT, context);
      calls.set(call, NEXT, contexts.get(context, FIRST_CALL));
      contexts.set(context, FIRST_CALL, call);
      labelCall(call, label);
    }

    @Override
    public void exit() {
      vertices.set(from, Vertices.STATE, EXIT);
    }
  }

  private final class Return implements ExplodedSupergraph.Steps<Label> {
    int call;
    int exit;

    @Override
    public void step(int node, int fact, Label label) {
      summarize(call, exit, vertices.findOrAdd(node, fact), label);
    }
  }
}
