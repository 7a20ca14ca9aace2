package dev.validpath.internal.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.support.Deadline;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandResultTest {
  private static final Program JUNIT =
      Loader.load(LoadOptions.of(Path.of("target/corpus/junit.jar")), Translation.SCOPED);
  private static final Engine ENGINE = new TabulationEngine();

  @ParameterizedTest
  @ValueSource(strings = {"linear-constants", "uninitialized", "nullness"})
  void eachMethodAloneHasTheAnswersOfTheWholeSolutionFromFewerContexts(String analysis) {
    AnalysisInstance<?> instance = Analysis.named(analysis).on(JUNIT, Deadline.never());
    SolvedAnalysis<?> whole = SolvedAnalysis.of(instance, ENGINE, Deadline.never());
    long contexts = 0;

    for (Procedure method : JUNIT.applicationProcedures()) {
      SolvedAnalysis<?> asked =
          SolvedAnalysis.forQuestions(
              instance, ENGINE, List.of(method), List.of(), Deadline.never());
      assertThat(Facts.within(asked, method))
          .as("%s", method)
          .isEqualTo(Facts.within(whole, method));
      contexts += asked.answers().effort().contexts();
    }

    assertThat(contexts / JUNIT.applicationProcedures().size())
        .isLessThan(whole.answers().effort().contexts() / 10);
  }

  @Test
  void theVariablesOfOneMethodAreAnsweredWithoutTheWholeSolution() {
    AnalysisInstance<?> instance = Analysis.named("linear-constants").on(JUNIT, Deadline.never());
    SolvedAnalysis<?> whole = SolvedAnalysis.of(instance, ENGINE, Deadline.never());
    SolvedAnalysis<?> asked =
        SolvedAnalysis.forQuestions(instance, ENGINE, List.of(), List.of(), Deadline.never());

    for (Node node :
        Facts.methods(JUNIT, "junit.textui.ResultPrinter.printDefects").get(0).code().nodes()) {
      assertThat(node.statement().operands())
          .allSatisfy(
              operand ->
                  assertThat(asked.show(node, operand)).isEqualTo(whole.show(node, operand)));
    }

    assertThat(asked.answers().effort().contexts())
        .isBetween(1, whole.answers().effort().contexts() / 10);
  }

  @Test
  void questionsThatWereNotAnnouncedAreAnsweredToo() {
    AnalysisInstance<?> instance = Analysis.named("linear-constants").on(JUNIT, Deadline.never());
    SolvedAnalysis<?> whole = SolvedAnalysis.of(instance, ENGINE, Deadline.never());
    SolvedAnalysis<?> asked =
        SolvedAnalysis.forQuestions(instance, ENGINE, List.of(), List.of(), Deadline.never());

    assertThat(JUNIT.applicationProcedures())
        .allSatisfy(
            method ->
                assertThat(Facts.within(asked, method)).isEqualTo(Facts.within(whole, method)));
  }
}
