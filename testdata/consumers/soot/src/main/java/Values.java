import dev.validpath.heros.CallStringSolver;
import dev.validpath.soot.SceneProgram;
import java.util.List;
import java.util.Map;
import soot.Local;
import soot.Scene;
import soot.SootMethod;
import soot.Unit;
import soot.jimple.toolkits.ide.exampleproblems.IFDSUninitializedVariables;

/** Prints what three analyses know at each unit, on two solvers. */
public class Values {
  public static void main(String[] args) {
    Scenes.load(List.of(args));
    SceneProgram program = SceneProgram.of(Scene.v());
    for (String solver : List.of("tabulation", "callstring:2")) {
      for (String analysis : List.of("nullness", "uninitialized", "linear-constants")) {
        var values = program.values(analysis, solver);
        for (SootMethod method : Scenes.methods()) {
          for (Unit unit : method.retrieveActiveBody().getUnits()) {
            Map<Local, String> known = values.before(unit);
            known.forEach((local, value) ->
                System.out.println(solver + " " + method + " " + analysis + ": " + local + " = " + value));
          }
        }
      }
    }

    var solver = new CallStringSolver<>(new IFDSUninitializedVariables(program.icfg()), 2);
    solver.solve();
    System.out.println(solver.contexts() + " contexts");
  }
}
