package dev.validpath.internal.output.report;

import dev.validpath.check.Finding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells the findings that a change has added from those that it has kept or only moved. */
public final class AddedFindings {
  private AddedFindings() {}

  /** Takes all findings of both builds, the low ones too: a score may drift over the threshold. */
  public static Set<Finding> between(List<Finding> earlier, List<Finding> now) {
    Baseline.Match match = Baseline.of(earlier).match(now);
    List<Finding> added = new ArrayList<>(match.shown());
    List<Finding> gone = new ArrayList<>(earlier);
    gone.removeIf(finding -> !match.stale().contains(Baseline.Entry.of(finding)));
    // To another method or signature; to another name; to another class.
    pair(added, gone, finding -> List.of(finding.location().file(), finding.message()));
    pair(
        added,
        gone,
        finding ->
            List.of(
                finding.location().file(),
                finding.location().methodName(),
                finding.message().replaceAll("'[^']*'", "")));
    pair(added, gone, finding -> List.of(finding.location().methodName(), finding.message()));
    return new HashSet<>(added);
  }

  /** Removes each added finding that is like one which is gone, and that one with it. */
  private static void pair(
      List<Finding> added, List<Finding> gone, Function<Finding, List<String>> likeness) {
    Map<List<String>, Deque<Finding>> waiting =
        gone.stream()
            .collect(Collectors.groupingBy(likeness, Collectors.toCollection(ArrayDeque::new)));
    Set<Finding> paired = new HashSet<>();
    added.removeIf(
        finding -> {
          Deque<Finding> like = waiting.getOrDefault(likeness.apply(finding), new ArrayDeque<>());
          boolean moved =
              !like.isEmpty() && Baseline.Entry.of(like.element()).accepts(finding.confidence());
          if (moved) {
            paired.add(like.pop());
          }
          return moved;
        });
    gone.removeAll(paired);
  }
}
