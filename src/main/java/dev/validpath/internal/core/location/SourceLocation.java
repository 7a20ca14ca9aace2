package dev.validpath.internal.core.location;

import dev.validpath.check.Location;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.SourceMap;
import java.util.OptionalInt;

/** A node's place in the source. */
public record SourceLocation(String className, String methodName, String file, OptionalInt line)
    implements Location {
  public static SourceLocation of(Node node) {
    Procedure method = node.procedure().inSource();
    JavaClass owner = method.owner();
    SourceMap.Line line =
        owner
            .sourceMap()
            .sourceOf(node.line())
            .orElseGet(() -> new SourceMap.Line(owner.sourcePath(), node.line()));
    return new SourceLocation(
        owner.name(),
        method.name(),
        line.file(),
        line.number() > 0 ? OptionalInt.of(line.number()) : OptionalInt.empty());
  }

  @Override
  public String toString() {
    return file + (line.isPresent() ? ":" + line.getAsInt() : "");
  }
}
