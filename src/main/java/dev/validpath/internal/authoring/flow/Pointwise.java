package dev.validpath.internal.authoring.flow;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.ValueFunction;
import java.util.function.UnaryOperator;

/**
 * An author's lambda as a function of states. Two of these are never equal, so an IDE solver needs
 * {@link StateTable}s in their place.
 */
record Pointwise<State>(JoinLattice<State> lattice, UnaryOperator<State> function)
    implements ValueFunction<State> {
  @Override
  public State apply(State state) {
    return state.equals(lattice.bottom()) ? state : function.apply(state);
  }

  @Override
  public ValueFunction<State> andThen(ValueFunction<State> next) {
    return new Pointwise<>(lattice, state -> next.apply(apply(state)));
  }

  @Override
  public ValueFunction<State> join(ValueFunction<State> other) {
    return new Pointwise<>(lattice, state -> lattice.join(apply(state), other.apply(state)));
  }
}
