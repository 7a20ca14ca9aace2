package dev.validpath.internal.load.callgraph;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.load.options.ClassSource;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the classes of an object from what flows to it, where that is cheap. */
final class Receivers {
  private final Hierarchy hierarchy;
  private final ClassSource source;
  private final Map<JavaClass, Map<Field, Optional<Set<JavaClass>>>> fieldsByClass =
      new HashMap<>();

  Receivers(ClassSource source) {
    this.source = source;
    hierarchy = source.hierarchy();
  }

  /** The exact classes that the operand may have; null if they are not all known. */
  @Nullable Set<JavaClass> exactClasses(Node node, Operand operand) {
    return exactClasses(node, operand, true);
  }

  private @Nullable Set<JavaClass> exactClasses(Node node, Operand operand, boolean throughFields) {
    Set<JavaClass> classes = new LinkedHashSet<>(2);
    if (operand instanceof Constant constant) {
      return constant.isNull()
          ? classes
          : constant.isString() ? Set.of(hierarchy.get("java.lang.String")) : null;
    }
    for (Code.Source origin : node.procedure().code().sourcesOf(node, operand)) {
      Expression value = origin.value();
      Set<JavaClass> more = null;
      if (value instanceof Expression.New created) {
        more = Set.of(created.type());
      } else if (value instanceof Constant constant) {
        more = exactClasses(node, constant, false);
      } else if (throughFields
          && value instanceof Expression.FieldRead read
          && read.field().isFinal()
          && read.field().owner().origin() != JavaClass.Origin.GENERATED) {
        more =
            fieldsByClass
                .computeIfAbsent(read.field().owner(), this::classesOfFields)
                .getOrDefault(read.field(), Optional.empty())
                .orElse(null);
      }
      if (more == null) {
        return null;
      }
      classes.addAll(more);
    }
    return classes;
  }

  /** Only a class's own code can write its final fields. */
  private Map<Field, Optional<Set<JavaClass>>> classesOfFields(JavaClass owner) {
    List<Procedure> writers =
        owner.methods().stream()
            .filter(
                method ->
                    owner.origin() != JavaClass.Origin.LIBRARY
                        || method.isConstructor()
                        || method.isClassInitializer())
            .toList();
    if (!owner.isExternal()) {
      writers.forEach(source::translate);
    }
    Map<Field, Optional<Set<JavaClass>>> found = new HashMap<>();
    for (Procedure method : writers) {
      if (!method.hasCode() && (method.isConstructor() || method.isClassInitializer())) {
        return Map.of();
      }
      for (Node node : method.hasCode() ? method.code().nodes() : List.<Node>of()) {
        if (node.statement() instanceof Statement.FieldWrite write
            && write.field().isFinal()
            && write.field().kind() == ValueKind.REFERENCE) {
          found.merge(
              write.field(),
              Optional.ofNullable(exactClasses(node, write.value(), false)),
              (one, other) ->
                  one.flatMap(
                      first -> other.map(second -> Sets.union(first, second).immutableCopy())));
        }
      }
    }
    return found;
  }
}
