package dev.validpath.internal.output.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Comparators;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.load.archive.Inputs;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.output.report.Baseline;
import dev.validpath.internal.output.report.BaselineFocus;
import dev.validpath.internal.output.report.FindingLines;
import dev.validpath.internal.output.report.Plurals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that hide the findings which a team knows of already. */
final class BaselineOptions {
  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Hide the findings that this file lists.")
  @Nullable Path known;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description =
          "Record today's findings, at every confidence, in this file. They then count as known.")
  @Nullable Path written;

  @Option(
      names = "--since",
      paramLabel = "OLD",
      split = "${sys:path.separator}",
      description = "Hide the findings that this earlier JAR or folder has too.")
  List<Path> earlier = new ArrayList<>();

  @Option(
      names = "--since-classpath",
      paramLabel = "PATH",
      split = "${sys:path.separator}",
      description = {
        "The libraries of OLD.",
        "Without it, a finding that rests on the class path is never taken for an old one."
      })
  @Nullable List<Path> earlierClasspath;

  private Baseline baseline = Baseline.EMPTY;

  List<Path> earlierCode() {
    return Stream.concat(earlier.stream(), earlierLibraries().stream()).toList();
  }

  private List<Path> earlierLibraries() {
    return InputOptions.withoutEmpty(requireNonNullElse(earlierClasspath, List.of()));
  }

  /** Fails before the analysis, so that no time is lost on a wrong name. */
  void prepare(InputOptions input, List<Destination> results) {
    if (known != null) {
      baseline = Baseline.read(known);
    }
    if (written != null) {
      new Destination(written).validate(Replaceable.BASELINE, input);
    }
    if (earlierClasspath != null && earlier.isEmpty()) {
      throw new InputException("--since-classpath needs --since");
    }
    for (Path build : earlier) {
      if (!Files.exists(build)) {
        throw new InputException("--since " + build + ": no such file");
      }
    }
    for (Destination result : results) {
      if (result.isAlso(known)
          || result.isAlso(written)
          || earlierCode().stream().anyMatch(result::isAlso)) {
        throw new InputException("cannot write " + result.file() + ": it is also the baseline");
      }
    }
  }

  /** Checks a build, and keeps the findings to show. */
  Outcome check(LoadOptions build, CheckOptions wanted, Terminal terminal) {
    Confidence lowest = wanted.lowest();
    boolean onlySince = known == null && written == null;
    if (onlySince && earlier.isEmpty()) {
      return WholeChecks.check(build, wanted, terminal);
    }
    LoadOptions old =
        build.ofEarlierBuild(
            earlier, earlierClasspath == null ? build.classpath() : earlierLibraries());
    boolean librariesKnown =
        earlierClasspath != null
            || (build.classpath().isEmpty()
                && Collections.disjoint(
                    Inputs.librariesNamedBy(earlier), Inputs.librariesNamedBy(build.inputs())));
    IncrementalCheck change =
        onlySince && librariesKnown && IncrementalCheck.suits(build, wanted)
            ? IncrementalCheck.of(build, old, wanted)
            : IncrementalCheck.UNBOUNDED;
    Outcome ofChange = change.outcome();
    if (ofChange != null) {
      terminal.tell("only what the change from " + earlier.get(0) + " can affect was checked");
      return ofChange;
    }
    // A score drifts over the threshold as other code changes, so low findings count too.
    Confidence level = onlySince ? Comparators.min(lowest, Confidence.MEDIUM) : Confidence.LOW;
    CheckOptions whole =
        wanted.downTo(
            level,
            written == null && earlier.isEmpty() && lowest != Confidence.LOW
                ? new BaselineFocus(baseline)
                : Focus.EVERYWHERE);
    Outcome outcome = WholeChecks.check(build, whole, terminal);
    Predicate<Finding> isShown = finding -> finding.confidence().compareTo(lowest) >= 0;
    if (written != null && accept(written, outcome, isShown, terminal)) {
      return outcome.showing(List.of());
    }
    Baseline.Match match = baseline.match(outcome.findings());
    List<Finding> shown = match.shown().stream().filter(isShown).toList();
    tellHidden(
        outcome.findings().stream().filter(isShown).count() - shown.size(),
        "in the baseline",
        terminal);
    long stale =
        match.stale().stream().filter(entry -> !entry.low() || lowest == Confidence.LOW).count();
    if (outcome.complete() && stale > 0) {
      terminal.tell(
          "%s of %s no longer %s a finding; write it again to drop %s"
              .formatted(
                  Plurals.count(stale, "entry", "entries"),
                  known,
                  stale == 1 ? "matches" : "match",
                  stale == 1 ? "it" : "them"));
    }
    if (earlier.isEmpty()) {
      return outcome.showing(shown);
    }
    if (shown.stream().noneMatch(finding -> IncrementalCheck.touches(finding, change.inReach()))) {
      tellHidden(shown.size(), "in " + earlier.get(0) + " too", terminal);
      return outcome.showing(List.of());
    }
    WholeChecks both = new WholeChecks(build, old, whole, terminal);
    return outcome.showing(
        addedAmong(shown, both.compare(outcome, shown), librariesKnown, terminal));
  }

  /** Returns whether the baseline was written. */
  private static boolean accept(
      Path file, Outcome outcome, Predicate<Finding> isListed, Terminal terminal) {
    if (!outcome.complete() && Files.exists(file)) {
      terminal.tell(
          file
              + " is left as it was, because an incomplete check could drop entries; delete it to write it anyway");
      return false;
    }
    new Destination(file).write(Baseline.of(outcome.findings())::write, terminal);
    List<Finding> listed = outcome.findings().stream().filter(isListed).toList();
    listed.forEach(finding -> terminal.tell("accepted " + FindingLines.PLAIN.headline(finding)));
    int others = outcome.findings().size() - listed.size();
    if (others > 0) {
      terminal.tell(
          "accepted " + Plurals.count(others, "finding", "findings") + " of lower confidence");
    }
    return true;
  }

  private List<Finding> addedAmong(
      List<Finding> shown,
      WholeChecks.Comparison comparison,
      boolean librariesKnown,
      Terminal terminal) {
    if (!comparison.complete()) {
      terminal.tell(
          "the comparison with "
              + earlier.get(0)
              + " is incomplete, so old findings may show as new");
    }
    Set<Finding> added = comparison.added();
    List<Finding> kept =
        shown.stream()
            .filter(
                each ->
                    added.contains(each)
                        || (!librariesKnown && ReportedFinding.of(each).restsOnClassPath()))
            .toList();
    tellHidden(shown.size() - kept.size(), "in " + earlier.get(0) + " too", terminal);
    long doubtful = kept.stream().filter(each -> !added.contains(each)).count();
    if (doubtful > 0) {
      terminal.tell(
          Plurals.count(doubtful, "finding is", "findings are")
              + " shown because the class path may have changed; give the old one with --since-classpath");
    }
    return kept;
  }

  private static void tellHidden(long hidden, String where, Terminal terminal) {
    if (hidden > 0) {
      terminal.tell(
          Plurals.count(hidden, "finding is ", "findings are ") + where + ", and not shown");
    }
  }
}
