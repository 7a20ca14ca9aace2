package dev.validpath.internal.query;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver;
import dev.validpath.internal.core.solver.tabulation.TabulationObserver.PathEdge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The contexts of tabulation. Each is one fact at a method's start, with the path edges from it:
 * the facts that it leads to, and for IDE their jump functions. Those at the exit are the summary.
 */
public final class TabulatedContexts implements CallingContext.Source {
  /** The value of a fact that has no function. */
  public static final String HOLDS = "holds";

  private static final String ZERO = "0";

  private final Exploded exploded;
  private final Map<Integer, Map<PathEdge, String>> byProcedure = new HashMap<>();

  /** Keeps the path edges of these methods alone. */
  public TabulatedContexts(Exploded exploded, List<Procedure> methods) {
    this.exploded = exploded;
    methods.forEach(method -> byProcedure.put(method.id(), new LinkedHashMap<>()));
    exploded
        .replay()
        .run(
            true,
            new TabulationObserver<>() {
              @Override
              public void reached(PathEdge edge, String function) {
                Map<PathEdge, String> edges =
                    byProcedure.get(exploded.graph().procedureOf(edge.node()));
                if (edges != null) {
                  edges.put(edge, function.isEmpty() ? HOLDS : function);
                }
              }
            });
  }

  @Override
  public List<CallingContext> of(Procedure method, @Nullable List<Node> calls) {
    Map<PathEdge, String> edges = byProcedure.getOrDefault(method.id(), Map.of());
    if (edges.isEmpty()) {
      return List.of();
    }
    Map<Integer, String> names = new HashMap<>(Map.of(FlowFunctions.ZERO, ZERO));
    exploded
        .layout()
        .columns()
        .apply(method)
        .forEach(column -> column.facts().forEach(fact -> names.put(fact, column.name())));
    // By the name of the entry fact, and then by node. Facts that are drawn as one are one here
    // too.
    Map<String, Map<Integer, Map<String, String>>> contexts = new LinkedHashMap<>();
    edges.entrySet().stream()
        .filter(
            each ->
                names.containsKey(each.getKey().entryFact())
                    && names.containsKey(each.getKey().fact()))
        .sorted(
            Comparator.comparingInt((Map.Entry<PathEdge, String> each) -> each.getKey().entryFact())
                .thenComparingInt(each -> each.getKey().fact()))
        .forEach(
            each ->
                contexts
                    .computeIfAbsent(
                        requireNonNull(names.get(each.getKey().entryFact())),
                        unused -> new HashMap<>())
                    .computeIfAbsent(each.getKey().node(), unused -> new LinkedHashMap<>())
                    .merge(
                        requireNonNull(names.get(each.getKey().fact())),
                        each.getValue(),
                        TabulatedContexts::either));
    List<Exploded.Row> rows = exploded.layout().rows().apply(method);
    return contexts.entrySet().stream()
        .map(each -> context(each.getKey(), each.getValue(), rows, calls))
        .toList();
  }

  private static String either(String one, String other) {
    return one.equals(other) ? one : one + " or " + other;
  }

  private CallingContext context(
      String from,
      Map<Integer, Map<String, String>> atNodes,
      List<Exploded.Row> rows,
      @Nullable List<Node> calls) {
    Map<String, String> exit = new LinkedHashMap<>();
    Map<Node, Map<String, String>> atStatements =
        new TreeMap<>(Comparator.comparingInt(Node::index));
    for (Exploded.Row row : rows) {
      Map<String, String> reached =
          Maps.filterKeys(atNodes.getOrDefault(row.node(), Map.of()), name -> !ZERO.equals(name));
      if (exploded.graph().isExit(row.node())
          && !row.origin().receivesException()
          && !(row.origin().statement() instanceof Statement.Throw)) {
        reached.forEach((fact, function) -> exit.merge(fact, function, TabulatedContexts::either));
      }
      // A graph may have several nodes for a statement. Its own has its number, or else comes
      // first.
      if ((calls == null || calls.contains(row.origin()))
          && (row.node() == row.origin().id() || !atStatements.containsKey(row.origin()))) {
        atStatements.put(row.origin(), reached);
      }
    }
    List<Facts.Fact> facts = new ArrayList<>();
    atStatements.forEach(
        (node, reached) ->
            reached.forEach(
                (fact, function) -> facts.add(new Facts.Fact(node, fact, function, true))));
    return new CallingContext(
        "from " + from, null, List.of(), false, List.of(), Map.of(from, HOLDS), exit, facts);
  }
}
