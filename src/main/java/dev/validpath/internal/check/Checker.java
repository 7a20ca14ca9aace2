package dev.validpath.internal.check;

import dev.validpath.check.Assumption;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.internal.check.nullness.NullContractRule;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.rule.Suppressions;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Omission;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.LimitExceeded;
import dev.validpath.internal.support.Suggestions;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Runs the rules on a program. A limit ends the run, and keeps what was found up to then. */
public final class Checker {

  private final List<Fault> faults = Collections.synchronizedList(new ArrayList<>());
  private final List<Skipped> skipped = new ArrayList<>();
  private List<Assumption> assumptions = List.of();
  private Statistics statistics = Sizes.NONE;
  private Predicate<Fault> isSuppressed = fault -> false;

  private final LoadOptions options;
  private final CheckOptions wanted;
  private final Set<String> misspelt = new HashSet<>();

  private Checker(LoadOptions options, CheckOptions wanted) {
    this.options = options;
    this.wanted = wanted;
  }

  public static Outcome check(LoadOptions options, Confidence lowest) {
    return check(options, CheckOptions.of(lowest));
  }

  public static Outcome check(LoadOptions options, CheckOptions wanted) {
    return check(
        () ->
            Loader.load(
                options,
                wanted.rules().stream()
                    .map(Rule::translation)
                    .max(Comparator.naturalOrder())
                    .orElse(Translation.LEAN)),
        options,
        wanted,
        (finding, node) -> {});
  }

  /** Checks a program from any source, and tells at which node each finding stands. */
  public static Outcome check(
      Supplier<Program> program,
      LoadOptions options,
      CheckOptions wanted,
      BiConsumer<Finding, Node> placed) {
    Engine engine = wanted.forDistributiveProblems();
    Checker checker = new Checker(options, wanted);
    try {
      checker.run(program.get(), engine);
    } catch (LimitExceeded e) {
      checker.skipped.add(new Omission("the rest of the analysis", e.reason()));
    } catch (OutOfMemoryError e) {
      checker.skipped.add(
          new Omission(
              "the rest of the analysis", "out of memory; give the JVM a larger heap with -Xmx"));
    }
    Map<Boolean, List<Finding>> byComment =
        Findings.of(checker.causes(), wanted.sources(), placed).stream()
            .collect(
                Collectors.partitioningBy(
                    checker::isIgnoredByComment, Collectors.toUnmodifiableList()));
    return new Outcome(
        byComment.getOrDefault(false, List.of()),
        byComment.getOrDefault(true, List.of()),
        List.copyOf(checker.skipped),
        checker.assumptions,
        checker.statistics);
  }

  private boolean isIgnoredByComment(Finding finding) {
    List<SuppressingComments.Named> named =
        new SuppressingComments(wanted.sources()).at(finding.location());
    named.forEach(each -> checkSpelling(each.where(), each.rule()));
    return named.stream()
        .map(SuppressingComments.Named::rule)
        .anyMatch(Set.of(finding.rule(), Suppressions.EVERY_RULE)::contains);
  }

  private void checkSpelling(String where, String rule) {
    Set<String> known = new HashSet<>(Rules.ids());
    wanted.rules().forEach(chosen -> known.add(chosen.id()));
    if (!known.contains(rule)
        && !rule.equals(Suppressions.EVERY_RULE)
        && misspelt.add(where + rule)) {
      options
          .warnings()
          .accept(where + ": nothing is suppressed: " + Suggestions.unknown("rule", rule, known));
    }
  }

  private void run(Program program, Engine engine) {
    skipped.addAll(program.skipped());
    assumptions = program.assumptions();
    Consumer<Fault> report =
        fault -> {
          if (fault.confidence().compareTo(wanted.lowest()) >= 0) {
            faults.add(fault);
          }
        };

    RuleContext context =
        new RuleContext(
            program,
            wanted.lowest(),
            wanted.focus(),
            engine,
            wanted.forIntervals(),
            options,
            wanted.rules());
    isSuppressed = context.suppressions()::cover;
    context.suppressions().forEachRuleNamed(this::checkSpelling);
    List<Rule> rules = Rules.inOrder(wanted.rules());
    statistics =
        Sizes.of(
            program,
            !context.checks(NullContractRule.ID) && NullContractRule.hasMarkedCode(program));
    options.progress().accept("following paths");
    Workers.forEach(
        rules.size(),
        options.threads(),
        options.deadline(),
        i -> rules.get(i).check(context, report));
  }

  /**
   * The faults that do not merely follow from another, in the order of the rules. A suppressed
   * fault takes its symptoms with it.
   */
  private List<Fault> causes() {
    List<Rule> rules = Rules.inOrder(wanted.rules());
    Map<Node, List<Fault>> byNode = faults.stream().collect(Collectors.groupingBy(Fault::node));
    return faults.stream()
        .filter(
            fault -> !fault.rule().isSymptom(fault, node -> byNode.getOrDefault(node, List.of())))
        .filter(isSuppressed.negate())
        .sorted(Comparator.comparingInt(fault -> rules.indexOf(fault.rule())))
        .toList();
  }
}
