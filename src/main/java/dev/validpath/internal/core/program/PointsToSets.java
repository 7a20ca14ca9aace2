package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects that each variable may ever hold, each known by the statement that allocates it. */
public interface PointsToSets {
  /** Knows nothing, as in an open world. */
  PointsToSets UNKNOWN = variable -> null;

  /** The allocations; null if it may hold any object. */
  @Nullable Set<Node> of(LocalVariable variable);

  /** The classes of those objects; null if they are not all known, or one is an array. */
  default @Nullable Set<JavaClass> classesOf(LocalVariable variable) {
    Set<Node> allocations = of(variable);
    if (allocations == null) {
      return null;
    }
    Set<JavaClass> classes = new HashSet<>();
    for (Node allocation : allocations) {
      JavaClass type = classOf(allocation);
      if (type == null) {
        return null;
      }
      classes.add(type);
    }
    return classes;
  }

  /** False only if the two never hold the same object. */
  default boolean mayAlias(LocalVariable one, LocalVariable other) {
    Set<Node> first = of(one);
    Set<Node> second = of(other);
    return first == null || second == null || !Collections.disjoint(first, second);
  }

  /** Null for an array. */
  static @Nullable JavaClass classOf(Node allocation) {
    return allocation.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.New created
        ? created.type()
        : null;
  }
}
