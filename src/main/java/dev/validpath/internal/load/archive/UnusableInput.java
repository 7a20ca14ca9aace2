package dev.validpath.internal.load.archive;

import java.nio.file.Path;

/** An input that cannot be read at all. */
public final class UnusableInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  UnusableInput(Path input, String reason) {
    super(input + ": " + reason);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
