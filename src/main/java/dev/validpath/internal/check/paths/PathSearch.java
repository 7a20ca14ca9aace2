package dev.validpath.internal.check.paths;

import com.google.common.primitives.ImmutableIntArray;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.places.AccessPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches backwards from a fault for a shortest path that is valid and feasible.
 *
 * <p>The search knows nothing of values. It proposes a path through the exploded supergraph, and
 * {@link Replay} runs it. If that fails, the search goes again and avoids the {@link Conflict}.
 * That is refinement of trace abstraction (Heizmann, Hoenicke and Podelski, SAS 2009). It is safe
 * for use from several threads if the solution is.
 */
public final class PathSearch {
  /** How far a search goes. */
  public enum Reach {
    /** A path that a person would believe: short, and with no far-fetched step. */
    NEAR(6, 12, 3000),
    /**
     * A likely path that starts in its origin's method, whose callers may do all that its
     * declaration allows.
     */
    MODULAR(4, Integer.MAX_VALUE, 6000),

    /** A likely path of any length. */
    LONG(Integer.MAX_VALUE, Integer.MAX_VALUE, 6000),

    /** Any path that is not proved infeasible. Only if there is none may a fault be dropped. */
    FAR(Integer.MAX_VALUE, Integer.MAX_VALUE, 6000);

    /** The calls and returns between a fact's origin and the fault. */
    private final int crossings;

    private final int branches;
    private final int steps;

    Reach(int crossings, int branches, int steps) {
      this.crossings = crossings;
      this.branches = branches;
      this.steps = steps;
    }
  }

  /**
   * Before the origin, the path goes on through so many callers of a method that is not an entry.
   */
  private static final int MAX_CALLERS = 2;

  /** And it goes on for so many statements, past which conditions seldom bear on the fault. */
  private static final int MAX_LEAD_LENGTH = 80;

  /** Past so many, each path tends to fail for a reason of its own, as those round a loop do. */
  private static final int MAX_CONFLICTS = 16;

  /**
   * A step with what lies behind it.
   *
   * @param matched for each conflict, how many of its steps the path has taken
   */
  private record Visit(
      Step step, ImmutableIntArray matched, int callers, int lead, int crossings, int branches) {
    Visit then(Step earlier, ImmutableIntArray now) {
      if (step.fact() == FlowFunctions.ZERO) {
        return new Visit(
            earlier, now, callers + (isAtOpenStart() ? 1 : 0), lead + 1, crossings, branches);
      }
      boolean crosses =
          earlier.kind() != Step.Kind.NORMAL
              && earlier.node().procedure().owner().origin() != JavaClass.Origin.GENERATED;
      return new Visit(
          earlier,
          now,
          0,
          0,
          crossings + (crosses ? 1 : 0),
          branches + (earlier.decides() ? 1 : 0));
    }

    boolean isAtOpenStart() {
      return step.fact() == FlowFunctions.ZERO
          && step.node().index() == 0
          && step.scope().call() == null;
    }

    List<Object> state() {
      return List.of(
          step.node(), step.fact(), step.scope(), matched, step.kind() == Step.Kind.ENTER);
    }
  }

  private final Explorer explorer;
  private final StepsBack stepsBack;
  private final Function<Step, @Nullable AccessPath> nullAt;
  private final Predicate<Node> mayHoldNull;

  /**
   * Prepares to search a solution.
   *
   * @param nullAt the place that a step's fact says is null, if it says that of one
   * @param mayHoldNull whether a library call may give back a null that the program has stored
   */
  public PathSearch(
      Explorer explorer,
      IfdsProblem problem,
      IfdsSolution solution,
      Function<Step, @Nullable AccessPath> nullAt,
      Predicate<Node> mayHoldNull) {
    this.nullAt = nullAt;
    this.explorer = explorer;
    this.mayHoldNull = mayHoldNull;
    stepsBack = new StepsBack(explorer.program(), problem, solution);
  }

  /** For a problem whose facts say where a null is. */
  public static PathSearch ofNulls(
      Explorer explorer,
      NullnessProblem problem,
      IfdsSolution solution,
      Predicate<Node> mayHoldNull) {
    return new PathSearch(
        explorer,
        problem,
        solution,
        step ->
            step.fact() == FlowFunctions.ZERO
                ? null
                : problem.placeOf(step.node().id(), step.fact()),
        mayHoldNull);
  }

  /** A path on which the fact holds at the node; null if there is none. */
  public @Nullable Witness find(Node node, int fact, Reach reach) {
    return find(node, fact, reach, Set.of(), sketch -> true);
  }

