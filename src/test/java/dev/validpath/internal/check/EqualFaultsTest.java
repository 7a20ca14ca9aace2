package dev.validpath.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.fingerprint.Identity;
import dev.validpath.internal.fingerprint.Subjects;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.location.SourceLocation;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.report.Baseline;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    return Findings.of(List.of(faults), (finding, node) -> {});
  }

  private Baseline accept(Fault... faults) throws IOException {
    StringWriter text = new StringWriter();
    Baseline.write(findings(faults), text);
    return Baseline.read(Files.writeString(folder.resolve("baseline"), text.toString()));
  }

  @Test
  void aFaultThatOvertakesAnAcceptedOneIsTheOneThatShows() throws IOException {
    Baseline baseline = accept(fault(1, Confidence.MEDIUM));
    assertThat(baseline.newAmong(findings(fault(0, Confidence.HIGH), fault(1, Confidence.MEDIUM))))
        .extracting(Finding::location)
        .containsExactly(SourceLocation.of(USES.get(0)));
  }

  @Test
  void acceptedFaultsStayHiddenUnderEveryChangeOfConfidence() throws IOException {
    Baseline baseline = accept(fault(0, Confidence.LOW), fault(1, Confidence.MEDIUM));
    for (Confidence first : Confidence.values()) {
      for (Confidence second : Confidence.values()) {
        assertThat(baseline.newAmong(findings(fault(0, first), fault(1, second)))).isEmpty();
      }
      assertThat(baseline.newAmong(findings(fault(0, first)))).isEmpty();
    }
  }

  @Test
  void anEntryWithoutASiteHidesOneFaultWhateverItsNumber() {
    List<Finding> both = findings(fault(0, Confidence.LOW), fault(1, Confidence.MEDIUM));
    Baseline second = new Baseline(Map.of(both.get(0).fingerprint(), 0));
    assertThat(second.newAmong(both)).containsExactly(both.get(1));
    assertThat(second.newAmong(findings(fault(0, Confidence.HIGH)))).isEmpty();
  }

  @Test
  void aFaultThatMovesToItsCallersStaysHidden() throws IOException {
    Baseline baseline = accept(fault(0, Confidence.MEDIUM));
    List<Finding> moved =
        findings(
            shownAt(CALLERS.get(0), 0, Confidence.HIGH),
            shownAt(CALLERS.get(1), 0, Confidence.HIGH));
    assertThat(moved).extracting(Finding::fingerprint).hasSize(2).doesNotHaveDuplicates();
    assertThat(baseline.newAmong(moved)).isEmpty();
  }
}
