import dev.validpath.soot.SceneProgram;
import java.util.List;
import soot.PackManager;
import soot.Scene;
import soot.SootMethod;
import soot.Unit;
import soot.ValueBox;
import soot.jimple.IntConstant;
import soot.options.Options;

/** Puts each integer constant in place of the local that holds it, and writes the classes. */
public class Fold {
  public static void main(String[] args) {
    Options.v().set_output_dir(args[0]);
    Scenes.load(List.of(args).subList(1, args.length));
    int folded = 0;

    var constants = SceneProgram.of(Scene.v()).constants("linear-constants", "tabulation");
    for (SootMethod method : Scenes.methods()) {
      for (Unit unit : method.retrieveActiveBody().getUnits()) {
        for (ValueBox use : unit.getUseBoxes()) {
          if (constants.before(unit).get(use.getValue()) instanceof Integer number) {
            use.setValue(IntConstant.v(number));
            folded++;
          }
        }
      }
    }

    PackManager.v().writeOutput();
    System.out.println(folded);
  }
}
