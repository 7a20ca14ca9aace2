package dev.validpath.benchmark;

import dev.validpath.heros.FastIfdsSolver;
import heros.IFDSTabulationProblem;
import heros.InterproceduralCFG;
import heros.solver.IFDSSolver;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import soot.PackManager;
import soot.Scene;
import soot.SootMethod;
import soot.Unit;
import soot.jimple.toolkits.ide.exampleproblems.IFDSLiveVariables;
import soot.jimple.toolkits.ide.exampleproblems.IFDSReachingDefinitions;
import soot.jimple.toolkits.ide.exampleproblems.IFDSUninitializedVariables;
import soot.jimple.toolkits.ide.icfg.BackwardsInterproceduralCFG;
import soot.jimple.toolkits.ide.icfg.JimpleBasedInterproceduralCFG;
import soot.options.Options;

/**
 * Solves one of Soot's own example problems on the drop-in, first and cold, and then on Heros. It
 * prints the two times, each with reading every result. Arguments: the problem, a JAR and its main
 * class.
 */
final class SootProblems {
  private SootProblems() {}

  public static void main(String[] arguments) {
    Options.v().set_whole_program(true);
    Options.v().set_allow_phantom_refs(true);
    Options.v().set_prepend_classpath(true);
    Options.v().set_no_bodies_for_excluded(true);
    Options.v().set_exclude(List.of("java.*", "javax.*", "jdk.*", "sun.*"));
    Options.v().set_process_dir(List.of(arguments[1]));
    Options.v().set_main_class(arguments[2]);
    Scene.v().loadNecessaryClasses();
    PackManager.v().getPack("cg").apply();
    JimpleBasedInterproceduralCFG icfg = new JimpleBasedInterproceduralCFG();
    List<Unit> units =
        Scene.v().getApplicationClasses().stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(
                method ->
                    method.hasActiveBody() && Scene.v().getReachableMethods().contains(method))
            .flatMap(method -> method.getActiveBody().getUnits().stream())
            .toList();
    InterproceduralCFG<Unit, SootMethod> graph =
        arguments[0].equals("live-variables") ? new BackwardsInterproceduralCFG(icfg) : icfg;
    // Soot builds its graphs on first use, which would be charged to whoever goes first.
    for (Unit unit : units) {
      graph.getSuccsOf(unit);
      if (graph.isCallStmt(unit)) {
        graph.getCalleesOfCallAt(unit);
      }
    }
    switch (arguments[0]) {
      case "uninitialized-variables" -> race(() -> new IFDSUninitializedVariables(graph), units);
      case "live-variables" -> race(() -> new IFDSLiveVariables(graph), units);
      case "reaching-definitions" -> race(() -> new IFDSReachingDefinitions(graph), units);
      default -> throw new IllegalArgumentException("no such problem: " + arguments[0]);
    }
  }

  private static <Fact> void race(
      Supplier<IFDSTabulationProblem<Unit, Fact, SootMethod, InterproceduralCFG<Unit, SootMethod>>>
          problem,
      List<Unit> units) {
    long start = System.nanoTime();
    var ours = new FastIfdsSolver<>(problem.get());
    ours.solve();
    List<Set<Fact>> own = units.stream().map(ours::ifdsResultsAt).toList();
    long between = System.nanoTime();
    var heros = new IFDSSolver<>(problem.get());
    heros.solve();
    List<Set<Fact>> others = units.stream().map(heros::ifdsResultsAt).toList();
    long end = System.nanoTime();
    if (own.stream().allMatch(Set::isEmpty) || !others.equals(own)) {
      throw new AssertionError("the solvers disagree, or find nothing");
    }
    System.out.println((between - start) / 1e9 + " " + (end - between) / 1e9);
  }
}
