package dev.validpath.internal.model;

import dev.validpath.check.InputException;
import dev.validpath.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What is known about a method whose body is not followed.
 *
 * @param traits each trait that it has, with the trait's values
 */
public record Model(Map<Trait, List<String>> traits) {
  public static final Model NONE = new Model(Map.of());

  /** Every statement is asked for traits, and an enum's map answers without hashing. */
  public Model {
    Map<Trait, List<String>> copy = new EnumMap<>(Trait.class);
    copy.putAll(traits);
    traits = copy;
  }

  private static final Set<Trait> REPLACING =
      EnumSet.of(
          Trait.NULLABLE,
          Trait.OFTEN_NULL,
          Trait.NON_NULL,
          Trait.NEVER_RETURNS,
          Trait.CHECKS_NON_NULL_BY,
          Trait.EXPECTS_FAILURE,
          Trait.OPAQUE,
          Trait.BEHAVES);

  /** What a trait's values are. */
  public enum Values {
    NONE,
    ARGUMENTS,
    NAMES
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
    TAINT_SOURCE(Values.NONE),
    TAINT_SINK(Values.ARGUMENTS),
    TAINT_SANITIZER(Values.NONE);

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
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @SuppressWarnings("ReferenceEquality") // It is only a short cut.
  public boolean has(Trait trait) {
    return this != NONE && traits.containsKey(trait);
  }

  /** Whether it returns only for some arguments. */
  public boolean checksArguments() {
    return has(Trait.REJECTS_NULL)
        || has(Trait.CHECKS_NON_NULL)
        || has(Trait.CHECKS_TRUE)
        || has(Trait.CHECKS_FALSE);
  }

  /**
   * Whether it is there to let other code change the program's fields, as a latch or a handle is.
   */
  public boolean interferes() {
    return has(Trait.SYNCHRONIZES) || has(Trait.CALLS_BACK) || has(Trait.REFLECTIVE);
  }

  /** Whether it speaks of null, so that following the method's code could only say less. */
  public boolean replacesCode() {
    return traits.keySet().stream()
        .anyMatch(
            trait ->
                (trait.takes() == Values.ARGUMENTS && trait != Trait.TAINT_SINK)
                    || REPLACING.contains(trait));
  }

  public Model with(Trait trait, List<String> values) {
    return new Model(Map.of(trait, values)).orElse(this);
  }

  public Model without(Trait trait) {
    Map<Trait, List<String>> rest = new EnumMap<>(Trait.class);
    rest.putAll(traits);
    rest.remove(trait);
    return new Model(rest);
  }

  public List<String> values(Trait trait) {
    return traits.getOrDefault(trait, List.of());
  }

  /** The arguments of a call that the trait names by position. */
  public <Argument> List<Argument> arguments(Trait trait, List<Argument> all) {
    if (!has(trait)) {
      return List.of();
    }

    List<Argument> named = new ArrayList<>(1);
    for (String value : values(trait)) {
      int position = Integer.parseInt(value);
      if (position < all.size()) {
        named.add(all.get(position));
      }
    }
    return named;
  }

  /** Adds a more general model's traits. What this one says about the result stands. */
  public Model orElse(Model general) {
    if (general.traits.isEmpty() || traits.isEmpty()) {
      return traits.isEmpty() ? general : this;
    }
    Map<Trait, List<String>> merged = new EnumMap<>(general.traits);
    Set<Trait> aboutResult = EnumSet.of(Trait.NULLABLE, Trait.OFTEN_NULL, Trait.NON_NULL);
    if (!Collections.disjoint(aboutResult, traits.keySet())) {
      merged.keySet().removeAll(aboutResult);
    }
    merged.putAll(traits);
    return new Model(merged);
  }
}
