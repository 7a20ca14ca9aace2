package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An output replaces an earlier one of its kind, and nothing else. */
class OutputFilesTest {
  private final Path faulty = Fixtures.compile("cli/Faulty.java");
  @TempDir Path folder;

  private void assertRefused(Path file, String cause, Object... options) throws IOException {
    byte[] before = Files.readAllBytes(file);
    Outcome outcome =
        validpath(Stream.concat(Stream.of("check", faulty), Stream.of(options)).toArray());
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains(String.valueOf(file.getFileName()), cause).hasLineCount(1);
    assertThat(file).hasBinaryContent(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output=", "--write-baseline=", "--report=json="})
  void aFileOfAnotherKindIsKept(String option) throws IOException {
    Map<String, String> others =
        Map.of(
            "Cart.java",
            "class Cart {}",
            "pom.xml",
            "<project/>",
            "package.json",
            "{\"name\": \"shop\"}",
            "README.md",
            "# Shop",
            "Makefile",
            "all: check",
            "build.gradle",
            "pluginManager.apply(\"java\")\n",
            "CMakeLists.txt",
            "project(shop)\nadd_library(shop a.c)\n",
            "tsconfig.json",
            "// ours\n{}\n",
            "TODO.md",
            "TODO: in March: renew\nvalidpath-baseline 1\n",
            "models.txt",
            "# ours\nvalidpath-models 1\n");
    for (Map.Entry<String, String> other : others.entrySet()) {
      Path file = Files.writeString(folder.resolve(other.getKey()), other.getValue());
      assertRefused(file, "delete it first", option + file);
    }
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), folder.resolve("Cart.java"));
    assertRefused(link, "delete it first", option + link);
    Path compiled = Files.copy(faulty.resolve("Faulty.class"), folder.resolve("Faulty.class"));
    assertRefused(compiled, "delete it first", folder, option + compiled);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output=", "--write-baseline=", "--report=text="})
  void whatTheRunReadsIsKeptHoweverItIsSpelled(String option) throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
    Path models = Files.writeString(folder.resolve("team.models"), "validpath-models 1\n");
    assertRefused(
        models, "also an input", "--models", models, option + link.resolve("team.models"));
    Path arguments = Files.writeString(folder.resolve("arguments.txt"), "--threads 1");
    assertRefused(
        arguments, "also an input", "@" + arguments, option + link.resolve("arguments.txt"));
  }

  @Test
  void aBaselineIsReplacedOnlyByABaselineAndOnlyIfItMayBe() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
    Path baseline = Files.writeString(folder.resolve("known.txt"), "validpath-baseline 1\n");
    assertRefused(
        baseline, "cannot write", "--baseline", baseline, "--output", link.resolve("known.txt"));
    assertRefused(baseline, "delete it first", "--output", baseline);
    assertThat(validpath("check", faulty, "--write-baseline", baseline).status()).isZero();
    assertThat(baseline).content().contains("Faulty.");
    assertThat(baseline.toFile().setReadOnly()).isTrue();
    assertRefused(baseline, "read-only", "--write-baseline", baseline);
  }

  @Test
  void twoNewFilesOfOneRunMustDiffer() throws IOException {
    Path file = folder.resolve("new");
    Path linked = Files.createSymbolicLink(folder.resolve("link"), folder).resolve("new");
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), file);
    for (String other : List.of("--report=json=" + linked, "--write-baseline=" + dangling)) {
      assertThat(validpath("check", faulty, "--output", file, other).status()).isEqualTo(2);
      assertThat(file).doesNotExist();
    }
  }

  @Test
  void oneFormatCanGoToSeveralFiles() {
    Path first = folder.resolve("a");
    Path second = folder.resolve("b=c");
    validpath("check", faulty, "--report", "json=" + first, "--report", "json=" + second);
    assertThat(first).content().contains("null-dereference");
    assertThat(second).hasSameTextualContentAs(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          check LISTS --confidence high                                | text
          check --demo                                                 | text json sarif html
          facts LISTS --analysis nullness --calls-to Probe.see         | text json html
          facts LISTS --analysis constants --method Doubly.main        | text
          facts LISTS --analysis constants --method Probe.see --contexts | text
          compare LISTS --analysis constants --solvers goto,local      | text json html
          graph LISTS --method Doubly.main                             | text json dot svg
          graph LISTS --method Probe.see --analysis nullness           | text html
          shape LISTS --entry Doubly.main                              | text json html svg dot
          explain array-index                                          | text json
          """)
  void everyResultCanBeWrittenAgainWhateverItsName(String command, String formats) {
    String lists = Fixtures.compile("lists/Doubly.java").toString();
    for (String format : formats.split(" ", -1)) {
      Object[] arguments =
          Stream.concat(
                  Stream.of(command.split(" ", -1)).map(word -> word.replace("LISTS", lists)),
                  Stream.of("--format=" + format, "--output=" + folder.resolve(format)))
              .toArray();
      for (int run = 0; run < 2; run++) {
        Outcome outcome = validpath(arguments);
        assertThat(outcome.status()).as(outcome.err()).isIn(0, 1);
      }
    }
  }
}
