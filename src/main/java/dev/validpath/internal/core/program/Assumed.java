package dev.validpath.internal.core.program;

import dev.validpath.check.Assumption;
import dev.validpath.check.Location;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.location.SourceLocation;
import java.util.Optional;

/** What a result takes for granted. */
public record Assumed(Optional<Location> location, String statement) implements Assumption {
  public static Assumed at(Node call, String statement) {
    return new Assumed(Optional.of(SourceLocation.of(call)), statement);
  }
}
