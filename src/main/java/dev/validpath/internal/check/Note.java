package dev.validpath.internal.check;

import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.program.Node;

/** A step of a trace. */
record Note(Location location, String note) implements TraceStep {
  static Note at(Node node, String note) {
    return new Note(SourceLocation.of(node), note);
  }

  @Override
  public String toString() {
    return location + ": " + note;
  }
}
