package dev.validpath.internal.core.solver.monotone;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.MonotoneSolution;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One procedure in one calling context: a state for each node, and who calls it. */
final class Activation<State> implements MonotoneSolution.Context<State> {
  /** A call node in a context, with one of its callees. No caller stands for the outside world. */
  static final class Call<State> {
    final @Nullable Activation<State> caller;
    final int node;
    final int callee;
    State passed;
    @Nullable Activation<State> target;

    Call(@Nullable Activation<State> caller, int node, int callee, State passed) {
      this.caller = caller;
      this.node = node;
      this.callee = callee;
      this.passed = passed;
    }
  }

  final int procedure;
  final CallString string;
  final int[] nodes;
  final List<State> states;
  final BitSet pending = new BitSet(0);
  final Set<Call<State>> callers = new LinkedHashSet<>(2);
  final Int2ObjectOpenHashMap<List<Call<State>>> calls = new Int2ObjectOpenHashMap<>(0);
  int entryChanges;
  int exitChanges;
  int loopChanges;
  boolean exitsChanged;
  boolean scheduled;
  boolean overflow;

  /** The call by which a search from outside first came here; null if it never did. */
  @Nullable Call<State> reachedBy;

  private final Ordering ordering;
  private final State bottom;

  Activation(int procedure, CallString string, Ordering ordering, State bottom) {
    this.procedure = procedure;
    this.string = string;
    this.ordering = ordering;
    this.bottom = bottom;
    nodes = ordering.of(procedure);
    states = new ArrayList<>(Collections.nCopies(nodes.length, bottom));
  }

  State entry() {
    return states.get(0);
  }

  List<Call<State>> callsAt(int node) {
    return calls.getOrDefault(node, List.of());
  }

  @Override
  public State stateAt(int node) {
    int position = ordering.position(node);
    return position < 0 ? bottom : states.get(position);
  }

  @Override
  public MonotoneSolution.@Nullable Context<State> caller() {
    return requireNonNull(reachedBy).caller;
  }

  @Override
  public int call() {
    return requireNonNull(reachedBy).node;
  }

  @Override
  public IntList callString() {
    return IntList.of(string.calls());
  }

  @Override
  public boolean isTruncated() {
    return string.isTruncated();
  }

  @Override
  public boolean isOverflow() {
    return overflow;
  }

  @Override
  public List<MonotoneSolution.Caller<State>> callers() {
    return callers.stream()
        .filter(call -> call.caller == null || call.caller.reachedBy != null)
        .map(call -> new MonotoneSolution.Caller<>(call.caller, call.node, call.passed))
        .toList();
  }
}
