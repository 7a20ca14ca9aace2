package dev.validpath.internal.analysis.answers;

import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.Lattice;

/** An analysis that is set up for one program, and can be run on any solver that suits it. */
public interface Study<Value> {
  /** The order of its answers, for joining them and for comparing solvers. */
  Lattice<Value> lattice();

  Answers<Value> solve(Engine engine, Deadline deadline);

  /** Spells a value as the command line prints it. */
  String show(Value value);

  /** Whether a value tells the user something: a constant, say, or a possible null. */
  boolean isNoteworthy(Value value);
}
