package dev.validpath.internal.core.solver.monotone;

import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** An IFDS or IDE problem as a monotone one, whose states give each fact a value. */
abstract class LiftedProblem<Value, Out> implements MonotoneProblem<Environment<Value>> {
  private static final int ZERO = FlowFunctions.ZERO;

  private final FlowFunctions<Out> flow;
  private final Lattice<Value> values;
  private final Value ofZero;
  private final Int2ObjectOpenHashMap<Environment<Value>> everything =
      new Int2ObjectOpenHashMap<>();
  private final Lattice<Environment<Value>> lattice;

  LiftedProblem(FlowFunctions<Out> flow, Lattice<Value> values, Value ofZero) {
    this.flow = flow;
    this.values = values;
    this.ofZero = ofZero;
    lattice = Environment.lattice(values);
  }

  static LiftedProblem<Boolean, IntConsumer> of(Supergraph graph, IfdsProblem problem) {
    Lattice<Boolean> truth =
        new Lattice<>() {
          @Override
          public Boolean bottom() {
            return false;
          }

          @Override
          public Boolean join(Boolean one, Boolean other) {
            return one || other;
          }
        };
    return new LiftedProblem<>(problem, truth, true) {
      @Override
      IntConsumer receiver(Boolean value, Environment.Builder<Boolean> state) {
        return fact -> state.add(fact, true);
      }

      /** Facts travel one at a time, so the lattice that counts is that of single facts. */
      @Override
      public long occurrenceBound(int procedure) {
        long atExits =
            IntStream.of(graph.exits(procedure)).mapToLong(exit -> anything(exit).size()).sum();
        return problem.isBitVector() ? 3 : anything(graph.start(procedure)).size() * (atExits + 1);
      }
    };
  }

  static <Value> LiftedProblem<Value, EdgeSink<Value>> of(IdeProblem<Value> problem) {
    return new LiftedProblem<>(problem, problem.lattice(), problem.valueOfZero()) {
      @Override
      EdgeSink<Value> receiver(Value value, Environment.Builder<Value> state) {
        return (fact, function) -> state.add(fact, function.apply(value));
      }
    };
  }

  /** Receives what a flow function yields for a fact with this value. */
  abstract Out receiver(Value value, Environment.Builder<Value> state);

  private Environment.Builder<Value> withZero(int expected) {
    Environment.Builder<Value> state = new Environment.Builder<>(values, expected);
    state.add(ZERO, ofZero);
    return state;
  }

  @Override
  public Lattice<Environment<Value>> lattice() {
    return lattice;
  }

  @Override
  public Environment<Value> enter(int procedure) {
    Environment.Builder<Value> state = withZero(8);
    flow.enter(procedure, receiver(ofZero, state));
    return state.build(lattice.bottom());
  }

  @Override
  public Environment<Value> normal(int node, int successor, Environment<Value> state) {
    Environment.Builder<Value> next = withZero(state.size());
    for (int i = 0; i < state.size(); i++) {
      flow.normal(node, successor, state.keyAt(i), receiver(state.valueAt(i), next));
    }
    return next.build(state);
  }

  @Override
  public Environment<Value> call(int call, int callee, Environment<Value> state) {
    Environment.Builder<Value> next = withZero(state.size());
    for (int i = 0; i < state.size(); i++) {
      flow.call(call, callee, state.keyAt(i), receiver(state.valueAt(i), next));
    }
    return next.build(state);
  }

  @Override
  public Environment<Value> returned(
      int call, int exit, int site, Environment<Value> atCall, Environment<Value> atExit) {
    Environment.Builder<Value> next = withZero(atExit.size());
    for (int i = 0; i < atExit.size(); i++) {
      flow.returned(call, exit, site, atExit.keyAt(i), receiver(atExit.valueAt(i), next));
    }
    return next.build(atCall);
  }

  @Override
  public Environment<Value> anything(int node) {
    return everything.computeIfAbsent(
        node,
        unused -> {
          Environment.Builder<Value> state = withZero(8);
          flow.forEachPossibleFact(node, fact -> state.add(fact, ofZero));
          return state.build(lattice.bottom());
        });
  }
}
