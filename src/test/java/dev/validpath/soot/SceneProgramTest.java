package dev.validpath.soot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import dev.validpath.analysis.Answers;
import dev.validpath.check.InputException;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.heros.CallStringSolver;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import heros.InterproceduralCFG;
import heros.solver.IFDSSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import soot.G;
import soot.Local;
import soot.PackManager;
import soot.Scene;
import soot.SootMethod;
import soot.Unit;
import soot.jimple.Stmt;
import soot.jimple.toolkits.ide.exampleproblems.IFDSUninitializedVariables;
import soot.jimple.toolkits.ide.icfg.BackwardsInterproceduralCFG;
import soot.jimple.toolkits.ide.icfg.JimpleBasedInterproceduralCFG;
import soot.options.Options;

class SceneProgramTest {
  @AfterEach
  void forgetSoot() {
    G.reset();
  }

  private static void load(Path classes, String main, String... phaseOptions) {
    G.reset();
    Options.v().set_whole_program(true);
    Options.v().set_allow_phantom_refs(true);
    Options.v().set_prepend_classpath(true);
    Options.v().set_no_bodies_for_excluded(true);
    Options.v().set_keep_line_number(true);
    Options.v().set_process_dir(List.of(classes.toString()));
    Options.v().set_main_class(main);
    for (String option : phaseOptions) {
      Options.v().setPhaseOption(option.split(" ", -1)[0], option.split(" ", -1)[1]);
    }
    Scene.v().loadNecessaryClasses();
  }

  private static SceneProgram of(String fixture, String... phaseOptions) {
    load(
        Fixtures.compile(fixture),
        Path.of(fixture).getFileName().toString().replace(".java", ""),
        phaseOptions);
    PackManager.v().getPack("cg").apply();
    return SceneProgram.of(Scene.v());
  }

  private static Stream<Unit> units() {
    return ValidPathTransformer.methods()
        .flatMap(method -> method.getActiveBody().getUnits().stream());
  }

  private static List<Stmt> callsOf(String name) {
    return units()
        .map(Stmt.class::cast)
        .filter(
            each ->
                each.containsInvokeExpr()
                    && each.getInvokeExpr().getMethodRef().getName().equals(name))
        .toList();
  }

  private static <Known> List<Known> seen(Answers<Unit, Map<Local, Known>> answers) {
    return callsOf("see").stream()
        .map(call -> answers.before(call).get(call.getInvokeExpr().getArg(0)))
        .toList();
  }

  @Test
  void eachSolverAnswersForUnits() {
    SceneProgram program = of("contexts/Mirror.java");

    assertThat(seen(program.values("linear-constants", "tabulation"))).containsExactly("4", "5");
    assertThat(seen(program.values("linear-constants", "callstring:2")))
        .containsExactly("unknown", "unknown");
    assertThat(seen(program.solver("goto").values("constants")))
        .containsExactly("unknown", "unknown");
    assertThat(seen(program.constants("constants", "functional"))).containsExactly(4, 5);
    assertThat(seen(program.values("uninitialized"))).containsOnly("clear");
    assertThat(
            program.contexts(
                "linear-constants", "functional", Scene.v().getMainClass().getMethodByName("same")))
        .hasSize(4);
    assertThat(program.compare("linear-constants", "goto", "heros").differences()).isNotEmpty();
    assertThatThrownBy(() -> program.constants("sign", "functional"))
        .isInstanceOf(InputException.class);
  }

  @Test
  void sparksGraphIsHeededAndTheDefaultOneIsNarrowed() {
    assertThat(seen(of("embedding/Stored.java").values("linear-constants")))
        .containsExactly("unknown", "4");

    SceneProgram bySpark = of("embedding/Stored.java", "cg.spark on");
    assertThat(seen(bySpark.values("linear-constants"))).containsExactly("1", "4");
    assertThat(seen(bySpark.entries("Stored.main").values("linear-constants")))
        .containsExactly("unknown", "4");
  }

  @Test
  void anObjectThatSparkDoesNotSeeKeepsItsTarget(@TempDir Path folder) throws IOException {
    load(
        Snippets.module(
            folder,
            "App.java",
            """
        public class App {
          static class Shape { int sides() { return 1; } }
          static class Square extends Shape { int sides() { return 4; } }
          static void see(int value) {}
          static void show(Shape shape) { see(shape.sides()); }
          public static void main(String[] args) {
            show(new Shape());
            java.util.List.of(1).forEach(each -> show(new Square()));
          }
        }
        """),
        "App",
        "cg.spark on");
    PackManager.v().getPack("cg").apply();

    assertThat(seen(SceneProgram.of(Scene.v()).values("linear-constants")))
        .containsExactly("unknown");
  }

  @Test
  void aMethodThatIsNotReachedSaysSoUnlessTheWorldIsOpen() {
    SceneProgram program = of("embedding/Stored.java");
    SootMethod constructor = Scene.v().getSootClass("Stored").getMethodByName("<init>");
    Unit call =
        constructor
            .retrieveActiveBody()
            .getUnits()
            .getPredOf(constructor.getActiveBody().getUnits().getLast());

    assertThat(program.values("nullness").before(call).values()).containsExactly("unreachable");
    assertThat(program.entries().values("nullness").before(call).values()).containsExactly("clear");
  }

  @Test
  void localsOfDifferentAllocationsAreNoAliases() {
    SceneProgram program = of("constants/Dispatch.java");
    Map<Stmt, Local> receivers =
        Maps.toMap(
            callsOf("sides"), call -> (Local) call.getInvokeExpr().getUseBoxes().get(0).getValue());
    Stmt count = callsOf("count").get(0);
    Local square = (Local) count.getInvokeExpr().getArg(0);

    assertThat(
            receivers.entrySet().stream()
                .filter(each -> program.mayAlias(count, square, each.getKey(), each.getValue())))
        .singleElement()
        .matches(each -> program.icfg().getMethodOf(each.getKey()).getName().equals("count"));
    assertThat(receivers).hasSize(2);
  }

