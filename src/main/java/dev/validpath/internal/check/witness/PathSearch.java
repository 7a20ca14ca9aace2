package dev.validpath.internal.check.witness;

import dev.validpath.internal.check.conditions.CallStack;
import dev.validpath.internal.check.conditions.Condition;
import dev.validpath.internal.check.conditions.Conditions;
import dev.validpath.internal.check.conditions.Grounds;
import dev.validpath.internal.check.conditions.Observer;
import dev.validpath.internal.check.conditions.Preconditions;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IfdsProblem;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches backwards from a fault for a shortest path that is valid and feasible.
 *
 * <p>Tracking every branch would double the paths at each. So the search tracks none at first, and
 * checks the path that it finds against all. If that fails, it goes again, tracking also the
 * branches that were in conflict. That is counterexample-guided refinement (Clarke et al., CAV
 * 2000) of a backward search by weakest preconditions, as in Snugglebug (Chandra, Fink and
 * Sridharan, PLDI 2009).
 */
public final class PathSearch {
  private static final int MAX_WAYS = 8;

  /**
   * How far a search goes.
   *
   * @param crossings the calls and returns between a fact's origin and the fault
   * @param branches the branches between them
   * @param budget the steps that it may take in all
   * @param strict whether a path must not hinge on a null that only a callee's own test suggests,
   *     nor take a far-fetched step
   */
  public record Reach(int crossings, int branches, int budget, boolean strict, Grounds grounds) {
    /** A path that a person would believe. */
    public static final Reach NEAR = new Reach(6, 12, 3000, true, Grounds.GUESSES);

    /** The same, at any length. */
    public static final Reach LONG =
        new Reach(Integer.MAX_VALUE, Integer.MAX_VALUE, 6000, false, Grounds.GUESSES);

    /** Any path that is not proved infeasible. Only if there is none may a fault be dropped. */
    public static final Reach FAR =
        new Reach(Integer.MAX_VALUE, Integer.MAX_VALUE, 6000, false, Grounds.PROOF);
  }

  /**
   * Before the origin, the path goes on through so many callers of a method that is not an entry.
   */
  private static final int MAX_CALLERS = 2;

  /** And it goes on for so many statements, past which conditions seldom bear on the fault. */
  private static final int MAX_LEAD_LENGTH = 80;

  private record Visit(
      Step step, Conditions conditions, int callers, int lead, int crossings, int branches) {
    Visit then(Step earlier, Conditions before) {
      if (step.fact() == FlowFunctions.ZERO) {
        return new Visit(
            earlier, before, callers + (isAtOpenStart() ? 1 : 0), lead + 1, crossings, branches);
      }
      boolean crosses =
          earlier.kind() != Step.Kind.NORMAL
              && earlier.node().procedure().owner().origin() != JavaClass.Origin.GENERATED;
      return new Visit(
          earlier,
          before,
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
  }

  private record State(
      Node node, int fact, CallStack scope, Conditions conditions, boolean outside) {
    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State that
          && node == that.node
          && fact == that.fact
          && outside == that.outside
          && scope.equals(that.scope)
          && conditions.equals(that.conditions);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * (31 * node.id() + fact) + scope.hashCode()) + conditions.hashCode();
    }
  }

  private final StepsBack stepsBack;
  private final Preconditions guessing;
  private final Preconditions proving;

  public PathSearch(Program program, IfdsProblem problem, IfdsSolution solution) {
    this(program, problem, solution, call -> false);
  }

  /** Takes the test of whether a library call may give back a null that the program has stored. */
  public PathSearch(
      Program program, IfdsProblem problem, IfdsSolution solution, Predicate<Node> mayHoldNull) {
    stepsBack = new StepsBack(program, problem, solution);
    guessing = new Preconditions(program, Grounds.GUESSES, call -> false);
    proving = new Preconditions(program, Grounds.PROOF, mayHoldNull);
  }

  /** A path on which the fact and the conditions hold at the node; null if there is none. */
  public @Nullable Witness find(Node node, int fact, Conditions there, Reach reach) {
    return find(node, fact, there, reach, Set.of(), sketch -> true);
  }

  /**
   * The same, where the fact must not come from these callers.
   *
   * @param isPromising is shown the first path before its conditions are checked, and may end the
   *     search
   */
  public @Nullable Witness find(
      Node node,
      int fact,
      Conditions there,
      Reach reach,
      Set<Procedure> avoided,
      Predicate<Witness> isPromising) {
    Step end = new Step(Step.Kind.END, node, fact, null, CallStack.OUTERMOST, null);
    Attempts attempts = new Attempts(reach, node, avoided);
    Witness refuted =
        new Witness(List.of(), false, Set.of(), Set.of(), Set.of(), Set.of(), List.of());
    for (Step first = attempts.search(end, there);
        first != null;
        first = attempts.search(end, there)) {
      if (attempts.tracked.isEmpty() && !isPromising.test(Witness.sketch(first.toList()))) {
        return null;
      }
      Replay replay = new Replay(attempts);
      attempts.budget -= first.toList().size();
      Witness witness = replay.check(first.toList(), there);
      if (witness.feasible() || !attempts.tracked.addAll(replay.conflicts)) {
        return witness;
      }
      refuted = witness;
    }
    return attempts.budget > 0 ? null : refuted;
  }

