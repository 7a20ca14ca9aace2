package dev.validpath.execution;

import dev.validpath.execution.Execution.Reference;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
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
              (answer, seen) -> answer.equals("maybe-null") == seen.contains(Reference.NULL)),
          onNumbers("linear-constants", "callstring:value", Judge::isSame),
          onNumbers("constants", "functional", Judge::isSame),
          onNumbers("constants", "callstring:1", Judge::isSame),
          onNumbers("states", "functional", (answer, seen) -> numbersIn(answer).contains(seen)),
          onNumbers(
              "parity", "goto", (answer, seen) -> answer.equals(seen % 2 == 0 ? "even" : "odd")),
          onNumbers(
              "sign",
              "local",
              (answer, seen) ->
                  answer.startsWith("non-")
                      != answer.endsWith(seen < 0 ? "negative" : seen == 0 ? "zero" : "positive")),
          onRanges("functional"),
          onRanges("callstring:1"),
          onRanges("callstring:value"),
          new Judge<>(
              "points-to",
              "functional",
              Reference.class,
              (answer, seen) ->
                  answer.equals("unknown")
                      || (seen == Reference.NULL
                          ? answer.contains("null")
                          : !answer.equals("{null}") && !answer.equals("{}")),
              (answer, seen) -> !answer.equals("unknown")));

  /** A row for an analysis that is exact whenever it says anything but "unknown". */
  private static Judge<Long> onNumbers(
      String analysis, String solver, BiPredicate<String, Long> contains) {
    return new Judge<>(
        analysis,
        solver,
        Long.class,
        (answer, seen) -> answer.equals("unknown") || contains.test(answer, seen),
        (answer, seen) -> !answer.equals("unknown"));
  }

  private static Judge<Long> onRanges(String solver) {
    return new Judge<>(
        "intervals",
        solver,
        Long.class,
        (answer, seen) -> numbersIn(answer).get(0) <= seen && seen <= numbersIn(answer).get(1),
        (answer, seen) -> seen.containsAll(numbersIn(answer)));
  }

  private static boolean isSame(String answer, Long seen) {
    return answer.equals(seen.toString());
  }

  private static List<Long> numbersIn(String answer) {
    return Pattern.compile("-?\\d+")
        .matcher(answer)
        .results()
        .map(number -> Long.valueOf(number.group()))
        .toList();
  }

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
