package dev.validpath.internal.core.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.library.Model.Trait;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The analysis trusts a model over the code, so each model is held against real calls. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ModelsByExecutionTest {
  private static final List<Trait> TRIED =
      List.of(
          Trait.REJECTS_NULL,
          Trait.CHECKS_NON_NULL,
          Trait.CHECKS_TRUE,
          Trait.CHECKS_FALSE,
          Trait.FALSE_FOR_NULL,
          Trait.TRUE_FOR_NULL,
          Trait.RETURNS,
          Trait.NEVER_RETURNS,
          Trait.NON_NULL,
          Trait.NON_NULL_FOR,
          Trait.NON_NULL_AFTER);

  private static Trials trials;

  @BeforeAll
  static void makeSamples(@TempDir Path folder) {
    trials = new Trials(folder);
  }

  @Test
  void everyMethodIsCalledOrLeftOutForAReason() {
    assertThat(modelled().filter(it -> !SafeCalls.isSafe(it) && !SafeCalls.isLeftOut(it)))
        .isEmpty();
  }

  @Test
  void everyReasonToLeaveOutIsInUse() {
    List<String> signatures = modelled().map(ModelledMethod::toString).toList();

    assertThat(SafeCalls.LEFT_OUT.keySet())
        .allMatch(start -> signatures.stream().anyMatch(Pattern.compile(start).asPredicate()));
  }

  @Test
  void aRejectedNullFails() {
    checkPositions(Trait.REJECTS_NULL, (method, at) -> trials.failsOn(method, at, null));
  }

  @Test
  void aCheckedNullFails() {
    checkPositions(Trait.CHECKS_NON_NULL, (method, at) -> trials.failsOn(method, at, null));
  }

  @Test
  void aCheckedConditionFails() {
    checkPositions(Trait.CHECKS_TRUE, (method, at) -> trials.failsOn(method, at, false));
    checkPositions(Trait.CHECKS_FALSE, (method, at) -> trials.failsOn(method, at, true));
  }

  @Test
  void aNullTestGivesItsAnswer() {
    checkPositions(Trait.FALSE_FOR_NULL, (method, at) -> answersNull(method, at, false));
    checkPositions(Trait.TRUE_FOR_NULL, (method, at) -> answersNull(method, at, true));
  }

  @Test
  void aReturnedArgumentIsTheSameObject() {
    checkPositions(
        Trait.RETURNS,
        (method, at) ->
            Trials.returnsOnly(
                method,
                trials.calls(method),
                outcome -> outcome.result() == outcome.arguments().get(at)));
  }

  @Test
  void aThrowerNeverReturns() {
    check(
        Trait.NEVER_RETURNS,
        method ->
            withNulls(method).stream()
                .filter(call -> call.run().returned())
                .map(call -> "returns: " + call)
                .toList());
  }

  @Test
  void aNonNullResultIsNotNull() {
    check(Trait.NON_NULL, method -> neverNull(method, withNulls(method)));
  }

  @Test
  void aResultIsNotNullForTheNamedKeys() {
    check(
        Trait.NON_NULL_FOR,
        method ->
            method.values().stream()
                .flatMap(
                    key ->
                        neverNull(method, trials.callsWith(method, 0, key)).stream()
                            .map(fault -> key + " " + fault))
                .toList());
  }

  @Test
  void aResultIsNotNullAfterItsGuard() {
    // A StringReader is ready at its end too. The guard stays, or each such loop over a file would
    // be a finding at default confidence.
    String tolerated =
        "null after ready: java.io.BufferedReader.readLine() on java.io.LineNumberReader";
    GuardTrials guards = new GuardTrials(trials);

    check(
        Trait.NON_NULL_AFTER,
        method -> guards.faults(method).stream().filter(it -> !it.startsWith(tolerated)).toList());
  }

  @Test
  void aWrongClaimIsRefuted() throws NoSuchMethodException {
    ModelledMethod add =
        new ModelledMethod(Set.class, Set.class.getMethod("add", Object.class), List.of());
    ModelledMethod poll =
        new ModelledMethod(Queue.class, Queue.class.getMethod("poll"), List.of("isEmpty"));

    assertThat(trials.failsOn(add, 0, null))
        .anyMatch(fault -> fault.contains("java.util.HashSet"))
        .noneMatch(fault -> fault.contains("ConcurrentSkipListSet"));
    assertThat(neverNull(poll, trials.calls(poll))).anyMatch(fault -> fault.contains("empty"));
    assertThat(new GuardTrials(trials).faults(poll)).anyMatch(fault -> fault.contains("empty"));
  }

  private static List<String> answersNull(ModelledMethod method, int position, Boolean answer) {
    // A test of several values is about each of them.
    Class<?> element =
        method.member().isVarArgs()
            ? method.member().getParameterTypes()[position].getComponentType()
            : null;
    return Trials.returnsOnly(
        method,
        trials.callsWith(method, position, element == null ? null : Array.newInstance(element, 1)),
        it -> answer.equals(it.result()));
  }

  private static List<String> neverNull(ModelledMethod method, List<Call> calls) {
    return Trials.returnsOnly(method, calls, outcome -> outcome.result() != null);
  }

  /** The ordinary calls, and those with one null, which a method may hand back. */
  private static List<Call> withNulls(ModelledMethod method) {
    List<Call> calls = new ArrayList<>(trials.calls(method));
    Class<?>[] types = method.member().getParameterTypes();
    for (int position = 0; position < types.length; position++) {
      if (!types[position].isPrimitive()) {
        calls.addAll(trials.callsWith(method, position, null));
      }
    }
    return calls;
  }

  private static Stream<ModelledMethod> modelled() {
    return TRIED.stream().flatMap(trait -> ModelledMethod.with(trait).stream());
  }

  private static void checkPositions(
      Trait trait, BiFunction<ModelledMethod, Integer, List<String>> claim) {
    check(
        trait,
        method ->
            method.positions().stream().flatMap(at -> claim.apply(method, at).stream()).toList());
  }

  private static void check(Trait trait, Function<ModelledMethod, List<String>> claim) {
    List<ModelledMethod> methods =
        ModelledMethod.with(trait).stream().filter(SafeCalls::isSafe).toList();
    List<String> faults = methods.stream().flatMap(it -> claim.apply(it).stream()).toList();

    assertThat(methods).isNotEmpty();
    assertThat(faults)
        .withFailMessage(() -> trait.spelling() + " is wrong:\n" + String.join("\n", faults))
        .isEmpty();
  }
}
