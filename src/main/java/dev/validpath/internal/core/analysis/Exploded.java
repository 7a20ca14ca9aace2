package dev.validpath.internal.core.analysis;

import dev.validpath.internal.authoring.regions.Summary;
import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.solver.tabulation.IdeSolver;
import dev.validpath.internal.core.solver.tabulation.IfdsSolver;
import dev.validpath.internal.core.solver.tabulation.ObservedTabulation;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver;
import dev.validpath.internal.support.Deadline;
import java.util.List;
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
    Replay replay) {
  /** How the identity function is spelled. An IFDS problem's edges have the empty label. */
  public static final String IDENTITY = "id";

  /** Solves the problem again before an observer, who gets edge functions in words. */
  public interface Replay {
    void run(boolean dense, TabulationObserver<String> observer);
  }

  private record Spelled<Label>(
      TabulationObserver<String> observer, Function<Label, String> spelling)
      implements TabulationObserver<Label> {
    @Override
    public void taken(PathEdge edge) {
      observer.taken(edge);
    }

    @Override
    public void reached(PathEdge edge, Label function) {
      observer.reached(edge, spelling.apply(function));
    }

    @Override
    public void summarized(Summary edge, Label function) {
      observer.summarized(edge, spelling.apply(function));
    }
  }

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
   * @param legend what a filled dot means
   */
  public record Layout(
      Function<Procedure, List<Row>> rows,
      Function<Procedure, List<Column>> columns,
      boolean total,
      String legend) {
    public static final String REACHED =
        "A filled dot is reached on a valid path, just before its statement";

    /** For a graph whose nodes have the program's numbers. */
    public static Layout of(Function<Procedure, List<Column>> columns) {
      return of(columns, REACHED + ". A local ends at its last use");
    }

    public static Layout of(Function<Procedure, List<Column>> columns, String legend) {
      return new Layout(
          procedure ->
              procedure.code().nodes().stream()
                  .filter(Node::isReachable)
                  .map(node -> new Row(node.id(), IrPrinter.statement(node), node))
                  .toList(),
          columns,
          true,
          legend);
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
    return of(graph, problem, IfdsSolver.solve(graph, problem, deadline), layout, deadline);
  }

  public static Exploded of(
      Supergraph graph,
      IfdsProblem problem,
      IfdsSolution solution,
      Layout layout,
      Deadline deadline) {
    return new Exploded(
        graph,
        layout,
        new Flows<IntConsumer>(problem, out -> fact -> out.accept(fact, "")),
        solution::holds,
        (dense, observer) ->
            ObservedTabulation.run(
                graph, problem, dense, new Spelled<>(observer, unlabelled -> ""), deadline));
  }

  public static <Value> Exploded of(
      Supergraph graph,
      IdeProblem<Value> problem,
      Function<EdgeFunction<Value>, String> spelling,
      Layout layout,
      Deadline deadline) {
    IdeSolution<Value> solution = IdeSolver.solve(graph, problem, deadline);
    Function<EdgeFunction<Value>, String> spell =
        function -> function.equals(problem.identity()) ? IDENTITY : spelling.apply(function);
    return new Exploded(
        graph,
        layout,
        new Flows<EdgeSink<Value>>(
            problem, out -> (fact, function) -> out.accept(fact, spell.apply(function))),
        (node, fact) -> !solution.valueAt(node, fact).equals(problem.lattice().bottom()),
        (dense, observer) ->
            ObservedTabulation.run(
                graph, problem, dense, new Spelled<>(observer, spell), deadline));
  }
}
