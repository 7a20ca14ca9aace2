package dev.validpath.internal.analysis;

import dev.validpath.check.InputException;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.heros.HerosEngine;
import dev.validpath.internal.program.Suggestions;
import dev.validpath.internal.solver.TabulationEngine;
import java.util.List;

/** The solvers, by the names that users know them by. */
public final class Solvers {
  public static final String TABULATION = "tabulation";
  public static final String HEROS = "heros";

  private Solvers() {}

  /** Finds a solver, or throws an {@link InputException} that offers the nearest names. */
  public static Engine named(String name) {
    return switch (name) {
      case TABULATION -> new TabulationEngine();
      // The flow functions fill their caches as they go, so they are kept to one thread.
      case HEROS -> new HerosEngine(1);
      default ->
          throw new InputException(Suggestions.unknown("solver", name, List.of(TABULATION, HEROS)));
    };
  }
}
