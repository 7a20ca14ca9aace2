package dev.validpath.internal.check.exploration;

import dev.validpath.internal.check.behaviours.Behaviours;
import dev.validpath.internal.check.symbolic.Executor;
import dev.validpath.internal.check.symbolic.Goal;
import dev.validpath.internal.program.FixedValues;
import dev.validpath.internal.program.Program;

/** What the symbolic executions of one program share. It is safe for use from several threads. */
public final class Explorer {
  private final Program program;
  private final FixedValues fixedValues;

  public Explorer(Program program) {
    this.program = program;
    fixedValues = new FixedValues(program);
  }

  public Program program() {
    return program;
  }

  public FixedValues fixedValues() {
    return fixedValues;
  }

  Executor executor(Goal goal) {
    return new Executor(program, fixedValues, new Behaviours(), goal);
  }
}
