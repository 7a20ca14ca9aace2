package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.analysis.Results;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.TraceStep;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.Marks;
import dev.validpath.flow.Site;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.flow.States;
import dev.validpath.junit.Fixture;
import dev.validpath.testing.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/** The parts of the authors' API that the examples in the docs do not use. */
class AuthoringTest {
  private static ValidPath.Builder doors() {
    return ValidPath.of(Fixtures.compile("embedding/Doors.java")).entries("Doors.main");
  }

  private static List<Finding> findings(CustomAnalysis analysis) {
    return doors().analyses(analysis).check().findings();
  }

  private static List<Integer> lines(CustomAnalysis analysis) {
    return findings(analysis).stream().map(each -> each.location().line().orElseThrow()).toList();
  }

  private static boolean calls(Stmt statement, String name) {
    return statement.isInvokableStmt()
        && statement
            .asInvokableStmt()
            .getInvokeExpr()
            .filter(call -> call.getMethodSignature().getName().equals(name))
            .isPresent();
  }

  private record Shown(boolean spreads) implements FlowAnalysis {
    @Override
    public void at(Site site, Marks marks) {
      if (site.isStartOf("Doors.handle(String)")) {
        marks.mark(site.argument(0));
      } else if (site.isReadOf("Doors.stored")) {
        marks.mark(site.result());
      } else if (site.isWriteOf("Doors.shown")) {
        marks.report(site.argument(0), "shown");
      }
    }
  }

  @Test
  void startsAndFieldsAreSites() {
    assertThat(lines(new Shown(true))).containsExactly(17, 18, 19);
  }

  @Test
  void aMarkThatDoesNotSpreadStaysOnItsValue() {
    assertThat(lines(new Shown(false))).containsExactly(17, 19);
  }

  private record Add(int amount) implements ValueFunction<Integer> {
    @Override
    public Integer apply(Integer value) {
      return Math.min(9, value + amount);
    }

    @Override
    public ValueFunction<Integer> andThen(ValueFunction<Integer> next) {
      return new Add(Math.min(9, amount + ((Add) next).amount));
    }

    @Override
    public ValueFunction<Integer> join(ValueFunction<Integer> other) {
      return new Add(Math.max(amount, ((Add) other).amount));
    }
  }

  private static class Counts implements JoinLattice<Integer> {
    @Override
    public Integer bottom() {
      return -1;
    }

    @Override
    public Integer join(Integer one, Integer other) {
      return Math.max(one, other);
    }
  }

