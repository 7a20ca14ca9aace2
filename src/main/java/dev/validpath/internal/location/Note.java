package dev.validpath.internal.location;

import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.ir.Node;

/** A step of a trace. */
public record Note(Location location, String note) implements TraceStep {
  public static Note at(Node node, String note) {
    return new Note(SourceLocation.of(node), note);
  }

  @Override
  public String toString() {
    return location + ": " + note;
  }
}
