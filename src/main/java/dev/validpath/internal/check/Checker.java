package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.internal.check.initialization.UninitializedReadRule;
import dev.validpath.internal.check.nullness.NullDereferenceRule;
import dev.validpath.internal.check.range.RangeRules;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.loading.LoadOptions;
import dev.validpath.internal.loading.Translation;
import dev.validpath.internal.program.Omission;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.work.Deadline;
import dev.validpath.internal.work.LimitExceeded;
import dev.validpath.internal.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Runs the rules on a program. A limit ends the run, and keeps what was found up to then. */
public final class Checker {
  private record Outcome(List<Finding> findings, List<Skipped> skipped, Statistics statistics)
      implements Report {}

  private final List<Fault> faults = Collections.synchronizedList(new ArrayList<>());
  private final List<Skipped> skipped = new ArrayList<>();
  private Statistics statistics = Sizes.NONE;

  private Checker() {}

  public static Report check(LoadOptions options, Confidence lowest) {
    return check(options, CheckOptions.of(lowest));
  }

  public static Report check(LoadOptions options, CheckOptions wanted) {
    return check(
        () -> Loader.load(options, Translation.LEAN), options, wanted, (finding, node) -> {});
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
        Findings.of(checker.causes(), placed), List.copyOf(checker.skipped), checker.statistics);
  }

  private void run(Program program, LoadOptions options, CheckOptions wanted, Engine engine) {
    skipped.addAll(program.skipped());
    statistics = Sizes.of(program);
    Consumer<Fault> report =
        fault -> {
          if (wanted.rules().contains(fault.rule())
              && fault.confidence().compareTo(wanted.lowest()) >= 0
              && !new SuppressionFilter(program).covers(fault)) {
            faults.add(fault);
          }
        };

    // The rules share nothing that changes, so each can have a thread.
    Set<Rule> rules = wanted.rules();
    Deadline deadline = options.deadline();
    List<Runnable> tasks = new ArrayList<>();
    if (rules.contains(Rule.NULL_DEREFERENCE)) {
      tasks.add(
          () ->
              new NullDereferenceRule(program, wanted.lowest(), engine, options.threads(), deadline)
                  .check(report));
    }
    if (rules.contains(Rule.UNINITIALIZED_READ)) {
      tasks.add(() -> new UninitializedReadRule(program, engine, deadline).check(report));
    }
    if (!Collections.disjoint(
        rules, EnumSet.of(Rule.DIVISION_BY_ZERO, Rule.ARRAY_INDEX, Rule.CONSTANT_CONDITION))) {
      tasks.add(() -> new RangeRules(program, wanted.forIntervals(), deadline).check(report));
    }
    options.progress().accept("following paths");
    Workers.forEach(tasks.size(), options.threads(), deadline, task -> tasks.get(task).run());
  }

  /** Where one statement breaks both rules, the early read is the cause. */
  private List<Fault> causes() {
    Set<Node> earlyReads =
        faults.stream()
            .filter(
                fault ->
                    fault.rule() == Rule.UNINITIALIZED_READ && fault.confidence() != Confidence.LOW)
            .map(Fault::node)
            .collect(Collectors.toSet());
    return faults.stream()
        .filter(fault -> fault.rule() != Rule.NULL_DEREFERENCE || !isSymptom(fault, earlyReads))
        .sorted(Comparator.comparing(Fault::rule))
        .toList();
  }

  /** Whether the null was read, in the same line of source, from a field that is reported unset. */
  private static boolean isSymptom(Fault fault, Set<Node> earlyReads) {
    Node node = fault.node();
    return node.statement().operands().stream()
        .flatMap(operand -> node.procedure().code().sourcesOf(node, operand).stream())
        .anyMatch(
            source ->
                earlyReads.contains(source.node())
                    && (source.node().line() == node.line() || source.variable().name() == null));
  }
}
