package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.Hierarchy;
import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.List;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.constant.ClassConstant;
import sootup.core.jimple.common.constant.IntConstant;
import sootup.core.jimple.common.constant.MethodHandle;
import sootup.core.jimple.common.constant.MethodType;
import sootup.core.jimple.common.constant.StringConstant;
import sootup.core.jimple.common.expr.JDynamicInvokeExpr;
import sootup.core.signatures.MethodSignature;

/** Reads a {@link DynamicCall} from Jimple. */
final class JimpleBootstrap {
  /** The position of the flags among the arguments of {@code altMetafactory}. */
  private static final int LAMBDA_FLAGS = 3;

  private JimpleBootstrap() {}

  static DynamicCall.Handle handle(Hierarchy hierarchy, MethodHandle handle) {
    var member = handle.getReferenceSignature();
    String descriptor =
        member instanceof MethodSignature method
            ? JimpleTypes.descriptor(method)
            : JimpleTypes.descriptor(member.getType());
    return new DynamicCall.Handle(
        handle.getKind().getValue(),
        hierarchy.get(member.getDeclClassType().getFullyQualifiedName()),
        member.getName(),
        descriptor);
  }

  static DynamicCall decode(Hierarchy hierarchy, JDynamicInvokeExpr call) {
    List<DynamicCall.Argument> arguments = new ArrayList<>();
    for (Value value : call.getBootstrapArgs()) {
      if (value instanceof MethodHandle handle) {
        arguments.add(handle(hierarchy, handle));
      } else if (value instanceof MethodType type) {
        arguments.add(
            new DynamicCall.Signature(
                JimpleTypes.descriptor(type.getParameterTypes(), type.getReturnType())));
      } else if (value instanceof ClassConstant literal) {
        arguments.add(new DynamicCall.Literal(literal.getValue()));
      } else if (value instanceof StringConstant text) {
        arguments.add(new DynamicCall.Text(text.getValue()));
      } else {
        arguments.add(new DynamicCall.Other());
      }
    }
    MethodSignature bootstrap = call.getBootstrapMethodSignature();
    if (bootstrap.getName().equals("altMetafactory")
        && call.getBootstrapArgs().size() > LAMBDA_FLAGS
        && call.getBootstrapArgs().get(LAMBDA_FLAGS) instanceof IntConstant flags
        && (flags.getValue() & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      // A flag stands for this one of a lambda's marker interfaces.
      arguments.add(new DynamicCall.Literal("Ljava/io/Serializable;"));
    }
    MethodSignature site = call.getMethodSignature();
    return new DynamicCall(
        bootstrap.getDeclClassType().getFullyQualifiedName() + "." + bootstrap.getName(),
        site.getName(),
        JimpleTypes.descriptor(site),
        arguments);
  }
}
