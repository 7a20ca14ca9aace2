package dev.validpath.internal.analysis.linear;

import dev.validpath.internal.analysis.answers.Answers;
import dev.validpath.internal.analysis.answers.PlaceAnswers;
import dev.validpath.internal.analysis.answers.Study;
import dev.validpath.internal.analysis.places.Place;
import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.Lattice;
import dev.validpath.internal.program.Constant;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;

/** Linear constant propagation, asked for the value of each place. */
public record LinearConstantsStudy(LinearConstantsProblem problem) implements Study<Flat> {
  @Override
  public Lattice<Flat> lattice() {
    return Flat.LATTICE;
  }

  @Override
  public Answers<Flat> solve(Engine engine, Deadline deadline) {
    IdeSolution<Flat> solution = engine.solve(problem.places().program(), problem, deadline);
    return new PlaceAnswers<>(problem.places(), Flat.UNREACHABLE, solution.effort()) {
      @Override
      public boolean reaches(Node node) {
        return node.id() >= 0
            && !solution.valueAt(node.id(), FlowFunctions.ZERO).equals(Flat.UNREACHABLE);
      }

      @Override
      protected Flat valueOf(Node node, Place place) {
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
}
