package dev.validpath.internal.core.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The static types of values, as far as descriptors and casts give them. */
public final class DeclaredTypes {
  private DeclaredTypes() {}

  /** The type that the operand was declared or cast to, as a descriptor; Object if that varies. */
  public static String of(Node node, Operand operand) {
    if (operand instanceof Constant constant) {
      return constant.isString() || constant.isNull() ? "Ljava/lang/String;" : "Ljava/lang/Class;";
    }
    LocalVariable variable = ((LocalUse) operand).variable();
    Set<String> types = new HashSet<>(2);
    for (Node definition : node.procedure().code().definitionsAt(node, variable)) {
      types.add(typeAssignedBy(definition, variable));
    }
    return types.size() == 1 ? types.iterator().next() : Descriptors.OBJECT;
  }

  /** The one type that all of a variable's assignments give it, or else Object. */
  public static String of(Code code, LocalVariable variable) {
    Stream<Node> start = variable.parameter() >= 0 ? Stream.of(code.start()) : Stream.of();
    List<String> types =
        Stream.concat(start, variable.definitions().stream())
            .map(definition -> typeAssignedBy(definition, variable))
            .distinct()
            .toList();
    return types.size() == 1 ? types.get(0) : Descriptors.OBJECT;
  }

  /** The type that one node gives a variable; the start gives a parameter its own. */
  public static String typeAssignedBy(Node definition, LocalVariable variable) {
    Procedure procedure = definition.procedure();
    if (definition.statement() instanceof Statement.Call call) {
      return Descriptors.result(call.descriptor());
    }
    if (definition.statement() instanceof Statement.Assign assign) {
      Expression value = assign.value();
      if (value instanceof Expression.New created) {
        return Descriptors.ofClass(created.type().name());
      } else if (value instanceof Expression.FieldRead read) {
        return read.field().descriptor();
      } else if (value instanceof Expression.NewArray array) {
        return array.type();
      } else if (value instanceof Constant constant && !constant.isNull()) {
        return of(definition, constant);
      }
      return value instanceof Expression.Cast cast ? cast.type() : Descriptors.OBJECT;
    }
    int declared = variable.parameter() - (procedure.isStatic() ? 0 : 1);
    if (variable.parameter() < 0) {
      return Descriptors.OBJECT;
    }
    return declared < 0
        ? Descriptors.ofClass(procedure.owner().name())
        : Descriptors.parameters(procedure.descriptor()).get(declared);
  }

  /** Whether the operand is a boolean in the source. To the JVM that is an int. */
  public static boolean isBoolean(Node node, Operand operand) {
    Code code = node.procedure().code();
    return operand instanceof LocalUse local
        && (local.variable().definitions().stream().anyMatch(each -> each.assignsBoolean)
            || code.sourcesOf(node, local).stream().anyMatch(source -> givesBoolean(source, node)));
  }

  private static boolean givesBoolean(Code.Source source, Node use) {
    Node definition = source.node();
    Expression value = source.value();
    if (value instanceof Expression.ElementRead read) {
      return of(definition, read.array()).equals("[Z");
    } else if (value instanceof Expression.Binary binary) {
      // Only & | and ^ take a boolean. Going backwards alone keeps a loop from being followed
      // round.
      return definition.index() < use.index()
          && source.variable().onlyDefinition() != null
          && isBoolean(definition, binary.left());
    }
    return value instanceof Expression.InstanceOf
        || typeAssignedBy(definition, source.variable()).equals("Z");
  }

  /** The type for a Jimple local, in which the narrow integers are all {@code int}. */
  public static String ofLocal(Code code, LocalVariable variable) {
    return switch (variable.kind()) {
      case INT -> "I";
      case LONG -> "J";
      case FLOAT -> "F";
      case DOUBLE -> "D";
      default -> of(code, variable);
    };
  }
}