  private static final class Knocks extends Counts implements StateAnalysis<Integer> {
    @Override
    public void at(Site site, States<Integer> states) {
      if (site.isCallOf("Door.<init>")) {
        states.set(site.result(), 0);
      } else if (site.isCallOf("Door.knock")) {
        states.change(site.receiver(), new Add(1));
      } else if (site.isCallOf("Door.enter")) {
        states.report(site.receiver(), count -> count > 1, "knocked twice");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tabulation", "heros", "functional"})
  void edgeFunctionsGiveEachObjectItsOwnStateWithATrace(String solver) {
    LoadedProgram program = doors().load();
    Stmt enter =
        program.icfg().methods().stream()
            .flatMap(method -> method.getBody().getStmts().stream())
            .filter(each -> calls(each, "enter"))
            .findFirst()
            .orElseThrow();

    Results<Map<Local, Integer>> knocks = program.solve(new Knocks(), solver);

    Map<String, Local> locals = Maps.uniqueIndex(knocks.before(enter).keySet(), Local::getName);
    assertThat(knocks.before(enter))
        .isEqualTo(Map.of(locals.get("front"), 2, locals.get("back"), 1));
    assertThat(knocks.trace(enter, locals.get("front")))
        .map(TraceStep::note)
        .contains("'door' becomes 2");
    assertThat(lines(new Knocks())).containsExactly(30);
  }

  private static final class KnocksByLambda extends Counts implements StateAnalysis<Integer> {
    private final int most;

    KnocksByLambda(int most) {
      this.most = most;
    }

    @Override
    public void at(Site site, States<Integer> states) {
      if (site.isCallOf("Door.<init>")) {
        states.set(site.result(), 0);
      } else if (site.isCallOf("Door.knock")) {
        states.change(site.receiver(), count -> Math.min(most, count + 1));
      } else if (site.isCallOf("Door.enter")) {
        states.report(site.receiver(), count -> count > 1, "knocked twice");
      }
    }
  }

  @Test
  void aLambdaChangesStatesAsAValueFunctionDoesIfTheyAreFew() {
    assertThat(lines(new KnocksByLambda(9))).isNotEmpty().isEqualTo(lines(new Knocks()));
    assertThatThrownBy(() -> lines(new KnocksByLambda(Integer.MAX_VALUE)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ValueFunction");
  }

  private static final class Knocked implements IfdsAnalysis<String> {
    @Override
    public String zero() {
      return "zero";
    }

    @Override
    public Set<String> normal(Stmt statement, Stmt successor, String fact) {
      return Set.of(fact);
    }

    @Override
    public Set<String> call(Stmt call, SootMethod callee, String fact) {
      return Set.of(callee.getName().equals("knock") ? "knocked" : fact);
    }

    @Override
    public Set<String> returned(Stmt call, Stmt exit, Stmt site, String fact) {
      return Set.of(fact);
    }

    @Override
    public Optional<String> faultAt(Stmt statement, String fact) {
      return Optional.of("after a knock").filter(message -> calls(statement, "handle"));
    }
  }

  private static final class IdeKnocks extends Counts implements IdeAnalysis<String, Integer> {
    @Override
    public String zero() {
      return "zero";
    }

    @Override
    public Integer unknown() {
      return 0;
    }

    @Override
    public ValueFunction<Integer> identity() {
      return new Add(0);
    }

    @Override
    public Map<String, ValueFunction<Integer>> enter(SootMethod entry) {
      return Map.of("count", identity());
    }

    @Override
    public Map<String, ValueFunction<Integer>> normal(Stmt statement, Stmt successor, String fact) {
      return Map.of(fact, identity());
    }

    @Override
    public Map<String, ValueFunction<Integer>> call(Stmt call, SootMethod callee, String fact) {
      return Map.of(
          fact, new Add(fact.equals("count") && callee.getName().equals("knock") ? 1 : 0));
    }

    @Override
    public Map<String, ValueFunction<Integer>> returned(
        Stmt call, Stmt exit, Stmt site, String fact) {
      return Map.of(fact, identity());
    }

    @Override
    public Optional<String> faultAt(Stmt statement, String fact, Integer count) {
      return Optional.of(count + " knocks").filter(message -> calls(statement, "handle"));
    }
  }

  private static final class Depth extends Counts implements MonotoneAnalysis<Integer> {
    @Override
    public Integer anything(SootMethod method) {
      return 0;
    }

    @Override
    public Integer normal(Stmt statement, Stmt successor, Integer depth) {
      return depth;
    }

    @Override
    public Integer call(Stmt call, SootMethod callee, Integer depth) {
      return callee.getName().equals("knockOn") ? depth + 1 : depth;
    }

    @Override
    public Integer returned(Stmt call, Stmt exit, Stmt site, Integer atCall, Integer atExit) {
      return atCall;
    }

    @Override
    public Optional<String> faultAt(Stmt statement, Integer depth) {
      return Optional.of("at depth " + depth).filter(message -> calls(statement, "knock"));
    }
  }

  private static void assertFinds(CustomAnalysis analysis, int line, String message, String step) {
    assertThat(findings(analysis))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.location().line()).hasValue(line);
              assertThat(finding.message()).isEqualTo(message);
              assertThat(finding.trace()).anyMatch(each -> each.note().contains(step));
            });
  }

  @Test
  void analysesOverStatementsReportFaultsWithTraces() {
    assertFinds(new Knocked(), 31, "after a knock", "knocked holds as knock() is called");
    assertFinds(new IdeKnocks(), 31, "3 knocks", "count = ");
    assertFinds(new Depth(), 13, "at depth 1", "knockOn() is called");
  }

  @Test
  void anAnalysisOverStatementsHasValuesInJUnit() {
    Fixture.of(Fixtures.compile("embedding/Doors.java"))
        .withEntries("Doors.main")
        .withAnalyses(new Knocked())
        .assertAnalysis("knocked")
        .hasValue("front", "Doors.java:26", "clear")
        .hasValue("front", "Doors.java:30", "{knocked}");
  }
}
