package dev.validpath.internal.query;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Caller;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Context;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.ContextLens;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the merge of contexts that costs a solver an answer. It slices backwards from the point,
 * beside a better solver's solution, along just those parts of the states that say less. The slice
 * ends at a procedure's start, where such a part comes from another call than the one it returns
 * to.
 */
final class MergeSearch<State> {
  /** For one point. It counts no time, so that results can be repeated. */
  private static final int MAX_STEPS = 50_000;

  /** In place of a part: the better solver does not get to the node at all. */
  private static final int REACHED = -1;

  /** A context, with the better solver's contexts for the same calls. */
  private record Pair<State>(Context<State> context, Set<Context<State>> better) {}

  /** A context as the slice has come to it: back from a return, or else with no caller in mind. */
  private static final class Frame<State> {
    final Pair<State> pair;
    final @Nullable Frame<State> caller;
    final int call;
    final Map<Integer, State> betterStates = new HashMap<>();

    Frame(Pair<State> pair, @Nullable Frame<State> caller, int call) {
      this.pair = pair;
      this.caller = caller;
      this.call = call;
    }
  }

  /** Of its callers it names only the nearest, so that recursion makes no endless frames. */
  private record FrameKey<State>(Pair<State> pair, @Nullable Pair<State> caller, int call) {}

  private record CallIn<State>(@Nullable Context<State> context, int node, int callee) {}

  /** A part of a state that says less than it could. */
  private record Step<State>(Frame<State> frame, int node, int part) {}

  private final Program program;
  private final SolvedAnalysis<?> solved;
  private final ContextLens.View<State> view;
  private final Supergraph graph;
  private final MonotoneProblem<State> problem;
  private final Lattice<State> lattice;
  private final MonotoneSolution<State> better;
  private final Deadline deadline;
  private final ListMultimap<Integer, Integer> nodesByOrigin = ArrayListMultimap.create();
  private final Map<CallIn<State>, Context<State>> callees;
  private final Map<CallIn<State>, Context<State>> betterCallees;
  private final Map<Context<State>, Frame<State>> outermost = new HashMap<>();
  private final Map<Integer, Set<Context<State>>> everyBetter = new HashMap<>();
  private final Map<FrameKey<State>, Frame<State>> frames = new HashMap<>();
  private final Map<Step<State>, Imprecision> explained = new HashMap<>();

  /** Takes an analysis that was solved through a lens, and a solver that says more. */
  MergeSearch(
      Program program,
      SolvedAnalysis<?> solved,
      ContextLens.View<State> view,
      Engine reference,
      Deadline deadline) {
    this.program = program;
    this.solved = solved;
    this.view = view;
    this.deadline = deadline;
    graph = view.graph();
    problem = view.problem();
    lattice = problem.lattice();
    better = reference.solve(graph, problem, deadline);
    IntStream.range(0, graph.nodeCount())
        .forEach(node -> nodesByOrigin.put(graph.originOf(node), node));
    callees = calleesIn(view);
    betterCallees = calleesIn(better);
  }

  private Map<CallIn<State>, Context<State>> calleesIn(MonotoneSolution<State> solution) {
    Map<CallIn<State>, Context<State>> found = new HashMap<>();
    for (int procedure = 0; procedure < graph.procedureCount(); procedure++) {
      for (Context<State> context : solution.contextsOf(procedure)) {
        for (Caller<State> caller : context.callers()) {
          found.put(new CallIn<>(caller.context(), caller.node(), procedure), context);
        }
      }
    }
    return found;
  }

  /** Whether the better solver has the answer on the same graph. Takes the test for its loss. */
  boolean isCausedByMerging(Supplier<Boolean> isLost) {
    return !view.showing(better::stateAt, isLost);
  }

  /** One cause of the loss at these nodes; null if none is found. */
  @Nullable Imprecision explain(List<Node> points, Supplier<Boolean> isLost) {
    BackwardSlice slice = new BackwardSlice();
    for (Node point : points) {
      for (int node : nodesByOrigin.get(point.id())) {
        for (Context<State> context : view.contextsOf(graph.procedureOf(node))) {
          slice.blame(outermost(context, node), node, state -> view.given(node, state, isLost));
        }
      }
    }
    return slice.search();
  }

  private Frame<State> outermost(Context<State> context, int node) {
    return outermost.computeIfAbsent(
        context,
        unused ->
            new Frame<>(
                new Pair<>(
                    context,
                    everyBetter.computeIfAbsent(
                        graph.procedureOf(node),
                        procedure -> ImmutableSet.copyOf(better.contextsOf(procedure)))),
                null,
                -1));
  }

