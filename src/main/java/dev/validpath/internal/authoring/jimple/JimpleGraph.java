package dev.validpath.internal.authoring.jimple;

import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sootup.core.graph.ControlFlowGraph;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.ref.JParameterRef;
import sootup.core.jimple.common.stmt.JIdentityStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/** The supergraph over SootUp's statements. */
public final class JimpleGraph extends StatementGraph<Stmt, SootMethod, Local>
    implements JimpleIcfg {
  /** Takes the user's own method for each procedure that has one. */
  public JimpleGraph(Program program, Function<Procedure, @Nullable SootMethod> originals) {
    super(
        program,
        procedure -> new JimpleMethod(procedure, originals.apply(procedure)),
        statement ->
            statement.isInvokableStmt() && statement.asInvokableStmt().getInvokeExpr().isPresent());
  }

  @Override
  protected boolean fallsThrough(Stmt statement) {
    return statement.fallsThrough();
  }

  @Override
  protected boolean branches(Stmt statement) {
    return statement.branches();
  }

  @Override
  public ControlFlowGraph<?> getOrCreateControlFlowGraph(SootMethod method) {
    return method.getBody().getControlFlowGraph();
  }

  @Override
  public List<Value> getParameterRefs(SootMethod method) {
    return statementsOf(method).stream()
        .flatMap(
            statement ->
                statement instanceof JIdentityStmt identity
                        && identity.getRightOp() instanceof JParameterRef parameter
                    ? Stream.<Value>of(parameter)
                    : Stream.of())
        .toList();
  }
}
