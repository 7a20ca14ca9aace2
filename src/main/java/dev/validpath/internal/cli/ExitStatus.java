package dev.validpath.internal.cli;

import dev.validpath.check.Report;

/** The exit statuses that scripts rely on. */
final class ExitStatus {
  static final int CLEAN = 0;
  static final int FINDINGS = 1;
  static final int USAGE = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}

  static int of(Report report) {
    if (!report.complete()) {
      return INCOMPLETE;
    }
    return report.findings().isEmpty() ? CLEAN : FINDINGS;
  }
}
