package dev.validpath.internal.solver.tabulation;

import dev.validpath.internal.dataflow.EdgeFunction;
import dev.validpath.internal.dataflow.EdgeSink;
import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.dataflow.IdeProblem;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.Lattice;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.work.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves an IDE problem by sparse tabulation. Of the second phase only the values at procedures'
 * starts are computed in advance, and any other when it is asked for.
 */
public final class IdeSolver<Value> implements IdeSolution<Value> {
  private static final int NONE = Rows.NONE;

  private final Lattice<Value> lattice;
  private final Sparse<Value> exploration;
  private final IdeTabulation<EdgeFunction<Value>> table;
  private final List<Value> atStart = new ArrayList<>();

  private IdeSolver(Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    lattice = problem.lattice();
    exploration = new Sparse<>(graph, problem);
    table = new IdeTabulation<>(exploration, new Algebra<>(problem.identity()), deadline);
  }

  public static <Value> IdeSolution<Value> solve(
      Supergraph graph, IdeProblem<Value> problem, Deadline deadline) {
    IdeSolver<Value> solver = new IdeSolver<>(graph, problem, deadline);
    solver.exploration.enter(solver.table.outside());
    solver.table.run();
    solver.computeValuesAtStarts(problem.valueOfZero());
    return solver;
  }

  private void computeValuesAtStarts(Value ofZero) {
    atStart.addAll(Collections.nCopies(table.contexts.limit(), lattice.bottom()));
    // For each context, the pairs of a jump function to a call and an edge from that call.
    Rows onward = new Rows(3);
    int[] firstOnward = new int[table.contexts.limit()];
    IntArrayFIFOQueue changed = new IntArrayFIFOQueue();
    BitSet queued = new BitSet();
    for (int call = 1; call < table.calls.limit(); call++) {
      int caller = table.calls.get(call, Tabulation.CALLER);
      if (caller == NONE) {
        arrive(call, ofZero, changed, queued);
        continue;
      }
      for (int jump = table.vertices.get(caller, Vertices.FIRST_PATH_EDGE);
          jump != NONE;
          jump = table.jumps.get(jump, Tabulation.NEXT)) {
        int context = table.jumps.get(jump, Tabulation.CONTEXT);
        int row = onward.add();
        onward.set(row, 0, jump);
        onward.set(row, Tabulation.NEXT, firstOnward[context]);
        onward.set(row, 2, call);
        firstOnward[context] = row;
      }
    }
    while (!changed.isEmpty()) {
      table.tick();
      int context = changed.dequeueInt();
      queued.clear(context);
      for (int row = firstOnward[context]; row != NONE; row = onward.get(row, Tabulation.NEXT)) {
        arrive(
            onward.get(row, 2),
            apply(table.jumpFunction(onward.get(row, 0)), atStart.get(context)),
            changed,
            queued);
      }
    }
  }

  private void arrive(int call, Value atCall, IntArrayFIFOQueue changed, BitSet queued) {
    int context = table.calls.get(call, Tabulation.CONTEXT);
    Value joined = lattice.join(atStart.get(context), apply(table.callLabel(call), atCall));
    if (!joined.equals(atStart.set(context, joined)) && !queued.get(context)) {
      queued.set(context);
      changed.enqueue(context);
    }
  }

  private Value apply(EdgeFunction<Value> function, Value value) {
    return value.equals(lattice.bottom()) ? value : function.apply(value);
  }

  @Override
  public Value valueAt(int node, int fact) {
    Value value = lattice.bottom();
    for (int at = node;
        at >= 0;
        at =
            at == node && exploration.stopsAt(node, fact) ? -1 : exploration.jumpedFrom(at, fact)) {
      for (int jump = table.vertices.get(table.vertices.find(at, fact), Vertices.FIRST_PATH_EDGE);
          jump != NONE;
          jump = table.jumps.get(jump, Tabulation.NEXT)) {
        value =
            lattice.join(
                value,
                apply(
                    table.jumpFunction(jump),
                    atStart.get(table.jumps.get(jump, Tabulation.CONTEXT))));
      }
    }
    return value;
  }

  @Override
  public Effort effort() {
    return table.effort();
  }

  record Algebra<Value>(EdgeFunction<Value> identity) implements EdgeAlgebra<EdgeFunction<Value>> {
    @Override
    public EdgeFunction<Value> compose(EdgeFunction<Value> first, EdgeFunction<Value> second) {
      return second == identity ? first : first == identity ? second : first.andThen(second);
    }

    @Override
    public @Nullable EdgeFunction<Value> grow(
        @Nullable EdgeFunction<Value> known, EdgeFunction<Value> more) {
      EdgeFunction<Value> joined = known == null || known == more ? more : known.join(more);
      return joined.equals(known) ? null : joined;
    }
  }

  static final class Sparse<Value> extends SparseSupergraph<EdgeFunction<Value>, EdgeSink<Value>>
      implements EdgeSink<Value> {
    Sparse(Supergraph graph, IdeProblem<Value> problem) {
      super(graph, problem, problem.identity());
    }

    @Override
    EdgeSink<Value> receiver() {
      return this;
    }

    @Override
    public void accept(int fact, EdgeFunction<Value> function) {
      emit(fact, function);
    }
  }
}
