package dev.validpath.internal.core.library;

import com.google.common.collect.Maps;
import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.support.Suggestions;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is known about a method whose body is not followed.
 *
 * @param traits each trait that it has, with the trait's values
 */
public record Model(Map<Trait, List<String>> traits) {
  public static final Model NONE = new Model(Map.of());

  /** After these, following a library's code could only say less about null. */
  private static final Set<Trait> OF_NULL =
      EnumSet.of(
          Trait.NULLABLE,
          Trait.OFTEN_NULL,
          Trait.RARELY_NULL,
          Trait.NON_NULL,
          Trait.RETURNS,
          Trait.MAY_RETURN,
          Trait.TRUE_FOR_NULL,
          Trait.FALSE_FOR_NULL,
          Trait.CHECKS_NON_NULL,
          Trait.CHECKS_NON_NULL_BY,
          Trait.CHECKS_TRUE,
          Trait.CHECKS_FALSE,
          Trait.NEVER_RETURNS,
          Trait.EXPECTS_FAILURE,
          Trait.OPAQUE,
          Trait.BEHAVES);

  private static final Set<Trait> OF_RESULT =
      EnumSet.of(Trait.NULLABLE, Trait.OFTEN_NULL, Trait.RARELY_NULL, Trait.NON_NULL);

  /** What a trait's values are. */
  public enum Values {
    NONE,
    ARGUMENTS,
    NAMES,
    /** Kinds of taint, or none for all. */
    KINDS,
    /** Arguments or {@code this}, each with a kind of taint or none. */
    OPERANDS
  }

  /** One thing that a model can say. {@code docs/models.md} explains each. */
  public enum Trait {
    PURE(Values.NONE),
    SELF_CONTAINED(Values.NONE),
    NEVER_THROWS(Values.NONE),
    NEVER_RETURNS(Values.NONE),
    REFLECTIVE(Values.NONE),
    SYNCHRONIZES(Values.NONE),
    CALLS_BACK(Values.NONE),
    REPEATABLE(Values.NONE),
    RUNS_ARGUMENTS(Values.NONE),
    CALLS(Values.NAMES),
    NULLABLE(Values.NONE),
    OFTEN_NULL(Values.NONE),
    RARELY_NULL(Values.NONE),
    NULL_AFTER(Values.NAMES),
    NON_NULL(Values.NONE),
    NON_NULL_AFTER(Values.NAMES),
    NON_NULL_FOR(Values.NAMES),
    RETURNS(Values.ARGUMENTS),
    REJECTS_NULL(Values.ARGUMENTS),
    CHECKS_NON_NULL(Values.ARGUMENTS),
    CHECKS_TRUE(Values.ARGUMENTS),
    CHECKS_FALSE(Values.ARGUMENTS),
    FALSE_FOR_NULL(Values.ARGUMENTS),
    TRUE_FOR_NULL(Values.ARGUMENTS),
    MAY_RETURN(Values.ARGUMENTS),
    CHECKS_NON_NULL_BY(Values.NAMES),
    ENSURES(Values.NAMES),
    EXPECTS_FAILURE(Values.NONE),
    OPAQUE(Values.NONE),
    BEHAVES(Values.NAMES),
    DOES(Values.NAMES),
    TAINT_SOURCE(Values.KINDS),
    TAINT_PARAMETER(Values.OPERANDS),
    TAINT_SINK(Values.OPERANDS),
    TAINT_SANITIZER(Values.KINDS);

    private static final Map<String, Trait> BY_SPELLING =
        Arrays.stream(values())
            .collect(Collectors.toUnmodifiableMap(Trait::spelling, trait -> trait));

    private final Values values;

    Trait(Values values) {
      this.values = values;
    }

    /** Finds a trait, or throws an {@link InputException} that offers the nearest names. */
    public static Trait named(String spelling) {
      Trait trait = BY_SPELLING.get(spelling);
      if (trait == null) {
        throw new InputException(Suggestions.unknown("trait", spelling, BY_SPELLING.keySet()));
      }
      return trait;
    }

    public Values takes() {
      return values;
    }

    /** As it is written in a model file. */
    public String spelling() {
      return Model.spelling(this);
    }
  }

  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean has(Trait trait) {
    return traits.containsKey(trait);
  }

  boolean speaksOfNull() {
    return !Collections.disjoint(OF_NULL, traits.keySet());
  }

  Model with(Trait trait, List<String> values) {
    return new Model(Map.of(trait, values)).orElse(this);
  }

  Model without(Trait trait) {
    return new Model(Maps.filterKeys(traits, each -> each != trait));
  }

  public List<String> values(Trait trait) {
    return traits.getOrDefault(trait, List.of());
  }

  /** Those of a call's arguments that the trait names. */
  CallEffects.Arguments arguments(Trait trait, int count) {
    return has(trait)
        ? new CallEffects.Arguments(
            values(trait).stream()
                .map(Integer::valueOf)
                .filter(position -> position < count)
                .toList())
        : CallEffects.NONE.rejected();
  }

  static List<String> union(List<String> one, List<String> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().toList();
  }

  /** Adds a more general model's traits. What this one says about the result stands. */
  public Model orElse(Model general) {
    if (general.traits.isEmpty() || traits.isEmpty()) {
      return traits.isEmpty() ? general : this;
    }
    Map<Trait, List<String>> merged = new EnumMap<>(general.traits);
    if (!Collections.disjoint(OF_RESULT, traits.keySet())) {
      merged.keySet().removeAll(OF_RESULT);
    }
    merged.putAll(traits);
    merged.computeIfPresent(Trait.DOES, (trait, verbs) -> union(verbs, general.values(trait)));
    return new Model(merged);
  }
}
