package dev.validpath.internal.query;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Caller;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Context;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.ContextLens;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.core.solver.monotone.PartlyMerging.CallEdge;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the merge of contexts that costs a solver an answer, by experiment. The calls are put in
 * order, and the analysis is solved with only the first so many merging. Bisection finds the call
 * at which the answer is lost, and then the earlier call of the same method that it clashes with.
 */
final class MergeSearch<Value> {
  /**
   * The contexts of all experiments together. It counts no time, so that results can be repeated.
   */
  private static final int MAX_CONTEXTS = 40_000;

  private static final int MIN_EXPERIMENTS = 16;

  /** A point, with the better answer that another solver has there. */
  record Loss<Value>(Node node, Function<AnalysisResult<Value>, Value> ask, Value better) {}

  private record Experiment<Value>(SolvedAnalysis<Value> solved, ContextLens.View<?> view) {}

  private final Program program;
  private final AnalysisInstance<Value> instance;
  private final MonotoneEngine engine;
  private final Deadline deadline;
  private final Map<Loss<Value>, Imprecision> found = new HashMap<>();
  private List<CallEdge> edges = List.of();
  private long contexts;

  private MergeSearch(
      Program program, AnalysisInstance<Value> instance, MonotoneEngine engine, Deadline deadline) {
    this.program = program;
    this.instance = instance;
    this.engine = engine;
    this.deadline = deadline;
  }

  /** The reasons that can be found within the limits, for a solver that took so many contexts. */
  static <Value> Map<Loss<Value>, Imprecision> explain(
      Program program,
      AnalysisInstance<Value> instance,
      MonotoneEngine engine,
      int contexts,
      List<Loss<Value>> losses,
      Deadline deadline) {
    MergeSearch<Value> search = new MergeSearch<>(program, instance, engine, deadline);
    if (!engine.followsCalls()) {
      losses.forEach(loss -> search.found.put(loss, Imprecision.NO_CALLS));
    } else if (engine.merging(edge -> true) != null && contexts <= MAX_CONTEXTS / MIN_EXPERIMENTS) {
      try {
        search.run(losses);
      } catch (LimitExceeded e) {
        return search.found;
      }
    }
    return search.found;
  }

  private void run(List<Loss<Value>> losses) {
    Experiment<Value> all = solve(edge -> true);
    edges =
        IntStream.range(0, program.procedureCount())
            .boxed()
            .flatMap(
                callee ->
                    all.view().contextsOf(callee).stream()
                        .flatMap(context -> context.callers().stream())
                        .map(Caller::node)
                        .distinct()
                        .sorted()
                        .map(node -> new CallEdge(node, callee)))
            .toList();
    Experiment<Value> none = solve(edge -> false);
    bisect(
        losses.stream().filter(loss -> isLost(loss, all) && !isLost(loss, none)).toList(),
        0,
        edges.size(),
        count -> edges.subList(0, count),
        (lost, count) -> findPartner(lost, count - 1));
  }

  private Experiment<Value> solve(Predicate<CallEdge> merges) {
    if (contexts > MAX_CONTEXTS) {
      throw new LimitExceeded("too many experiments");
    }
    ContextLens lens = new ContextLens(requireNonNull(engine.merging(merges)));
    SolvedAnalysis<Value> solved = SolvedAnalysis.of(instance, lens, deadline);
    contexts += solved.answers().effort().contexts();
    return new Experiment<>(solved, lens.view());
  }

  private boolean isLost(Loss<Value> loss, Experiment<Value> experiment) {
    return !instance
        .lattice()
        .isBelow(loss.ask().apply(experiment.solved().answers()), loss.better());
  }

  /**
   * For answers that are kept at one count and lost at another, finds a count that just loses each.
   */
  private void bisect(
      List<Loss<Value>> losses,
      int kept,
      int lost,
      IntFunction<List<CallEdge>> merging,
      ObjIntConsumer<List<Loss<Value>>> action) {
    if (!losses.isEmpty() && lost - kept == 1) {
      action.accept(losses, lost);
    } else if (!losses.isEmpty()) {
      int middle = kept + (lost - kept) / 2;
      Map<Boolean, List<Loss<Value>>> parts =
          partition(losses, solve(Set.copyOf(merging.apply(middle))::contains));
      bisect(requireNonNull(parts.get(true)), kept, middle, merging, action);
      bisect(requireNonNull(parts.get(false)), middle, lost, merging, action);
    }
  }

