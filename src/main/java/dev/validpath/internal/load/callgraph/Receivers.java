package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.load.options.ClassSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where an object was made from what flows to it, where that is cheap. */
final class Receivers {
  private final Hierarchy hierarchy;
  private final ClassSource source;
  private final Map<JavaClass, Map<Field, Optional<List<Code.Source>>>> fieldsByClass =
      new HashMap<>();

  Receivers(ClassSource source) {
    this.source = source;
    hierarchy = source.hierarchy();
  }

  /** The exact classes that the operand may have; null if they are not all known. */
  @Nullable Set<JavaClass> exactClasses(Node node, Operand operand) {
    if (operand instanceof Constant constant) {
      return constant.isNull()
          ? Set.of()
          : constant.isString() ? Set.of(hierarchy.get("java.lang.String")) : null;
    }
    List<Code.Source> origins = origins(node, operand, true);
    if (origins == null) {
      return null;
    }
    Set<JavaClass> classes = new LinkedHashSet<>(2);
    origins.forEach(
        origin ->
            classes.add(
                origin.value() instanceof Expression.New created
                    ? created.type()
                    : hierarchy.get("java.lang.String")));
    return classes;
  }

  /** The constructor calls that may have made the operand; none if they are not all known. */
  List<Statement.Call> constructors(Node node, Operand operand) {
    List<Statement.Call> calls = new ArrayList<>();
    for (Code.Source origin :
        requireNonNullElse(origins(node, operand, true), List.<Code.Source>of())) {
      int before = calls.size();
      for (Node use : origin.variable().uses()) {
        if (use.statement() instanceof Statement.Call call
            && call.isConstructor()
            && call.receiver() instanceof LocalUse made
            && made.variable() == origin.variable()) {
          calls.add(call);
          break;
        }
      }
      if (calls.size() == before) {
        return List.of();
      }
    }
    return calls;
  }

  /**
   * The allocations and strings that a variable may hold; null if it may hold anything else but
   * null.
   */
  private @Nullable List<Code.Source> origins(Node node, Operand operand, boolean throughFields) {
    List<Code.Source> found = new ArrayList<>(1);
    if (operand instanceof Constant constant) {
      return constant.isNull() ? found : null;
    }
    for (Code.Source origin : node.procedure().code().sourcesOf(node, operand)) {
      Expression value = origin.value();
      List<Code.Source> more = null;
      if (value instanceof Expression.New
          || (value instanceof Constant constant && constant.isString())) {
        more = List.of(origin);
      } else if (Constant.NULL.equals(value)) {
        more = List.of();
      } else if (throughFields
          && value instanceof Expression.FieldRead read
          && read.field().isFinal()
          && read.field().owner().origin() != JavaClass.Origin.GENERATED) {
        more =
            fieldsByClass
                .computeIfAbsent(read.field().owner(), this::originsOfFields)
                .getOrDefault(read.field(), Optional.empty())
                .orElse(null);
      }
      if (more == null) {
        return null;
      }
      found.addAll(more);
    }
    return found;
  }

  /** Only a class's own code can write its final fields. */
  private Map<Field, Optional<List<Code.Source>>> originsOfFields(JavaClass owner) {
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
    Map<Field, Optional<List<Code.Source>>> found = new HashMap<>();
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
              Optional.ofNullable(origins(node, write.value(), false)),
              (one, other) ->
                  one.flatMap(
                      first ->
                          other.map(
                              second -> Stream.concat(first.stream(), second.stream()).toList())));
        }
      }
    }
    return found;
  }
}