  private final class Attempts implements Observer {
    final Set<Node> tracked = new HashSet<>();
    private final Reach reach;
    private final Node fault;
    private final Set<Procedure> avoided;
    final Preconditions preconditions;
    int budget;

    Attempts(Reach reach, Node fault, Set<Procedure> avoided) {
      this.avoided = avoided;
      preconditions = reach.grounds() == Grounds.GUESSES ? guessing : proving;
      this.reach = reach;
      this.fault = fault;
      budget = reach.budget();
    }

    /**
     * A path may assume that an argument is null if the entry or the faulty method tests it. A test
     * in a helper, as in {@code trim(s) { return s == null ? null : ...; }}, is not enough.
     */
    @Override
    public boolean grants(Procedure entry, Condition condition) {
      return !reach.strict()
          || !condition.needsUnexplainedNull()
          || condition.sources().contains(fault)
          || condition.sources().stream()
              .allMatch(
                  source ->
                      source.statement() instanceof Statement.Branch
                          && (source.procedure() == entry
                              || source.procedure() == fault.procedure()));
    }

    @Override
    public boolean tracks(Node node) {
      return tracked.contains(node);
    }

    @Override
    public Grounds grounds() {
      return reach.grounds();
    }

    @Nullable Step search(Step end, Conditions there) {
      Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(end, there, 0, 0, 0, 0)));
      Set<State> seen = new HashSet<>();
      while (!pending.isEmpty() && --budget > 0) {
        Visit visit = pending.poll();
        Step step = visit.step();
        boolean atOpenStart = visit.isAtOpenStart();
        if (step.kind() == Step.Kind.ENTER
            || (atOpenStart && visit.callers() == MAX_CALLERS)
            || (visit.lead() > MAX_LEAD_LENGTH && step.scope().call() == null)) {
          return step;
        }
        boolean entered = atOpenStart && stepsBack.program().isEntry(step.node().procedure().id());
        stepsBack.forEach(
            step,
            earlier -> {
              if ((!entered || earlier.kind() == Step.Kind.ENTER)
                  && !(reach.strict() && PathFeatures.isFarFetched(earlier))
                  && (step.fact() == FlowFunctions.ZERO
                      || !avoided.contains(earlier.node().procedure()))) {
                earlier.undo(
                    preconditions,
                    visit.conditions(),
                    this,
                    conditions -> {
                      budget--;
                      Visit next = visit.then(earlier, conditions);
                      if (next.crossings() <= reach.crossings()
                          && next.branches() <= reach.branches()
                          && seen.add(
                              new State(
                                  earlier.node(),
                                  earlier.fact(),
                                  earlier.scope(),
                                  conditions,
                                  earlier.kind() == Step.Kind.ENTER))) {
                        queue(pending, next);
                      }
                    });
              }
            });
      }
      return null;
    }

    /** A path that has found its origin is finished first, before longer ones are tried. */
    private void queue(Deque<Visit> pending, Visit visit) {
      if (visit.step().fact() == FlowFunctions.ZERO) {
        pending.addFirst(visit);
      } else {
        pending.addLast(visit);
      }
    }
  }

  /** Takes all of one path's conditions back to its start. */
  private static final class Replay implements Observer {
    final Set<Node> conflicts = new HashSet<>();
    private final Set<Node> chance = new HashSet<>();
    private final Set<Node> settled = new HashSet<>();
    private final Attempts attempts;

    Replay(Attempts attempts) {
      this.attempts = attempts;
    }

    @Override
    public boolean grants(Procedure entry, Condition condition) {
      return attempts.grants(entry, condition);
    }

    @Override
    public Grounds grounds() {
      return attempts.grounds();
    }

    @Override
    public void contradiction(List<Node> sources) {
      conflicts.addAll(sources);
    }

    @Override
    public void forgotten(List<Node> sources) {
      chance.addAll(sources);
    }

    @Override
    public void settled(List<Node> sources) {
      settled.addAll(sources);
    }

    Witness check(List<Step> steps, Conditions atEnd) {
      List<Conditions> ways = List.of(atEnd);
      for (int i = steps.size() - 1; i >= 0 && !ways.isEmpty(); i--) {
        List<Conditions> earlier = new ArrayList<>();
        for (Conditions after : ways) {
          steps
              .get(i)
              .undo(
                  attempts.preconditions,
                  after,
                  this,
                  before -> Conditions.addAlternative(earlier, before, MAX_WAYS));
        }
        ways = earlier;
      }
      List<Condition> needs =
          ways.stream()
              .map(Conditions::all)
              .min(Comparator.comparingInt(List::size))
              .orElse(List.of());
      return new Witness(steps, !ways.isEmpty(), chance, Set.of(), settled, Set.of(), needs);
    }
  }
}
