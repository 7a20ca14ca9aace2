package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LibraryDemandTest {
  private static final Path SOURCES = Fixtures.TESTDATA.resolve("library");

  private static LoadOptions options() {
    Path classes = Fixtures.compile(SOURCES.getFileName().toString());
    return LoadOptions.of(classes.resolve("app")).withClasspath(classes);
  }

  @Test
  void whatALibraryReturnsRejectsPromisesAndCallsBackIsSeen() throws IOException {
    List<String> lines = Files.readAllLines(SOURCES.resolve("app/App.java"));

    assertThat(Checker.check(options(), Confidence.LOW).findings())
        .map(finding -> finding.location().line().orElseThrow())
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, lines.size())
                .filter(number -> lines.get(number - 1).endsWith("// found"))
                .boxed()
                .toList());
  }

  @Test
  void whatCannotMatterToTheApplicationIsNotLinked() {
    assertThat(Loader.load(options(), Translation.LEAN).procedures())
        .map(Procedure::name)
        .contains("lookUp")
        .doesNotContain("housekeeping");
    assertThat(Loader.load(options(), Translation.SCOPED).procedures())
        .map(Procedure::name)
        .contains("housekeeping");
  }
}
