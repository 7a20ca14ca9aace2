package dev.validpath.internal.output.cli;

/** The exit statuses that scripts rely on. */
public final class ExitStatus {
  public static final int CLEAN = 0;
  public static final int FINDINGS = 1;
  public static final int USAGE = 2;
  public static final int INCOMPLETE = 3;

  private ExitStatus() {}
}
