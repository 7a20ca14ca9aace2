package dev.validpath.execution;

import dev.validpath.execution.Execution.Reference;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * How to hold the printed answers of one analysis on one solver against what a probe saw. Neither
 * test is asked about {@code unreachable}, which contains nothing.
 *
 * @param subject the values that it speaks of: {@link Long} or {@link Reference}
 * @param contains whether an answer allows a value
 * @param isExact whether a sound answer says as much as it could, given all the values seen
 */
record Judge<Seen>(
    String analysis,
    String solver,
    Class<Seen> subject,
    BiPredicate<String, Seen> contains,
    BiPredicate<String, Set<Seen>> isExact) {
  static final List<Judge<?>> ALL =
      List.of(
          new Judge<>(
              "linear-constants",
              "tabulation",
              Long.class,
              (answer, seen) -> answer.equals("unknown") || answer.equals(seen.toString()),
              (answer, seen) -> !answer.equals("unknown")),
          new Judge<>(
              "nullness",
              "tabulation",
              Reference.class,
              (answer, seen) -> answer.equals("maybe-null") || seen == Reference.OBJECT,
              (answer, seen) -> answer.equals("maybe-null") == seen.contains(Reference.NULL)));

  enum Verdict {
    OTHER_SUBJECT,
    UNSOUND,
    SOUND,
    EXACT
  }

  /** Judges one probe. It has several answers only where javac copied the lambda that it is in. */
  Verdict verdict(List<String> answers, Set<Object> values) {
    if (!values.stream().allMatch(subject::isInstance)) {
      return Verdict.OTHER_SUBJECT;
    }
    Set<Seen> seen = values.stream().map(subject::cast).collect(Collectors.toSet());
    List<String> reached = answers.stream().filter(each -> !each.equals("unreachable")).toList();
    if (!seen.stream()
        .allMatch(value -> reached.stream().anyMatch(answer -> contains.test(answer, value)))) {
      return Verdict.UNSOUND;
    }
    return reached.stream().allMatch(answer -> isExact.test(answer, seen))
        ? Verdict.EXACT
        : Verdict.SOUND;
  }

  String name() {
    return analysis + " on " + solver;
  }
}