  /**
   * The same, where the fact must not come from these callers.
   *
   * @param isPromising is shown the first path before it is replayed, and may end the search
   */
  public @Nullable Witness find(
      Node node, int fact, Reach reach, Set<Procedure> avoided, Predicate<Witness> isPromising) {
    Step end = new Step(Step.Kind.END, node, fact, null, CallStack.OUTERMOST, null);
    Attempts attempts = new Attempts(reach, avoided);
    Witness refuted = Witness.NOT_FOUND;
    for (Step first = attempts.search(end); first != null; first = attempts.search(end)) {
      List<Step> steps = first.toList();
      if (attempts.conflicts.isEmpty() && !isPromising.test(Witness.sketch(steps))) {
        return null;
      }
      Replay.Path path =
          new Replay.Path(
              explorer::executor, steps, nullAt, reach == Reach.FAR, mayHoldNull, call -> false);
      // Without callees a path has one way to go, so most conflicts are found at little cost.
      Replay plain = path.replayAll();
      Replay replay =
          plain.isRefuted() || steps.stream().noneMatch(Replay::isClaimedAfter)
              ? plain
              : withCallees(plain);
      Conflict conflict =
          replay.isFeasible() ? null : Conflict.on(replay, explorer.program().modSets());

      if (conflict == null) {
        return new Witness(steps, true, (replay.isFeasible() ? replay : plain).assumed());
      }
      refuted = new Witness(steps, false, Map.of());
      if (attempts.conflicts.size() == MAX_CONFLICTS || attempts.conflicts.contains(conflict)) {
        return refuted;
      }
      attempts.conflicts.add(conflict);
    }
    return attempts.budget > 0 ? null : refuted;
  }

  /** If the callees have too many ways together, one of them alone may still rule the path out. */
  private static Replay withCallees(Replay plain) {
    Replay.Path path = plain.path();
    Replay all = path.executing(call -> true).replayAll();
    return all.isFeasible() || all.isRefuted()
        ? all
        : plain
            .declined()
            .mapToObj(position -> path.executing(call -> call == position).replayAll())
            .filter(Replay::isRefuted)
            .findFirst()
            .orElse(all);
  }

  private final class Attempts {
    final List<Conflict> conflicts = new ArrayList<>(0);
    private final Reach reach;
    private final Set<Procedure> avoided;
    int budget;

    Attempts(Reach reach, Set<Procedure> avoided) {
      this.avoided = avoided;
      this.reach = reach;
      budget = reach.steps;
    }

    @Nullable Step search(Step end) {
      ImmutableIntArray matched = match(end, ImmutableIntArray.copyOf(new int[conflicts.size()]));
      Deque<Visit> pending = new ArrayDeque<>();
      if (matched != null) {
        pending.add(new Visit(end, matched, 0, 0, 0, 0));
      }
      Set<List<Object>> seen = new HashSet<>();
      while (!pending.isEmpty() && --budget > 0) {
        Visit visit = pending.poll();
        Step step = visit.step();
        boolean atOpenStart = visit.isAtOpenStart();
        if (step.kind() == Step.Kind.ENTER
            || (atOpenStart && visit.callers() == (reach == Reach.MODULAR ? 0 : MAX_CALLERS))
            || (visit.lead() > MAX_LEAD_LENGTH && step.scope().call() == null)) {
          return step;
        }
        boolean entered = atOpenStart && stepsBack.program().isEntry(step.node().procedure().id());
        stepsBack.forEach(
            step,
            earlier -> {
              if ((!entered || earlier.kind() == Step.Kind.ENTER)
                  && !((reach == Reach.NEAR || reach == Reach.MODULAR)
                      && PathFeatures.isFarFetched(earlier))
                  && (step.fact() == FlowFunctions.ZERO
                      || !avoided.contains(earlier.node().procedure()))) {
                extend(visit, earlier, seen, pending);
              }
            });
      }
      return null;
    }

    private void extend(Visit visit, Step earlier, Set<List<Object>> seen, Deque<Visit> pending) {
      ImmutableIntArray matched = match(earlier, visit.matched());
      Visit next = matched == null ? null : visit.then(earlier, matched);
      if (next == null
          || next.crossings() > reach.crossings
          || next.branches() > reach.branches
          || !seen.add(next.state())) {
        return;
      }
      // A path that has found its origin is finished first, before longer ones are tried.
      if (earlier.fact() == FlowFunctions.ZERO) {
        pending.addFirst(next);
      } else {
        pending.addLast(next);
      }
    }

    /** Null if the step completes a conflict. */
    private @Nullable ImmutableIntArray match(Step earlier, ImmutableIntArray later) {
      int[] matched = later.toArray();
      for (int i = 0; i < matched.length; i++) {
        matched[i] = conflicts.get(i).advance(matched[i], earlier);
        if (conflicts.get(i).isComplete(matched[i])) {
          return null;
        }
      }
      return ImmutableIntArray.copyOf(matched);
    }
  }
}
