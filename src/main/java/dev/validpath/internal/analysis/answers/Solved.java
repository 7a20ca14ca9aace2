package dev.validpath.internal.analysis.answers;

import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;

/** A study with the answers that one solver gave. */
public record Solved<Value>(Study<Value> study, Answers<Value> answers) {
  public static <Value> Solved<Value> of(Study<Value> study, Engine engine, Deadline deadline) {
    return new Solved<>(study, study.solve(engine, deadline));
  }

  public String show(Node node, Operand operand) {
    return study.show(answers.of(node, operand));
  }
}
