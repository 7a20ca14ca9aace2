package dev.validpath.internal.core.location;

import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.ir.Node;

/** A step of a trace, while the program is at hand. */
public record Note(Node node, String note) implements TraceStep {
  public static Note at(Node node, String note) {
    return new Note(node, note);
  }

  @Override
  public Location location() {
    return SourceLocation.of(node);
  }

  /** The same step for a report, which must not keep the program in memory. */
  public TraceStep detached() {
    return new ReportedStep(location(), note);
  }

  @Override
  public String toString() {
    return detached().toString();
  }
}
