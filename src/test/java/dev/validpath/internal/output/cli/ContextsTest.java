package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.validpath.internal.query.Analysis;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code facts}, {@code compare} and {@code graph} show of a solver's method. */
class ContextsTest {
  private static final Path DEMO = Fixtures.compile("demo");

  @TempDir Path folder;

  private static Outcome run(Object... arguments) {
    return validpath(
        Stream.concat(Stream.of(arguments), Stream.of(DEMO, "--entry", "Contexts.main")).toArray());
  }

  private static List<String> table(String analysis, String solver, String method) {
    return run(
            "facts",
            "--contexts",
            "--analysis",
            analysis,
            "--solver",
            solver,
            "--method",
            "Contexts." + method)
        .out()
        .lines()
        .skip(2)
        .takeWhile(line -> !line.isEmpty())
        .map(line -> line.strip().replaceAll(" {3,}", " | ").replace("Contexts.", ""))
        .toList();
  }

  @Test
  void callStringsAreNamedByTheirSitesAndMarkedWhereTheyAreCut() {
    assertThat(table("constants", "callstring:1", "twice"))
        .containsExactly(
            "[main:28] | n=3 | result=6", "[... twiceTheNext:15] | n=unknown | result=unknown");
    assertThat(table("constants", "callstring:2", "twice"))
        .containsExactly(
            "[main:28] | n=3 | result=6",
            "[main:31 twiceTheNext:15] | n=5 | result=10",
            "[main:32 twiceTheNext:15] | n=6 | result=12");
    assertThat(table("constants", "goto", "twice"))
        .containsExactly("[...] | n=unknown | result=unknown");
    assertThat(table("constants", "goto", "main")).singleElement().asString().startsWith("[] |");
  }

  @Test
  void aRepresentativeNamesTheStringsThatItStandsFor() {
    assertThat(table("parity", "callstring:value", "twice"))
        .containsExactly(
            "[main:28] | n=odd | result=even | represents [main:31 twiceTheNext:15], regenerated at the exit",
            "[main:32 twiceTheNext:15] | n=even | result=even");
  }

  @Test
  void theFunctionalTableGoesFromEntryToExit() {
    assertThat(table("constants", "functional", "twiceTheNext"))
        .containsExactly(
            "#1 | n=4 | result=10 | called at main:31", "#2 | n=5 | result=12 | called at main:32");
    assertThat(table("constants", "functional", "descend"))
        .hasSize(65)
        .last()
        .asString()
        .contains("past --context-limit");
  }

  @Test
  void tabulationGivesEachSummaryWithItsFunction() {
    assertThat(table("linear-constants", "tabulation", "twiceTheNext"))
        .containsExactly("from 0 | 0 | -", "from n | n | result=2x+2");
    assertThat(table("linear-constants", "tabulation", "descend"))
        .contains("from depth | depth | depth=id  mark=10x");
    assertThat(table("reaching-definitions", "tabulation", "twice"))
        .containsExactly("from 0 | 0 | t1@11", "from n@outside | n@outside | n@outside");
  }

  @Test
  void jsonKeepsTheJoinedFactsBesideTheContexts() {
    Outcome outcome =
        run(
            "facts",
            "--contexts",
            "--analysis",
            "constants",
            "--solver",
            "callstring:2",
            "--calls-to",
            "Contexts.twice",
            "--format",
            "json");
    assertThat(outcome.column("facts", "value")).containsExactly("unknown", "3");
    assertThat(outcome.objects("contexts"))
        .extracting(
            each ->
                each.getAsJsonArray("callString").size()
                    + ":"
                    + each.getAsJsonArray("facts")
                        .get(0)
                        .getAsJsonObject()
                        .get("value")
                        .getAsString())
        .containsExactly("1:5", "1:6", "0:3");
  }

  @Test
  void everyAnalysisHasContextsOnEverySolverThatTakesIt() {
    for (Analysis analysis : Analysis.ALL) {
      for (String solver :
          List.of(
              "local", "callstring:1", "callstring:value", "functional", "tabulation", "heros")) {
        Outcome outcome =
            run("facts", "--contexts", "--analysis", analysis.name(), "--solver", solver);
        boolean fits =
            !analysis.name().equals("shape")
                && !solver.equals("heros")
                && (analysis.distributive() || !solver.equals("tabulation"));
        assertThat(outcome.status() == 0 && outcome.out().contains("  context "))
            .as("%s on %s: %s", analysis.name(), solver, outcome.err())
            .isEqualTo(fits);
        assertThat(outcome.err()).doesNotContain("internal error");
      }
    }
  }

