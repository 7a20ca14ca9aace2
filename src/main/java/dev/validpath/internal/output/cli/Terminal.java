package dev.validpath.internal.output.cli;

import dev.validpath.check.Skipped;
import dev.validpath.internal.output.report.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where a command talks to its user.
 *
 * @param out carries the result alone
 * @param err carries messages and progress
 * @param interactive whether a person is watching {@code err}
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  private static final int FILE_TYPE_MASK = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  /** Prints a message on exactly one line. */
  public void tell(String message) {
    err.println("validpath: " + Printable.escape(message));
  }

  public static boolean standardErrorIsInteractive() {
    return isDevice(2);
  }

  public boolean showsColour() {
    return interactive && isDevice(1) && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  private static boolean isDevice(int descriptor) {
    return !"dumb".equals(System.getenv("TERM")) && typeOf(descriptor) == CHARACTER_DEVICE;
  }

  static boolean standardOutputIsPipe() {
    return typeOf(1) == PIPE || typeOf(1) == SOCKET;
  }

  private static int typeOf(int descriptor) {
    try {
      // System.console() speaks for standard input and output, not for standard error.
      return Files.getAttribute(Path.of("/dev/fd/" + descriptor), "unix:mode")
              instanceof Integer mode
          ? mode & FILE_TYPE_MASK
          : 0;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return 0;
    }
  }

  /** The exit status of a command that has printed its result. Says why, if that is incomplete. */
  public int statusAfter(List<Skipped> skipped, int ifComplete) {
    if (skipped.isEmpty()) {
      return ifComplete;
    }
    // A limit that ended the run comes last.
    Skipped last = skipped.get(skipped.size() - 1);
    String others = skipped.size() > 1 ? " (and " + (skipped.size() - 1) + " more)" : "";
    tell("incomplete: " + last.where() + ": " + last.reason() + others);
    return ExitStatus.INCOMPLETE;
  }
}
