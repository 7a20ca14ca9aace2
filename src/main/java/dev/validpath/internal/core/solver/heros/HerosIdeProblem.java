package dev.validpath.internal.core.solver.heros;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.support.Deadline;
import heros.EdgeFunctions;
import heros.IDETabulationProblem;
import heros.MeetLattice;
import heros.edgefunc.AllTop;
import heros.edgefunc.EdgeIdentity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * An IDE problem as Heros wants it. Heros meets downward from a neutral top, so its top is our
 * bottom, and the bottom that it seeds with is the value of zero.
 */
public final class HerosIdeProblem<Value> extends HerosProblem<EdgeSink<Value>>
    implements IDETabulationProblem<Integer, Integer, Integer, Value, HerosGraph> {
  private final IdeProblem<Value> problem;
  private final Value unreached;

  public HerosIdeProblem(
      Supergraph graph, IdeProblem<Value> problem, int threads, Deadline deadline) {
    super(graph, problem, facts -> (fact, function) -> facts.accept(fact), threads, deadline);
    this.problem = problem;
    unreached = problem.lattice().bottom();
  }

  /** The join of the functions with which an edge yields the target. */
  private heros.EdgeFunction<Value> function(int target, Consumer<EdgeSink<Value>> edge) {
    List<EdgeFunction<Value>> found = new ArrayList<>(1);
    edge.accept(
        (fact, function) -> {
          if (fact == target) {
            found.add(function);
          }
        });
    return new Wrapped(found.stream().reduce(EdgeFunction::join).orElse(problem.identity()));
  }

  @Override
  public EdgeFunctions<Integer, Integer, Integer, Value> edgeFunctions() {
    return new EdgeFunctions<>() {
      @Override
      public heros.EdgeFunction<Value> getNormalEdgeFunction(
          Integer node, Integer fact, Integer successor, Integer target) {
        return function(target, out -> problem.normal(node, successor, fact, out));
      }

      @Override
      public heros.EdgeFunction<Value> getCallEdgeFunction(
          Integer call, Integer fact, Integer callee, Integer target) {
        return function(target, out -> call(call, callee, fact, out));
      }

      @Override
      public heros.EdgeFunction<Value> getReturnEdgeFunction(
          Integer call, Integer callee, Integer exit, Integer fact, Integer site, Integer target) {
        return function(target, out -> problem.returned(call, exit, site, fact, out));
      }

      @Override
      public heros.EdgeFunction<Value> getCallToReturnEdgeFunction(
          Integer call, Integer fact, Integer site, Integer target) {
        return getNormalEdgeFunction(call, fact, site, target);
      }
    };
  }

  @Override
  public MeetLattice<Value> meetLattice() {
    return new MeetLattice<>() {
      @Override
      public Value topElement() {
        return unreached;
      }

      @Override
      public Value bottomElement() {
        return problem.valueOfZero();
      }

      @Override
      public Value meet(Value one, Value other) {
        return problem.lattice().join(one, other);
      }
    };
  }

  @Override
  public heros.EdgeFunction<Value> allTopFunction() {
    return new AllTop<>(unreached);
  }

  private final class Wrapped implements heros.EdgeFunction<Value> {
    private final EdgeFunction<Value> function;

    Wrapped(EdgeFunction<Value> function) {
      this.function = function;
    }

    private EdgeFunction<Value> unwrap(heros.EdgeFunction<Value> other) {
      return other instanceof EdgeIdentity
          ? problem.identity()
          : ((HerosIdeProblem<Value>.Wrapped) other).function;
    }

    @Override
    public Value computeTarget(Value value) {
      return value.equals(unreached) ? unreached : function.apply(value);
    }

    @Override
    public heros.EdgeFunction<Value> composeWith(heros.EdgeFunction<Value> next) {
      return next instanceof AllTop ? next : new Wrapped(function.andThen(unwrap(next)));
    }

    @Override
    public heros.EdgeFunction<Value> meetWith(heros.EdgeFunction<Value> other) {
      return other instanceof AllTop ? this : new Wrapped(function.join(unwrap(other)));
    }

    @Override
    public boolean equalTo(heros.EdgeFunction<Value> other) {
      return !(other instanceof AllTop) && function.equals(unwrap(other));
    }
  }
}
