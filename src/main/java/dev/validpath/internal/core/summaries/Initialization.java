package dev.validpath.internal.core.summaries;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The fields that constructors and class initializers give a value of their own choosing. */
public final class Initialization {
  private static final int MAX_CALLEES = 300;

  private final MustWrites writes = new MustWrites(Initialization::initializes);
  private final Map<Procedure, Boolean> sharesReceiver = new HashMap<>();
  private final Set<Field> atRisk = new HashSet<>();

  /** For each class, what may run while its objects are built, and while it is itself. */
  private final Map<JavaClass, IntSet> duringConstruction = new HashMap<>();

  private final Map<JavaClass, IntSet> duringInitializer = new HashMap<>();

  public Initialization(Program program) {
    for (Procedure procedure : program.applicationProcedures()) {
      if ((procedure.isConstructor() && !procedure.owner().isLambda())
          || procedure.isClassInitializer()) {
        List<Field> pending =
            writes.pendingAt(procedure, this::mayReadOwnFields).stream()
                .filter(field -> initializes(procedure, field))
                .toList();
        if (!pending.isEmpty()) {
          atRisk.addAll(pending);

          (procedure.isStatic() ? duringInitializer : duringConstruction)
              .computeIfAbsent(procedure.owner(), unused -> new IntOpenHashSet())
              .addAll(nearestCallees(program, procedure));
        }
      }
    }
  }

  /**
   * An initializer and what it calls, breadth first. Past the nearest, all of a large program would
   * follow.
   */
  private static IntSet nearestCallees(Program program, Procedure initializer) {
    IntSet found = new IntOpenHashSet(new int[] {initializer.id()});
    IntArrayList order = IntArrayList.of(initializer.id());
    for (int next = 0; next < order.size() && order.size() < MAX_CALLEES; next++) {
      for (Node node : program.procedure(order.getInt(next)).code().nodes()) {
        for (int callee : program.callees(node.id())) {
          if (found.add(callee)) {
            order.add(callee);
          }
        }
      }
    }
    return found;
  }

  /** Whether a procedure may run before the field is initialized. */
  public boolean mayRunEarly(Procedure procedure, Field field) {
    if (field.owner().isLambda()) {
      return procedure.owner() == field.owner();
    }
    IntSet early = (field.isStatic() ? duringInitializer : duringConstruction).get(field.owner());
    return early != null && early.contains(procedure.id());
  }

  /** Whether anything that could read the field runs before it is initialized. */
  public boolean isAtRisk(Field field) {
    // A lambda may have captured the object that is being built.
    return atRisk.contains(field)
        || (field.owner().isLambda() && field.kind() == ValueKind.REFERENCE);
  }

  /**
   * Whether the procedure is a constructor or initializer that always sets this field of its class.
   */
  public boolean initializes(Procedure procedure, Field field) {
    return field.initializers().contains(procedure) && writes.of(procedure).contains(field);
  }

  /** The last node of the procedure that sets the field. */
  public Node writeOf(Procedure procedure, Field field) {
    return procedure.code().nodes().stream()
        .filter(node -> writes.writtenBy(node).contains(field))
        .reduce((first, last) -> last)
        .orElseThrow();
  }

  /** Writing the default again, or counting on from it, shows that the default was meant. */
  private static boolean initializes(Node node) {
    Statement.FieldWrite write = (Statement.FieldWrite) node.statement();
    return !write.value().equals(Constant.zero(write.field().kind()))
        && !isComputedFrom(node, write.value(), write.field(), 4);
  }

  /** Whether the operand's value is worked out from the field's own. */
  public static boolean isComputedFrom(Node node, Operand operand, Field field, int depth) {
    for (Code.Source source : node.procedure().code().sourcesOf(node, operand)) {
      Statement definition = source.node().statement();
      if (source.value() instanceof Expression.FieldRead read) {
        if (read.field() == field
            && (read.base() == null
                || node.procedure().code().isThis(source.node(), read.base()))) {
          return true;
        }
      } else if (depth > 0
          && definition.operands().stream()
              .anyMatch(each -> isComputedFrom(source.node(), each, field, depth - 1))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayReadOwnFields(Node node) {
    Procedure procedure = node.procedure();
    Statement statement = node.statement();
    if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.FieldRead read) {
      return procedure.owner().isSubtypeOf(read.field().owner());
    }
    if (procedure.isStatic()) {
      return !node.site().targets().isEmpty() || !node.site().callbacks().isEmpty();
    }
    if (statement instanceof Statement.Call call
        && call.isConstructor()
        && procedure.code().isThis(node, call.receiver())) {
      return node.site().targets().stream().anyMatch(this::sharesReceiver);
    }
    List<Operand> handedOn =
        statement instanceof Statement.FieldWrite write
            ? List.of(write.value())
            : statement.operands();
    return handedOn.stream().anyMatch(operand -> procedure.code().isThis(node, operand));
  }

  private boolean sharesReceiver(Procedure constructor) {
    Boolean known = sharesReceiver.putIfAbsent(constructor, false);
    if (known == null) {
      known =
          constructor.code().parameters().get(0).uses().stream().anyMatch(this::mayReadOwnFields);
      sharesReceiver.put(constructor, known);
    }
    return known;
  }
}
