package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealJarsTest {
  @ParameterizedTest
  @ValueSource(strings = {"commons-cli", "gson", "jsoup", "junit"})
  void completesWithTheSameWellFormedFindingsOnOneThreadAndTwo(String name) {
    LoadOptions options = LoadOptions.of(Fixtures.realJar(name));

    Report one = Checker.check(options.withThreads(1), Confidence.LOW);
    Report two = Checker.check(options.withThreads(2), Confidence.LOW);

    assertThat(one.skipped()).isEmpty();
    assertThat(one.statistics().methods()).isGreaterThan(250);
    assertThat(one.findings()).isNotEmpty().isEqualTo(two.findings());
    assertThat(one.findings()).extracting(Finding::fingerprint).doesNotHaveDuplicates();
    for (Finding finding : one.findings()) {
      assertThat(finding.trace().get(finding.trace().size() - 1).location())
          .isEqualTo(finding.location());
      assertThat(finding.message() + finding.trace()).doesNotContain("$stack");
    }
  }

  /** Guava hands the JDK callbacks of many shapes, which the small JARs lack. */
  @Test
  void guavaIsCheckedToTheEnd() throws Exception {
    Path guava = Path.of(Joiner.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(ValidPath.check(guava).skipped()).isEmpty();
  }
}
