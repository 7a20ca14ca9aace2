package dev.validpath.internal.core.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private static final String FIXTURE = "worlds/Started.java";

  @Test
  void aProgramRefusesEveryChange() {
    Program program = Fixtures.closedWorld(FIXTURE);
    Procedure method = program.applicationProcedures().get(0);
    Node node = method.code().start();
    LocalVariable variable = method.code().variables().get(0);
    List<ThrowingCallable> changes =
        List.of(
            () -> node.setNext(node),
            () -> node.setSite(CallSite.UNKNOWN),
            () -> node.setHandlers(List.of()),
            () -> node.setEdges(new Edge[0]),
            () -> node.setSource(""),
            () -> method.setCode(method.code()),
            () -> method.code().keepAlive(variable, node),
            () -> method.code().number(0, 0),
            () -> variable.uses().add(node),
            () -> variable.definitions().add(node),
            () -> program.procedures().clear(),
            () -> program.world().entries().clear(),
            () -> method.owner().methods().clear(),
            () -> method.owner().supertypes().clear());
    assertThat(changes)
        .allSatisfy(
            change ->
                assertThatThrownBy(change)
                    .isInstanceOfAny(
                        IllegalStateException.class, UnsupportedOperationException.class));
  }

  @Test
  void analysesLeaveEdgesAndLivenessAsTheyWere() {
    Program program = Fixtures.closedWorld(FIXTURE);
    List<String> before = contentsOf(program);
    for (Analysis analysis : Analysis.ALL) {
      SolvedAnalysis<?> solved =
          SolvedAnalysis.of(
              analysis.on(program, Deadline.never()),
              Solvers.named(analysis.defaultSolver()),
              Deadline.never());
      program
          .applicationProcedures()
          .forEach(method -> assertThat(Facts.within(solved, method)).isNotNull());
    }
    assertThat(contentsOf(program)).isNotEmpty().isEqualTo(before);
  }

  private static List<String> contentsOf(Program program) {
    return IntStream.range(0, program.nodeCount())
        .mapToObj(program::node)
        .map(
            node ->
                node
                    + Arrays.toString(node.next())
                    + Arrays.toString(node.edges())
                    + Arrays.toString(program.successors(node.id()))
                    + node.site()
                    + node.procedure().code().variables().stream()
                        .map(variable -> variable.isLiveAt(node))
                        .toList())
        .toList();
  }
}
