package dev.validpath.internal.check;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.InputException;
import dev.validpath.internal.check.custom.CustomAnalyses;
import dev.validpath.internal.check.initialization.UninitializedReadRule;
import dev.validpath.internal.check.nullness.NullContractRule;
import dev.validpath.internal.check.nullness.NullDereferenceRule;
import dev.validpath.internal.check.range.ArrayIndexRule;
import dev.validpath.internal.check.range.ConstantConditionRule;
import dev.validpath.internal.check.range.DivisionByZeroRule;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.taint.TaintAnalysis;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.support.Suggestions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** All rules, by the names that users know them by. */
public final class Rules {
  private static final Rule TAINT =
      CustomAnalyses.ruleOf(
          new TaintAnalysis(TaintAnalysis.NO_KIND), TaintAnalysis.SINK, TaintAnalysis::forSinks);

  public static final List<Rule> ALL =
      List.of(
          new NullDereferenceRule(),
          new UninitializedReadRule(),
          new DivisionByZeroRule(),
          new ArrayIndexRule(),
          new ConstantConditionRule(),
          new NullContractRule(),
          TAINT);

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

  /** The rules with these names, for a check with no models or analyses of the user's. */
  public static Set<Rule> chosen(List<String> ids) {
    return chosen(ids, List.of(), List.of());
  }

  /**
   * The rules with these names, and those of the user's analyses. The name {@code all} is every
   * rule that the models allow, and with no name and no analysis they are the default ones.
   */
  public static Set<Rule> chosen(
      List<String> ids, List<CustomAnalysis> analyses, List<Path> modelFiles) {
    Set<Rule> rules = new LinkedHashSet<>();
    ALL.stream()
        .filter(
            rule ->
                ids.contains("all") || (ids.isEmpty() && analyses.isEmpty() && rule.isDefault()))
        .forEach(rules::add);
    ids.stream().filter(id -> !id.equals("all")).map(Rules::named).forEach(rules::add);
    if (rules.contains(TAINT)) {
      Models models = Models.ofUser(modelFiles);
      boolean sources = models.haveSource();
      if (!sources || !models.haveSink()) {
        if (ids.contains(TAINT.id())) {
          throw new InputException(
              TAINT.id()
                  + " has no "
                  + (sources ? "sink" : "source")
                  + ": give --models a file that starts with 'validpath-models 1' and has lines such as 'java.io.BufferedReader.readLine taint-source' and 'java.sql.Statement.execute taint-sink=0'");
        }
        rules.remove(TAINT);
      }
    }
    Set<String> taken = new HashSet<>(ids());
    for (CustomAnalysis analysis : analyses) {
      Rule rule = CustomAnalyses.ruleOf(analysis);
      if (!taken.add(rule.id())) {
        throw new InputException(
            analysis.getClass().getName()
                + ": another rule is named "
                + rule.id()
                + "; override analysisName()");
      }
      rules.add(rule);
    }
    return rules;
  }

  /** The built-in rules in their order, and then the others. */
  static List<Rule> inOrder(Set<Rule> rules) {
    return Stream.concat(
            ALL.stream().filter(rules::contains),
            rules.stream().filter(rule -> !ALL.contains(rule)))
        .toList();
  }
}
