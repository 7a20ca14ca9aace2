package dev.validpath.internal.cli;

/** The exit statuses that scripts rely on. */
final class ExitStatus {
  static final int CLEAN = 0;
  static final int FINDINGS = 1;
  static final int USAGE = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}
}
