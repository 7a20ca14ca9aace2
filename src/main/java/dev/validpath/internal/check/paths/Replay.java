package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.places.AccessPath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the machine along one given path, to see whether its conditions agree. Callees that the path
 * only steps over are executed in all their ways. A step that is left out does its worst: whatever
 * it may change becomes unknown.
 */
public final class Replay implements Goal {

  /**
   * What is to be replayed.
   *
   * @param nullAt the place that the path says is null before a step, if it says that of one
   * @param executed the positions of the calls whose callees are executed
   * @param proves whether nothing may be guessed
   * @param mayHoldNull whether a library call may give back a null that the program has stored
   */
  public record Path(
      Function<Goal, Executor> machine,
      List<Step> steps,
      Function<Step, @Nullable AccessPath> nullAt,
      boolean proves,
      Predicate<Node> mayHoldNull,
      IntPredicate executed) {
    public Path executing(IntPredicate calls) {
      return new Path(machine, steps, nullAt, proves, mayHoldNull, calls);
    }

    public Replay replayAll() {
      BitSet all = new BitSet();
      all.set(0, steps.size());
      return replay(all);
    }

    /** Replays the steps at these positions, and passes over those between them. */
    public Replay replay(BitSet included) {
      return new Replay(this, included).run();
    }
  }

  /** The path's own open calls. To the machine each of them is a first method. */
  private record Activations(CallFrame top, @Nullable Activations callers) {}

  private final Path path;
  private final BitSet included;

  private final Executor executor;
  private final Premise[] premise;
  private final Map<Object, Integer> lastReads = new HashMap<>();
  private final BitSet declined = new BitSet();
  private int position;
  private int furthest;
  private boolean feasible;
  private boolean exhausted;

  private Replay(Path path, BitSet included) {
    this.path = path;
    this.included = included;

    premise = new Premise[path.steps().size()];
    Arrays.fill(premise, Premise.STATE);
    executor = path.machine().apply(this);
  }

  private Replay run() {
    int start = included.nextSetBit(0);
    Step first = path.steps().get(start);
    CallFrame frame = executor.begin(first.node().procedure(), Budget.REPLAY);
    if (start == 0) {
      executor.receiveArguments(frame, first.kind() == Step.Kind.ENTER, first.node().index() == 0);
    }
    executor.then(frame, () -> take(start, new Activations(frame, null), null));
    exhausted = executor.finish();
    return this;
  }

  /** Takes the steps from one on, up to the first that the machine has to execute. */
  private void take(int from, Activations open, @Nullable Value returned) {
    furthest = Math.max(furthest, from);
    position = from;
    if (from == included.length()) {
      feasible = true;
      executor.stop();
      return;
    }
    Step step = path.steps().get(from);
    Node node = step.node();
    CallFrame frame = open.top();
    boolean counts = included.get(from);
    BiConsumer<Activations, @Nullable Value> next =
        (now, result) -> executor.then(now.top(), () -> take(from + 1, now, result));
    switch (step.kind()) {
      case ENTER -> next.accept(open, null);
      case END -> {
        if (mayBeNull(frame, path.nullAt().apply(step))) {
          next.accept(open, null);
        }
      }
      case CALL -> {
        CallFrame callee = enter(step, frame, counts);
        if (callee != null) {
          next.accept(new Activations(callee, open), null);
        }
      }
      case RETURN -> {
        Activations callers = leave(step, open, counts ? returned : null);
        if (!counts
            || executor
                .calls()
                .agreesWithEarlierAnswers(
                    callers.top(), requireNonNull(step.call()), step.destination())) {
          next.accept(callers, null);
        }
      }
      case NORMAL -> {
        if (step.decides()) {
          Premise taken =
              counts ? executor.decisions().force(frame, node, step.destination()) : Premise.STATE;
          if (taken != null) {
            premise[from] = taken;
            next.accept(open, null);
          }
        } else if (node.statement() instanceof Statement.Return result) {
          Operand value = counts ? result.value() : null;
          next.accept(open, value == null ? null : executor.valueOf(frame, value));
        } else if (counts && handsBackNull(step) && !mayBeNull(frame, path.nullAt().apply(step))) {
          return;
        } else if (counts && !step.destination().receivesException()) {
          executor.perform(
              frame,
              node,
              () -> {
                // A callee that sets the field ends this null, whatever other code stores there
                // later.
                AccessPath place =
                    isClaimedAfter(step) ? path.nullAt().apply(requireNonNull(step.next())) : null;
                if (place == null || place.field() == null || mayBeNull(frame, place)) {
                  next.accept(open, null);
                }
              });
        } else {
          executor.pass(frame, node, !step.destination().receivesException());
          next.accept(open, null);
        }
      }
    }
  }

