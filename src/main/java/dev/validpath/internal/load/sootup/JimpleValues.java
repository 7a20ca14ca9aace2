package dev.validpath.internal.load.sootup;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import sootup.core.jimple.common.Immediate;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.constant.BooleanConstant;
import sootup.core.jimple.common.constant.ClassConstant;
import sootup.core.jimple.common.constant.DoubleConstant;
import sootup.core.jimple.common.constant.FloatConstant;
import sootup.core.jimple.common.constant.IntConstant;
import sootup.core.jimple.common.constant.LongConstant;
import sootup.core.jimple.common.constant.MethodHandle;
import sootup.core.jimple.common.constant.NullConstant;
import sootup.core.jimple.common.constant.StringConstant;
import sootup.core.jimple.common.expr.AbstractBinopExpr;
import sootup.core.jimple.common.expr.AbstractConditionExpr;
import sootup.core.jimple.common.expr.AbstractInstanceInvokeExpr;
import sootup.core.jimple.common.expr.AbstractInvokeExpr;
import sootup.core.jimple.common.expr.JCastExpr;
import sootup.core.jimple.common.expr.JInstanceOfExpr;
import sootup.core.jimple.common.expr.JLengthExpr;
import sootup.core.jimple.common.expr.JNegExpr;
import sootup.core.jimple.common.expr.JNewArrayExpr;
import sootup.core.jimple.common.expr.JNewExpr;
import sootup.core.jimple.common.expr.JNewMultiArrayExpr;
import sootup.core.jimple.common.expr.JSpecialInvokeExpr;
import sootup.core.jimple.common.ref.JArrayRef;
import sootup.core.jimple.common.ref.JFieldRef;
import sootup.core.jimple.common.ref.JInstanceFieldRef;
import sootup.core.jimple.common.ref.JStaticFieldRef;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.signatures.FieldSignature;
import sootup.core.signatures.MethodSignature;
import sootup.core.types.ClassType;

/** Decodes the operands and expressions of one Jimple body. */
final class JimpleValues {
  private static final Map<String, Operator> OPERATORS =
      Arrays.stream(Operator.values()).collect(Collectors.toMap(Operator::symbol, each -> each));
  private static final Map<String, Comparison> COMPARISONS =
      Arrays.stream(Comparison.values())
          .collect(Collectors.toMap(Comparison::symbol, each -> each));

  private final Hierarchy hierarchy;
  private final CodeBuilder builder;
  private final BodyNotes notes;
  private final Map<String, Integer> slots = new HashMap<>();

  JimpleValues(Hierarchy hierarchy, CodeBuilder builder, BodyNotes notes) {
    this.hierarchy = hierarchy;
    this.builder = builder;
    this.notes = notes;
  }

  void bindParameter(String jimpleName, int position) {
    slots.put(jimpleName, builder.nameSlot(position, jimpleName));
  }

  boolean isBound(String jimpleName) {
    return slots.containsKey(jimpleName);
  }

  int slot(String jimpleName) {
    return slots.computeIfAbsent(
        jimpleName, unused -> builder.nameSlot(builder.newSlot(), jimpleName));
  }

  LocalUse local(Local local) {
    return builder.local(slot(local.getName()));
  }

  Operand operand(Value value) {
    if (value instanceof Local local) {
      return local(local);
    } else if (value instanceof IntConstant number) {
      return Constant.integral(ValueKind.INT, number.getValue());
    } else if (value instanceof LongConstant number) {
      return Constant.integral(ValueKind.LONG, number.getValue());
    } else if (value instanceof BooleanConstant truth) {
      return Constant.integral(ValueKind.INT, truth.getValue() ? 1 : 0);
    } else if (value instanceof FloatConstant number) {
      return Constant.floating(ValueKind.FLOAT, number.getValue(), number.toString());
    } else if (value instanceof DoubleConstant number) {
      return Constant.floating(ValueKind.DOUBLE, number.getValue(), number.toString());
    } else if (value instanceof ClassConstant literal) {
      return Constant.classLiteral(literal.getValue());
    } else if (value instanceof MethodHandle handle) {
      JimpleBootstrap.handle(hierarchy, handle).members().forEach(builder::exposeByHandle);
    } else if (value instanceof StringConstant text) {
      return Constant.string(text.getValue());
    }
    return value instanceof NullConstant
        ? Constant.NULL
        : Constant.other(JimpleTypes.kind(value.getType()), value.toString());
  }

  List<Operand> operands(List<? extends Value> values) {
    return values.stream().map(this::operand).toList();
  }

  Statement.Branch branch(AbstractConditionExpr test) {
    return new Statement.Branch(
        requireNonNull(COMPARISONS.get(test.getSymbol().strip())),
        operand(test.getOp1()),
        operand(test.getOp2()));
  }

  // Members are named by the instruction where there is one: SootUp's cache of class types takes
  // `a.ba` and `aa.b` for one class.
  Field field(Stmt statement, JFieldRef reference) {
    boolean isStatic = reference instanceof JStaticFieldRef;
    if (notes.instruction(statement) instanceof FieldInsnNode access) {
      return hierarchy
          .get(access.owner.replace('/', '.'))
          .resolveField(access.name, access.desc, isStatic);
    }
    FieldSignature signature = reference.getFieldSignature();
    return named(signature.getDeclClassType())
        .resolveField(signature.getName(), JimpleTypes.descriptor(signature.getType()), isStatic);
  }

