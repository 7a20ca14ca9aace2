package dev.validpath.internal.core.solver.monotone;

import org.jspecify.annotations.Nullable;

/** Decides which calls of a procedure are analysed together. It is all that tells methods apart. */
interface ContextPolicy<State> {
  /** The context for a call with the state that it now passes; null to leave the call alone. */
  @Nullable Activation<State> select(Activation.Call<State> call);

  /** Called before a context's entry state grows, with the state that it had. */
  default void entryGrows(Activation<State> context) {}

  /** Whether its contexts are named by call strings. */
  default boolean hasCallStrings() {
    return false;
  }

  /** The number of procedures in which it has merged contexts that it should keep apart. */
  default int mergedProcedures() {
    return 0;
  }
}
