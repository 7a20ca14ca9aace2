package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An IFDS problem over places, asked whether any of a place's facts holds.
 *
 * @param possible how to say that one does
 * @param holdsFor the constants of which the fact is true
 */
public record IfdsInstance<Problem extends MoveFlow<IntConsumer> & IfdsProblem>(
    Problem problem, String possible, Predicate<Operand> holdsFor)
    implements AnalysisInstance<Presence> {
  @Override
  public Lattice<Presence> lattice() {
    return Presence.LATTICE;
  }

  @Override
  public AnalysisResult<Presence> solve(Engine engine, Deadline deadline) {
    return solve(problem.places().program(), engine, deadline);
  }

  @Override
  public Optional<DemandResult<Presence>> onDemand(Engine engine) {
    return DemandResult.on(
        engine,
        problem.places(),
        /* unknownIsTop= */ false,
        (graph, deadline) -> solve(graph, engine, deadline));
  }

  private AnalysisResult<Presence> solve(Supergraph graph, Engine engine, Deadline deadline) {
    Program program = problem.places().program();
    IfdsSolution solution = program.byReceivers(engine).solve(graph, problem, deadline);
    return new AccessPathResult<>(problem.places(), Presence.UNREACHABLE, solution.effort()) {
      @Override
      public boolean reaches(Node node) {
        return node.id() >= 0 && solution.holds(node.id(), FlowFunctions.ZERO);
      }

      @Override
      protected Presence valueOf(Node node, AccessPath place) {
        return Presence.of(
            IntStream.range(0, problem.tagCount())
                .anyMatch(tag -> solution.holds(node.id(), problem.fact(place, tag))));
      }

      @Override
      protected Presence valueOfUntracked(Operand operand) {
        return Presence.of(holdsFor.test(operand));
      }
    };
  }

  @Override
  public String show(Presence value) {
    return value == Presence.POSSIBLE ? possible : value.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean isNoteworthy(Presence value) {
    return value == Presence.POSSIBLE;
  }

  @Override
  public Optional<Exploded> exploded(Deadline deadline) {
    return Optional.of(
        Exploded.of(problem.places().program(), problem, Exploded.Layout.of(problem), deadline));
  }
}
