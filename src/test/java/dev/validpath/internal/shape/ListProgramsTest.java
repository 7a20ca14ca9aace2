package dev.validpath.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lists and trees as people write them. A line with {@code // twin: TEXT} gives a faulty twin, in
 * which TEXT stands for that line.
 */
class ListProgramsTest {
  private static final Pattern TWIN = Pattern.compile("(?m)^.*// twin:(.*)$");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> aProgramIsProvedUnlessARunFails() {
    return Stream.of("lists", "proofs")
        .flatMap(each -> Fixtures.sourcesIn(Fixtures.TESTDATA.resolve(each)).stream())
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getFileName().toString(),
                    () -> {
                      String source = Files.readString(file);
                      String name = file.getFileName().toString().replace(".java", "");
                      if (source.contains("The proof stops there")) {
                        assertThat(runs(name, source).unprovedLines()).isNotEmpty();
                        return;
                      }
                      assertVerdict(name, source, !source.contains("some run dereferences null"));
                      if (TWIN.matcher(source).find()) {
                        assertVerdict(name, TWIN.matcher(source).replaceFirst("$1"), false);
                      }
                    }));
  }

  private ProbedRuns.Result runs(String name, String source) throws Exception {
    return new ProbedRuns(Files.createTempDirectory(folder, name), name + ".java", source).of(name);
  }

  private void assertVerdict(String name, String source, boolean safe) throws Exception {
    ProbedRuns.Result result = runs(name, source);
    assertThat(result.failingLines().isEmpty()).as("no run dereferences null").isEqualTo(safe);
    assertThat(result.unprovedLines().isEmpty())
        .as("proved, but for %s", result.unprovedLines())
        .isEqualTo(safe);
  }
}
