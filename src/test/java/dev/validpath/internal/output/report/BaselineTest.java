package dev.validpath.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.ValidPath;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.internal.support.TextFiles;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class BaselineTest {
  @Property(tries = 100, seed = "1")
  void everyEncodingAndLineEndReadsTheSame(
      @ForAll @Size(max = 8) Set<Long> numbers,
      @ForAll boolean windows,
      @ForAll boolean marked,
      @ForAll byte encoding)
      throws IOException {
    Set<String> fingerprints =
        numbers.stream().map(number -> String.format("%020x", number)).collect(Collectors.toSet());
    String end = windows ? "\r\n" : "\n";
    String text =
        (marked || Math.floorMod(encoding, 3) > 0 ? "\ufeff" : "")
            + "validpath-baseline 1"
            + end
            + "# a comment"
            + end
            + fingerprints.stream()
                .map(each -> each + " café.Ünit.m rule" + end)
                .collect(Collectors.joining());
    byte[] bytes =
        text.getBytes(
            List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .get(Math.floorMod(encoding, 3)));

    assertThat(Baseline.parse("b", TextFiles.decode(bytes)).entries().keySet())
        .isEqualTo(fingerprints);
  }

  @Property(tries = 300, seed = "2")
  void aStrayLineIsNamedAndNeverPassedOver(@ForAll String stray) {
    assertThatThrownBy(() -> Baseline.parse("b", "validpath-baseline 1\n\nx" + stray))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("b:3: ");
  }

  @Test
  void anotherVersionOrAnEmptyFileIsRefused() {
    assertThatThrownBy(() -> Baseline.parse("b", "validpath-baseline 2\n"))
        .hasMessageContaining("version 2");
    assertThatThrownBy(() -> Baseline.parse("b", "")).hasMessageContaining("empty");
  }

  /** Teams have committed this. It must hide the same finding in every later release. */
  @Test
  void aStoredBaselineOfVersionOneStillHidesItsFinding() {
    Baseline stored = Baseline.read(Path.of("testdata/cli/Faulty.baseline"));
    List<Finding> findings = ValidPath.check(Fixtures.compile("cli/Faulty.java")).findings();
    assertThat(findings).isNotEmpty();
    assertThat(stored.match(findings).shown()).isEmpty();
  }
}
