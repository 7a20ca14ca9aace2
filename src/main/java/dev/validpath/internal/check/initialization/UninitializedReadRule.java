package dev.validpath.internal.check.initialization;

import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import java.util.function.Consumer;

/** A field or variable is read before the write that initializes it. */
public final class UninitializedReadRule extends Rule {
  public UninitializedReadRule() {
    super("uninitialized-read", Default.ON);
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    new UninitializedReads(this, context).check(faults);
  }
}
