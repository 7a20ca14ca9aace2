package dev.validpath.soot;

import dev.validpath.internal.authoring.jimple.StatementGraph;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import soot.Local;
import soot.SootMethod;
import soot.Unit;
import soot.Value;
import soot.jimple.IdentityStmt;
import soot.jimple.ParameterRef;
import soot.jimple.Stmt;
import soot.toolkits.graph.DirectedGraph;
import soot.toolkits.graph.HashMutableDirectedGraph;

/** The supergraph over Soot's units. */
final class UnitGraph extends StatementGraph<Unit, SootMethod, Local> implements SceneIcfg {
  UnitGraph(Program program, Map<Procedure, SootMethod> originals, SootNames names) {
    super(
        program,
        procedure -> new UnitMethod(procedure, originals.get(procedure), names),
        unit -> ((Stmt) unit).containsInvokeExpr());
  }

  @Override
  protected boolean fallsThrough(Unit unit) {
    return unit.fallsThrough();
  }

  @Override
  protected boolean branches(Unit unit) {
    return unit.branches();
  }

  @Override
  public DirectedGraph<Unit> getOrCreateUnitGraph(SootMethod method) {
    HashMutableDirectedGraph<Unit> graph = new HashMutableDirectedGraph<>();
    List<Unit> units = statementsOf(method).stream().filter(this::isReachable).toList();
    units.forEach(graph::addNode);
    units.forEach(unit -> getSuccsOf(unit).forEach(next -> graph.addEdge(unit, next)));
    return graph;
  }

  @Override
  public List<Value> getParameterRefs(SootMethod method) {
    return statementsOf(method).stream()
        .flatMap(
            unit ->
                unit instanceof IdentityStmt identity
                        && identity.getRightOp() instanceof ParameterRef parameter
                    ? Stream.<Value>of(parameter)
                    : Stream.of())
        .toList();
  }
}
