import java.util.List;
import soot.PackManager;
import soot.Scene;
import soot.SootMethod;
import soot.options.Options;

/** Sets Soot up as a user's pipeline would. */
class Scenes {
  static void load(List<String> inputs) {
    Options.v().set_whole_program(true);
    Options.v().set_prepend_classpath(true);
    Options.v().set_allow_phantom_refs(true);
    Options.v().set_no_bodies_for_excluded(true);
    Options.v().set_process_dir(inputs);
    Options.v().set_main_class("Greeter");
    Scene.v().loadNecessaryClasses();
    PackManager.v().getPack("cg").apply();
  }

  static List<SootMethod> methods() {
    return List.copyOf(Scene.v().getApplicationClasses()).stream()
        .flatMap(type -> List.copyOf(type.getMethods()).stream())
        .filter(SootMethod::isConcrete)
        .toList();
  }
}
