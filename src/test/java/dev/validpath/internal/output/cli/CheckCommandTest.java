package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.validpath.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private final Path faulty = Fixtures.compile("cli/Faulty.java");

  @TempDir Path folder;

  @Test
  void theDemoShowsItsThreeFaults() {
    Outcome outcome = validpath("check", "--demo", "--format", "json");

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.column("findings", "method"))
        .containsExactly("price", "percentOff", "print");
  }

  @Test
  void textGivesTheFindingThenItsTraceThenASummary() {
    Outcome outcome = validpath("check", faulty, "--entry", "Faulty.fails");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .containsPattern("\\AFaulty.java:6: (high|medium): .*text.* \\[null-dereference]\n")
        .contains("\n    Faulty.java:10: in Faulty.fails: ")
        .contains("\n1 finding (")
        .doesNotContain("$stack");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void jsonLocatesTheFindingAndItsOrigin() {
    Outcome outcome = validpath("check", faulty, "--entry", "Faulty.fails", "--format", "json");

    assertThat(outcome.json().get("complete").getAsBoolean()).isTrue();
    assertThat(outcome.objects("findings")).hasSize(1);
    JsonObject finding = outcome.objects("findings").get(0);
    assertThat(finding.get("class").getAsString()).isEqualTo("Faulty");
    assertThat(finding.get("method").getAsString()).isEqualTo("size");
    assertThat(finding.get("line").getAsInt()).isEqualTo(6);
    assertThat(finding.get("fingerprint").getAsString()).isNotBlank();
    JsonObject origin = finding.getAsJsonArray("trace").get(0).getAsJsonObject();
    assertThat(origin.get("line").getAsInt()).isEqualTo(10);
  }

  @Test
  void linesAreNullWithoutDebugInformation() {
    Path stripped = Fixtures.compile("cli/Faulty.java", "-g:none");

    assertThat(validpath("check", stripped, "--format", "json").objects("findings"))
        .isNotEmpty()
        .allMatch(finding -> finding.get("line").isJsonNull());
  }

  @Test
  void anEntryThatReachesNoFaultEndsWithZero() {
    Outcome outcome = validpath("check", faulty, "--entry", "Faulty.succeeds");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).startsWith("No findings in ");
  }

  @Test
  void confidenceSetsTheLowestLevelShown() {
    assertThat(
            validpath("check", faulty, "--confidence", "low", "--format", "json")
                .column("findings", "method"))
        .containsExactly("size", "lookup");
    assertThat(
            validpath("check", faulty, "--confidence", "high", "--format", "json")
                .column("findings", "method"))
        .doesNotContain("lookup");
  }

  @Test
  void callsAreFollowedIntoTheClasspathAndCountedWithoutIt() throws IOException {
    Path classes = Fixtures.compile("cli/UsesLibrary.java");
    Path application = classes.resolve("UsesLibrary.class");
    Files.copy(classes.resolve("Library.class"), folder.resolve("Library.class"));

    Outcome without = validpath("check", application);
    Outcome with =
        validpath(
            "check",
            application,
            "--classpath",
            faulty + File.pathSeparator + folder,
            "--format",
            "json");

    assertThat(without.status()).isZero();
    assertThat(without.out()).contains("1 call is unknown because 1 class is missing");
    assertThat(with.column("findings", "class")).containsExactly("UsesLibrary");
  }

  @Test
  void outputReplacesTheFileAndLeavesStandardOutputEmpty() throws IOException {
    Path report = Files.writeString(folder.resolve("report.txt"), "old");

    Outcome outcome = validpath("check", faulty, "--output", report);

    assertThat(outcome).isEqualTo(new Outcome(1, "", ""));
    assertThat(report).hasContent(validpath("check", faulty).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"commons-cli", "gson", "jsoup", "junit"})
  void aRealJarCompletesAlikeOnOneThreadAndOnTwo(String name) {
    Path jar = Fixtures.realJar(name);

    Outcome one = validpath("check", jar, "--confidence=low", "--format=json", "--threads=1");
    Outcome two = validpath("check", jar, "--confidence=low", "--format=json", "--threads=2");

    assertThat(one.status()).as(one.err()).isIn(0, 1);
    assertThat(one.json().getAsJsonObject("stats").get("methods").getAsInt()).isGreaterThan(100);
    assertThat(two).isEqualTo(one);
  }
}