  @Test
  void unreachableCodeIsFoldedInAClosedWorld() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Dead.java",
            "public class Dead { static int f(int x) { return x; } public static void main(String[] a) { int x = 1; if (x > 2) { x = f(x); x = x * x; } } }");
    assertThat(validpath("facts", classes, "--analysis", "constants", "--entry", "Dead.main").out())
        .containsPattern("\\(\\d statements\\) +unreachable")
        .contains("2 methods are unreachable: Dead.<init>(), Dead.f(int)");
  }

  private static JsonObject reasons(Outcome outcome, String subject) {
    return outcome.objects("differences").stream()
        .filter(each -> each.get("subject").getAsString().equals(subject))
        .findFirst()
        .orElseThrow()
        .getAsJsonObject("reasons");
  }

  private static String text(JsonObject reasons, String solver) {
    return reasons.getAsJsonObject(solver).get("text").getAsString();
  }

  @Test
  void eachLossIsTracedToItsOwnMerge() {
    Outcome outcome =
        run(
            "compare",
            "--analysis",
            "linear-constants",
            "--solvers",
            "local,goto,callstring:1,functional,tabulation",
            "--format",
            "json");
    assertThat(text(reasons(outcome, "six"), "goto"))
        .isEqualTo(
            "takes an invalid path: into twice() from [main:31 twiceTheNext:15] (n=unknown) and back to [main:28] (n=3)");
    assertThat(reasons(outcome, "six").keySet()).containsExactly("local", "goto");
    assertThat(text(reasons(outcome, "ten"), "callstring:1"))
        .isEqualTo(
            "merges two contexts of twice() in [... twiceTheNext:15]: [main:31 twiceTheNext:15] (n=5) and [main:32 twiceTheNext:15] (n=6)");
    assertThat(text(reasons(outcome, "Contexts.mark"), "goto")).contains("into descend()");
    assertThat(text(reasons(outcome, "Contexts.mark"), "functional"))
        .isEqualTo("merges the contexts of descend() past --context-limit");
    assertThat(outcome.objects("solvers").get(2).get("longestCallString").getAsInt()).isEqualTo(1);
  }

  @Test
  void callStringsDoNotCountTheCallOfMain() {
    assertThat(
            run(
                    "compare",
                    "--analysis",
                    "reaching-definitions",
                    "--solvers",
                    "callstring:9",
                    "--method",
                    "Contexts.twice",
                    "--format",
                    "json")
                .column("solvers", "longestCallString"))
        .containsExactly("9");
    assertThat(
            validpath(
                    "compare",
                    DEMO,
                    "--entry",
                    "Contexts.twiceTheNext",
                    "--analysis",
                    "sign",
                    "--solvers",
                    "inline",
                    "--format",
                    "json")
                .column("solvers", "longestCallString"))
        .containsExactly("1");
  }

  @Test
  void anAvailableExpressionIsComparedAsAnExpression() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Avail.java",
            """
        public class Avail {
          static int a, b, c;
          static void read() { c = a; }
          public static void main(String[] args) {
            read();
            c = a * b;
            read();
            c = a * b;
          }
        }
        """);
    Outcome outcome =
        validpath(
            "compare",
            classes,
            "--entry",
            "Avail.main",
            "--analysis",
            "available-expressions",
            "--solvers",
            "goto,functional",
            "--format",
            "json");
    assertThat(outcome.column("differences", "subject")).containsExactly("a*b");
    assertThat(outcome.column("differences", "line")).containsExactly("8");
    assertThat(text(reasons(outcome, "a*b"), "goto")).contains("from [main:5]", "back to [main:7]");
  }

  @Test
  void bitVectorAnalysesAreDrawnAndExceptionalEdgesHidden() {
    assertThat(
            run("graph", "--method", "Contexts.twice", "--analysis", "reaching-definitions").out())
        .contains("<11: t1 = 2 * n, 0>  --normal-->  <11: return t1, t1@11>");
    assertThat(
            run("graph", "--method", "Contexts.twice", "--analysis", "available-expressions").out())
        .contains("<start, 2*n>  --normal-->  <11: t1 = 2 * n, 2*n>")
        .doesNotContain("<11: t1 = 2 * n, 2*n>  --normal");
    assertThat(run("graph", "--method", "Contexts.twice", "--analysis", "live-variables").out())
        .contains("<11: t1 = 2 * n, 0>  --normal-->  <start, n>");
    for (List<String> options :
        List.of(
            List.<String>of(),
            List.of("--analysis", "nullness"),
            List.of("--analysis", "live-variables"))) {
      List<String> command =
          Stream.concat(Stream.of("graph", "--method", "Contexts.descend"), options.stream())
              .toList();
      assertThat(run(command.toArray()).out()).contains("--exceptional");
      assertThat(
              run(Stream.concat(command.stream(), Stream.of("--hide-exceptional")).toArray()).out())
          .doesNotContain("--exceptional", "by exception")
          .contains("--call-->");
    }
  }

  @Test
  void steppingRefusesPastItsLimit() throws IOException {
    String variables =
        IntStream.range(0, 20).mapToObj(i -> "int v" + i + " = n;").collect(Collectors.joining());
    Path classes =
        Snippets.module(
            folder,
            "Long.java",
            "public class Long { public static void f(int n) { "
                + variables
                + " v0++;".repeat(150)
                + " } }");
    Outcome outcome =
        validpath(
            "graph",
            classes,
            "--method",
            "Long.f",
            "--analysis",
            "reaching-definitions",
            "--format",
            "html");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("more than 2000 steps");
    assertThat(run("graph", "--method", "Contexts.twice", "--format", "html").err())
        .contains("--analysis");
  }

  @Test
  void theManualsTablesAreTheRealOnes() throws IOException {
    String manual = Files.readString(Path.of("docs", "solvers.md"));
    Path mirror = Fixtures.compile("contexts/Mirror.java");
    assertThat(manual)
        .contains(
            Files.readString(Fixtures.TESTDATA.resolve("contexts/Mirror.java"))
                .lines()
                .filter(line -> line.contains("same(") && !line.startsWith("/"))
                .map(String::strip)
                .toList());
    for (String solver :
        List.of(
            "local",
            "goto",
            "callstring:1",
            "callstring:2",
            "callstring:value",
            "functional",
            "tabulation")) {
      String out =
          validpath(
                  "facts",
                  mirror,
                  "--entry",
                  "Mirror.main",
                  "--analysis",
                  "linear-constants",
                  "--method",
                  "Mirror.same",
                  "--contexts",
                  "--solver",
                  solver)
              .out();
      assertThat(manual)
          .as(solver)
          .contains(
              out.lines()
                  .skip(1)
                  .takeWhile(line -> !line.isEmpty())
                  .map(String::strip)
                  .collect(Collectors.joining("\n", "```\n", "\n```")));
    }
  }
}
