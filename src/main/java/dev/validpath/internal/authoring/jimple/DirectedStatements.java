package dev.validpath.internal.authoring.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.ReversedGraph;
import dev.validpath.internal.core.dataflow.Supergraph;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * The graph that a user's analysis is solved on, and what its nodes are to that analysis.
 *
 * @param reversed null for a forward analysis
 */
record DirectedStatements(StatementSupergraph statements, @Nullable ReversedGraph reversed) {
  /** An edge in the order in which the program runs. */
  record Edge(Stmt statement, Stmt successor) {}

  Supergraph graph() {
    return reversed != null ? reversed : statements;
  }

  boolean isBackward() {
    return reversed != null;
  }

  int start(int procedure) {
    return graph().start(procedure);
  }

  int procedureOf(int node) {
    return graph().procedureOf(node);
  }

  boolean isStart(int node) {
    return node == start(procedureOf(node));
  }

  SootMethod method(int procedure) {
    return statements.method(procedure);
  }

  SootMethod methodAt(int node) {
    return method(procedureOf(node));
  }

  /** The statement that a node stands for; null at either end of a method. */
  @Nullable Stmt statementAt(int node) {
    int own = reversed == null || reversed.isOriginal(node) ? node : reversed.originalCall(node);
    return own < 0 || statements.isStart(own) ? null : statements.statement(own);
  }

  /** Null if no statement runs between the two nodes. */
  @Nullable Edge edge(int node, int next) {
    if (reversed == null) {
      return isStart(node)
          ? null
          : new Edge(statements.statement(node), statements.statement(next));
    } else if (!reversed.isOriginal(next)
        || statements.isStart(next)
        || isIntoDeadEnd(node, next)) {
      return null;
    }
    Stmt statement = statements.statement(next);
    return new Edge(
        statement,
        isStart(node)
            ? statement
            : reversed.isOriginal(node) ? statements.statement(node) : site(node, next));
  }

  /** Whether the edge only serves to visit code from which the method never ends. */
  boolean isIntoDeadEnd(int node, int next) {
    return reversed != null
        && isStart(node)
        && !(reversed.isOriginal(next) && statements.isExit(next));
  }

  Stmt call(int node) {
    return requireNonNull(statementAt(node));
  }

  Stmt exit(int node) {
    return statements.statement(reversed == null ? node : statements.successors(node)[0]);
  }

  /** A call that never returns stands for its own return site. */
  Stmt site(int call, int site) {
    int own = reversed == null ? site : reversed.originalSite(call);
    return own < 0 ? call(call) : statements.statement(own);
  }
}
