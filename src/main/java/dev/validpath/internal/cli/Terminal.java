package dev.validpath.internal.cli;

import dev.validpath.internal.report.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a command talks to its user.
 *
 * @param out carries the result alone
 * @param err carries messages and progress
 * @param interactive whether a person is watching {@code err}
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  private static final int FILE_TYPE_MASK = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  /** Prints a message on exactly one line. */
  void tell(String message) {
    err.println("validpath: " + Printable.escape(message));
  }

  static boolean standardErrorIsInteractive() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // System.console() speaks for standard input and output, not for standard error.
      return Files.getAttribute(Path.of("/dev/fd/2"), "unix:mode") instanceof Integer mode
          && (mode & FILE_TYPE_MASK) == CHARACTER_DEVICE;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return false;
    }
  }
}
