package dev.validpath.internal.core.location;

import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;

/** A step of a finding's trace. */
public record ReportedStep(Location location, String note) implements TraceStep {
  @Override
  public String toString() {
    return location + ": " + note;
  }
}
