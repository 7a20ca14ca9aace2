package dev.validpath.internal.core.solver.tabulation;

import org.jspecify.annotations.Nullable;

/** What the IDE tabulation needs of edge functions, whoever's type they are. */
public interface EdgeAlgebra<Label> {
  Label identity();

  Label compose(Label first, Label second);

  /** The join of a known function (null for none yet) and a new one; null if that adds nothing. */
  @Nullable Label grow(@Nullable Label known, Label more);
}
