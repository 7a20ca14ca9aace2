package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Shares;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the IFDS and IDE solvers share: the tabulation of Reps, Horwitz and Sagiv (POPL 1995), with
 * the exploded supergraph built on demand and summaries kept at the callee (Naeem, Lhoták and
 * Rodriguez, CC 2010).
 *
 * <p>A <em>vertex</em> is a node with a fact. A <em>context</em> is a procedure with a fact at its
 * start, so a path edge is a context that reaches a vertex. It departs from the papers in keeping
 * each vertex's edges: a flow function runs once, not once per context, and a summary is then just
 * one more edge from the call. Subclasses store the path edges.
 *
 * <p>With several threads, each has a tabulation for its share of the procedures. A call of
 * another's procedure gets a proxy for its context, which is told of the exits that the real one
 * reaches. So there are messages for contexts and summaries, and none for single calls.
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
  private static final int FIRST_PROXY = 5;

  final Rows contexts = new Rows(6);

  private static final int SHARE = 0;

  /** The contexts that stand for one of these in other shares. */
  private final Rows proxies = new Rows(3);

  /** How many steps pass before messages are sent. */
  static final int STEPS_PER_TURN = 512;

  final Shares.Share<Tabulation<Label>> share;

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

  Tabulation(
      ExplodedSupergraph<Label> exploration, Shares<Tabulation<Label>> shares, Deadline deadline) {
    this.exploration = exploration;
    this.deadline = deadline;
    share = shares.add(this);
    vertices = new Vertices(exploration.expectedNodes(), expectedRows());
    edges = new Rows(2, expectedRows());
  }

  final int expectedRows() {
    return exploration.expectedNodes() / share.all().count();
  }

  /** Takes some path edges from the worklist, and says whether there were any. */
  abstract boolean takeTurn();

  /** Empties the worklist of a tabulation that has the only share. */
  final void run() {
    for (boolean more = true; more; ) {
      more = takeTurn();
    }
  }

  /** What the paths from a context's start to one of its exits do. */
  abstract Label labelTo(int context, int exit);

  /** Records a path edge to an exit of another share's procedure. */
  abstract void reach(int proxy, int exit, Label label);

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

  static Effort effortOf(List<? extends Tabulation<?>> all) {
    return new Effort(all.stream().mapToInt(Tabulation::countOwnContexts).sum(), -1, 0);
  }

  final int countOwnContexts() {
    return IntStream.range(0, contextsOfProcedure.size())
        .filter(share::owns)
        .map(procedure -> contextsOfProcedure.get(procedure).size())
        .sum();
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
    return contexts.get(context, FIRST_CALL) != NONE || contexts.get(context, FIRST_PROXY) != NONE;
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
    for (int row = contexts.get(context, FIRST_PROXY); row != NONE; row = proxies.get(row, NEXT)) {
      tellProxy(row, context, exit);
    }
  }

  private void tellProxy(int row, int context, int exit) {
    int proxy = proxies.get(row, CONTEXT);
    int node = vertices.get(exit, Vertices.NODE);
    int fact = vertices.get(exit, Vertices.FACT);
    Label label = labelTo(context, exit);
    share.send(
        proxies.get(row, SHARE),
        other -> other.reach(proxy, other.vertices.findOrAdd(node, fact), label));
  }

  /** Finds a context that is being called, and starts it at its first call. */
  private int called(int procedure, int fact) {
    int context = context(procedure, fact);
    if (isCalled(context)) {
      return context;
    }
    if (share.owns(procedure)) {
      for (int start : exploration.starts(procedure)) {
        open(context, vertices.findOrAdd(start, fact));
      }
    } else {
      share.send(
          share.all().ownerOf(procedure),
          owner -> owner.addProxy(procedure, fact, share.number(), context));
    }
    return context;
  }

  private void addProxy(int procedure, int fact, int sender, int proxy) {
    int context = called(procedure, fact);
    int row = proxies.add();
    proxies.set(row, SHARE, sender);
    proxies.set(row, CONTEXT, proxy);
    proxies.set(row, NEXT, contexts.get(context, FIRST_PROXY));
    contexts.set(context, FIRST_PROXY, row);
    for (int exit = contexts.get(context, FIRST_EXIT); exit != NONE; exit = edges.get(exit, NEXT)) {
      tellProxy(row, context, edges.get(exit, TARGET));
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
      int context = called(procedure, fact);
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
