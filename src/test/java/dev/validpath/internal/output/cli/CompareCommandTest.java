package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.SolverComparison;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CompareCommandTest {
  private static Map<String, JsonObject> rows(Outcome outcome) {
    return JsonParser.parseString(outcome.out())
        .getAsJsonObject()
        .getAsJsonArray("solvers")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .collect(Collectors.toMap(row -> row.get("solver").getAsString(), row -> row));
  }

  private static Outcome compare(String fixture, String analysis, String solvers) {
    return Outcome.validpath(
        "compare",
        Fixtures.compile("contexts/" + fixture + ".java").toString(),
        "--entry",
        fixture + ".main",
        "--analysis",
        analysis,
        "--solvers",
        solvers,
        "--format",
        "json");
  }

  @Test
  void theDemoShowsEachStepInPrecision() {
    Map<String, JsonObject> rows = rows(Outcome.validpath("compare", "--demo", "--format", "json"));

    List<Integer> lessPrecise =
        Stream.of("goto", "callstring:1", "callstring:2", "tabulation")
            .map(solver -> rows.get(solver).get("lessPrecise").getAsInt())
            .toList();
    assertThat(rows).hasSize(7);
    assertThat(lessPrecise)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotHaveDuplicates()
        .endsWith(0);
    assertThat(Outcome.validpath("compare", "--demo").out())
        .containsPattern(
            "Contexts.java:\\d+: in Contexts.main: six\n +unknown +goto\n +6 +callstring:1");
  }

  @Test
  void valueBasedTerminationNeedsFewerCallStringsThanTheBound() {
    Map<String, JsonObject> rows =
        rows(compare("Available", "available-expressions", "callstring:value,callstring:bounded"));

    assertThat(rows.get("callstring:value").get("contexts").getAsInt())
        .isLessThan(rows.get("callstring:bounded").get("contexts").getAsInt());
    assertThat(rows.values()).allMatch(row -> row.get("lessPrecise").getAsInt() == 0);
  }

  @Test
  void aSolverThatRefusesGetsARowThatSaysWhy() {
    Outcome outcome =
        compare("NoLengthIsEnough", "linear-constants", "inline,callstring:bounded,tabulation");

    assertThat(rows(outcome).get("inline").get("reason").getAsString())
        .contains("NoLengthIsEnough.p -> NoLengthIsEnough.p");
    assertThat(rows(outcome).get("callstring:bounded").get("reason").getAsString())
        .contains("finite lattice");
    assertThat(rows(outcome).get("tabulation").get("found").getAsInt()).isPositive();
  }

  @Test
  void boundedCallStringsRefuseRealCode() {
    Outcome outcome =
        Outcome.validpath(
            "facts",
            Fixtures.realJar("gson").toString(),
            "--analysis",
            "uninitialized",
            "--solver",
            "callstring:bounded");

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("more than 50000 call strings");
  }

  @Test
  void tabulationIsRefusedForAnAnalysisThatIsNotDistributive() {
    Outcome outcome = compare("Counter", "intervals", "tabulation");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("try functional");
  }

  @Test
  void nearlyEveryDifferenceOnARealJarHasAReason() {
    Program program = Loader.load(LoadOptions.of(Fixtures.realJar("gson")), Translation.SCOPED);
    Analysis analysis = Analysis.named("uninitialized");
    List<SolverComparison.Point> differences =
        new SolverComparison(
                program,
                analysis.on(program, Deadline.never()),
                Facts.methods(program, null),
                analysis.compared(List.of("goto", "tabulation"), 64),
                Deadline::never,
                progress -> {})
            .points().stream().filter(SolverComparison.Point::differs).toList();

    assertThat(differences)
        .hasSizeGreaterThan(50)
        .filteredOn(point -> point.reasons().isEmpty())
        .hasSizeLessThan(differences.size() / 20);
  }
}
