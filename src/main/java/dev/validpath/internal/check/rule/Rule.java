package dev.validpath.internal.check.rule;

import dev.validpath.check.InputException;
import dev.validpath.internal.text.Suggestions;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules, by the names that users know them by. */
public enum Rule {
  NULL_DEREFERENCE(true),
  UNINITIALIZED_READ(true),
  DIVISION_BY_ZERO(false),
  ARRAY_INDEX(false),
  CONSTANT_CONDITION(false);

  private final boolean byDefault;

  Rule(boolean byDefault) {
    this.byDefault = byDefault;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isDefault() {
    return byDefault;
  }

  /** Finds a rule, or throws an {@link InputException} that offers the nearest names. */
  public static Rule named(String id) {
    return Arrays.stream(values())
        .filter(rule -> rule.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Suggestions.unknown(
                        "rule", id, Arrays.stream(values()).map(Rule::id).toList())));
  }

  /** The rules with these names, where {@code all} is every rule and no name the default ones. */
  public static Set<Rule> chosen(List<String> ids) {
    Stream<Rule> rules =
        ids.isEmpty()
            ? Arrays.stream(values()).filter(Rule::isDefault)
            : ids.stream()
                .flatMap(id -> id.equals("all") ? Arrays.stream(values()) : Stream.of(named(id)));
    return rules.collect(Collectors.toCollection(() -> EnumSet.noneOf(Rule.class)));
  }
}