  @Nullable LocalUse base(JFieldRef reference) {
    return reference instanceof JInstanceFieldRef instance ? local(instance.getBase()) : null;
  }

  JavaClass named(ClassType type) {
    return hierarchy.get(type.getFullyQualifiedName());
  }

  Statement.Call call(Stmt statement, @Nullable LocalUse target, AbstractInvokeExpr invoke) {
    List<Operand> operands = new ArrayList<>();
    Statement.Dispatch dispatch = Statement.Dispatch.STATIC;
    if (invoke instanceof AbstractInstanceInvokeExpr instance) {
      operands.add(local(instance.getBase()));
      dispatch =
          invoke instanceof JSpecialInvokeExpr
              ? Statement.Dispatch.SPECIAL
              : Statement.Dispatch.VIRTUAL;
    }
    invoke.getArgs().forEach(argument -> operands.add(operand(argument)));
    if (notes.instruction(statement) instanceof MethodInsnNode call) {
      boolean onArray = call.owner.startsWith("[");
      JavaClass owner = hierarchy.get(onArray ? JavaClass.OBJECT : call.owner.replace('/', '.'));
      return new Statement.Call(
          target,
          onArray ? Statement.Dispatch.SPECIAL : dispatch,
          owner,
          call.name,
          call.desc,
          List.copyOf(operands));
    }
    MethodSignature signature = invoke.getMethodSignature();
    boolean onArray = isOnArray(invoke);
    return new Statement.Call(
        target,
        onArray ? Statement.Dispatch.SPECIAL : dispatch,
        onArray ? hierarchy.get(JavaClass.OBJECT) : named(signature.getDeclClassType()),
        signature.getName(),
        JimpleTypes.descriptor(signature),
        List.copyOf(operands));
  }

  /** Jimple names Object as the owner of an array's methods, and may leave the array untyped. */
  private static boolean isOnArray(AbstractInvokeExpr invoke) {
    if (!(invoke instanceof AbstractInstanceInvokeExpr instance)) {
      return false;
    }
    String owner = invoke.getMethodSignature().getDeclClassType().getFullyQualifiedName();
    // Being protected, Object.clone can otherwise be called only on an object of the caller's
    // class.
    return owner.contains("[")
        || (owner.equals(JavaClass.OBJECT)
            && invoke.getMethodSignature().getName().equals("clone")
            && !(instance.getBase().getType() instanceof ClassType));
  }

  Expression expression(JAssignStmt statement) {
    Value value = statement.getRightOp();
    AbstractInsnNode instruction = notes.instruction(statement);
    if (instruction instanceof LdcInsnNode load && load.cst instanceof ConstantDynamic dynamic) {
      new Bootstraps(hierarchy, builder).resolveConstant(dynamic);
      return new Expression.Opaque(ValueKind.of(dynamic.getDescriptor()), List.of());
    } else if (value instanceof Immediate) {
      return operand(value);
    } else if (value instanceof JFieldRef reference) {
      Field field = field(statement, reference);
      return SootClassHeaders.isUnknownNumber(field)
          ? new Expression.Opaque(field.kind(), List.of())
          : new Expression.FieldRead(base(reference), field);
    } else if (value instanceof JNewExpr created) {
      return new Expression.New(
          instruction instanceof TypeInsnNode typed
              ? hierarchy.get(typed.desc.replace('/', '.'))
              : named(created.getType()));
    } else if (value instanceof JArrayRef element) {
      return new Expression.ElementRead(
          local(element.getBase()),
          operand(element.getIndex()),
          notes.elementKind(statement, statement.getLeftOp(), element));
    } else if (value instanceof AbstractBinopExpr binary) {
      return binary(binary);
    } else if (value instanceof JCastExpr cast) {
      return new Expression.Cast(operand(cast.getOp()), JimpleTypes.descriptor(cast.getType()));
    } else if (value instanceof JInstanceOfExpr test) {
      return new Expression.InstanceOf(
          operand(test.getOp()), JimpleTypes.descriptor(test.getCheckType()));
    } else if (value instanceof JLengthExpr length) {
      return new Expression.Length(operand(length.getOp()));
    } else if (value instanceof JNegExpr negation) {
      return new Expression.Binary(
          Operator.MULTIPLY, operand(negation.getOp()), Constant.integral(ValueKind.INT, -1));
    } else if (value instanceof JNewArrayExpr array) {
      return new Expression.NewArray(
          "[" + JimpleTypes.descriptor(array.getBaseType()), List.of(operand(array.getSize())));
    } else if (value instanceof JNewMultiArrayExpr array) {
      return new Expression.NewArray(
          JimpleTypes.descriptor(array.getBaseType()), operands(array.getSizes()));
    }
    throw new IllegalArgumentException("unsupported Jimple expression: " + value);
  }

  private Expression binary(AbstractBinopExpr binary) {
    Operator operator = OPERATORS.get(binary.getSymbol().strip());
    Operand left = operand(binary.getOp1());
    Operand right = operand(binary.getOp2());
    // What is left is comparison of floating-point numbers.
    return operator == null
        ? new Expression.Opaque(ValueKind.INT, List.of(left, right))
        : new Expression.Binary(operator, left, right);
  }
}
