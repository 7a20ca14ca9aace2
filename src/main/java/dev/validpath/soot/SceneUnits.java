package dev.validpath.soot;

import com.google.common.collect.BiMap;
import dev.validpath.internal.authoring.jimple.FrontEnd;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import soot.Local;
import soot.Scene;
import soot.SootMethod;
import soot.Unit;

/**
 * How the Scene's units and locals stand for the program's, also in methods that are not reached.
 */
final class SceneUnits implements FrontEnd<Unit, SootMethod, Local> {
  private final Program program;
  private final BiMap<Procedure, SootMethod> originals;
  private final SootNames names;
  private final Map<Unit, Node> nodes = new HashMap<>();
  private final Map<LocalVariable, Local> locals = new HashMap<>();

  /** Made on demand, because it makes Soot types for the classes that it makes up. */
  private @Nullable UnitGraph graph;

  SceneUnits(Scene scene, Program program, BiMap<Procedure, SootMethod> originals) {
    this.program = program;
    this.originals = originals;
    names = new SootNames(scene);
    originals.forEach(
        (procedure, method) -> {
          if (procedure.hasCode()) {
            nodes.putAll(UnitMethod.nodesOf(procedure.code()));
            locals.putAll(UnitMethod.localsOf(procedure.code(), method.getActiveBody()));
          }
        });
  }

  UnitGraph graph() {
    if (graph == null) {
      graph = new UnitGraph(program, originals, names);
    }
    return graph;
  }

  @Override
  public @Nullable Node nodeBefore(Unit unit) {
    return graph == null || nodes.containsKey(unit) ? nodes.get(unit) : graph.nodeOf(unit);
  }

  @Override
  public @Nullable Procedure procedureOf(SootMethod method) {
    Procedure procedure =
        graph != null ? graph.procedureOf(method) : originals.inverse().get(method);
    return procedure != null && procedure.hasCode() ? procedure : null;
  }

  @Override
  public @Nullable Local localOf(Node node, LocalVariable variable) {
    return graph == null || originals.containsKey(node.procedure())
        ? locals.get(variable)
        : graph.localOf(node, variable);
  }
}