  private Frame<State> inside(Frame<State> caller, int call, int callee, Context<State> context) {
    Pair<State> pair =
        new Pair<>(
            context,
            caller.pair.better().stream()
                .flatMap(
                    each -> Stream.ofNullable(betterCallees.get(new CallIn<>(each, call, callee))))
                .collect(ImmutableSet.toImmutableSet()));
    return frames.computeIfAbsent(
        new FrameKey<>(pair, caller.pair, call), unused -> new Frame<>(pair, caller, call));
  }

  private State betterAt(Frame<State> frame, int node) {
    return frame.caller == null
        ? better.stateAt(node)
        : frame.betterStates.computeIfAbsent(
            node,
            unused ->
                frame.pair.better().stream()
                    .map(each -> each.stateAt(node))
                    .reduce(lattice.bottom(), lattice::join));
  }

  private boolean isReached(State state) {
    return !state.equals(lattice.bottom());
  }

  /** The search from one point, breadth first. */
  private final class BackwardSlice {
    /** Each step, with the one that it is a cause of. */
    private final Map<Step<State>, @Nullable Step<State>> seen = new HashMap<>();

    private final Deque<Step<State>> pending = new ArrayDeque<>();
    private @Nullable Step<State> current;

    /** A merge on the way, for when the slice comes to none that is the first cause by itself. */
    private @Nullable Imprecision onTheWay;

    @Nullable Imprecision search() {
      while (!pending.isEmpty() && seen.size() < MAX_STEPS) {
        deadline.check();
        Step<State> step = pending.poll();
        current = step;
        Imprecision reason = explained.containsKey(step) ? explained.get(step) : follow(step);
        if (reason != null) {
          for (Step<State> effect = step; effect != null; effect = seen.get(effect)) {
            explained.put(effect, reason);
          }
          return reason;
        }
      }
      return onTheWay;
    }

    /** Adds the parts of the state at a node from which something worse follows. */
    void blame(Frame<State> frame, int node, Predicate<State> isCause) {
      State state = frame.pair.context().stateAt(node);
      if (!isReached(state) || !isCause.test(state)) {
        return;
      }
      State wanted = betterAt(frame, node);
      if (!isReached(wanted)) {
        add(new Step<>(frame, node, REACHED));
        return;
      }
      IntList excess = lattice.excess(state, wanted);
      State mended = lattice.patched(state, wanted, new IntOpenHashSet(excess));
      if (!isCause.test(mended)) {
        culprits(
                excess,
                parts -> isCause.test(lattice.patched(mended, state, new IntOpenHashSet(parts))))
            .forEach(part -> add(new Step<>(frame, node, part)));
      } else if (onTheWay == null) {
        // No part is worse by itself, so what was lost is how the parts go together.
        onTheWay = nearestMerge(frame.pair.context(), graph.procedureOf(node));
      }
    }

    private void add(Step<State> step) {
      if (!seen.containsKey(step)) {
        seen.put(step, current);
        pending.add(step);
      }
    }

    private @Nullable Imprecision follow(Step<State> step) {
      Frame<State> frame = step.frame();
      int node = step.node();
      State wanted = betterAt(frame, node);
      Predicate<State> isWorse =
          state ->
              isReached(state)
                  && (step.part() == REACHED
                      || lattice.excess(state, wanted).contains(step.part()));
      if (node == graph.start(graph.procedureOf(node))) {
        return followCalls(step, isWorse);
      }
      for (int before : graph.predecessors(node)) {
        blame(frame, before, state -> isWorse.test(problem.normal(before, node, state)));
        for (int callee : graph.callees(before)) {
          followReturns(frame, before, callee, node, isWorse);
        }
      }
      return null;
    }

    private void followReturns(
        Frame<State> frame, int call, int callee, int site, Predicate<State> isWorse) {
      Context<State> context = callees.get(new CallIn<>(frame.pair.context(), call, callee));
      if (context == null) {
        return;
      }
      State atCall = frame.pair.context().stateAt(call);
      for (int exit : graph.exits(callee)) {
        State atExit = context.stateAt(exit);
        if (isReached(atExit)
            && graph.returnsTo(call, exit, site)
            && isWorse.test(problem.returned(call, exit, site, atCall, atExit))) {
          Frame<State> inner = inside(frame, call, callee, context);
          State betterExit = betterAt(inner, exit);
          if (!isReached(betterAt(frame, call))) {
            add(new Step<>(frame, call, REACHED));
          } else if (isReached(betterExit)
              && isWorse.test(problem.returned(call, exit, site, atCall, betterExit))) {
            blame(
                frame,
                call,
                state -> isWorse.test(problem.returned(call, exit, site, state, betterExit)));
          } else {
            blame(
                inner,
                exit,
                state -> isWorse.test(problem.returned(call, exit, site, atCall, state)));
          }
        }
      }
    }