  private Map<Boolean, List<Loss<Value>>> partition(
      List<Loss<Value>> losses, Experiment<Value> experiment) {
    return losses.stream().collect(Collectors.partitioningBy(loss -> isLost(loss, experiment)));
  }

  private void findPartner(List<Loss<Value>> losses, int position) {
    CallEdge culprit = edges.get(position);
    Procedure callee = program.procedure(culprit.callee());
    if (requireNonNull(engine.merging(edge -> true)).byValue()) {
      losses.forEach(
          loss ->
              found.put(
                  loss, new Imprecision(Imprecision.Kind.CONTEXT_LIMIT, callee, null, List.of())));
      return;
    }
    int first = (int) edges.stream().takeWhile(edge -> edge.callee() != culprit.callee()).count();
    IntFunction<List<CallEdge>> merging =
        count -> Stream.concat(edges.stream().limit(count), Stream.of(culprit)).toList();
    // With no partner, the call clashes with itself in another context of its caller.
    bisect(
        losses,
        first - 1,
        position,
        merging,
        (lost, count) -> {
          Experiment<Value> experiment = solve(Set.copyOf(merging.apply(count))::contains);
          describe(
              lost,
              experiment.solved(),
              experiment.view(),
              callee,
              count == first ? culprit : edges.get(count - 1),
              culprit);
        });
  }

  private <State> void describe(
      List<Loss<Value>> losses,
      SolvedAnalysis<Value> solved,
      ContextLens.View<State> view,
      Procedure callee,
      CallEdge one,
      CallEdge other) {
    for (Context<State> context : view.contextsOf(callee.id())) {
      for (List<Caller<State>> pair :
          Lists.cartesianProduct(callersAt(context, one), callersAt(context, other))) {
        if (!pair.get(0).passed().equals(pair.get(1).passed())) {
          List<Map<String, String>> values =
              pair.stream()
                  .map(
                      caller ->
                          view.given(
                              callee.id(),
                              caller.passed(),
                              () -> solved.showAll(callee.code().start())))
                  .toList();
          List<Imprecision.Way> ways =
              IntStream.of(0, 1)
                  .mapToObj(
                      i ->
                          new Imprecision.Way(
                              stackOf(view, pair.get(i)),
                              Maps.filterEntries(
                                  values.get(i),
                                  each ->
                                      !each.getValue()
                                          .equals(values.get(1 - i).get(each.getKey())))))
                  .toList();
          CallPath string =
              CallPath.of(program, view.graph(), context.callString(), context.isTruncated());
          for (Loss<Value> loss : losses) {
            found.put(
                loss,
                context.callString().isEmpty()
                    ? new Imprecision(
                        Imprecision.Kind.INVALID_PATH,
                        callee,
                        null,
                        ways.stream()
                            .sorted(
                                Comparator.comparingInt(way -> lastCallBefore(loss.node(), way)))
                            .toList())
                    : new Imprecision(Imprecision.Kind.MERGED_CONTEXTS, callee, string, ways));
          }
          return;
        }
      }
    }
  }

  private static <State> List<Caller<State>> callersAt(Context<State> context, CallEdge edge) {
    return context.callers().stream().filter(caller -> caller.node() == edge.node()).toList();
  }

  /**
   * Either way may be the one back. The one that ends nearest before the point is the easier to
   * follow.
   */
  private static int lastCallBefore(Node point, Imprecision.Way way) {
    return way.calls().calls().stream()
        .filter(call -> call.procedure() == point.procedure() && call.index() < point.index())
        .mapToInt(Node::index)
        .max()
        .orElse(-1);
  }

  private CallPath stackOf(ContextLens.View<?> view, Caller<?> caller) {
    IntList calls = IntArrayList.of(caller.node());
    for (Context<?> at = caller.context(); at != null; at = at.caller()) {
      calls.add(0, at.call());
    }
    return CallPath.of(program, view.graph(), calls, false);
  }
}
