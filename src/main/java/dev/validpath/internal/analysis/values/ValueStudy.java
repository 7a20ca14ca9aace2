package dev.validpath.internal.analysis.values;

import dev.validpath.internal.analysis.answers.Answers;
import dev.validpath.internal.analysis.answers.PlaceAnswers;
import dev.validpath.internal.analysis.answers.Study;
import dev.validpath.internal.analysis.places.Place;
import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.Environment;
import dev.validpath.internal.dataflow.Lattice;
import dev.validpath.internal.dataflow.MonotoneSolution;
import dev.validpath.internal.program.Descriptors;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;
import java.util.stream.Stream;

/** An analysis over a domain, asked for the value of each place. */
public record ValueStudy<Value>(ValueProblem<Value> problem) implements Study<Value> {
  @Override
  public Lattice<Value> lattice() {
    return problem.domain();
  }

  @Override
  public Answers<Value> solve(Engine engine, Deadline deadline) {
    Value bottom = lattice().bottom();
    MonotoneSolution<Environment<Value>> solution =
        engine.solve(problem.places().program(), problem, deadline);
    return new PlaceAnswers<>(problem.places(), bottom, solution.effort()) {
      @Override
      public boolean reaches(Node node) {
        return node.id() >= 0 && solution.stateAt(node.id()).isReached();
      }

      @Override
      protected Value valueOf(Node node, Place place) {
        return solution.stateAt(node.id()).get(place.index(), bottom);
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
}
