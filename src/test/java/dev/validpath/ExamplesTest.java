package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.Confidence;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The analyses of {@code docs/authoring.md}, as the consumer project has them. */
class ExamplesTest {
  private static CustomAnalysis example(String name)
      throws IOException, ReflectiveOperationException {
    Path classes =
        Fixtures.compile(
            "consumers/sootup/src/main/java/" + name + ".java",
            "-g",
            "-proc:none",
            "-nowarn",
            "-classpath",
            System.getProperty("java.class.path"));
    // It stays open, as the analysis loads its states later.
    ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()});
    return loader.loadClass(name).asSubclass(CustomAnalysis.class).getConstructor().newInstance();
  }

  @ParameterizedTest
  @CsvSource({
    "ResourceLeak, Leaky",
    "ResourceLeak, Closing",
    "HasNext, Iterators",
    "HasNext, Asking",
    "HasNext, ForEachBesideOwnSet",
    "WeakCipher, Ciphers",
    "UseAfterClose, Readers"
  })
  void eachGivesTheMarkedLinesOfItsProgramOnEachSolver(String analysis, String program)
      throws IOException, ReflectiveOperationException {
    String source = "authoring/" + program + ".java";
    List<String> lines = Files.readAllLines(Fixtures.TESTDATA.resolve(source));
    for (String solver : List.of("tabulation", "heros", "functional")) {
      assertThat(
              ValidPath.of(Fixtures.compile(source))
                  .analyses(example(analysis))
                  .solver(solver)
                  .check()
                  .findings())
          .as(solver)
          .extracting(finding -> finding.location().line().orElseThrow())
          .containsExactlyInAnyOrderElementsOf(
              IntStream.rangeClosed(1, lines.size())
                  .filter(line -> lines.get(line - 1).contains("// expect"))
                  .boxed()
                  .toList());
    }
    assertThat(
            Files.readAllLines(
                Fixtures.TESTDATA.resolve("consumers/sootup/src/main/java/" + analysis + ".java")))
        .hasSizeLessThanOrEqualTo(40);
  }

  /** What is left is in iterators that hand on the next() of another. */
  @Test
  void noForEachLoopOfALibraryWithItsOwnCollectionsIsBlamed()
      throws IOException, ReflectiveOperationException {
    assertThat(
            ValidPath.of(Fixtures.realJar("jsoup"))
                .analyses(example("HasNext"))
                .confidence(Confidence.LOW)
                .check()
                .findings())
        .isNotEmpty()
        .allMatch(
            finding ->
                List.of("next", "remove").contains(finding.location().methodName())
                    || finding.location().className().endsWith("Iterator"));
  }

  @Test
  void aSiteShowsAnnotationsAndConstants() {
    List<String> seen = new ArrayList<>();
    FlowAnalysis looking =
        (site, marks) -> {
          if (site.isStartOf("Users.find")) {
            seen.add(
                site.annotation("Route")
                    + " "
                    + site.annotation("Annotated.Audited")
                    + " "
                    + site.annotation("Raw"));
            site.arguments().forEach(each -> seen.add("raw " + each.annotation("Raw").isPresent()));
          } else if (site.isCallOf("Users.run")) {
            seen.add(
                "limit "
                    + site.argument(1)
                        .constant()
                        .map(value -> value.getClass().getSimpleName() + " " + value));
          }
        };
    ValidPath.of(Fixtures.compile("authoring/Annotated.java")).analyses(looking).check();

    assertThat(seen)
        .containsExactly(
            "Optional[{value=[/users]}] Optional[{}] Optional.empty",
            "raw false",
            "raw true",
            "limit Optional[Long 11]",
            "limit Optional.empty");
  }
}
