package dev.validpath.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.output.report.Baseline;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Baselines hide the same faults when their confidence, wording or place changes. */
class EqualFaultsTest {
  private static final Rule RULE = Rules.named("null-dereference");
  private static final Program PROGRAM = Fixtures.closedWorld("worlds/Twice.java");
  private static final List<Node> USES = calls("length");
  private static final List<Node> CALLERS = calls("twice");

  @TempDir Path folder;

  private static List<Node> calls(String name) {
    return IntStream.range(0, PROGRAM.nodeCount())
        .mapToObj(PROGRAM::node)
        .filter(node -> node.statement() instanceof Statement.Call call && call.name().equals(name))
        .toList();
  }

  private static Fault fault(int use, Confidence confidence) {
    return shownAt(USES.get(use), use, confidence);
  }

  private static Fault shownAt(Node node, int use, Confidence confidence) {
    Node anchor = USES.get(use);
    Identity identity =
        new Identity(anchor, Subjects.dereference(anchor, anchor.statement().dereferenced()));
    return new Fault(RULE, confidence, node, identity, "worded as " + confidence, List.of(), null);
  }

  private static List<Finding> findings(Fault... faults) {
    return Findings.of(List.of(faults), Sources.NONE, (finding, node) -> {});
  }

  private Baseline accept(Fault... faults) throws IOException {
    StringWriter text = new StringWriter();
    Baseline.of(findings(faults)).write(text);
    return Baseline.read(Files.writeString(folder.resolve("baseline"), text.toString()));
  }

  @Test
  void aFaultThatOvertakesAnAcceptedOneIsTheOneThatShows() throws IOException {
    Baseline baseline = accept(fault(1, Confidence.MEDIUM));
    assertThat(
            baseline
                .match(findings(fault(0, Confidence.HIGH), fault(1, Confidence.MEDIUM)))
                .shown())
        .extracting(Finding::location)
        .containsExactly(SourceLocation.of(USES.get(0)));
  }

  @Test
  void acceptedFaultsStayHiddenUnlessALowOneBecomesHigh() throws IOException {
    Baseline baseline = accept(fault(0, Confidence.LOW), fault(1, Confidence.MEDIUM));
    for (Confidence first : Confidence.values()) {
      List<Location> news =
          first == Confidence.HIGH ? List.of(SourceLocation.of(USES.get(0))) : List.of();
      for (Confidence second : Confidence.values()) {
        assertThat(baseline.match(findings(fault(0, first), fault(1, second))).shown())
            .extracting(Finding::location)
            .isEqualTo(news);
      }
      assertThat(baseline.match(findings(fault(0, first))).stale()).hasSize(1);
    }
  }

  @Test
  void aLowFaultsEntryDoesNotHideANewOneThatTakesItsSite() throws IOException {
    Baseline baseline = accept(fault(0, Confidence.LOW));
    assertThat(
            baseline.match(findings(fault(0, Confidence.MEDIUM), fault(1, Confidence.LOW))).shown())
        .extracting(Finding::confidence)
        .containsExactly(Confidence.MEDIUM);
  }

  @Test
  void anEntryForOneCallerDoesNotHideAnother() throws IOException {
    Fault known = shownAt(CALLERS.get(0), 0, Confidence.HIGH);
    assertThat(
            accept(known)
                .match(findings(known, shownAt(CALLERS.get(1), 0, Confidence.HIGH)))
                .shown())
        .extracting(Finding::location)
        .containsExactly(SourceLocation.of(CALLERS.get(1)));
  }

  @Test
  void anEntryWithoutASiteHidesOneFaultWhateverItsNumber() throws IOException {
    List<Finding> both = findings(fault(0, Confidence.LOW), fault(1, Confidence.MEDIUM));
    Baseline second =
        Baseline.read(
            Files.writeString(
                folder.resolve("baseline"), "validpath-baseline 1\n" + both.get(0).fingerprint()));
    assertThat(second.match(both).shown()).containsExactly(both.get(1));
    assertThat(second.match(findings(fault(0, Confidence.HIGH))).shown()).isEmpty();
  }

  @Test
  void aFaultThatMovesToItsCallersStaysHidden() throws IOException {
    Baseline baseline = accept(fault(0, Confidence.MEDIUM));
    List<Finding> moved =
        findings(
            shownAt(CALLERS.get(0), 0, Confidence.HIGH),
            shownAt(CALLERS.get(1), 0, Confidence.HIGH));
    assertThat(moved).extracting(Finding::fingerprint).hasSize(2).doesNotHaveDuplicates();
    assertThat(baseline.match(moved).shown()).isEmpty();
  }
}
