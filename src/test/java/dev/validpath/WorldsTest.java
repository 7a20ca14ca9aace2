package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorldsTest {
  private final Path classes = Fixtures.compile("worlds/Tool.java");

  private static List<String> faultyMethods(LoadOptions options) {
    return Checker.check(options, Confidence.MEDIUM).findings().stream()
        .map(each -> each.location().methodName())
        .toList();
  }

  @Test
  void anOpenWorldChecksEverythingWithUnknownState() {
    assertThat(faultyMethods(LoadOptions.of(classes))).containsExactlyInAnyOrder("unused", "area");
  }

  @Test
  void aClosedWorldChecksWhatItsEntryReachesFromAFreshJvm() {
    assertThat(faultyMethods(LoadOptions.of(classes).withEntries("Tool.main")))
        .containsExactly("run");
  }

  @Test
  void eachEntryStartsItsOwnJvm() {
    assertThat(faultyMethods(LoadOptions.of(classes).withEntries("Tool.configured"))).isEmpty();
    assertThat(faultyMethods(LoadOptions.of(classes).withEntries("Tool.configured", "Tool.run")))
        .containsExactly("run");
  }

  @Test
  void withoutDebugInformationValuesAreDescribed() {
    List<Finding> findings =
        ValidPath.check(Fixtures.compile("nulls/Flows.java", "-g:none")).findings();

    assertThat(findings)
        .extracting(Finding::message)
        .anyMatch(message -> message.contains("find()"))
        .anyMatch(message -> message.contains("parameter 1"));
    assertThat(findings).allMatch(finding -> finding.location().line().isEmpty());
  }
}