  /** Whether the null goes from an argument to the result, as a default does. */
  static boolean handsBackNull(Step step) {
    return step.kind() == Step.Kind.NORMAL
        && step.fact() != FlowFunctions.ZERO
        && !step.node().site().effects().defaults().isEmpty()
        && step.fact() != requireNonNull(step.next()).fact();
  }

  /** Whether a replay looks at the fact that follows a step. */
  public static boolean isClaimedAfter(Step step) {
    return step.kind() == Step.Kind.NORMAL && !step.node().site().targets().isEmpty();
  }

  private boolean mayBeNull(CallFrame frame, @Nullable AccessPath place) {
    if (place == null) {
      return true;
    }
    LocalVariable root = place.root();
    Symbol value =
        root == null
            ? executor.storage().statics()
            : executor.valueOf(frame, root.asOperand()).symbol();
    for (Field field : place.path()) {
      value = executor.storage().read(frame, value, field).symbol();
    }
    return executor
        .constraints()
        .assume(Comparison.EQUAL, value, executor.symbols().nullValue().symbol());
  }

  /** Null if the call cannot get to this callee. */
  private @Nullable CallFrame enter(Step step, CallFrame caller, boolean counts) {
    Node call = step.node();
    Procedure callee = step.destination().procedure();
    CallFrame frame = executor.firstFrame(callee);
    List<LocalVariable> parameters = callee.code().parameters();
    boolean direct = call.site().targets().contains(callee);
    if (!direct || !counts) {
      // Unknown code calls back whenever it likes.
      executor.pass(caller, call, false);
      executor.heap().skipTurns();
    }
    List<? extends Operand> operands =
        direct
            ? call.statement().operands()
            : call.site().callbacks().stream()
                .filter(callback -> callback.procedure() == callee)
                .map(CallSite.Callback::receiver)
                .limit(1)
                .toList();
    for (int i = 0; counts && i < Math.min(operands.size(), parameters.size()); i++) {
      frame.set(parameters.get(i), executor.valueOf(caller, operands.get(i)));
    }
    boolean possible =
        !counts
            || !direct
            || !(call.statement().dereferenced() instanceof LocalUse receiver)
            || executor.survives(executor.valueOf(caller, receiver));
    return possible ? frame : null;
  }

  private Activations leave(Step step, Activations open, @Nullable Value returned) {
    Node call = requireNonNull(step.call());
    Activations callers =
        requireNonNullElseGet(
            open.callers(), () -> new Activations(executor.firstFrame(call.procedure()), null));
    LocalUse target = call.statement().target();
    boolean direct = call.site().targets().contains(step.node().procedure());
    if (!direct) {
      executor.pass(callers.top(), call, false);
    }
    if (target != null && !step.destination().receivesException()) {
      callers
          .top()
          .set(target.variable(), direct && returned != null ? returned : executor.lost(target));
    }
    return callers;
  }

  public Path path() {
    return path;
  }

  /** Whether the steps can all be taken. */
  public boolean isFeasible() {
    return feasible;
  }

  /** Whether they cannot. It is neither if the budget ran out. */
  public boolean isRefuted() {
    return !feasible && exhausted;
  }

  /** The position of the last step that was got to. */
  public int furthest() {
    return furthest;
  }

  /** What each decision assumes. */
  public Map<Node, Premise> assumed() {
    Map<Node, Premise> assumed = new HashMap<>();
    for (int i = 0; i < furthest; i++) {
      if (path.steps().get(i).decides() && path.steps().get(i).kind() == Step.Kind.NORMAL) {
        assumed.merge(path.steps().get(i).node(), premise[i], Premise::and);
      }
    }
    return assumed;
  }

  /**
   * Each field or {@link Goal.Contents} that it has relied on, with the last position where it did.
   */
  public Map<Object, Integer> lastReads() {
    return lastReads;
  }

  @Override
  public void reads(Object cell) {
    lastReads.merge(cell, position, Math::max);
  }

  @Override
  public boolean proves() {
    return path.proves();
  }

  @Override
  public boolean replays() {
    return true;
  }

  @Override
  public boolean isExhaustive() {
    return true;
  }

  @Override
  public boolean executesCallees() {
    boolean executes = path.executed().test(position);
    declined.set(position, !executes);
    return executes;
  }

  /** The positions at which a callee would have been executed, had the path allowed it. */
  IntStream declined() {
    return declined.stream().filter(at -> isClaimedAfter(path.steps().get(at)));
  }

  @Override
  public boolean trustsGuardOf(Node call) {
    return !proves() || !path.mayHoldNull().test(call);
  }

  /**
   * A test in a helper, as in {@code trim(s) { return s == null ? null : ...; }}, is not enough.
   */
  @Override
  public boolean expectsNull(CallFrame tester) {
    List<Step> steps = path.steps();
    return proves()
        || (tester.isFirst()
            && (tester.procedure == steps.get(0).node().procedure()
                || tester.procedure == steps.get(steps.size() - 1).node().procedure()));
  }
}
