package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Tracking;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Linear constant propagation, asked for the value of each place. */
public record LinearConstantsInstance(LinearConstantsProblem problem)
    implements AnalysisInstance<Flat> {
  public static LinearConstantsInstance on(
      Program program, Tracking.Apart apart, Deadline deadline) {
    return new LinearConstantsInstance(
        new LinearConstantsProblem(
            new AccessPaths(
                program,
                LinearConstantsProblem.TRACKING.withCells(apart),
                program.threads(),
                deadline)));
  }

  @Override
  public Lattice<Flat> lattice() {
    return Flat.LATTICE;
  }

  @Override
  public AnalysisResult<Flat> solve(Engine engine, Deadline deadline) {
    return solve(problem.places().program(), engine, deadline);
  }

  @Override
  public Optional<DemandResult<Flat>> onDemand(Engine engine) {
    return DemandResult.on(
        engine,
        problem.places(),
        /* unknownIsTop= */ true,
        (graph, deadline) -> solve(graph, engine, deadline));
  }

  private AnalysisResult<Flat> solve(Supergraph graph, Engine engine, Deadline deadline) {
    Program program = problem.places().program();
    IdeSolution<Flat> solution = program.byReceivers(engine).solve(graph, problem, deadline);
    return new AccessPathResult<>(problem.places(), Flat.UNREACHABLE, solution.effort()) {
      @Override
      public boolean reaches(Node node) {
        return node.id() >= 0
            && !solution.valueAt(node.id(), FlowFunctions.ZERO).equals(Flat.UNREACHABLE);
      }

      @Override
      protected Flat valueOf(Node node, AccessPath place) {
        return solution.valueAt(node.id(), problem.fact(place, 0));
      }

      @Override
      protected Flat valueOfUntracked(Operand operand) {
        return operand instanceof Constant constant && constant.kind().isIntegral()
            ? Flat.of(constant.number())
            : Flat.UNKNOWN;
      }
    };
  }

  @Override
  public String show(Flat value) {
    return value.toString();
  }

  @Override
  public boolean isNoteworthy(Flat value) {
    return value.isConstant();
  }

  @Override
  public Optional<Exploded> exploded(Deadline deadline) {
    return Optional.of(
        Exploded.of(
            problem.places().program(),
            problem,
            function ->
                function.toString().replace("unknown", "?").replaceFirst("^x$", Exploded.IDENTITY),
            Exploded.Layout.of(problem),
            deadline));
  }

  @Override
  public @Nullable Constant constantOf(Flat value) {
    return value.isConstant() ? Constant.integral(ValueKind.LONG, value.number()) : null;
  }
}
