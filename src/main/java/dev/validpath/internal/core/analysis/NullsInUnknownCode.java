package dev.validpath.internal.core.analysis;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The nulls that the program hands to code which is not followed, and where they may come back.
 * They are told apart only by the type that they go in as.
 */
final class NullsInUnknownCode {
  private final Program program;
  private final Set<Procedure> calledBack;
  private final Set<String> heldTypes = new HashSet<>();
  private final Set<Node> returningAnArgument = new HashSet<>();
  private final Set<String> passedNull = new HashSet<>();
  private final Set<String> returningNull = new HashSet<>();
  private boolean inArrays;

  NullsInUnknownCode(Program program) {
    this.program = program;
    calledBack = new HashSet<>(program.world().callbacks());
  }

  /** Grows with everything that is learnt. */
  int size() {
    return heldTypes.size()
        + returningAnArgument.size()
        + passedNull.size()
        + returningNull.size()
        + (inArrays ? 1 : 0);
  }

  void learn(Node node, Predicate<Operand> mayBeNull) {
    Statement statement = node.statement();
    if (statement instanceof Statement.ElementWrite write) {
      inArrays = inArrays || mayBeNull.test(write.value());
    } else if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.NewArray array) {
      inArrays = inArrays || (node.isReachable() && leavesNulls(node, array));
    } else if (statement instanceof Statement.FieldWrite write
        && write.field().owner().isExternal()
        && mayBeNull.test(write.value())) {
      heldTypes.add(write.field().descriptor());
    } else if (statement instanceof Statement.Call call && node.site().opaque()) {
      learn(node, call, mayBeNull);
    } else if (statement instanceof Statement.Return result
        && result.value() != null
        && mayBeNull.test(result.value())) {
      Procedure method = node.procedure();
      if (calledBack.contains(method)) {
        returningNull.add(method.signature());
      }
      if (calledBack.contains(method)
          || (program.world().open() && method.mayOverride(JavaClass::isExternal))) {
        heldTypes.add(Descriptors.OBJECT);
      }
    }
  }

  private void learn(Node node, Statement.Call call, Predicate<Operand> mayBeNull) {
    List<String> types = Descriptors.parameters(call.descriptor());
    String result = Descriptors.result(call.descriptor());
    CallEffects effects = node.site().effects();
    boolean keeps = node.site().runsUnknownCode() || effects.has(Effect.PURE);
    for (int i = 0; i < types.size(); i++) {
      Operand argument = call.arguments().get(i);
      if (!effects.requires(call, argument) && mayBeNull.test(argument)) {
        if (fits(types.get(i), result)) {
          returningAnArgument.add(node);
        }
        if (node.site().runsUnknownCode()) {
          passedNull.add(call.signature());
        }
        if (node.site().runsUnknownCode() || mayWrap(call, effects)) {
          heldTypes.add(types.get(i));
        }
        inArrays |= keeps && types.stream().anyMatch(NullsInUnknownCode::isArrayOfObjects);
      } else if (keeps && isArrayOfObjects(types.get(i))) {
        if (inArrays) {
          heldTypes.add(Descriptors.OBJECT);
        }
        inArrays |= !heldTypes.isEmpty();
      }
    }
    // A longer copy is padded, and reflection can read any field and make any array.
    inArrays |=
        (isArrayOfObjects(result) && heldTypes.contains(Descriptors.OBJECT))
            || (effects.has(Effect.PADS_ARRAY)
                && (isArrayOfObjects(result) || effects.has(Effect.WRITES_ARRAYS)))
            || (effects.has(Effect.EMPTIES_INTO_ARRAY)
                && !types.isEmpty()
                && !isEmptyArray(node, call.arguments().get(0)));
  }

  /**
   * Whether a harmless call may put its argument in a new object, as {@code singletonList} does.
   */
  private static boolean mayWrap(Statement.Call call, CallEffects effects) {
    String result = Descriptors.result(call.descriptor());
    return !effects.has(Effect.SELF_CONTAINED)
        && effects.returned().isEmpty()
        && (call.isConstructor()
            || (result.startsWith("L") && !result.equals("Ljava/lang/String;")));
  }

  private static boolean isArrayOfObjects(String type) {
    return type.startsWith("[L") || type.startsWith("[[");
  }

  private static boolean isEmptyArray(Node node, Operand array) {
    return node.procedure().code().sourcesOf(node, array).stream()
        .allMatch(
            source ->
                source.value() instanceof Expression.NewArray made
                    && made.operands().get(0).equals(Constant.zero(ValueKind.INT)));
  }

  /** False for an array of numbers, and for one that is filled at once, as {@code {a, b}} is. */
  private static boolean leavesNulls(Node node, Expression.NewArray array) {
    if (!isArrayOfObjects(array.type().substring(array.operands().size() - 1))) {
      return false;
    }
    if (array.operands().size() > 1 || !(array.operands().get(0) instanceof Constant length)) {
      return true;
    }
    long filled = 0;
    for (Node use : requireNonNull(node.statement().target()).variable().uses()) {
      if (!(use.statement() instanceof Statement.ElementWrite write
          && write.index().equals(Constant.integral(ValueKind.INT, filled)))) {
        break;
      }
      filled++;
    }
    // An initializer fills a temporary, where no other code can see it.
    return filled < length.number()
        || (filled > 0 && requireNonNull(node.statement().target()).variable().name() != null);
  }

  /** Whether what goes in as one type can come out as the other, with no cast in the library. */
  private static boolean fits(String in, String out) {
    return in.equals(out) || out.equals(Descriptors.OBJECT);
  }

  private boolean holds(String type) {
    return heldTypes.contains(type) || (!heldTypes.isEmpty() && type.equals(Descriptors.OBJECT));
  }

  boolean holdsAny() {
    return inArrays || !heldTypes.isEmpty();
  }

  boolean inArrays() {
    return inArrays;
  }

  boolean mayReturn(Node node) {
    Statement.Call call = (Statement.Call) node.statement();
    CallEffects effects = node.site().effects();
    String result = Descriptors.result(call.descriptor());
    if (returningNull.contains(call.signature())) {
      return true;
    } else if (effects.givesObject()) {
      return false;
    }
    boolean readsMembers =
        (effects.has(Effect.CALLS_BACK)
                && (result.equals(Descriptors.OBJECT) || call.resolved() == null)
                && !effects.has(Effect.INSTANTIATES))
            || effects.has(Effect.READS_MEMBER);
    return readsMembers
        || returningAnArgument.contains(node)
        || (node.site().runsUnknownCode()
            && (holds(result)
                || (!heldTypes.isEmpty() && call.owner().origin() == JavaClass.Origin.MISSING)));
  }

  boolean mayPass(Procedure callee, int parameter) {
    String type =
        Descriptors.parameters(callee.descriptor()).get(parameter - (callee.isStatic() ? 0 : 1));
    return passedNull.contains(callee.signature())
        || (holdsAny() && program.world().unseen().called().contains(callee))
        || (holds(type) && callee.mayOverride(JavaClass::isExternal));
  }
}
