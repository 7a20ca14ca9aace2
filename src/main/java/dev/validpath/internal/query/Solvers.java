package dev.validpath.internal.query;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.solver.heros.HerosEngine;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.support.Suggestions;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The solvers, by the names that users know them by. */
public final class Solvers {
  public static final String TABULATION = "tabulation";
  public static final String HEROS = "heros";
  public static final String FUNCTIONAL = "functional";

  private static final Pattern SUFFIXES = Pattern.compile("callstring:(\\d{1,4})");
  private static final List<String> NAMES =
      List.of(
          TABULATION,
          HEROS,
          FUNCTIONAL,
          "callstring:1",
          "callstring:2",
          "callstring:bounded",
          "callstring:value",
          "inline",
          "goto",
          "local");

  private Solvers() {}

  public static Engine named(String name) {
    return named(name, MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
  }

  /**
   * Finds a solver, or throws an {@link InputException} that offers the nearest names.
   *
   * @param contextLimit how many contexts of one method the solvers that go by values keep apart
   */
  public static Engine named(String name, int contextLimit) {
    Matcher suffixes = SUFFIXES.matcher(name);
    if (suffixes.matches()) {
      return MonotoneEngine.callStrings(Integer.parseInt(suffixes.group(1)));
    }
    return switch (name) {
      case TABULATION -> new TabulationEngine();
      // The flow functions fill their caches as they go, so they are kept to one thread.
      case HEROS -> new HerosEngine(1);
      case FUNCTIONAL -> MonotoneEngine.functional(contextLimit);
      case "callstring:value" -> MonotoneEngine.valueBasedCallStrings(contextLimit);
      case "callstring:bounded" -> MonotoneEngine.boundedCallStrings();
      case "inline" -> MonotoneEngine.inline();
      case "goto" -> MonotoneEngine.callStrings(0);
      case "local" -> MonotoneEngine.local();
      default -> throw new InputException(Suggestions.unknown("solver", name, NAMES));
    };
  }

  /** Whether the solver takes IFDS and IDE problems alone. */
  public static boolean needsDistributivity(String name) {
    return name.equals(TABULATION) || name.equals(HEROS);
  }
}