  @Test
  void anAuthorsFlowAnalysisMarksLocalsAndGivesTheirTraces() {
    SceneProgram program = of("embedding/Backwards.java");
    FlowAnalysis fromSource =
        (site, marks) -> {
          if (site.isCallOf("Backwards.source")) {
            marks.mark(site.result());
          }
        };
    Answers<Unit, Set<Local>> marked = program.solve(fromSource, "callstring:1");
    Stmt use = callsOf("use").get(0);

    assertThat(marked.before(use)).contains((Local) use.getInvokeExpr().getArg(0));
    assertThat(marked.trace(use, use.getInvokeExpr().getArg(0))).isNotEmpty();
    assertThat(marked.before(callsOf("source").get(0))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"nulls/Callbacks.java", "constants/Receivers.java", "constants/Folded.java"})
  void theGraphAgreesWithItselfInBothDirectionsAndChangesNoBody(String fixture) {
    load(Fixtures.compile(fixture), "");
    SceneProgram program = SceneProgram.of(Scene.v());
    Answers<Unit, Map<Local, String>> values = program.values("nullness");
    List<String> before = units().map(Unit::toString).toList();
    SceneIcfg icfg = program.icfg();

    for (SootMethod method : icfg.methods()) {
      assertThat(icfg.getStartPointsOf(method)).hasSize(1);
      assertThat(icfg.getParameterRefs(method)).hasSize(method.getParameterCount());
      for (Unit unit : icfg.getOrCreateUnitGraph(method)) {
        assertThat(icfg.getSuccsOf(unit)).allMatch(next -> icfg.getPredsOf(next).contains(unit));
        assertThat(icfg.getCalleesOfCallAt(unit))
            .allMatch(
                callee ->
                    icfg.getCallersOf(callee).contains(unit)
                        && callee.getParameterCount()
                            == ((Stmt) unit).getInvokeExpr().getArgCount());
        assertThat(values.before(unit).values()).isSubsetOf("clear", "maybe-null", "unreachable");
      }
    }
    assertThat(icfg.methods())
        .anyMatch(
            method -> method.getDeclaringClass().getName().startsWith("dev.validpath.generated."));
    assertThat(units().map(Unit::toString)).containsExactlyElementsOf(before);
  }

  @Test
  void sootsOwnProblemIsExactOnceTheStringsAreLongEnough() {
    SceneProgram program = of("constants/Receivers.java");
    for (InterproceduralCFG<Unit, SootMethod> icfg :
        List.of(program.icfg(), new JimpleBasedInterproceduralCFG())) {
      var problem = new IFDSUninitializedVariables(icfg);
      var heros = new IFDSSolver<>(problem);
      heros.solve();
      var strings = new CallStringSolver<>(problem, 6);
      strings.solve();

      assertThat(units())
          .allSatisfy(
              unit ->
                  assertThat(strings.ifdsResultsAt(unit))
                      .isEqualTo(Set.copyOf(heros.ifdsResultsAt(unit))))
          .anyMatch(unit -> !strings.ifdsResultsAt(unit).isEmpty());
    }
  }

  @Test
  void sootCanTurnTheGraphAround() {
    BackwardsInterproceduralCFG reversed =
        new BackwardsInterproceduralCFG(of("embedding/Backwards.java").icfg());

    assertThat(reversed.getStartPointsOf(Scene.v().getMainMethod()))
        .contains(Scene.v().getMainMethod().getActiveBody().getUnits().getLast());
    assertThat(reversed.getReturnSitesOfCallAt(callsOf("use").get(0)))
        .containsExactly(callsOf("pass").get(1));
  }

  private static ValidPathTransformer runPhase(String fixture, String main, String... options) {
    load(Fixtures.compile(fixture), main);
    ValidPathTransformer transformer = new ValidPathTransformer();
    PackManager.v().getPack("wjtp").add(transformer.asPhase("wjtp.validpath"));
    Stream.of(options).forEach(option -> Options.v().setPhaseOption("wjtp.validpath", option));
    PackManager.v().getPack("wjtp").apply();
    return transformer;
  }

  @Test
  void phaseOptionsChooseTheAnalysesAndTheSolver() {
    runPhase(
        "contexts/Mirror.java",
        "Mirror",
        "analysis:linear-constants+uninitialized",
        "solver:callstring:2");

    assertThat(callsOf("see").get(1).getTags())
        .filteredOn(ValueTag.class::isInstance)
        .extracting(tag -> ((ValueTag) tag).analysis() + " " + ((ValueTag) tag).text())
        .containsExactly("linear-constants unknown", "uninitialized clear");
    assertThatThrownBy(() -> runPhase("contexts/Mirror.java", "", "confidence:hihg"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("high");
  }

  @Test
  void theTransformerKeepsTheWorldOpenUnlessSootIsToldWhereToStart() {
    ToIntFunction<ValidPathTransformer> entries =
        transformer -> transformer.program().icfg().entryPoints().size();

    assertThat(entries.applyAsInt(runPhase("embedding/Stored.java", ""))).isGreaterThan(1);
    assertThat(entries.applyAsInt(runPhase("embedding/Stored.java", "Stored"))).isEqualTo(1);
    assertThat(entries.applyAsInt(runPhase("embedding/Stored.java", "Stored", "world:open")))
        .isGreaterThan(1);
  }
}
