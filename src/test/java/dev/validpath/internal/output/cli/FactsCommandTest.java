package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.validpath.testing.Fixtures;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactsCommandTest {
  private final Path timeouts = Fixtures.compile("cli/Timeouts.java");

  private Outcome facts(Object... options) {
    return validpath(
        Stream.concat(Stream.of("facts", timeouts, "--entry", "Timeouts.main"), Stream.of(options))
            .toArray());
  }

  @Test
  void callsToAMethodOfTheJdkAreListedWithTheirArguments() {
    Outcome outcome = facts("--analysis", "linear-constants", "--calls-to", "Thread.sleep");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out().lines())
        .containsExactly(
            "Timeouts.java:3: in Timeouts.pause: sleep(3000)",
            "Timeouts.java:13: in Timeouts.main: sleep(unknown)",
            "Timeouts.java:14: in Timeouts.main: sleep(8, 5)");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void jsonHasAFactForEachArgument() {
    Outcome outcome =
        facts("--analysis=linear-constants", "--calls-to=java.lang.Thread.sleep", "--format=json");

    JsonObject report = outcome.json();
    assertThat(report.get("schema").getAsInt()).isEqualTo(1);
    assertThat(report.get("complete").getAsBoolean()).isTrue();
    assertThat(report.get("analysis").getAsString()).isEqualTo("linear-constants");
    assertThat(report.get("solver").getAsString()).isEqualTo("tabulation");
    assertThat(outcome.column("facts", "class")).containsOnly("Timeouts");
    assertThat(outcome.column("facts", "method")).containsExactly("pause", "main", "main", "main");
    assertThat(outcome.column("facts", "line")).containsExactly("3", "13", "14", "14");
    assertThat(outcome.column("facts", "subject")).containsExactly("arg0", "arg0", "arg0", "arg1");
    assertThat(outcome.column("facts", "value")).containsExactly("3000", "unknown", "8", "5");
  }

  @Test
  void aMethodIsListedWithTheFactsBesideItsStatements() {
    Outcome outcome = facts("--analysis=linear-constants", "--method=Timeouts.twice");

    assertThat(outcome.out())
        .startsWith("Timeouts.twice(int)")
        .containsPattern(" 8 .*return doubled +value=4  doubled=8")
        .doesNotContain("sleep");
  }

  @Test
  void jsonForAMethodNamesItsVariables() {
    Outcome outcome =
        facts("--analysis=linear-constants", "--method=Timeouts.twice", "--format=json");

    assertThat(outcome.objects("facts"))
        .filteredOn(fact -> fact.get("subject").getAsString().equals("doubled"))
        .extracting(fact -> fact.get("line") + ":" + fact.get("value").getAsString())
        .containsExactly("8:8");
  }

  @Test
  void aMethodNarrowsTheCalls() {
    Outcome outcome =
        facts("--analysis=linear-constants", "--calls-to=Thread.sleep", "--method=Timeouts.pause");

    assertThat(outcome.out().lines())
        .containsExactly("Timeouts.java:3: in Timeouts.pause: sleep(3000)");
  }

  @ParameterizedTest
  @CsvSource({
    "nulness, --method=Timeouts.twice, nullness",
    "nullness, --solver=hero, heros",
    "nullness, --method=Timeout.twice, Timeouts",
    "nullness, --method=Timeouts.twise, twice",
    "nullness, --calls-to=Thred.sleep, java.lang.Thread",
    "nullness, --calls-to=Thread.slep, sleep"
  })
  void aMisspeltNameGetsTheNearest(String analysis, String option, String nearest) {
    Outcome outcome = facts("--analysis", analysis, option);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).contains("did you mean " + nearest);
  }
}
