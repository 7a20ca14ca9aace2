package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.ModSets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Steps that cannot all be taken in their order, whatever comes between them, unless that changes
 * something which they read.
 */
final class Conflict {
  private final List<Step> steps = new ArrayList<>();

  /** For each number of matched steps: the position before which the path then is. */
  private final IntArrayList positions = new IntArrayList();

  /**
   * For each variable, the first position of the core that mentions it and the last that reads it.
   */
  private final Map<LocalVariable, int[]> spans = new HashMap<>();

  private final Replay replay;
  private final ModSets modSets;

  /**
   * Finds few steps that contradict each other, as near to a failing one as may be. Null if the
   * replay cannot show within its budget that any do.
   */
  static @Nullable Conflict on(Replay failed, ModSets modSets) {
    Replay.Path path = failed.path();
    int failing = failed.furthest();
    BitSet core = new BitSet();
    core.set(failing);
    Replay refuted = path.replay(core);
    for (int from = failing, width = 4; !refuted.isRefuted(); width *= 2) {
      if (from == 0) {
        return null;
      }
      from = Math.max(0, failing - width);
      core.set(from, failing);
      refuted = path.replay(core);
    }
    BitSet slice = sliceOf(path.steps(), core);
    Replay sliced = slice.equals(core) ? refuted : path.replay(slice);
    if (sliced.isRefuted()) {
      core = slice;
      refuted = sliced;
    }
    // Halving drops long runs of steps that have nothing to do with it at little cost.
    for (int run = Integer.highestOneBit(core.cardinality()); run > 0; run /= 2) {
      for (int at = core.nextSetBit(0); at >= 0 && at < failing; at = core.nextSetBit(at + run)) {
        BitSet fewer = (BitSet) core.clone();
        fewer.clear(at, Math.min(failing, at + run));
        Replay without = path.replay(fewer);
        if (without.isRefuted()) {
          core = fewer;
          refuted = without;
        }
      }
    }
    return new Conflict(path.steps(), core, refuted, modSets);
  }

  /**
   * The steps that share a variable with the last, however indirectly. Mostly the conflict is among
   * them.
   */
  private static BitSet sliceOf(List<Step> path, BitSet steps) {
    BitSet slice = new BitSet();
    Set<LocalVariable> relevant = new HashSet<>();
    for (int at = steps.length() - 1; at >= 0; at = steps.previousSetBit(at - 1)) {
      Step step = path.get(at);
      List<LocalVariable> variables = variablesOf(step.node());
      if (slice.isEmpty()
          || step.kind() != Step.Kind.NORMAL
          || step.node().statement() instanceof Statement.Return
          || !Collections.disjoint(relevant, variables)) {
        slice.set(at);
        relevant.addAll(variables);
      }
    }
    return slice;
  }

  private static List<LocalVariable> variablesOf(Node node) {
    List<LocalVariable> variables = new ArrayList<>(List.of(node.variablesRead()));
    Stream.ofNullable(node.statement().target())
        .forEach(target -> variables.add(target.variable()));
    return variables;
  }

  private Conflict(List<Step> path, BitSet core, Replay replay, ModSets modSets) {
    this.replay = replay;
    this.modSets = modSets;
    core.stream().forEach(i -> mention(path.get(i), i));
    for (int i = core.length() - 1; i >= core.nextSetBit(0); i--) {
      // The replay has allowed for whatever the others on this path change.
      if (core.get(i) || interferes(path.get(i), i + 1)) {
        steps.add(path.get(i));
        positions.add(i);
      }
    }
  }

  private void mention(Step step, int position) {
    Node node = requireNonNullElse(step.call(), step.node());
    List<LocalVariable> variables = variablesOf(node);
    if (step.kind() == Step.Kind.CALL || position == 0) {
      variables.addAll(
          (step.kind() == Step.Kind.CALL ? step.destination() : node)
              .procedure()
              .code()
              .parameters());
    }
    if (Replay.isClaimedAfter(step)) {
      Stream.ofNullable(replay.path().nullAt().apply(requireNonNull(step.next())))
          .flatMap(place -> Stream.ofNullable(place.root()))
          .forEach(variables::add);
    }
    variables.forEach(
        each -> spans.computeIfAbsent(each, unused -> new int[] {position, 0})[1] = position);
  }

  /** How many of its steps, from the last, a path has taken once it goes back over one more. */
  int advance(int matched, Step earlier) {
    if (isSame(steps.get(matched), earlier)) {
      return matched + 1;
    }
    return matched == 0 || !interferes(earlier, positions.getInt(matched - 1))
        ? matched
        : advance(0, earlier);
  }

  boolean isComplete(int matched) {
    return matched == steps.size();
  }

  private static boolean isSame(Step one, Step other) {
    return one.node() == other.node()
        && one.kind() == other.kind()
        && one.call() == other.call()
        && (one.kind() == Step.Kind.END
            || (one.destination() == other.destination()
                && (!Replay.isClaimedAfter(one)
                    || requireNonNull(one.next()).fact() == requireNonNull(other.next()).fact())));
  }

  /** Whether a step that comes before a position may change what the core carries past it. */
  private boolean interferes(Step step, int position) {
    Node node = step.node();
    LocalUse target = node.statement().target();
    int[] span = target == null ? null : spans.get(target.variable());
    return step.kind() != Step.Kind.NORMAL
        || (span != null && span[0] < position && position <= span[1])
        || replay.lastReads().entrySet().stream()
            .anyMatch(
                read -> position <= read.getValue() && mayChange(node, read.getKey(), position));
  }

  private boolean mayChange(Node node, Object cell, int position) {
    if (cell instanceof Field field) {
      return node.statement() instanceof Statement.FieldWrite write
          ? write.field() == field
          : Heap.trustPast(node, field, replay.proves(), modSets) != Heap.Trust.CURRENT;
    } else if (cell == Goal.Contents.ELEMENTS) {
      return node.statement() instanceof Statement.ElementWrite
          || modSets.ofTargets(node).writesElements()
          || (replay.proves()
              && (ModSets.mayWriteElementsUnseen(node)
                  || modSets.ofTargets(node).runsUnknownCode()));
    }
    return node.statement() instanceof Statement.Call call
        && GuardedCalls.mayChangeAnswers(
            node, replay.proves(), modSets, i -> isCarried(node, call.operands().get(i), position));
  }

  /** Whether the core has the operand's value before a position. */
  private boolean isCarried(Node node, Operand operand, int position) {
    Predicate<LocalVariable> known =
        variable -> spans.containsKey(variable) && spans.get(variable)[0] < position;
    return node.procedure().code().sourcesOf(node, operand).stream()
            .anyMatch(
                source ->
                    source.value() instanceof Expression.FieldRead read
                        ? replay.lastReads().containsKey(read.field())
                        : known.test(source.variable()))
        || (operand instanceof LocalUse local && known.test(local.variable()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Conflict that
        && steps.size() == that.steps.size()
        && IntStream.range(0, steps.size()).allMatch(i -> isSame(steps.get(i), that.steps.get(i)));
  }

  @Override
  public int hashCode() {
    return steps.get(0).node().id();
  }
}
