package dev.validpath.internal.analysis.answers;

import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;

/** A study with the answers that one solver gave. */
public record Solved<Value>(Study<Value> study, Answers<Value> answers) {
  public static <Value> Solved<Value> of(Study<Value> study, Engine engine, Deadline deadline) {
    return new Solved<>(study, study.solve(engine, deadline));
  }
}
