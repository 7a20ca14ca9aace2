package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Report;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * A small service on real frameworks, in which each line that matters ends in "bug" or "correct".
 */
class ServiceTest {
  private static final Path[] FRAMEWORKS = Fixtures.frameworks().toArray(Path[]::new);

  private static List<String> linesMarked(String mark) throws IOException {
    List<String> marked = new ArrayList<>();
    for (Path source : Fixtures.sourcesIn(Fixtures.TESTDATA.resolve("service"))) {
      List<String> lines = Files.readAllLines(source);
      IntStream.range(0, lines.size())
          .filter(i -> lines.get(i).endsWith("// " + mark))
          .forEach(i -> marked.add("shop/" + source.getFileName() + ":" + (i + 1)));
    }
    return marked;
  }

  private static List<String> places(Report report) {
    return report.findings().stream().map(finding -> finding.location().toString()).toList();
  }

  @Test
  void eachBugIsFoundAndNothingElse() throws IOException {
    assertThat(linesMarked("bug"))
        .hasSizeGreaterThanOrEqualTo(20)
        .hasSizeLessThanOrEqualTo(linesMarked("correct").size());
    assertThat(places(ValidPath.of(Fixtures.service()).classpath(FRAMEWORKS).check()))
        .containsExactlyInAnyOrderElementsOf(linesMarked("bug"));
  }

  @Test
  void theFrameworksNeedNotBeOnTheClassPath() throws IOException {
    assertThat(places(ValidPath.check(Fixtures.service())))
        .containsExactlyInAnyOrderElementsOf(linesMarked("bug"));
  }
}
