package dev.validpath.internal.core.analysis.values;

import com.google.common.collect.Maps;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The collecting semantics: the set of whole states at each node, so that {@code x=1,y=2} and
 * {@code x=2,y=1} give one sum. Past a cap they are joined variable by variable.
 */
final class WholeStates<Value> implements MonotoneProblem<WholeStates.Collected<Value>> {
  static final int MAX_STATES = 64;

  /** A state, with the one in which its procedure was entered, so that a return finds its call. */
  record Run<Value>(Environment<Value> entry, Environment<Value> now) {}

  /** Some runs; or past the cap none, and their join. */
  record Collected<Value>(Set<Run<Value>> runs, Environment<Value> joined) {
    boolean isCapped() {
      return runs.isEmpty() && joined.isReached();
    }
  }

  private final ValueProblem<Value> single;
  private final Lattice<Environment<Value>> environments;
  private final Collected<Value> unreached = new Collected<>(Set.of(), Environment.unreached());

  WholeStates(ValueProblem<Value> single) {
    this.single = single;
    environments = single.lattice();
  }

  private Collected<Value> capped(Environment<Value> joined) {
    return new Collected<>(Set.of(), joined);
  }

  private Collected<Value> collect(Stream<Run<Value>> found) {
    Set<Run<Value>> runs = new HashSet<>();
    Environment<Value> joined = Environment.unreached();
    for (Run<Value> run : found.toList()) {
      if (run.now.isReached() && runs.add(run)) {
        joined = environments.join(joined, run.now);
      }
    }
    return withinCap(runs, joined);
  }

  private Collected<Value> withinCap(Set<Run<Value>> runs, Environment<Value> joined) {
    return runs.size() > MAX_STATES ? capped(joined) : new Collected<>(runs, joined);
  }

  @Override
  public Lattice<Collected<Value>> lattice() {
    return new Lattice<>() {
      @Override
      public Collected<Value> bottom() {
        return unreached;
      }

      @Override
      public Collected<Value> join(Collected<Value> one, Collected<Value> other) {
        if (one.isCapped() || other.isCapped()) {
          return capped(environments.join(one.joined, other.joined));
        } else if (one.runs.isEmpty() || one.runs.containsAll(other.runs)) {
          return one.runs.isEmpty() ? other : one;
        }
        Set<Run<Value>> runs = new HashSet<>(one.runs);
        runs.addAll(other.runs);
        return withinCap(runs, environments.join(one.joined, other.joined));
      }

      @Override
      public IntList excess(Collected<Value> state, Collected<Value> better) {
        return environments.excess(state.joined, better.joined);
      }

      @Override
      public Collected<Value> patched(
          Collected<Value> state, Collected<Value> other, IntSet parts) {
        return parts.isEmpty()
            ? state
            : capped(environments.patched(state.joined, other.joined, parts));
      }
    };
  }

  private Run<Value> begin(Environment<Value> entry) {
    return new Run<>(entry, entry);
  }

  @Override
  public Collected<Value> enter(int procedure) {
    return collect(Stream.of(begin(single.enter(procedure))));
  }

  @Override
  public Collected<Value> normal(int node, int successor, Collected<Value> state) {
    return state.isCapped()
        ? capped(single.normal(node, successor, state.joined))
        : collect(
            state.runs.stream()
                .map(run -> new Run<>(run.entry, single.normal(node, successor, run.now))));
  }

  @Override
  public Collected<Value> call(int call, int callee, Collected<Value> state) {
    return collect(statesOf(state).map(now -> begin(single.call(call, callee, now))));
  }

  private Stream<Environment<Value>> statesOf(Collected<Value> state) {
    return state.isCapped() ? Stream.of(state.joined) : state.runs.stream().map(Run::now);
  }

  @Override
  public Collected<Value> returned(
      int call, int exit, int site, Collected<Value> atCall, Collected<Value> atExit) {
    if (atCall.isCapped()) {
      return capped(single.returned(call, exit, site, atCall.joined, atExit.joined));
    }
    int callee = single.places().program().procedureOf(exit);
    Map<Run<Value>, Environment<Value>> passed =
        Maps.toMap(atCall.runs, run -> single.call(call, callee, run.now));
    Set<Environment<Value>> entries = new HashSet<>(passed.values());
    List<Run<Value>> after = new ArrayList<>();
    passed.forEach(
        (caller, entry) -> {
          // What another call passed comes back here too, if the solver has merged the two.
          Stream<Environment<Value>> results =
              atExit.isCapped()
                  ? Stream.of(atExit.joined)
                  : atExit.runs.stream()
                      .filter(run -> run.entry.equals(entry) || !entries.contains(run.entry))
                      .map(Run::now);
          results
              .distinct()
              .forEach(
                  result ->
                      after.add(
                          new Run<>(
                              caller.entry,
                              single.returned(call, exit, site, caller.now, result))));
        });
    return collect(after.stream());
  }

  @Override
  public Collected<Value> anything(int node) {
    return collect(Stream.of(begin(single.anything(node))));
  }
}
