package dev.validpath.internal.check;

import dev.validpath.check.InputException;
import dev.validpath.internal.check.initialization.UninitializedReadRule;
import dev.validpath.internal.check.nullness.NullDereferenceRule;
import dev.validpath.internal.check.range.ArrayIndexRule;
import dev.validpath.internal.check.range.ConstantConditionRule;
import dev.validpath.internal.check.range.DivisionByZeroRule;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.text.Suggestions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All rules, by the names that users know them by. */
public final class Rules {
  public static final List<Rule> ALL =
      List.of(
          new NullDereferenceRule(),
          new UninitializedReadRule(),
          new DivisionByZeroRule(),
          new ArrayIndexRule(),
          new ConstantConditionRule());

  private Rules() {}

  public static List<String> ids() {
    return ALL.stream().map(Rule::id).toList();
  }

  /** Finds a rule, or throws an {@link InputException} that offers the nearest names. */
  public static Rule named(String id) {
    return ALL.stream()
        .filter(rule -> rule.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new InputException(Suggestions.unknown("rule", id, ids())));
  }

  /** The rules with these names, where {@code all} is every rule and no name the default ones. */
  public static Set<Rule> chosen(List<String> ids) {
    Stream<Rule> rules =
        ids.isEmpty()
            ? ALL.stream().filter(Rule::isDefault)
            : ids.stream().flatMap(id -> id.equals("all") ? ALL.stream() : Stream.of(named(id)));
    return rules.collect(Collectors.toCollection(HashSet::new));
  }
}
