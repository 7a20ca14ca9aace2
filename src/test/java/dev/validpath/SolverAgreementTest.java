package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Our solvers and Heros run the same flow functions, so they must agree at every statement. */
class SolverAgreementTest {
  @TestFactory
  Stream<DynamicTest> tabulationAgreesWithHeros() {
    Stream<Path> inputs =
        Stream.concat(
            Fixtures.all().stream().map(Fixtures::compile),
            Stream.of("commons-cli", "gson", "jsoup").map(Fixtures::realJar));
    return inputs.map(
        input ->
            DynamicTest.dynamicTest(
                input.getFileName().toString(),
                () -> {
                  Program program = Loader.load(LoadOptions.of(input), Translation.SCOPED);
                  for (Analysis analysis : Analysis.ALL) {
                    // On real JARs, Heros takes too long over the bit-vector problems for a quick
                    // test.
                    if (analysis.distributive()
                        && !analysis.name().equals("shape")
                        && (Files.isDirectory(input)
                            || Set.of("nullness", "uninitialized", "linear-constants")
                                .contains(analysis.name()))) {
                      assertAgreement(program, analysis.on(program, Deadline.never()));
                    }
                  }
                }));
  }

  private static <Value> void assertAgreement(Program program, AnalysisInstance<Value> study) {
    AnalysisResult<Value> ours = study.solve(Solvers.named(Solvers.TABULATION), Deadline.never());
    AnalysisResult<Value> theirs = study.solve(Solvers.named(Solvers.HEROS), Deadline.never());
    int reached = 0;
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      assertThat(ours.reaches(node)).as(node::toString).isEqualTo(theirs.reaches(node));
      assertThat(ours.at(node)).as(node::toString).isEqualTo(theirs.at(node));
      reached += ours.reaches(node) ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(program.nodeCount() / 2);
  }
}
