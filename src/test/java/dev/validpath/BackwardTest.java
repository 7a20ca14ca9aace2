package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.validpath.analysis.Backward;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.check.custom.CustomAnalyses;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sootup.analysis.interprocedural.icfg.BackwardsInterproceduralCFG;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.JReturnStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * One backward analysis, of the locals whose values reach {@code use}, written in each of the three
 * ways.
 */
class BackwardTest {
  private static final String ZERO = "zero";
  private static final String RESULT = "result";

  private final LoadedProgram program =
      ValidPath.of(Fixtures.compile("embedding/Backwards.java")).entries("Backwards.main").load();
  private final JimpleIcfg icfg = program.icfg();
  private final Needed needed = new Needed();

  private static boolean calls(Stmt statement, String name) {
    return statement.toString().contains(" " + name + "(");
  }

  private static boolean assigns(Stmt statement, String fact) {
    return statement.getDef().filter(local -> local.toString().equals(fact)).isPresent();
  }

  private static Set<String> reads(Stmt statement) {
    return statement.getUses().stream()
        .filter(Local.class::isInstance)
        .map(Value::toString)
        .collect(Collectors.toSet());
  }

  private static final class Needed implements IfdsAnalysis<String>, Backward {
    @Override
    public String zero() {
      return ZERO;
    }

    @Override
    public Set<String> normal(Stmt statement, Stmt successor, String fact) {
      if (fact.equals(ZERO)) {
        return calls(statement, "use") ? reads(statement) : Set.of();
      } else if (fact.equals(RESULT)) {
        return statement instanceof JReturnStmt ? reads(statement) : Set.of();
      }
      return statement instanceof JAssignStmt && assigns(statement, fact) ? Set.of() : Set.of(fact);
    }

    @Override
    public Set<String> call(Stmt call, SootMethod callee, String fact) {
      return assigns(call, fact) ? Set.of(RESULT) : Set.of();
    }

    @Override
    public Set<String> returned(Stmt call, Stmt exit, Stmt site, String fact) {
      return assigns(exit, fact) ? reads(call) : Set.of();
    }
  }

  private final class WholeSets implements MonotoneAnalysis<Set<String>>, Backward {
    private static Set<String> each(Set<String> facts, Function<String, Set<String>> flow) {
      return Stream.concat(Stream.of(ZERO), facts.stream().map(flow).flatMap(Set::stream))
          .collect(Collectors.toSet());
    }

    @Override
    public Set<String> bottom() {
      return Set.of();
    }

    @Override
    public Set<String> join(Set<String> one, Set<String> other) {
      return Set.copyOf(Sets.union(one, other));
    }

    @Override
    public Set<String> anything(SootMethod method) {
      return Set.of(ZERO);
    }

    @Override
    public Set<String> normal(Stmt statement, Stmt successor, Set<String> facts) {
      return each(facts, fact -> needed.normal(statement, successor, fact));
    }

    @Override
    public Set<String> call(Stmt call, SootMethod callee, Set<String> facts) {
      return each(facts, fact -> needed.call(call, callee, fact));
    }

    @Override
    public Set<String> returned(
        Stmt call, Stmt exit, Stmt site, Set<String> atCall, Set<String> atExit) {
      return each(atExit, fact -> needed.returned(call, exit, site, fact));
    }
  }

  private enum Same implements ValueFunction<Boolean> {
    INSTANCE;

    @Override
    public Boolean apply(Boolean value) {
      return value;
    }

    @Override
    public ValueFunction<Boolean> andThen(ValueFunction<Boolean> next) {
      return this;
    }

    @Override
    public ValueFunction<Boolean> join(ValueFunction<Boolean> other) {
      return this;
    }
  }

  private final class WithValues implements IdeAnalysis<String, Boolean>, Backward {
    private static Map<String, ValueFunction<Boolean>> same(Set<String> facts) {
      return Maps.toMap(facts, fact -> Same.INSTANCE);
    }

    @Override
    public Boolean bottom() {
      return false;
    }

    @Override
    public Boolean join(Boolean one, Boolean other) {
      return one || other;
    }

    @Override
    public String zero() {
      return ZERO;
    }

    @Override
    public Boolean unknown() {
      return true;
    }

    @Override
    public ValueFunction<Boolean> identity() {
      return Same.INSTANCE;
    }

    @Override
    public Map<String, ValueFunction<Boolean>> normal(Stmt statement, Stmt successor, String fact) {
      return same(needed.normal(statement, successor, fact));
    }

    @Override
    public Map<String, ValueFunction<Boolean>> call(Stmt call, SootMethod callee, String fact) {
      return same(needed.call(call, callee, fact));
    }

    @Override
    public Map<String, ValueFunction<Boolean>> returned(
        Stmt call, Stmt exit, Stmt site, String fact) {
      return same(needed.returned(call, exit, site, fact));
    }
  }

  private SootMethod method(String name) {
    return icfg.methods().stream()
        .filter(each -> each.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Stmt firstPass() {
    return method("main").getBody().getStmts().stream()
        .filter(each -> calls(each, "pass"))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tabulation", "heros", "functional", "callstring:1", "inline"})
  void aFactGoesBackToTheCallThatItCameThrough(String solver) {
    assertThat(program.solve(needed, solver).before(firstPass())).containsExactly("kept");
    assertThat(program.solve(new WithValues(), solver).before(firstPass()))
        .containsOnlyKeys("kept");
  }

  @Test
  void withoutContextsItGoesToEveryCall() {
    assertThat(program.solve(new WholeSets(), "functional").before(firstPass()))
        .containsOnly(ZERO, "kept");
    assertThat(program.solve(new WholeSets(), "goto").before(firstPass()))
        .containsOnly(ZERO, "kept", "dropped");
  }

  @Test
  void aTraceStartsWhereTheFactArises() {
    assertThat(program.solve(needed, "tabulation").trace(firstPass(), "kept"))
        .extracting(step -> step.location() + " " + step.note())
        .startsWith("Backwards.java:18 first arises")
        .endsWith("Backwards.java:16 kept holds as pass() is called");
  }

  @Test
  void itsExplodedGraphIsDrawn() {
    Program linked =
        Loader.load(
            LoadOptions.of(Fixtures.compile("embedding/Backwards.java")), Translation.WITH_JIMPLE);
    Exploded exploded =
        CustomAnalyses.analysisOf(needed)
            .on(linked, Deadline.never())
            .exploded(Deadline.never())
            .orElseThrow();

    assertThat(exploded.layout().columns().apply(Facts.methods(linked, "Backwards.main").get(0)))
        .extracting(Exploded.Column::name)
        .containsOnly("first", "kept");
  }

  @Test
  void sootUpCanTurnTheGraphAround() {
    BackwardsInterproceduralCFG reversed = new BackwardsInterproceduralCFG(icfg);
    SootMethod pass = method("pass");

    assertThat(reversed.getStartPointsOf(pass))
        .anyMatch(JReturnStmt.class::isInstance)
        .allMatch(icfg::isExitStmt);
    assertThat(reversed.getReturnSitesOfCallAt(firstPass()))
        .singleElement()
        .matches(each -> calls(each, "source"));
    assertThat(icfg.getParameterRefs(pass)).hasSize(1);
    assertThat(icfg.isReturnSite(firstPass())).isTrue();
    assertThat(icfg.allNonCallEndNodes()).isNotEmpty().noneMatch(icfg::isExitStmt);
  }
}
