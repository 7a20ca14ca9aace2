package dev.validpath.internal.output.report;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.ReportedFinding;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * Pairs a method's equal faults with a baseline's entries. Their numbers change with their
 * confidence, and their sites with the code, so each entry takes the one that is most like it.
 */
final class EqualFaults {
  /** How many more equal faults than today a method may have had when the baseline was written. */
  private static final int MAX_GONE = 64;

  private final List<ReportedFinding> findings;
  private final Map<String, List<ReportedFinding>> byRemark;
  private final List<Baseline.Entry> entries = new ArrayList<>();
  private final IdentityHashMap<ReportedFinding, Baseline.Entry> pairs = new IdentityHashMap<>();

  private EqualFaults(List<ReportedFinding> findings) {
    this.findings = findings;
    byRemark =
        findings.stream().collect(Collectors.groupingBy(each -> Baseline.Entry.of(each).remark()));
  }

  static Map<ReportedFinding, Baseline.Entry> pair(
      List<ReportedFinding> equal, Map<String, Baseline.Entry> all) {
    EqualFaults faults = new EqualFaults(equal);
    for (int number = 1; number <= equal.size() + MAX_GONE; number++) {
      Baseline.Entry entry = all.get(equal.get(0).equalFaults().numbered(number));
      if (entry != null) {
        faults.entries.add(entry);
      }
    }
    faults.pairAll();
    return faults.pairs;
  }

  private void pairAll() {
    BiPredicate<Baseline.Entry, ReportedFinding> sameSite =
        (entry, finding) -> finding.site() != 0 && entry.site() == finding.site();
    BiPredicate<Baseline.Entry, ReportedFinding> sameSide =
        (entry, finding) -> entry.low() == (finding.confidence() == Confidence.LOW);
    BiPredicate<Baseline.Entry, ReportedFinding> any = (entry, finding) -> true;
    boolean sitesStand =
        findings.stream()
            .allMatch(each -> entries.stream().anyMatch(entry -> sameSite.test(entry, each)));
    // Once sites have shifted, a low finding's entry must not go to one that would be shown.
    for (BiPredicate<Baseline.Entry, ReportedFinding> level :
        sitesStand ? List.of(any) : List.of(sameSide, any)) {
      pairWhere(level.and(sameSite));
      pairWhere(
          level
              .or((entry, finding) -> !entry.low())
              .and((entry, finding) -> entry.fingerprint().equals(finding.fingerprint())));
      pairWhere(level);
    }
  }

  /**
   * A release may show one failing statement at each of its callers. The entry that an earlier one
   * wrote for the statement names none of those, and then hides them all.
   */
  private void pairWhere(BiPredicate<Baseline.Entry, ReportedFinding> fits) {
    for (Iterator<Baseline.Entry> each = entries.iterator(); each.hasNext(); ) {
      Baseline.Entry entry = each.next();
      List<ReportedFinding> named = byRemark.getOrDefault(entry.remark(), List.of());
      Optional<ReportedFinding> match =
          (named.isEmpty() ? findings : named)
              .stream()
                  .filter(finding -> !pairs.containsKey(finding) && fits.test(entry, finding))
                  .findFirst();
      if (match.isPresent()) {
        each.remove();
        pairs.put(match.get(), entry);
        findings.stream()
            .filter(other -> named.isEmpty() && other.anchor() == match.get().anchor())
            .forEach(other -> pairs.putIfAbsent(other, entry));
      }
    }
  }
}
