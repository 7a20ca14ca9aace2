package dev.validpath.internal.authoring.jimple;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.solver.tabulation.TracedIfds.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import sootup.core.jimple.common.stmt.Stmt;

/** Tells in words how a user's fact, or a calling context, comes about. */
record UserTraces(JimpleGraph icfg, DirectedStatements graph) {
  private Node nodeOf(int node) {
    Stmt statement = graph.statementAt(node);
    Code code = icfg.procedure(graph.procedureOf(node)).code();
    return statement != null
        ? icfg.nodeBefore(statement)
        : graph.isBackward() && graph.isStart(node) ? code.exit() : code.start();
  }

  /** Has a step wherever the fact changes, or goes into a callee or out of one. */
  List<TraceStep> of(List<Step> path, Function<Step, String> spelling) {
    List<TraceStep> notes = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      Step to = path.get(i);
      Step from = path.get(Math.max(0, i - 1));
      String method = nodeOf(to.node()).procedure().displayName();
      if (i == 0 && to.fact() != FlowFunctions.ZERO) {
        notes.add(
            Note.at(
                nodeOf(to.node()),
                spelling.apply(to)
                    + " holds when "
                    + method
                    + (graph.isBackward() ? " returns to outside" : " is called from outside")));
      } else if (i > 0 && graph.isStart(to.node())) {
        notes.add(
            Note.at(
                nodeOf(from.node()),
                spelling.apply(to)
                    + " holds as "
                    + method
                    + (graph.isBackward() ? " returns" : " is called")));
      } else if (to.call() >= 0) {
        notes.add(
            Note.at(
                nodeOf(to.call()),
                spelling.apply(to)
                    + " holds as "
                    + nodeOf(from.node()).procedure().displayName()
                    + (graph.isBackward() ? " is called" : " returns")));
      } else if (from.fact() != to.fact()) {
        notes.add(
            Note.at(
                nodeOf(graph.isBackward() ? to.node() : from.node()),
                spelling.apply(to)
                    + (from.fact() == FlowFunctions.ZERO
                        ? " arises"
                        : " follows from " + spelling.apply(from))));
      }
    }
    return notes;
  }

  /** The calls that lead to a context. */
  List<TraceStep> of(MonotoneSolution.Context<?> context, int procedure) {
    Deque<TraceStep> notes = new ArrayDeque<>();
    int callee = procedure;
    for (MonotoneSolution.Context<?> at = context; at.caller() != null; at = at.caller()) {
      if (!nodeOf(at.call()).procedure().isJvmStart()) {
        notes.push(Note.at(nodeOf(at.call()), icfg.procedure(callee).displayName() + " is called"));
      }
      callee = graph.procedureOf(at.call());
    }
    return List.copyOf(notes);
  }
}
