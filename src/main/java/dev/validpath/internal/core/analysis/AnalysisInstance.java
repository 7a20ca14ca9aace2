package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An analysis that is set up for one program, and can be run on any solver that suits it. */
public interface AnalysisInstance<Value> {
  /** Something to ask of a result, with the name that a reader knows it by. */
  record Question<Value>(String subject, Function<AnalysisResult<Value>, Value> ask) {}

  /** The order of its answers, for joining them and for comparing solvers. */
  Lattice<Value> lattice();

  AnalysisResult<Value> solve(Engine engine, Deadline deadline);

  /** The same answers, each solved for when it is asked, if the solver allows that. */
  default Optional<DemandResult<Value>> onDemand(Engine engine) {
    return Optional.empty();
  }

  /** Spells a value as the command line prints it. */
  String show(Value value);

  /** Whether a value tells the user something: a constant, say, or a possible null. */
  boolean isNoteworthy(Value value);

  /**
   * The one number, string or null that a value stands for, if the analysis is one of constants.
   */
  default @Nullable Constant constantOf(Value value) {
    return null;
  }

  /** Solves it for a picture, if it is an IFDS or IDE problem. */
  default Optional<Exploded> exploded(Deadline deadline) {
    return Optional.empty();
  }

  /** What solvers are compared on at a node: as a rule, the variables and fields that it reads. */
  default List<Question<Value>> questionsAt(Node node) {
    return node.statement().operands().stream()
        .filter(LocalUse.class::isInstance)
        .map(
            local ->
                new Question<Value>(
                    IrPrinter.source(node, local), result -> result.of(node, local)))
        .toList();
  }
}
