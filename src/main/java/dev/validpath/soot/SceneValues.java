package dev.validpath.soot;

import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.load.sootup.DynamicCall;
import dev.validpath.internal.load.sootup.JimpleTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import soot.ArrayType;
import soot.Local;
import soot.NullType;
import soot.RefType;
import soot.SootFieldRef;
import soot.SootMethodRef;
import soot.Type;
import soot.Value;
import soot.jimple.ArrayRef;
import soot.jimple.BinopExpr;
import soot.jimple.CastExpr;
import soot.jimple.ClassConstant;
import soot.jimple.ConditionExpr;
import soot.jimple.DoubleConstant;
import soot.jimple.DynamicInvokeExpr;
import soot.jimple.FieldRef;
import soot.jimple.FloatConstant;
import soot.jimple.InstanceFieldRef;
import soot.jimple.InstanceInvokeExpr;
import soot.jimple.InstanceOfExpr;
import soot.jimple.IntConstant;
import soot.jimple.InvokeExpr;
import soot.jimple.LengthExpr;
import soot.jimple.LongConstant;
import soot.jimple.MethodHandle;
import soot.jimple.MethodType;
import soot.jimple.NegExpr;
import soot.jimple.NewArrayExpr;
import soot.jimple.NewExpr;
import soot.jimple.NewMultiArrayExpr;
import soot.jimple.NullConstant;
import soot.jimple.SpecialInvokeExpr;
import soot.jimple.StringConstant;

/** Decodes the values of one of Soot's Jimple bodies. */
final class SceneValues {
  /** Names that Soot makes up, which would mean nothing in a message. */
  private static final Pattern MADE_UP_NAME = Pattern.compile("[$#].*|[a-z]\\d+(#\\d+)*");

  private final Hierarchy hierarchy;
  private final CodeBuilder builder;
  private final Map<Local, Integer> slots = new HashMap<>();

  SceneValues(Hierarchy hierarchy, CodeBuilder builder) {
    this.hierarchy = hierarchy;
    this.builder = builder;
  }

  static String descriptor(Type type) {
    if (type instanceof ArrayType array) {
      return "[".repeat(array.numDimensions) + descriptor(array.baseType);
    }
    return type instanceof RefType named
        ? Descriptors.ofClass(named.getClassName())
        : type instanceof NullType ? Descriptors.OBJECT : JimpleTypes.primitive(type.toString());
  }

  static String descriptor(List<Type> parameters, Type result) {
    return parameters.stream()
            .map(SceneValues::descriptor)
            .collect(Collectors.joining("", "(", ")"))
        + descriptor(result);
  }

  private static String descriptor(SootMethodRef method) {
    return descriptor(method.getParameterTypes(), method.getReturnType());
  }

  /** Two locals of a body can have one name, so the name alone would not do. */
  static String slotName(Local local) {
    return local.getName() + "@" + System.identityHashCode(local);
  }

  void bindParameter(Local local, int position) {
    slots.put(local, builder.nameSlot(position, slotName(local)));
    name(builder.start(), local);
  }

  void name(Node definition, Local local) {
    if (!MADE_UP_NAME.matcher(local.getName()).matches()) {
      builder.name(definition, slot(local), local.getName().replaceFirst("#.*", ""));
    }
  }

  private int slot(Local local) {
    return slots.computeIfAbsent(
        local, unused -> builder.nameSlot(builder.newSlot(), slotName(local)));
  }

  LocalUse local(Value local) {
    return builder.local(slot((Local) local));
  }

  Operand operand(Value value) {
    return value instanceof Local ? local(value) : constant(value);
  }

  List<Operand> operands(List<Value> values) {
    return values.stream().map(this::operand).toList();
  }

  static Constant constant(Value value) {
    if (value instanceof IntConstant number) {
      return Constant.integral(ValueKind.INT, number.value);
    } else if (value instanceof LongConstant number) {
      return Constant.integral(ValueKind.LONG, number.value);
    } else if (value instanceof StringConstant text) {
      return Constant.string(text.value);
    } else if (value instanceof ClassConstant literal) {
      return Constant.classLiteral(literal.getValue());
    }
    if (value instanceof FloatConstant number) {
      return Constant.floating(ValueKind.FLOAT, number.value, value.toString());
    } else if (value instanceof DoubleConstant number) {
      return Constant.floating(ValueKind.DOUBLE, number.value, value.toString());
    }
    return value instanceof NullConstant
        ? Constant.NULL
        : Constant.other(ValueKind.of(descriptor(value.getType())), value.toString());
  }

  Statement.Branch branch(ConditionExpr test) {
    Comparison comparison =
        Arrays.stream(Comparison.values())
            .filter(each -> each.symbol().equals(test.getSymbol().strip()))
            .findFirst()
            .orElseThrow();
    return new Statement.Branch(comparison, operand(test.getOp1()), operand(test.getOp2()));
  }

