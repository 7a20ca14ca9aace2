package dev.validpath.internal.analysis.result;

import com.google.common.collect.Maps;
import dev.validpath.internal.analysis.places.MoveFlow;
import dev.validpath.internal.dataflow.EdgeFunction;
import dev.validpath.internal.dataflow.EdgeSink;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IdeProblem;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.Supergraph;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.solver.tabulation.IdeSolver;
import dev.validpath.internal.solver.tabulation.IfdsSolver;
import dev.validpath.internal.solver.tabulation.Summaries;
import dev.validpath.internal.work.Deadline;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A solved IFDS or IDE problem, as a picture shows it.
 *
 * @param edges its flow functions, which yield each fact with its edge function in words
 * @param holds whether a valid path brings a fact to a node
 */
public record Exploded(
    Supergraph graph,
    Layout layout,
    Flows<?> edges,
    BiPredicate<Integer, Integer> holds,
    Map<Summaries.Summary, String> summaries) {
  /** Facts that are drawn as one. */
  public record Column(String name, List<Integer> facts) {}

  /**
   * A node that is drawn.
   *
   * @param origin the program's node that it stands for
   */
  public record Row(int node, String label, Node origin) {}

  /**
   * What is drawn of each procedure.
   *
   * @param total whether a flow function may be asked about a fact that does not hold
   */
  public record Layout(
      Function<Procedure, List<Row>> rows,
      Function<Procedure, List<Column>> columns,
      boolean total) {
    /** For a graph whose nodes have the program's numbers. */
    public static Layout of(Function<Procedure, List<Column>> columns) {
      return new Layout(
          procedure ->
              procedure.code().nodes().stream()
                  .filter(Node::isReachable)
                  .map(node -> new Row(node.id(), IrPrinter.statement(node), node))
                  .toList(),
          columns,
          true);
    }

    /** A column for each access path that is ever live. */
    public static Layout of(MoveFlow<?> flow) {
      return of(
          procedure ->
              flow.places().frame(procedure).places().stream()
                  .filter(
                      place ->
                          place.isTracked()
                              && procedure.code().nodes().stream()
                                  .filter(Node::isReachable)
                                  .anyMatch(place::isLiveAt))
                  .map(
                      place ->
                          new Column(
                              place.toString(),
                              IntStream.range(0, flow.tagCount())
                                  .mapToObj(tag -> flow.fact(place, tag))
                                  .toList()))
                  .toList());
    }
  }

  /** Flow functions, with the way to receive what they yield. */
  public record Flows<Out>(
      FlowFunctions<Out> functions, Function<BiConsumer<Integer, String>, Out> receiver) {}

  public static Exploded of(
      Supergraph graph, IfdsProblem problem, Layout layout, Deadline deadline) {
    return new Exploded(
        graph,
        layout,
        new Flows<IntConsumer>(problem, out -> fact -> out.accept(fact, "")),
        IfdsSolver.solve(graph, problem, deadline)::holds,
        Maps.transformValues(Summaries.of(graph, problem, deadline), unlabelled -> ""));
  }

  public static <Value> Exploded of(
      Supergraph graph,
      IdeProblem<Value> problem,
      Function<EdgeFunction<Value>, String> spelling,
      Layout layout,
      Deadline deadline) {
    IdeSolution<Value> solution = IdeSolver.solve(graph, problem, deadline);
    Function<EdgeFunction<Value>, String> spell =
        function -> function.equals(problem.identity()) ? "" : spelling.apply(function);
    return new Exploded(
        graph,
        layout,
        new Flows<EdgeSink<Value>>(
            problem, out -> (fact, function) -> out.accept(fact, spell.apply(function))),
        (node, fact) -> !solution.valueAt(node, fact).equals(problem.lattice().bottom()),
        Maps.transformValues(Summaries.of(graph, problem, deadline), spell::apply));
  }
}
