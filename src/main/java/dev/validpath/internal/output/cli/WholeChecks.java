package dev.validpath.internal.output.cli;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Outcome;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.output.report.AddedFindings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares two builds as if each were checked whole at low confidence. The search for low findings
 * would double the time, so it is made only where a shown finding is not plainly an old one.
 *
 * @param wanted what the later build has been checked for
 */
record WholeChecks(LoadOptions later, LoadOptions earlier, CheckOptions wanted, Terminal terminal) {
  /**
   * Which of the shown findings are new.
   *
   * @param complete whether the checks that it rests on were
   */
  record Comparison(Set<Finding> added, boolean complete) {}

  /** What stays the same of a fault whose statement stays in its place. */
  private record Site(Fingerprints equalFaults, int number) {
    static Site of(Finding finding) {
      ReportedFinding reported = ReportedFinding.of(finding);
      return new Site(reported.equalFaults(), reported.site());
    }

    static Site of(Fault fault) {
      return new Site(fault.equalFaults(), fault.identity().site());
    }
  }

  static Outcome check(LoadOptions build, CheckOptions wanted, Terminal terminal) {
    try (ProgressLine progress = ProgressLine.on(terminal)) {
      return Checker.check(build.withProgress(progress), wanted);
    }
  }

  Comparison compare(Outcome now, List<Finding> shown) {
    Outcome old =
        checkLow(
            earlier, confident -> around(without(confident.get().stream().map(Site::of), shown)));
    Set<Finding> added = AddedFindings.between(old.withIgnored(), now.withIgnored());
    List<Finding> open =
        without(
            old.withIgnored().stream()
                .filter(each -> each.confidence() != Confidence.LOW)
                .map(Site::of),
            shown);
    if (wanted.lowest() == Confidence.LOW || added.containsAll(open)) {
      return new Comparison(added, old.complete());
    }
    // The old finding that one is taken to have moved from may still be there, as a low one.
    Outcome withLow = checkLow(later, confident -> around(open));
    if (!withLow.complete()) {
      return new Comparison(Sets.union(added, Set.copyOf(open)), false);
    }
    Set<String> fingerprints =
        AddedFindings.between(old.withIgnored(), withLow.withIgnored()).stream()
            .map(Finding::fingerprint)
            .collect(Collectors.toSet());
    return new Comparison(
        shown.stream()
            .filter(each -> fingerprints.contains(each.fingerprint()))
            .collect(Collectors.toSet()),
        old.complete());
  }

  private Outcome checkLow(LoadOptions build, Focus focus) {
    return check(build, wanted.downTo(Confidence.LOW, focus), terminal);
  }

  private static Predicate<Location> around(List<Finding> findings) {
    return Focus.around(findings.stream().map(Finding::location).toList());
  }

  /** Each site takes one finding away. */
  private static List<Finding> without(Stream<Site> sites, List<Finding> findings) {
    Multiset<Site> left = HashMultiset.create(sites.toList());
    List<Finding> rest = new ArrayList<>(findings);
    rest.removeIf(finding -> left.remove(Site.of(finding)));
    return rest;
  }
}
