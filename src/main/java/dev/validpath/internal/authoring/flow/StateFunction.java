package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.internal.core.dataflow.EdgeFunction;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edge function that joins up to three terms: its argument, an author's function of it, and a
 * constant. These are closed under joins and composition. The empty value is that of zero alone.
 */
record StateFunction<State>(
    JoinLattice<State> lattice,
    boolean keeps,
    @Nullable ValueFunction<State> change,
    @Nullable State constant)
    implements EdgeFunction<Optional<State>> {
  static <State> StateFunction<State> identity(JoinLattice<State> lattice) {
    return new StateFunction<>(lattice, true, null, null);
  }

  static <State> StateFunction<State> constant(JoinLattice<State> lattice, State state) {
    return new StateFunction<>(lattice, false, null, state);
  }

  @Override
  public Optional<State> apply(Optional<State> value) {
    if (change == null && constant == null && keeps) {
      return value;
    }
    return Optional.of(
        requireNonNullElse(value.isEmpty() ? constant : at(value.get()), lattice.bottom()));
  }

  private @Nullable State at(State state) {
    State changed = change == null || state.equals(lattice.bottom()) ? null : change.apply(state);
    return joinStates(joinStates(keeps ? state : null, changed), constant);
  }

  @Override
  public EdgeFunction<Optional<State>> andThen(EdgeFunction<Optional<State>> following) {
    StateFunction<State> next = (StateFunction<State>) following;
    ValueFunction<State> both =
        change == null || next.change == null ? null : change.andThen(next.change);
    return new StateFunction<>(
        lattice,
        keeps && next.keeps,
        joinChanges(joinChanges(next.keeps ? change : null, keeps ? next.change : null), both),
        constant == null ? next.constant : next.at(constant));
  }

  @Override
  public EdgeFunction<Optional<State>> join(EdgeFunction<Optional<State>> other) {
    StateFunction<State> that = (StateFunction<State>) other;
    return new StateFunction<>(
        lattice,
        keeps || that.keeps,
        joinChanges(change, that.change),
        joinStates(constant, that.constant));
  }

  private @Nullable State joinStates(@Nullable State one, @Nullable State other) {
    return one == null ? other : other == null ? one : lattice.join(one, other);
  }

  private static <State> @Nullable ValueFunction<State> joinChanges(
      @Nullable ValueFunction<State> one, @Nullable ValueFunction<State> other) {
    return one == null ? other : other == null ? one : one.join(other);
  }

  /** As a picture labels an edge with it; the identity has no label. */
  @Override
  public String toString() {
    return change == null && constant == null
        ? ""
        : Stream.of(keeps ? "same" : null, change, constant)
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining(" or "));
  }
}
