package dev.validpath.execution;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.validpath.execution.Judge.Verdict;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** Holds the analyses' answers against what generated programs really do. */
record Trial(Family family, Translation translation, Tally tally) {
  static final String CLOSED = "closed";
  static final String OPEN = "open";

  private static final int OPEN_WORLD_EVERY = 5;

  /** Checks one batch of seeds, with its class files below the folder. */
  void check(long firstSeed, int count, Path folder) {
    List<GeneratedProgram> programs =
        LongStream.range(firstSeed, firstSeed + count).mapToObj(family::program).toList();
    for (CompiledProgram program : CompiledProgram.compile(programs, folder)) {
      tally.countProgram();
      try {
        check(program);
      } catch (RuntimeException | AssertionError | LinkageError e) {
        StringWriter trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        tally.fail(program.generated(), trace.toString());
      }
    }
  }

  private void check(CompiledProgram compiled) {
    GeneratedProgram generated = compiled.generated();
    Execution execution = Execution.observe(compiled);
    Map<Integer, Set<Object>> seen = execution.seenByLine();
    judge(generated, compiled.closedWorld(translation), CLOSED, seen);
    if (generated.seed() % OPEN_WORLD_EVERY == 0) {
      judge(generated, compiled.openWorld(translation), OPEN, seen);
    }
    // The checker has a translation of its own, which is always repaired.
    if (translation != Translation.UNREPAIRED) {
      new FindingsTrial(tally).check(compiled, execution);
    }
  }

  private void judge(
      GeneratedProgram generated, Program program, String world, Map<Integer, Set<Object>> seen) {
    program.skipped().forEach(skipped -> tally.fail(generated, skipped.toString()));
    List<Node> probes = Facts.callsTo(program, Facts.methods(program, null), "Probe.see");
    for (Judge<?> judge : Judge.ALL) {
      Map<Integer, List<String>> answersByLine = answers(judge, program, probes);
      seen.forEach(
          (line, values) -> {
            List<String> answers = answersByLine.getOrDefault(line, List.of());
            Verdict verdict = judge.verdict(answers, values);
            tally.count(judge, world, verdict);
            if (verdict == Verdict.UNSOUND) {
              tally.fail(
                  generated,
                  line,
                  "saw %s, but %s says %s in the %s world"
                      .formatted(values, judge.name(), answers, world));
            }
          });
    }
  }

  static Map<Integer, List<String>> answers(Judge<?> judge, Program program, List<Node> probes) {
    SolvedAnalysis<?> solved =
        SolvedAnalysis.of(
            Analysis.named(judge.analysis()).on(program, Deadline.never()),
            Solvers.named(judge.solver()),
            Deadline.never());
    return Facts.arguments(solved, probes).stream()
        .collect(groupingBy(fact -> fact.node().line(), mapping(Facts.Fact::value, toList())));
  }
}
