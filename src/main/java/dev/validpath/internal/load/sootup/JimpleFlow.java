package dev.validpath.internal.load.sootup;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sootup.core.graph.ControlFlowGraph;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.Body;

/**
 * The statements of a body, and how control passes between them when nothing is thrown.
 *
 * @param successors in SootUp's order: the next statement before a jump's target, and a switch's
 *     default last
 */
public record JimpleFlow(List<Stmt> statements, Stmt start, Function<Stmt, List<Stmt>> successors) {
  static JimpleFlow of(Body body) {
    ControlFlowGraph<?> graph = body.getControlFlowGraph();
    List<Stmt> statements = new ArrayList<>();
    graph.getBlocks().forEach(block -> statements.addAll(block.getStmts()));
    return new JimpleFlow(statements, graph.getStartingStmt(), graph::successors);
  }
}
