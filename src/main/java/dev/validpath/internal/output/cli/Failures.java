package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import dev.validpath.internal.check.custom.AnalysisLoader;
import dev.validpath.internal.support.LimitExceeded;
import java.util.Arrays;
import java.util.Optional;

/** Turns whatever ended a run into one plain line and an exit status. */
public final class Failures {
  private static final String DEBUG_PROPERTY = "validpath.debug";
  private static final int MAX_WRAPPERS = 8;

  private Failures() {}

  public static int explain(Throwable failure, Terminal terminal) {
    if (Boolean.getBoolean(DEBUG_PROPERTY)) {
      failure.printStackTrace(terminal.err());
    }
    // Thread pools and caches wrap what their tasks throw.
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_WRAPPERS; depth++) {
      if (cause instanceof InputException) {
        terminal.tell(String.valueOf(cause.getMessage()));
        return ExitStatus.USAGE;
      }
      if (cause instanceof LimitExceeded limit) {
        terminal.tell(limit.reason());
        return ExitStatus.INCOMPLETE;
      }
      if (cause instanceof OutOfMemoryError) {
        terminal.tell("out of memory; give Java a larger heap, as in JAVA_OPTS=-Xmx4g");
        return ExitStatus.INCOMPLETE;
      }
      Optional<StackTraceElement> authors =
          Arrays.stream(cause.getStackTrace())
              .filter(frame -> AnalysisLoader.NAME.equals(frame.getClassLoaderName()))
              .findFirst();
      if (authors.isPresent()) {
        StackTraceElement frame = authors.get();
        terminal.tell(
            "the analysis "
                + frame.getClassName()
                + " failed at "
                + frame.getFileName()
                + ":"
                + frame.getLineNumber()
                + ": "
                + cause);
        return ExitStatus.USAGE;
      }
      cause = cause.getCause();
    }
    terminal.tell(
        "internal error: " + failure + " (JAVA_OPTS=-D" + DEBUG_PROPERTY + "=true shows where)");
    return ExitStatus.INCOMPLETE;
  }
}
