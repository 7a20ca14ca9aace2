package dev.validpath.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.ValidPath;
import dev.validpath.check.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A small fixed part of the data that {@code scripts/history} fits to, held against the product
 * itself.
 */
class HistoryTest {
  @ParameterizedTest
  @CsvSource({
    "commons-compress, 1.10, 1.26.1, 2, 7",
    "postgresql, 42.1.2, 42.7.3, 2, 19",
    "liquibase-core, 3.5.3, 4.29.1, 8, 47",
    "pdfbox, 2.0.0, 2.0.35, 8, 56"
  })
  void theDefaultCatchesLaterGuardsWithFewFindings(
      String library, String old, String later, int leastCaught, int mostFindings)
      throws IOException {
    Path jars = Path.of("target", "history");
    Path jar = jars.resolve(library + "-" + old + ".jar");
    List<Finding> findings = ValidPath.check(jar).findings();

    assertThat(findings).hasSizeLessThanOrEqualTo(mostFindings);
    assertThat(LaterGuards.between(jar, jars.resolve(library + "-" + later + ".jar")))
        .filteredOn(
            value ->
                value.fate().isScored()
                    && findings.stream()
                        .map(Finding::location)
                        .anyMatch(
                            at ->
                                at.className().equals(value.className())
                                    && value.lines().contains(at.line().orElse(0))))
        .hasSizeGreaterThanOrEqualTo(leastCaught);
  }
}
