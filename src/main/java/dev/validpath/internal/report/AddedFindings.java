package dev.validpath.internal.report;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells the findings that a change has added from those that it has kept or only moved. */
public final class AddedFindings {
  private AddedFindings() {}

  /**
   * Takes all findings of the earlier build, the low ones too: a score may drift over the
   * threshold.
   */
  public static Set<Finding> between(List<Finding> earlier, List<Finding> now) {
    Map<String, Finding> present = new HashMap<>();
    now.forEach(finding -> present.put(finding.fingerprint(), finding));
    List<Finding> old =
        earlier.stream()
            .filter(
                finding -> !isNews(present.getOrDefault(finding.fingerprint(), finding), finding))
            .toList();
    List<Finding> added = new ArrayList<>(Baseline.of(old).newAmong(now));
    List<Finding> gone = new ArrayList<>(Baseline.of(now).newAmong(old));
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

  /** What was only conceivable has become certain. */
  private static boolean isNews(Finding now, Finding before) {
    return now.confidence() == Confidence.HIGH && before.confidence() == Confidence.LOW;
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
          boolean moved = !like.isEmpty() && !isNews(finding, like.element());
          if (moved) {
            paired.add(like.pop());
          }
          return moved;
        });
    gone.removeAll(paired);
  }
}
