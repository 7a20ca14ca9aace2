package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.flow.FlowAnalysis;
import dev.validpath.junit.Fixture;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of the docs, from the command line and in JUnit. */
class OwnAnalysisTest {
  private static final Path CONSUMERS = Fixtures.TESTDATA.resolve("consumers");
  private static final Path APP = Fixtures.compile("consumers/subject");
  private static final Path ANALYSES =
      Fixtures.compile(
          "consumers/sootup",
          "-g",
          "-proc:none",
          "-Xlint:none",
          "-implicit:none",
          "-classpath",
          System.getProperty("java.class.path"));

  @TempDir Path folder;

  private static Outcome run(String command, String analysis, Object... more) {
    return validpath(
        Stream.concat(
                Stream.of(command, APP, "--analysis-path", ANALYSES, "--analysis", analysis),
                Stream.of(more))
            .toArray());
  }

  @Test
  void findingsHaveTracesAndTheAnalysisNamesTheirRule() {
    Outcome outcome = run("check", "Taint", "--analysis", "UseAfterClose", "--format", "json");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.column("findings", "rule"))
        .containsExactly("taint", "taint", "use-after-close");
    assertThat(run("check", "Taint").out()).contains("App.java:8: in App.pass: pass() returns it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "sarif", "html"})
  void everyFormatHasThem(String format) {
    assertThat(run("check", "UseAfterClose", "--format", format).out())
        .contains("use-after-close", "the reader may be closed");
  }

  @Test
  void aBaselineHoldsThem() {
    Path baseline = folder.resolve("baseline");
    run("check", "Taint", "--write-baseline", baseline);

    assertThat(run("check", "Taint", "--baseline", baseline).status()).isZero();
    assertThat(run("check", "UseAfterClose", "--baseline", baseline).status()).isEqualTo(1);
  }

  @Test
  void factsCompareAndGraphTakeThem() {
    assertThat(run("facts", "UseAfterClose").out()).contains("OPEN", "CLOSED");
    Outcome compared =
        run("compare", "Taint", "--entry", "App.main", "--solvers", "tabulation,goto");
    assertThat(compared.status()).as(compared.err()).isZero();
    assertThat(compared.out()).contains("tabulation", "goto");
    assertThat(run("graph", "Taint", "--method", "App.main").out())
        .contains("App.pass(String) <start, text>");
  }

  @Test
  void nothingIsLoadedFromTheInputs() {
    Outcome outcome = validpath("check", ANALYSES, "--analysis", "Taint");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("--analysis-path");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Missing", "Main"})
  void aClassThatIsNoAnalysisIsNamed(String name) {
    Outcome outcome = run("check", name);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(name).doesNotContain("\tat ");
  }

  @Test
  void taintNeedsASourceAndASink() throws IOException {
    Path models =
        Files.writeString(folder.resolve("m"), "validpath-models 1\nApp.secret taint-source\n");

    Outcome outcome = validpath("check", APP, "--rules", "tainted-flow", "--models", models);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("taint-sink=", "--models");
    assertThat(validpath("check", APP, "--rules", "tainted-flow").err()).contains("taint-source");
  }

  @Test
  void assertionsKnowAnAnalysisByName() {
    FlowAnalysis secrets =
        (site, marks) -> {
          if (site.isCallOf("App.secret")) {
            marks.mark(site.result());
          } else if (site.isCallOf("App.send")) {
            marks.report(site.argument(0), "sent");
          }
        };
    Fixture app = Fixture.of(APP).withEntries("App.main").withAnalyses(secrets);

    app.assertAnalysis("custom").hasValue("text", "App.java:8", "marked");
    app.assertFindings().areExactly("custom App.java:19");
  }

  @ParameterizedTest
  @CsvSource({"Taint,40", "UseAfterClose,60"})
  void theExamplesAreShort(String name, int lines) throws IOException {
    assertThat(Files.readAllLines(CONSUMERS.resolve("sootup/src/main/java/" + name + ".java")))
        .filteredOn(line -> !line.startsWith("import"))
        .hasSizeBetween(5, lines);
  }

  @Test
  void theirContextsAreListedAndTheirSolvingIsSteppedThrough() {
    for (String solver : List.of("callstring:1", "functional", "tabulation")) {
      assertThat(
              run(
                      "facts",
                      "Taint",
                      "--entry",
                      "App.main",
                      "--method",
                      "App.pass",
                      "--contexts",
                      "--solver",
                      solver)
                  .out())
          .as(solver)
          .containsPattern("(?m)^  (\\[main:\\d+]|#\\d|from text) +text");
    }
    assertThat(run("graph", "Taint", "--method", "App.main", "--format", "html").out())
        .contains("\"summaries\":[{");
  }

  @Test
  void soAreThoseOfAnAnalysisOverStatements() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Callers.java",
            """
        import java.util.Set;
        import sootup.core.jimple.common.stmt.Stmt;
        import sootup.core.model.SootMethod;

        public class Callers implements dev.validpath.analysis.IfdsAnalysis<String> {
          public String zero() { return "zero"; }
          public Set<String> normal(Stmt statement, Stmt successor, String fact) { return Set.of(fact); }
          public Set<String> call(Stmt call, SootMethod callee, String fact) {
            return Set.of(callee.getName().equals("twice") ? "line" + call.getPositionInfo().getStmtPosition().getFirstLine() : fact);
          }
          public Set<String> returned(Stmt call, Stmt exit, Stmt site, String fact) { return Set.of(fact); }
        }
        """,
            "-proc:none",
            "-classpath",
            System.getProperty("java.class.path"));
    Function<String, String> output =
        words ->
            validpath(
                    Stream.concat(
                            Stream.of(words.split(" ", -1)),
                            Stream.of(
                                Fixtures.compile("demo"),
                                "--entry",
                                "Contexts.main",
                                "--method",
                                "Contexts.twice",
                                "--analysis-path",
                                classes,
                                "--analysis",
                                "Callers"))
                        .toArray())
                .out();
    assertThat(output.apply("facts --contexts --solver callstring:1"))
        .containsPattern("\\[main:28] +line28")
        .containsPattern("\\[\\.\\.\\. twiceTheNext:15] +line15");
    assertThat(output.apply("facts --contexts")).containsPattern("from line28 +line28 +line28");
    assertThat(output.apply("graph")).contains("<start, line28>  --normal-->");
    assertThat(output.apply("compare --solvers goto,functional")).contains("agree");
  }
}