    private @Nullable Imprecision followCalls(Step<State> step, Predicate<State> isWorse) {
      Frame<State> frame = step.frame();
      Frame<State> from = frame.caller;
      int procedure = graph.procedureOf(step.node());
      Caller<State> other = null;
      boolean ownIsWorse = false;
      for (Caller<State> caller : frame.pair.context().callers()) {
        Context<State> context = caller.context();
        if (!isWorse.test(caller.passed())) {
          continue;
        }
        if (from != null && (context != from.pair.context() || caller.node() != frame.call)) {
          other = other != null ? other : caller;
        } else if (context != null) {
          ownIsWorse = true;
          blame(
              from != null ? from : outermost(context, caller.node()),
              caller.node(),
              state -> isWorse.test(problem.call(caller.node(), procedure, state)));
        }
      }
      if (other == null || step.part() == REACHED || (ownIsWorse && onTheWay != null)) {
        return null;
      }
      State own = betterAt(frame, step.node());
      Imprecision reason =
          describe(
              frame.pair.context(),
              procedure,
              stackOf(other),
              lattice.patched(own, other.passed(), IntSet.of(step.part())),
              stackOf(frame),
              own);
      if (ownIsWorse) {
        onTheWay = reason;
      }
      return ownIsWorse ? null : reason;
    }
  }

  /** Of parts that are a cause together, those that are one by themselves; or else all. */
  private static IntList culprits(IntList parts, Predicate<IntList> isCause) {
    if (parts.size() <= 1) {
      return parts;
    }
    IntList found = new IntArrayList();
    int middle = parts.size() / 2;
    Stream.of(parts.subList(0, middle), parts.subList(middle, parts.size()))
        .filter(isCause)
        .forEach(half -> found.addAll(culprits(half, isCause)));
    return found.isEmpty() ? parts : found;
  }

  private @Nullable Imprecision nearestMerge(Context<State> context, int procedure) {
    Caller<State> first = context.callers().get(0);
    for (Caller<State> second : context.callers()) {
      if (!second.passed().equals(first.passed())) {
        return describe(
            context, procedure, stackOf(first), first.passed(), stackOf(second), second.passed());
      }
    }
    Context<State> caller = context.caller();
    return caller == null ? null : nearestMerge(caller, graph.procedureOf(context.call()));
  }

  private Imprecision describe(
      Context<State> context,
      int procedure,
      IntList oneWay,
      State oneEntry,
      IntList otherWay,
      State otherEntry) {
    Procedure callee = program.procedure(graph.originalOf(procedure));
    if (context.isOverflow()) {
      return new Imprecision(Imprecision.Kind.CONTEXT_LIMIT, callee, null, List.of());
    }
    Function<State, Map<String, String>> values =
        state ->
            view.given(graph.start(procedure), state, () -> solved.showAll(callee.code().start()));
    Map<String, String> one = values.apply(oneEntry);
    Map<String, String> other = values.apply(otherEntry);
    List<Imprecision.Way> ways = List.of(way(oneWay, one, other), way(otherWay, other, one));
    return context.callString().isEmpty()
        ? new Imprecision(Imprecision.Kind.INVALID_PATH, callee, null, ways)
        : new Imprecision(
            Imprecision.Kind.MERGED_CONTEXTS,
            callee,
            CallPath.of(program, graph, context.callString(), context.isTruncated()),
            oneWay.compareTo(otherWay) <= 0 ? ways : Lists.reverse(ways));
  }

  private Imprecision.Way way(
      IntList calls, Map<String, String> values, Map<String, String> others) {
    return new Imprecision.Way(
        CallPath.of(program, graph, calls, false),
        Maps.filterEntries(values, each -> !each.getValue().equals(others.get(each.getKey()))));
  }

  private static IntList stackOf(Caller<?> caller) {
    IntList calls = stackOf(caller.context());
    calls.add(caller.node());
    return calls;
  }

  private static IntList stackOf(@Nullable Context<?> context) {
    IntList calls = new IntArrayList();
    for (Context<?> at = context; at != null; at = at.caller()) {
      calls.add(0, at.call());
    }
    return calls;
  }

  private static IntList stackOf(Frame<?> frame) {
    IntList calls = new IntArrayList();
    Frame<?> at = frame;
    for (; at.caller != null; at = at.caller) {
      calls.add(0, at.call);
    }
    calls.addAll(0, stackOf(at.pair.context()));
    return calls;
  }
}
