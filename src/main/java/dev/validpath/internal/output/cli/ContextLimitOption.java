package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import picocli.CommandLine.Option;

/** How far the solvers that go by values keep contexts apart. */
final class ContextLimitOption {
  @Option(
      names = "--context-limit",
      paramLabel = "N",
      description =
          "Contexts of one method that functional and callstring:value keep apart before they merge the rest. Default: ${DEFAULT-VALUE}.")
  int limit = MonotoneEngine.DEFAULT_CONTEXT_LIMIT;

  int limit() {
    if (limit < 1) {
      throw new InputException("--context-limit must be at least 1, not " + limit);
    }
    return limit;
  }
}
