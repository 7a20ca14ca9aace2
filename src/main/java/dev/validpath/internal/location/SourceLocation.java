package dev.validpath.internal.location;

import dev.validpath.check.Location;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import java.util.OptionalInt;

/** A node's place in the source. */
public record SourceLocation(String className, String methodName, String file, OptionalInt line)
    implements Location {
  public static SourceLocation of(Node node) {
    Procedure method = node.procedure().inSource();
    return new SourceLocation(
        method.owner().name(),
        method.name(),
        method.owner().sourcePath(),
        node.line() > 0 ? OptionalInt.of(node.line()) : OptionalInt.empty());
  }

  @Override
  public String toString() {
    return file + (line.isPresent() ? ":" + line.getAsInt() : "");
  }
}
