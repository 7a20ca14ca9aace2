package dev.validpath.internal.authoring.jimple;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.internal.core.dataflow.Lattice;

/** A user's lattice, as the solvers take it. */
record UserLattice<Value>(JoinLattice<Value> given) implements Lattice<Value> {
  @Override
  public Value bottom() {
    return given.bottom();
  }

  @Override
  public Value join(Value one, Value other) {
    return given.join(one, other);
  }

  @Override
  public Value widen(Value old, Value next) {
    return given.widen(old, next);
  }
}
