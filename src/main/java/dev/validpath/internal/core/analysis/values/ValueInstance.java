package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.analysis.AccessPathResult;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An analysis over a domain, asked for the value of each place.
 *
 * @param whole whether it keeps whole states apart, and does not join each place's values
 */
public record ValueInstance<Value>(ValueProblem<Value> problem, boolean whole)
    implements AnalysisInstance<Value> {
  @Override
  public Lattice<Value> lattice() {
    return problem.domain();
  }

  @Override
  public AnalysisResult<Value> solve(Engine engine, Deadline deadline) {
    Program program = problem.places().program();
    return whole
        ? resultOf(
            program.byReceivers(engine).solve(program, new WholeStates<>(problem), deadline),
            WholeStates.Collected::joined)
        : resultOf(program.byReceivers(engine).solve(program, problem, deadline), state -> state);
  }

  private <State> AnalysisResult<Value> resultOf(
      MonotoneSolution<State> solution, Function<State, Environment<Value>> values) {
    Value bottom = lattice().bottom();
    return new AccessPathResult<>(problem.places(), bottom, solution.effort()) {
      @Override
      public boolean reaches(Node node) {
        return node.id() >= 0 && values.apply(solution.stateAt(node.id())).isReached();
      }

      @Override
      protected Value valueOf(Node node, AccessPath place) {
        return values.apply(solution.stateAt(node.id())).get(place.index(), bottom);
      }

      @Override
      protected Value valueOfUntracked(Operand operand) {
        return problem.valueOf(operand, Environment.unreached());
      }
    };
  }

  @Override
  public String show(Value value) {
    return value.equals(lattice().bottom()) ? "unreachable" : problem.domain().show(value);
  }

  @Override
  public boolean isNoteworthy(Value value) {
    return !value.equals(lattice().bottom())
        && Stream.of("I", "J", Descriptors.OBJECT)
            .map(problem.domain()::any)
            .noneMatch(value::equals);
  }

  @Override
  public @Nullable Constant constantOf(Value value) {
    return problem.domain().constantOf(value);
  }
}
