package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.internal.dataflow.LimitExceeded;
import dev.validpath.internal.frontend.LoadOptions;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.frontend.Translation;
import dev.validpath.internal.program.Omission;
import dev.validpath.internal.program.Program;
import java.util.ArrayList;
import java.util.List;

/** Runs the rules on a program. A limit ends the run, and keeps what was found up to then. */
public final class Checker {
  private record Outcome(List<Finding> findings, List<Skipped> skipped, Statistics statistics)
      implements Report {}

  private final List<Fault> faults = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private Statistics statistics = Sizes.NONE;

  private Checker() {}

  public static Report check(LoadOptions options, Confidence lowest) {
    Checker checker = new Checker();
    try {
      checker.run(Loader.load(options, Translation.LEAN), options, lowest);
    } catch (LimitExceeded e) {
      checker.skipped.add(new Omission("the rest of the analysis", e.reason()));
    } catch (OutOfMemoryError e) {
      checker.skipped.add(
          new Omission(
              "the rest of the analysis", "out of memory; give the JVM a larger heap with -Xmx"));
    }
    return new Outcome(
        Findings.of(checker.faults), List.copyOf(checker.skipped), checker.statistics);
  }

  private void run(Program program, LoadOptions options, Confidence lowest) {
    skipped.addAll(program.skipped());
    statistics = Sizes.of(program);
    options.progress().accept("following nulls");
    new NullDereferenceRule(program, lowest, options.deadline()).check(lowest, faults::add);
  }
}
