package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @Test
  void helpGoesToStandardOutput() {
    Outcome outcome = validpath("check", "--help");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .contains("--demo", "--classpath", "--entry", "--format", "Exit status");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void noArgumentsListTheCommandsOnStandardError() {
    Outcome outcome = validpath();

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("Commands:", "check");
  }

  @ParameterizedTest
  @CsvSource({
    "chekc, chekc",
    "check, no input",
    "check --demo app.jar, not both",
    "check --demo --colour, --colour",
    "check --demo --format xml, --format",
    "check --demo --confidence total, --confidence",
    "check --demo --threads 0, --threads",
    "check --demo --timeout 0, --timeout",
    "check --demo --timeout NaN, --timeout",
    "check --demo --timeout soon, --timeout",
    "check --demo --output testdata, it is a folder",
    "check --demo --output no/such/report.txt, its folder does not exist"
  })
  void wrongUsageEndsWithOneLine(String commandLine, String cause) {
    Outcome outcome = validpath((Object[]) commandLine.split(" "));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).startsWith("validpath: ").contains(cause).hasLineCount(1);
  }

  @Test
  void outputNeverOverwritesAnInput(@TempDir Path folder) throws IOException {
    Path jar = Files.writeString(folder.resolve("app.jar"), "precious");

    Outcome outcome = validpath("check", jar, "--output", folder.resolve("./app.jar"));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("it is also an input");
    assertThat(jar).hasContent("precious");
  }

  @ParameterizedTest
  @CsvSource({
    "chekc, check",
    "check --demo --confidense=low, --confidence",
    "facts a.jar --analysys x, --analysis"
  })
  void aMistypedWordGetsTheNearest(String line, String meant) {
    assertThat(validpath((Object[]) line.split(" ")).err())
        .containsPattern("did you mean '?" + meant);
  }

  @Test
  void argumentsCanStandInAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("arguments"), "check\n--demo --format json\n");
    assertThat(validpath("@" + file)).isEqualTo(validpath("check", "--demo", "--format", "json"));
  }

  @Test
  void anUnwritableOutputIsNamedAsTheUserWroteIt(@TempDir Path folder) throws IOException {
    Path belowAFile = Files.createFile(folder.resolve("file")).resolve("report");
    Map.of(belowAFile, "its folder does not exist", folder.resolve("x".repeat(300)), "too long")
        .forEach(
            (output, cause) -> {
              Outcome outcome = validpath("check", "--demo", "--output", output);
              assertThat(outcome.status()).isEqualTo(2);
              assertThat(outcome.err())
                  .startsWith("validpath: cannot write " + output + ": ")
                  .contains(cause);
            });
  }

  @Test
  void oneRunWritesSeveralReports(@TempDir Path folder) {
    Path sarif = folder.resolve("a=b.sarif");
    assertThat(validpath("check", "--demo", "--report", "sarif=" + sarif))
        .isEqualTo(validpath("check", "--demo"));
    assertThat(sarif).hasContent(validpath("check", "--demo", "--format", "sarif").out());
    assertThat(validpath("check", "--demo", "--report", "sarif=" + sarif, "--output", sarif).err())
        .contains("another report goes there");
  }
}
