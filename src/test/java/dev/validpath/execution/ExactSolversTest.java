package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** For finite distributive problems, every exact method gives the join over valid paths. */
class ExactSolversTest {
  private static final int PROGRAMS = 12;
  private static final List<String> FINITE =
      List.of(
          "nullness",
          "uninitialized",
          "available-expressions",
          "live-variables",
          "reaching-definitions");

  @TempDir Path folder;

  private int boundedRuns;

  @Test
  void exactSolversAgreeAndLongerCallStringsLoseNothing() {
    List<GeneratedProgram> sources =
        IntStream.range(0, PROGRAMS)
            .mapToObj(
                seed ->
                    GeneratedProgram.of(
                        seed,
                        seed % 3 == 0
                            ? GeneratedProgram.Recursion.NONE
                            : GeneratedProgram.Recursion.ALLOWED))
            .toList();
    for (CompiledProgram compiled : CompiledProgram.compile(sources, folder)) {
      Program program = compiled.closedWorld(Translation.SCOPED);
      for (String name : FINITE) {
        check(
            name + " on seed " + compiled.generated().seed(),
            program,
            Analysis.named(name).on(program, Deadline.never()));
      }
    }
    assertThat(boundedRuns).isGreaterThanOrEqualTo(PROGRAMS);
  }

  private <Value> void check(String what, Program program, AnalysisInstance<Value> study) {
    List<Map<String, Value>> exact = answers(program, study, "tabulation");
    for (String solver : List.of("heros", "functional", "callstring:value")) {
      assertThat(answers(program, study, solver).equals(exact)).as("%s, %s", what, solver).isTrue();
    }
    try {
      assertThat(answers(program, study, "callstring:bounded").equals(exact)).as(what).isTrue();
      boundedRuns++;
    } catch (LimitExceeded refused) {
      assertThat(refused.reason()).contains("call strings");
    }
    List<Map<String, Value>> coarser = answers(program, study, "goto");
    for (String solver : List.of("callstring:1", "callstring:2", "callstring:3", "tabulation")) {
      List<Map<String, Value>> finer = answers(program, study, solver);
      for (int node = 0; node < finer.size(); node++) {
        for (Map.Entry<String, Value> answer : finer.get(node).entrySet()) {
          assertThat(
                  study
                      .lattice()
                      .isBelow(answer.getValue(), coarser.get(node).get(answer.getKey())))
              .as("%s, %s", what, solver)
              .isTrue();
        }
      }
      coarser = finer;
    }
  }

  private static <Value> List<Map<String, Value>> answers(
      Program program, AnalysisInstance<Value> study, String solver) {
    AnalysisResult<Value> answers =
        study.solve(Solvers.named(solver, Integer.MAX_VALUE), Deadline.never());
    return IntStream.range(0, program.nodeCount())
        .mapToObj(id -> answers.at(program.node(id)))
        .toList();
  }
}