  Field field(FieldRef reference) {
    SootFieldRef field = reference.getFieldRef();
    return hierarchy
        .get(field.declaringClass().getName())
        .resolveField(field.name(), descriptor(field.type()), field.isStatic());
  }

  @Nullable LocalUse base(FieldRef reference) {
    return reference instanceof InstanceFieldRef instance ? local(instance.getBase()) : null;
  }

  private JavaClass owner(SootMethodRef method) {
    return hierarchy.get(method.getDeclaringClass().getName());
  }

  Statement.Call call(@Nullable LocalUse target, InvokeExpr invoke) {
    List<Operand> operands = new ArrayList<>(operands(invoke.getArgs()));
    Statement.Dispatch dispatch = Statement.Dispatch.STATIC;
    if (invoke instanceof InstanceInvokeExpr instance) {
      operands.add(0, local(instance.getBase()));
      dispatch =
          invoke instanceof SpecialInvokeExpr || instance.getBase().getType() instanceof ArrayType
              ? Statement.Dispatch.SPECIAL
              : Statement.Dispatch.VIRTUAL;
    }
    SootMethodRef method = invoke.getMethodRef();
    return new Statement.Call(
        target,
        dispatch,
        owner(method),
        method.getName(),
        descriptor(method),
        List.copyOf(operands));
  }

  DynamicCall dynamicCall(DynamicInvokeExpr call) {
    List<DynamicCall.Argument> arguments = new ArrayList<>();
    for (Value value : call.getBootstrapArgs()) {
      if (value instanceof MethodHandle handle && handle.isMethodRef()) {
        arguments.add(
            new DynamicCall.Handle(
                handle.getKind(),
                owner(handle.getMethodRef()),
                handle.getMethodRef().getName(),
                descriptor(handle.getMethodRef())));
      } else if (value instanceof MethodHandle handle) {
        SootFieldRef field = handle.getFieldRef();
        arguments.add(
            new DynamicCall.Handle(
                handle.getKind(),
                hierarchy.get(field.declaringClass().getName()),
                field.name(),
                descriptor(field.type())));
      } else if (value instanceof MethodType type) {
        arguments.add(
            new DynamicCall.Signature(descriptor(type.getParameterTypes(), type.getReturnType())));
      } else if (value instanceof ClassConstant literal) {
        arguments.add(new DynamicCall.Literal(literal.getValue()));
      } else if (value instanceof StringConstant text) {
        arguments.add(new DynamicCall.Text(text.value));
      } else {
        arguments.add(new DynamicCall.Other());
      }
    }
    SootMethodRef bootstrap = call.getBootstrapMethodRef();
    return new DynamicCall(
        bootstrap.getDeclaringClass().getName() + "." + bootstrap.getName(),
        call.getMethodRef().getName(),
        descriptor(call.getMethodRef()),
        arguments);
  }

  Expression expression(Value value, Value target) {
    if (value instanceof Local || value instanceof soot.jimple.Constant) {
      return operand(value);
    } else if (value instanceof FieldRef reference) {
      return new Expression.FieldRead(base(reference), field(reference));
    } else if (value instanceof NewExpr created) {
      return new Expression.New(hierarchy.get(created.getBaseType().getClassName()));
    } else if (value instanceof ArrayRef element) {
      return new Expression.ElementRead(
          local(element.getBase()),
          operand(element.getIndex()),
          ValueKind.of(descriptor(target.getType())));
    } else if (value instanceof BinopExpr binary) {
      Operand left = operand(binary.getOp1());
      Operand right = operand(binary.getOp2());
      return Arrays.stream(Operator.values())
          .filter(each -> each.symbol().equals(binary.getSymbol().strip()))
          .<Expression>map(operator -> new Expression.Binary(operator, left, right))
          .findFirst()
          .orElseGet(() -> new Expression.Opaque(ValueKind.INT, List.of(left, right)));
    } else if (value instanceof CastExpr cast) {
      return new Expression.Cast(operand(cast.getOp()), descriptor(cast.getCastType()));
    } else if (value instanceof InstanceOfExpr test) {
      return new Expression.InstanceOf(operand(test.getOp()), descriptor(test.getCheckType()));
    } else if (value instanceof LengthExpr length) {
      return new Expression.Length(operand(length.getOp()));
    } else if (value instanceof NegExpr negation) {
      return new Expression.Binary(
          Operator.MULTIPLY, operand(negation.getOp()), Constant.integral(ValueKind.INT, -1));
    } else if (value instanceof NewArrayExpr array) {
      return new Expression.NewArray(
          descriptor(array.getType()), List.of(operand(array.getSize())));
    } else if (value instanceof NewMultiArrayExpr array) {
      return new Expression.NewArray(descriptor(array.getBaseType()), operands(array.getSizes()));
    }
    throw new IllegalArgumentException("unsupported Jimple expression: " + value);
  }
}
