package dev.validpath.internal.check.range;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Discovery;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.paths.FailingPath;
import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Premise;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the numbers that are wrong on one feasible path, though not on all of a calling context's.
 */
abstract class OnSomePath implements Discovery.Target {
  /** The fault's subject and message. */
  record Description(String subject, String message) {}

  abstract Description describe(FailingPath path);

  @Override
  public final boolean startsAt(Procedure method) {
    return true;
  }

  @Override
  public final boolean blamesNumbers() {
    return true;
  }

  final void check(Rule rule, RuleContext context, Consumer<Fault> faults) {
    Explorer explorer = Explorer.of(context);
    Discovery.run(explorer, this, context.threads(), context.deadline())
        .forEach(
            (node, paths) ->
                paths.stream()
                    .max(Comparator.comparing(OnSomePath::confidenceOf))
                    .ifPresent(
                        path -> {
                          Description description = describe(path);
                          List<TraceStep> trace =
                              new ArrayList<>(path.tell(Long.toString(path.number())));
                          trace.add(Note.at(node, description.message()));
                          faults.accept(
                              new Fault(
                                  rule,
                                  confidenceOf(path),
                                  node,
                                  new Identity(node, description.subject()),
                                  description.message(),
                                  trace,
                                  path.origin()));
                        }));
  }

  /**
   * A count that starts at 0 and a loop that may not run are seldom a fault, so the path must be
   * the only way.
   */
  private static Confidence confidenceOf(FailingPath path) {
    PathFeatures features = new PathFeatures(path.asWitness());
    return path.premise() != Premise.STATE
            && !features.isGuardedByState()
            && (path.isInevitable() || !features.leavesLoop())
            && !features.assumesState()
        ? Confidence.MEDIUM
        : Confidence.LOW;
  }
}
