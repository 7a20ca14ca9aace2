package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.places.Relevance;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers of tabulation, each solved for when it is asked. A few questions cost what they
 * depend on, and many cost about one whole solution.
 */
public final class DemandResult<Value> implements AnalysisResult<Value> {
  /** Each solves the slice anew, and takes room for the whole graph. */
  private static final int MAX_SOLUTIONS = 6;

  /** Past this share of the nodes, little is left to save. */
  private static final int MAX_SHARE = 3;

  private final AccessPaths places;
  private final Relevance relevance;
  private final BiFunction<Supergraph, Deadline, AnalysisResult<Value>> solver;
  private @Nullable AnalysisResult<Value> solved;
  private int solutions;
  private boolean whole;

  private DemandResult(
      AccessPaths places,
      boolean unknownIsTop,
      BiFunction<Supergraph, Deadline, AnalysisResult<Value>> solver) {
    this.places = places;
    this.solver = solver;
    relevance = new Relevance(places, unknownIsTop);
    // The copies of a procedure are told apart by all of its callers.
    whole = places.program().hasContextsByReceiver();
  }

  /** Empty if the engine's answers on a slice could differ from those on the whole graph. */
  static <Value> Optional<DemandResult<Value>> on(
      Engine engine,
      AccessPaths places,
      boolean unknownIsTop,
      BiFunction<Supergraph, Deadline, AnalysisResult<Value>> solver) {
    return engine.isExact()
        ? Optional.of(new DemandResult<>(places, unknownIsTop, solver))
        : Optional.empty();
  }

  /** Solves in one go for everything in some methods, and for the operands of some nodes. */
  public synchronized DemandResult<Value> preparedFor(
      List<Procedure> methods, List<Node> nodes, Deadline deadline) {
    methods.forEach(method -> ask(method, Frame::places));
    nodes.forEach(
        node ->
            ask(
                node.procedure(),
                frame ->
                    Stream.of(node.variablesRead())
                        .map(read -> frame.place(read.index()))
                        .toList()));
    if (!methods.isEmpty() || !nodes.isEmpty()) {
      solution(deadline);
    }
    return this;
  }

  private void ask(Procedure method, Function<Frame, List<AccessPath>> asked) {
    if (!whole && method.id() >= 0 && relevance.ask(method, asked.apply(places.frame(method)))) {
      solved = null;
      whole =
          solutions >= MAX_SOLUTIONS || relevance.size() > places.program().nodeCount() / MAX_SHARE;
    }
  }

  private AnalysisResult<Value> solution(Deadline deadline) {
    if (solved == null) {
      solved = solver.apply(whole ? places.program() : relevance.slice(), deadline);
      solutions++;
    }
    return solved;
  }

  @Override
  public synchronized Value of(Node node, Operand operand) {
    // Who asks for one variable mostly goes on to the others.
    ask(
        node.procedure(),
        frame ->
            operand instanceof LocalUse local
                    && frame.of(local).isTracked()
                    && !relevance.wasAsked(frame.of(local))
                ? frame.places().subList(0, frame.result().index())
                : List.of());
    return solution(Deadline.never()).of(node, operand);
  }

  @Override
  public synchronized Map<String, Value> at(Node node) {
    ask(node.procedure(), Frame::places);
    return solution(Deadline.never()).at(node);
  }

  @Override
  public synchronized boolean reaches(Node node) {
    ask(node.procedure(), frame -> List.of());
    return solution(Deadline.never()).reaches(node);
  }

  @Override
  public synchronized Effort effort() {
    return solution(Deadline.never()).effort();
  }
}
