package dev.validpath.internal.output.cli;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Build;
import dev.validpath.internal.load.change.ChangedParts;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.output.report.AddedFindings;
import dev.validpath.internal.support.LimitExceeded;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What checking only the parts that a change can affect has shown.
 *
 * @param outcome the check of the later build's part, with what it adds; null if that takes a whole
 *     check
 * @param inReach the places where a whole check can find something new
 */
record IncrementalCheck(@Nullable Outcome outcome, Predicate<Location> inReach) {
  static final IncrementalCheck UNBOUNDED = new IncrementalCheck(null, place -> true);

  /** Below this a whole check is mostly the JVM's start. */
  private static final int MIN_METHODS = 2000;

  /** Where a part's low findings are wanted: nowhere, once it is clear that it settles nothing. */
  private static final class ChangeFocus implements Focus {
    private final ChangedParts change;
    private final Confidence lowest;

    /**
     * A confident finding on the change may rest on what is left out, whatever the low ones are.
     */
    boolean doubtful;

    ChangeFocus(ChangedParts change, Confidence lowest) {
      this.change = change;
      this.lowest = lowest;
    }

    @Override
    public Predicate<Location> choose(Supplier<List<Fault>> confident) {
      List<Fault> faults = confident.get();
      Predicate<Location> affected = change.affected();
      doubtful =
          faults.stream()
              .filter(fault -> fault.confidence().compareTo(lowest) >= 0)
              .anyMatch(fault -> touches(SourceLocation.of(fault.node()), fault.trace(), affected));
      return doubtful
          ? place -> false
          : Focus.inMethodsOf(
                  faults.stream().<Location>map(fault -> SourceLocation.of(fault.node())).toList())
              .or(change.exposed());
    }
  }

  /** Whether a part can be chosen for these options. A closed world depends on every call. */
  static boolean suits(LoadOptions build, CheckOptions wanted) {
    return build.entries().isEmpty()
        && wanted.solver() == null
        && wanted.rules().stream().allMatch(Rule::isDefault);
  }

  static IncrementalCheck of(LoadOptions now, LoadOptions earlier, CheckOptions wanted) {
    try (Build later = Build.open(now, Translation.LEAN)) {
      if (JavaClass.bodiesIn(later.bytecode().applicationClasses()).size() < MIN_METHODS) {
        return UNBOUNDED;
      }
      try (Build old = Build.open(earlier, Translation.LEAN)) {
        ChangedParts change =
            ChangedParts.between(old, later, wanted.lowest() == Confidence.LOW, now.deadline());
        return change == null ? UNBOUNDED : of(change, now, earlier, wanted);
      }
    } catch (InputException | LimitExceeded | OutOfMemoryError e) {
      // The whole check says so.
      return UNBOUNDED;
    }
  }

  private static IncrementalCheck of(
      ChangedParts change, LoadOptions now, LoadOptions earlier, CheckOptions wanted) {
    Predicate<Location> affected = change.affected();
    ChangeFocus onChange = new ChangeFocus(change, wanted.lowest());
    Outcome later =
        check(change::linkNow, now, wanted, change.isClosed() ? Focus.EVERYWHERE : onChange);
    if (onChange.doubtful && later.complete()) {
      return new IncrementalCheck(null, change.inParts());
    }
    Predicate<Finding> isShown = finding -> finding.confidence().compareTo(wanted.lowest()) >= 0;
    List<Finding> found = later.withIgnored();
    Predicate<Location> around =
        Focus.inMethodsOf(found.stream().map(Finding::location).toList())
            .or(place -> change.isClosed());
    Outcome old =
        found.isEmpty() ? later : check(change::linkEarlier, earlier, wanted, confident -> around);
    if (!later.complete() || !old.complete()) {
      return UNBOUNDED;
    }
    Set<Finding> added = AddedFindings.between(old.withIgnored(), later.withIgnored());
    // With code left out, a low finding may lack what raises it, and an old one what ruled it out.
    boolean settled =
        found.stream()
            .allMatch(
                finding ->
                    change.isClosed()
                        ? !added.contains(finding) || affected.test(finding.location())
                        : !added.contains(finding)
                            && !(isShown.test(finding) && touches(finding, affected)));
    return new IncrementalCheck(
        settled
            ? later.showing(
                later.findings().stream().filter(added::contains).filter(isShown).toList())
            : null,
        change.inParts());
  }

  private static Outcome check(
      Supplier<Program> part, LoadOptions options, CheckOptions wanted, Focus focus) {
    return Checker.check(
        part, options, wanted.downTo(Confidence.LOW, focus), (finding, node) -> {});
  }

  static boolean touches(Finding finding, Predicate<Location> places) {
    return touches(finding.location(), finding.trace(), places);
  }

  private static boolean touches(
      Location place, List<TraceStep> trace, Predicate<Location> places) {
    return places.test(place) || trace.stream().anyMatch(step -> places.test(step.location()));
  }
}
