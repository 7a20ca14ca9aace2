package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The objects that cross the border of a closed world: the program's going out, and foreign ones
 * coming in.
 */
final class Escapes {
  private final Hierarchy hierarchy;
  private final RapidTypeAnalysis instances;
  private final Receivers receivers;
  private final UnknownCalls unknown;
  private final Set<Procedure> entered = new HashSet<>();

  Escapes(
      Hierarchy hierarchy, RapidTypeAnalysis instances, Receivers receivers, UnknownCalls unknown) {
    this.hierarchy = hierarchy;
    this.instances = instances;
    this.receivers = receivers;
    this.unknown = unknown;
  }

  /** Notes what crosses at a statement, whatever it turns out to call. */
  void visit(Node node) {
    node.handlers().stream()
        .map(Node.Handler::type)
        .filter(type -> type != null && type.isExternal())
        .forEach(instances::receiveForeign);
    Statement statement = node.statement();
    Expression value = statement instanceof Statement.Assign assign ? assign.value() : null;
    if (value instanceof Expression.Cast cast) {
      receiveForeign(cast.type());
    } else if (value instanceof Expression.FieldRead read && read.field().owner().isExternal()) {
      receiveForeign(read.field().descriptor());
    } else if (statement instanceof Statement.FieldWrite write
        && write.field().owner().isExternal()) {
      leak(node, write.value());
    } else if (statement instanceof Statement.Call call
        && call.dispatch() == Statement.Dispatch.VIRTUAL
        && node.procedure().owner().isLambda()) {
      // For `Map.Entry::getKey`, the JVM casts the receiver where no code shows it.
      receiveForeign(Descriptors.ofClass(call.owner().name()));
    }
  }

  void receiveForeign(String type) {
    JavaClass named = hierarchy.ofType(type);
    if (named != null && named.isExternal()) {
      instances.receiveForeign(named);
    }
  }

  /** Lets a call of unknown code have what it is passed. */
  void leak(Node node) {
    Statement.Call call = (Statement.Call) node.statement();
    receiveForeign(Descriptors.result(call.descriptor()));
    // It may fill an array, as toArray and arraycopy do.
    call.arguments().stream()
        .filter(argument -> argument.kind() == ValueKind.REFERENCE)
        .map(argument -> DeclaredTypes.of(node, argument))
        .filter(type -> type.startsWith("["))
        .forEach(this::receiveForeign);
    if (!unknown.isHarmless(node, call) || unknown.mayKeepArguments(call)) {
      // The receiver of a virtual call leaks through dispatch, class by class.
      (call.dispatch() == Statement.Dispatch.VIRTUAL ? call.arguments() : call.operands())
          .forEach(operand -> leak(node, operand));
    }
  }

  private void leak(Node node, Operand operand) {
    Set<JavaClass> known =
        operand.kind() == ValueKind.REFERENCE ? receivers.exactClasses(node, operand) : Set.of();
    if (known == null) {
      leakType(DeclaredTypes.of(node, operand));
    } else {
      known.forEach(instances::leakClass);
    }
  }

  /** Lets unknown code call these, and says whether any was new. */
  boolean enter(List<Procedure> callbacks) {
    int before = entered.size();
    for (Procedure callback : callbacks) {
      if (entered.add(callback)) {
        Descriptors.parameters(callback.descriptor()).forEach(this::receiveForeign);
        leakType(Descriptors.result(callback.descriptor()));
      }
    }
    return entered.size() > before;
  }

  private void leakType(String descriptor) {
    JavaClass type = hierarchy.ofType(descriptor);
    if (type != null) {
      instances.leakType(type);
    }
  }
}
