package dev.validpath.soot;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.load.sootup.DynamicCall;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import soot.SootClass;
import soot.SootMethod;
import soot.SootMethodRef;
import soot.jimple.InterfaceInvokeExpr;
import soot.jimple.InvokeExpr;
import soot.jimple.SpecialInvokeExpr;
import soot.jimple.StaticInvokeExpr;
import soot.jimple.Stmt;

/** Soot replaces each lambda by a class of its own making. This recovers the call site from it. */
final class SootLambdas {
  private static final String FACTORY = "bootstrap$";

  private SootLambdas() {}

  static boolean isLambdaClass(SootClass type) {
    return type.resolvingLevel() >= SootClass.SIGNATURES
        && type.declaresMethodByName(FACTORY)
        && type.getInterfaceCount() > 0;
  }

  static boolean createsLambda(InvokeExpr invoke) {
    return invoke.getMethodRef().getName().equals(FACTORY)
        && isLambdaClass(invoke.getMethodRef().getDeclaringClass());
  }

  static DynamicCall callSite(Hierarchy hierarchy, SootMethodRef factory) {
    SootClass type = factory.getDeclaringClass();
    List<SootMethod> forwarders =
        type.getMethods().stream()
            .filter(method -> !method.isStatic() && !method.isConstructor())
            .toList();
    List<InvokeExpr> calls =
        forwarders.get(0).retrieveActiveBody().getUnits().stream()
            .map(Stmt.class::cast)
            .filter(Stmt::containsInvokeExpr)
            .map(Stmt::getInvokeExpr)
            .toList();
    // Its other calls box and unbox. The class is named after the one that matters.
    InvokeExpr target =
        calls.stream()
            .filter(
                call ->
                    type.getName()
                        .matches(
                            ".*\\$"
                                + Pattern.quote(
                                    call.getMethodRef()
                                        .getName()
                                        .replace('$', '_')
                                        .replace("<init>", "init"))
                                + "__\\d+"))
            .findFirst()
            .orElseThrow();
    SootMethodRef method = target.getMethodRef();
    int kind =
        target instanceof StaticInvokeExpr
            ? Opcodes.H_INVOKESTATIC
            : target instanceof InterfaceInvokeExpr
                ? Opcodes.H_INVOKEINTERFACE
                : method.getName().equals(JavaClass.CONSTRUCTOR)
                    ? Opcodes.H_NEWINVOKESPECIAL
                    : target instanceof SpecialInvokeExpr
                        ? Opcodes.H_INVOKESPECIAL
                        : Opcodes.H_INVOKEVIRTUAL;
    List<DynamicCall.Argument> arguments = new ArrayList<>();
    forwarders.forEach(
        each ->
            arguments.add(
                new DynamicCall.Signature(
                    SceneValues.descriptor(each.getParameterTypes(), each.getReturnType()))));
    arguments.add(0, arguments.get(0));
    arguments.add(
        1,
        new DynamicCall.Handle(
            kind,
            hierarchy.get(method.getDeclaringClass().getName()),
            method.getName(),
            SceneValues.descriptor(method.getParameterTypes(), method.getReturnType())));
    type.getInterfaces().stream()
        .skip(1)
        .forEach(
            marker ->
                arguments.add(new DynamicCall.Literal(Descriptors.ofClass(marker.getName()))));
    return new DynamicCall(
        "java.lang.invoke.LambdaMetafactory.altMetafactory",
        forwarders.get(0).getName(),
        SceneValues.descriptor(factory.getParameterTypes(), factory.getReturnType()),
        arguments);
  }
}
