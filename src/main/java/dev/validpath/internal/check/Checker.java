package dev.validpath.internal.check;

import dev.validpath.check.Assumption;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.loading.LoadOptions;
import dev.validpath.internal.loading.Translation;
import dev.validpath.internal.program.Omission;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.work.LimitExceeded;
import dev.validpath.internal.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Runs the rules on a program. A limit ends the run, and keeps what was found up to then. */
public final class Checker {

  private final List<Fault> faults = Collections.synchronizedList(new ArrayList<>());
  private final List<Skipped> skipped = new ArrayList<>();
  private List<Assumption> assumptions = List.of();
  private Statistics statistics = Sizes.NONE;

  private Checker() {}

  public static Report check(LoadOptions options, Confidence lowest) {
    return check(options, CheckOptions.of(lowest));
  }

  public static Report check(LoadOptions options, CheckOptions wanted) {
    return check(
        () ->
            Loader.load(
                options,
                wanted.rules().stream().anyMatch(Rule::needsJimple)
                    ? Translation.WITH_JIMPLE
                    : Translation.LEAN),
        options,
        wanted,
        (finding, node) -> {});
  }

  /** Checks a program from any source, and tells at which node each finding stands. */
  public static Report check(
      Supplier<Program> program,
      LoadOptions options,
      CheckOptions wanted,
      BiConsumer<Finding, Node> placed) {
    Engine engine = wanted.forDistributiveProblems();
    Checker checker = new Checker();
    try {
      checker.run(program.get(), options, wanted, engine);
    } catch (LimitExceeded e) {
      checker.skipped.add(new Omission("the rest of the analysis", e.reason()));
    } catch (OutOfMemoryError e) {
      checker.skipped.add(
          new Omission(
              "the rest of the analysis", "out of memory; give the JVM a larger heap with -Xmx"));
    }
    return new Outcome(
        Findings.of(checker.causes(Rules.inOrder(wanted.rules())), placed),
        List.copyOf(checker.skipped),
        checker.assumptions,
        checker.statistics);
  }

  private void run(Program program, LoadOptions options, CheckOptions wanted, Engine engine) {
    skipped.addAll(program.skipped());
    assumptions = program.assumptions();
    Consumer<Fault> report =
        fault -> {
          if (fault.confidence().compareTo(wanted.lowest()) >= 0
              && !new SuppressionFilter(program).covers(fault)) {
            faults.add(fault);
          }
        };

    RuleContext context =
        new RuleContext(program, wanted.lowest(), engine, wanted.forIntervals(), options);
    List<Rule> rules = Rules.inOrder(wanted.rules());
    statistics = Sizes.of(program);
    options.progress().accept("following paths");
    Workers.forEach(
        rules.size(),
        options.threads(),
        options.deadline(),
        i -> rules.get(i).check(context, report));
  }

  /** The faults that do not merely follow from another, in the order of the rules. */
  private List<Fault> causes(List<Rule> rules) {
    Map<Node, List<Fault>> byNode = faults.stream().collect(Collectors.groupingBy(Fault::node));
    return faults.stream()
        .filter(
            fault -> !fault.rule().isSymptom(fault, node -> byNode.getOrDefault(node, List.of())))
        .sorted(Comparator.comparingInt(fault -> rules.indexOf(fault.rule())))
        .toList();
  }
}
