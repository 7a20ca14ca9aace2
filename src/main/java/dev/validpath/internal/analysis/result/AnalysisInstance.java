package dev.validpath.internal.analysis.result;

import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.Lattice;
import dev.validpath.internal.work.Deadline;
import java.util.Optional;

/** An analysis that is set up for one program, and can be run on any solver that suits it. */
public interface AnalysisInstance<Value> {
  /** The order of its answers, for joining them and for comparing solvers. */
  Lattice<Value> lattice();

  AnalysisResult<Value> solve(Engine engine, Deadline deadline);

  /** Spells a value as the command line prints it. */
  String show(Value value);

  /** Whether a value tells the user something: a constant, say, or a possible null. */
  boolean isNoteworthy(Value value);

  /** Solves it for a picture, if it is an IFDS or IDE problem. */
  default Optional<Exploded> exploded(Deadline deadline) {
    return Optional.empty();
  }
}
