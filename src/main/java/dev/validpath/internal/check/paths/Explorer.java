package dev.validpath.internal.check.paths;

import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.FixedValues;

/** What the symbolic executions of one program share. It is safe for use from several threads. */
public final class Explorer {
  private final Program program;
  private final FixedValues fixedValues;

  public static Explorer of(RuleContext context) {
    return context.shared(Explorer.class, () -> new Explorer(context.program()));
  }

  private Explorer(Program program) {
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
