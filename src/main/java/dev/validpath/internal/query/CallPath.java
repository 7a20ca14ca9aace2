package dev.validpath.internal.query;

import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/**
 * Calls, outermost first.
 *
 * @param truncated whether a solver has dropped earlier ones
 */
public record CallPath(List<Node> calls, boolean truncated) {
  /** Takes nodes of the graph that was solved. The outside world's calls are left out. */
  static CallPath of(Program program, Supergraph graph, IntList nodes, boolean truncated) {
    return new CallPath(
        nodes
            .intStream()
            .filter(node -> node >= 0 && !graph.standsForOutside(graph.procedureOf(node)))
            .map(graph::originOf)
            .filter(origin -> origin >= 0)
            .mapToObj(program::node)
            .toList(),
        truncated);
  }

  /** As in {@code [... main:7 descend:21*3]}, where the last call is made three times. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ", "[", "]");
    if (truncated) {
      text.add("...");
    }
    for (int first = 0, end = 0; first < calls.size(); first = end) {
      while (end < calls.size() && calls.get(end) == calls.get(first)) {
        end++;
      }
      text.add(site(calls.get(first)) + (end - first > 1 ? "*" + (end - first) : ""));
    }
    return text.toString();
  }

  /**
   * A call's method and line. Where a line calls a method twice, the statement's number is added.
   */
  public static String site(Node call) {
    boolean unique =
        call.line() > 0
            && call.procedure().code().nodes().stream()
                .noneMatch(
                    other ->
                        other != call
                            && other.line() == call.line()
                            && !Collections.disjoint(
                                other.site().targets(), call.site().targets()));
    return call.procedure().name()
        + (call.line() > 0 ? ":" + call.line() : "")
        + (unique ? "" : "#" + call.index());
  }
}
