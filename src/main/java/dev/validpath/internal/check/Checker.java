package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.check.Statistics;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.LimitExceeded;
import dev.validpath.internal.frontend.LoadOptions;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.frontend.Translation;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Omission;
import dev.validpath.internal.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Runs the rules on a program. A limit ends the run, and keeps what was found up to then. */
public final class Checker {
  private record Outcome(List<Finding> findings, List<Skipped> skipped, Statistics statistics)
      implements Report {}

  private final List<Fault> faults = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private Statistics statistics = Sizes.NONE;

  private Checker() {}

  public static Report check(LoadOptions options, Confidence lowest) {
    return check(options, CheckOptions.of(lowest));
  }

  public static Report check(LoadOptions options, CheckOptions wanted) {
    Engine engine = wanted.forDistributiveProblems();
    Checker checker = new Checker();
    try {
      checker.run(Loader.load(options, Translation.LEAN), options, wanted, engine);
    } catch (LimitExceeded e) {
      checker.skipped.add(new Omission("the rest of the analysis", e.reason()));
    } catch (OutOfMemoryError e) {
      checker.skipped.add(
          new Omission(
              "the rest of the analysis", "out of memory; give the JVM a larger heap with -Xmx"));
    }
    return new Outcome(
        Findings.of(checker.faults), List.copyOf(checker.skipped), checker.statistics);
  }

  private void run(Program program, LoadOptions options, CheckOptions wanted, Engine engine) {
    skipped.addAll(program.skipped());
    statistics = Sizes.of(program);
    Consumer<Fault> report =
        fault -> {
          if (wanted.rules().contains(fault.rule())
              && fault.confidence().compareTo(wanted.lowest()) >= 0) {
            faults.add(fault);
          }
        };
    Set<Node> earlyReads = new HashSet<>();
    if (wanted.rules().contains(Rule.UNINITIALIZED_READ)) {
      options.progress().accept("following initialization");
      new UninitializedReadRule(program, engine, options.deadline())
          .check(
              report.andThen(
                  fault -> {
                    if (fault.confidence() != Confidence.LOW) {
                      earlyReads.add(fault.node());
                    }
                  }));
    }
    if (wanted.rules().contains(Rule.NULL_DEREFERENCE)) {
      options.progress().accept("following nulls");
      new NullDereferenceRule(program, wanted.lowest(), engine, options.deadline())
          .check(
              wanted.lowest(),
              fault -> {
                if (!isSymptom(fault, earlyReads)) {
                  report.accept(fault);
                }
              });
    }
    if (!Collections.disjoint(
        wanted.rules(),
        EnumSet.of(Rule.DIVISION_BY_ZERO, Rule.ARRAY_INDEX, Rule.CONSTANT_CONDITION))) {
      options.progress().accept("following ranges");
      new RangeRules(program, wanted.forIntervals(), options.deadline()).check(report);
    }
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
