package dev.validpath.internal.core.ir;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a call does, as far as models, annotations and names tell. It is worked out once for each
 * call site, and every analysis reads this and no model.
 *
 * @param rejected it fails if one of these is null
 * @param checked it exists to fail if one of these is null
 * @param defaults it may return one of these
 * @param tested if this is null, its result is {@code trueForNull}
 * @param guards the methods after which it gives no null, with {@code !} if they must give false
 * @param ensures the methods that give no null on its result
 * @param callsBack the methods that it calls on its arguments
 * @param behaviour null unless it has one that suits its operands
 * @param property the {@code X} of {@code getX} or {@code setX}
 * @param traits its model as it is written, which authors' analyses may ask for
 */
public record CallEffects(
    Result result,
    Set<Effect> effects,
    Arguments rejected,
    Arguments checked,
    Arguments checkedTrue,
    Arguments checkedFalse,
    Arguments returned,
    Arguments defaults,
    Arguments tested,
    boolean trueForNull,
    List<String> guards,
    List<String> ensures,
    List<String> callsBack,
    @Nullable Behaviour behaviour,
    String property,
    Map<String, List<String>> traits) {
  private static final Arguments NO = new Arguments(List.of());

  public static final CallEffects NONE = ofTraits(Map.of());

  /** Says nothing but to authors' analyses. */
  public static CallEffects ofTraits(Map<String, List<String>> traits) {
    return new CallEffects(
        Result.UNSTATED,
        EnumSet.noneOf(Effect.class),
        NO,
        NO,
        NO,
        NO,
        NO,
        NO,
        NO,
        false,
        List.of(),
        List.of(),
        List.of(),
        null,
        "",
        traits);
  }

  /** Whether the result may be null. */
  public enum Result {
    UNSTATED,
    NON_NULL,
    /** Only in a special mode, or in odd cases given how its receiver was made. */
    HARDLY_NULL,
    NULLABLE,
    /** Callers often overlook that it may be. */
    OFTEN_NULL,
    /** No model speaks of it, but an annotation says that it may be. */
    DECLARED_NULLABLE
  }

  /** Some arguments, by their positions without the receiver. */
  public record Arguments(List<Integer> positions) {
    public boolean isEmpty() {
      return positions.isEmpty();
    }

    public <Argument> List<Argument> of(List<Argument> all) {
      return isEmpty() ? List.of() : positions.stream().map(all::get).toList();
    }

    public List<Operand> of(Statement.Call call) {
      return isEmpty() ? List.of() : of(call.arguments());
    }
  }

  public boolean has(Effect effect) {
    return effects.contains(effect);
  }

  public boolean givesObject() {
    return result == Result.NON_NULL;
  }

  public boolean isModelledNullable() {
    return result == Result.NULLABLE || result == Result.OFTEN_NULL;
  }

  /** Whether the call returns only if this argument of it is not null. */
  public boolean requires(Statement.Call call, Operand argument) {
    return rejected.of(call).contains(argument) || checked.of(call).contains(argument);
  }

  /**
   * Whether it is there to let other code change the program's fields, as a latch or a handle is.
   */
  public boolean interferes() {
    return has(Effect.SYNCHRONIZES) || has(Effect.CALLS_BACK) || has(Effect.REFLECTIVE);
  }

  /**
   * How the result of a guard with this name must compare with zero to rule out a null here; null
   * if it is no guard.
   */
  public @Nullable Comparison guardedBy(String name) {
    return guards.isEmpty()
        ? null
        : guards.contains(name)
            ? Comparison.NOT_EQUAL
            : guards.contains("!" + name) ? Comparison.EQUAL : null;
  }
}
