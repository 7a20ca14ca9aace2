package dev.validpath.heros;

import static org.assertj.core.api.Assertions.assertThat;

import heros.IFDSTabulationProblem;
import heros.InterproceduralCFG;
import heros.solver.IFDSSolver;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import soot.G;
import soot.PackManager;
import soot.Scene;
import soot.SootClass;
import soot.SootMethod;
import soot.Unit;
import soot.jimple.toolkits.ide.exampleproblems.IFDSLocalInfoFlow;
import soot.jimple.toolkits.ide.exampleproblems.IFDSPossibleTypes;
import soot.jimple.toolkits.ide.exampleproblems.IFDSReachingDefinitions;
import soot.jimple.toolkits.ide.exampleproblems.IFDSUninitializedVariables;
import soot.jimple.toolkits.ide.icfg.JimpleBasedInterproceduralCFG;
import soot.options.Options;

/** Soot's own example problems, on Soot's own graph of JUnit 3's text runner. */
class SootExamplesTest {
  private static JimpleBasedInterproceduralCFG icfg;

  @BeforeAll
  static void runSoot() {
    G.reset();
    Options.v().set_whole_program(true);
    Options.v().set_allow_phantom_refs(true);
    Options.v().set_prepend_classpath(true);
    Options.v().set_no_bodies_for_excluded(true);
    Options.v().set_exclude(List.of("java.*", "javax.*", "jdk.*", "sun.*"));
    Options.v().set_process_dir(List.of("target/corpus/junit.jar"));
    Options.v().set_main_class("junit.textui.TestRunner");
    Scene.v().loadNecessaryClasses();
    PackManager.v().getPack("cg").apply();
    icfg = new JimpleBasedInterproceduralCFG();
  }

  @AfterAll
  static void forgetSoot() {
    G.reset();
  }

  private static <Fact> void assertSameResults(
      IFDSTabulationProblem<Unit, Fact, SootMethod, InterproceduralCFG<Unit, SootMethod>> problem) {
    var heros = new IFDSSolver<>(problem);
    heros.solve();
    var fast = new FastIfdsSolver<>(problem);
    fast.solve();

    int facts = 0;
    for (SootClass type : Scene.v().getApplicationClasses()) {
      for (SootMethod method : type.getMethods()) {
        for (Unit unit :
            method.hasActiveBody() ? method.getActiveBody().getUnits() : List.<Unit>of()) {
          assertThat(fast.ifdsResultsAt(unit))
              .as("%s in %s", unit, method)
              .isEqualTo(Set.copyOf(heros.ifdsResultsAt(unit)));
          facts += fast.ifdsResultsAt(unit).size();
        }
      }
    }
    assertThat(facts).isPositive();
  }

  @Test
  void reachingDefinitions() {
    assertSameResults(new IFDSReachingDefinitions(icfg));
  }

  @Test
  void possibleTypes() {
    assertSameResults(new IFDSPossibleTypes(icfg));
  }

  @Test
  void uninitializedVariables() {
    assertSameResults(new IFDSUninitializedVariables(icfg));
  }

  @Test
  void callStringsGiveAtLeastTheFactsOfHeros() {
    var problem = new IFDSUninitializedVariables(icfg);
    var heros = new IFDSSolver<>(problem);
    heros.solve();
    for (int length = 0; length <= 2; length++) {
      var strings = new CallStringSolver<>(problem, length);
      strings.solve();
      assertThat(icfg.allNonCallStartNodes())
          .isNotEmpty()
          .allMatch(unit -> strings.ifdsResultsAt(unit).containsAll(heros.ifdsResultsAt(unit)));
    }
  }

  @Test
  void localInformationFlow() {
    assertSameResults(new IFDSLocalInfoFlow(icfg));
  }
}
