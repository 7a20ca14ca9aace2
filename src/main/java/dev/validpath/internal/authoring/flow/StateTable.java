package dev.validpath.internal.authoring.flow;

import com.google.common.collect.Maps;
import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.check.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A function of states, written out for all that an analysis can come to. */
record StateTable<State>(JoinLattice<State> lattice, Map<State, State> results)
    implements ValueFunction<State> {
  private static final int MAX_STATES = 1000;

  /** The states that some functions and joins lead to from the first ones. */
  static <State> Set<State> closure(
      JoinLattice<State> lattice, List<State> first, List<ValueFunction<State>> functions) {
    Set<State> states = new LinkedHashSet<>();
    Deque<State> pending = new ArrayDeque<>(first);
    while (!pending.isEmpty()) {
      State state = pending.poll();
      if (!state.equals(lattice.bottom()) && states.add(state)) {
        if (states.size() > MAX_STATES) {
          throw new InputException(
              "the lambdas given to change() lead to more than "
                  + MAX_STATES
                  + " states, such as "
                  + state
                  + "; give it a ValueFunction");
        }
        Stream.concat(
                functions.stream().map(function -> function.apply(state)),
                states.stream().map(other -> lattice.join(state, other)))
            .filter(next -> !states.contains(next))
            .distinct()
            .forEach(pending::add);
      }
    }
    return states;
  }

  @Override
  public State apply(State state) {
    return results.getOrDefault(state, lattice.bottom());
  }

  @Override
  public ValueFunction<State> andThen(ValueFunction<State> next) {
    return new StateTable<>(
        lattice, Maps.toMap(results.keySet(), state -> next.apply(apply(state))));
  }

  @Override
  public ValueFunction<State> join(ValueFunction<State> other) {
    return new StateTable<>(
        lattice,
        Maps.toMap(results.keySet(), state -> lattice.join(apply(state), other.apply(state))));
  }

  @Override
  public String toString() {
    return results.toString();
  }
}
