package dev.validpath.internal.authoring.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.Jimple;
import sootup.core.jimple.basic.SimpleStmtPositionInfo;
import sootup.core.jimple.basic.StmtPositionInfo;
import sootup.core.jimple.common.Immediate;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.constant.DoubleConstant;
import sootup.core.jimple.common.constant.FloatConstant;
import sootup.core.jimple.common.constant.IntConstant;
import sootup.core.jimple.common.constant.LongConstant;
import sootup.core.jimple.common.constant.NullConstant;
import sootup.core.jimple.common.expr.AbstractInvokeExpr;
import sootup.core.jimple.common.ref.JFieldRef;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.signatures.MethodSignature;
import sootup.java.core.language.JavaJimple;

/** Writes Jimple for the nodes that no statement of the input stands for. */
record MadeUpStatements(Function<LocalVariable, Local> locals) {
  static StmtPositionInfo position(Node node) {
    return node.line() > 0
        ? new SimpleStmtPositionInfo(node.line())
        : StmtPositionInfo.getNoStmtPositionInfo();
  }

  /** The identity statements that give a made-up method its receiver and parameters. */
  List<Stmt> parameters(Procedure method) {
    List<Stmt> statements = new ArrayList<>();
    List<String> types = Descriptors.parameters(method.descriptor());
    for (LocalVariable parameter : method.code().parameters()) {
      int declared = parameter.parameter() - (method.isStatic() ? 0 : 1);
      statements.add(
          Jimple.newIdentityStmt(
              locals.apply(parameter),
              declared < 0
                  ? Jimple.newThisRef(JimpleNames.type(method.owner()))
                  : Jimple.newParameterRef(JimpleNames.type(types.get(declared)), declared),
              position(method.code().start())));
    }
    return statements;
  }

  Stmt of(Node node) {
    Statement statement = node.statement();
    StmtPositionInfo position = position(node);
    if (statement instanceof Statement.Assign assign) {
      return assignment(local(assign.target()), assign.value(), position);
    } else if (statement instanceof Statement.FieldWrite write) {
      return Jimple.newAssignStmt(
          field(write.base(), write.field()), immediate(write.value()), position);
    } else if (statement instanceof Statement.Call call) {
      LocalUse target = call.target();
      return target == null
          ? Jimple.newInvokeStmt(invoke(call), position)
          : Jimple.newAssignStmt(local(target), invoke(call), position);
    } else if (statement instanceof Statement.Initialize trigger) {
      return Jimple.newInvokeStmt(
          Jimple.newStaticInvokeExpr(
              JimpleNames.method(requireNonNull(trigger.type().initializer()))),
          position);
    } else if (statement instanceof Statement.Return result) {
      return result.value() == null
          ? Jimple.newReturnVoidStmt(position)
          : Jimple.newReturnStmt(immediate(result.value()), position);
    }
    return Jimple.newNopStmt(position);
  }

  Stmt callback(Node node, CallSite.Callback callback) {
    MethodSignature method = JimpleNames.method(callback.procedure());
    List<Immediate> arguments = new ArrayList<>();
    method
        .getParameterTypes()
        .forEach(
            type ->
                arguments.add(JavaJimple.newLocal("$unknown" + arguments.size(), type, List.of())));
    return Jimple.newInvokeStmt(
        Jimple.newVirtualInvokeExpr(local(callback.receiver()), method, arguments), position(node));
  }

  private AbstractInvokeExpr invoke(Statement.Call call) {
    MethodSignature method = JimpleNames.method(call.owner(), call.name(), call.descriptor());
    List<Immediate> arguments = call.arguments().stream().map(this::immediate).toList();
    if (!(call.receiver() instanceof LocalUse receiver)) {
      return Jimple.newStaticInvokeExpr(method, arguments);
    }
    if (call.dispatch() == Statement.Dispatch.SPECIAL) {
      return Jimple.newSpecialInvokeExpr(local(receiver), method, arguments);
    }
    return call.owner().isInterface()
        ? Jimple.newInterfaceInvokeExpr(local(receiver), method, arguments)
        : Jimple.newVirtualInvokeExpr(local(receiver), method, arguments);
  }

  /** A value that Jimple cannot spell is left unassigned. */
  private Stmt assignment(Local target, Expression value, StmtPositionInfo position) {
    if (value instanceof Expression.Caught) {
      return Jimple.newIdentityStmt(target, JavaJimple.newCaughtExceptionRef(), position);
    }
    Value spelled = value(value);
    return spelled == null
        ? Jimple.newNopStmt(position)
        : Jimple.newAssignStmt(target, spelled, position);
  }

  private @Nullable Value value(Expression value) {
    if (value instanceof Expression.New created) {
      return Jimple.newNewExpr(JimpleNames.type(created.type()));
    } else if (value instanceof Expression.FieldRead read) {
      return field(read.base(), read.field());
    } else if (value instanceof Expression.Cast cast) {
      return Jimple.newCastExpr(immediate(cast.operand()), JimpleNames.type(cast.type()));
    }
    return value instanceof Operand operand ? immediate(operand) : null;
  }

  private JFieldRef field(@Nullable LocalUse base, Field field) {
    return base == null
        ? Jimple.newStaticFieldRef(JimpleNames.field(field))
        : Jimple.newInstanceFieldRef(local(base), JimpleNames.field(field));
  }

  private Local local(LocalUse local) {
    return locals.apply(local.variable());
  }

  private Immediate immediate(Operand operand) {
    if (operand instanceof LocalUse local) {
      return local(local);
    }
    Constant constant = (Constant) operand;
    if (constant.isString()) {
      return JavaJimple.newStringConstant(requireNonNull(constant.text()));
    } else if (constant.sort() == Constant.Sort.CLASS) {
      return JavaJimple.newClassConstant(requireNonNull(constant.text()));
    }
    return switch (constant.kind()) {
      case INT -> IntConstant.getInstance((int) constant.number());
      case LONG -> LongConstant.getInstance(constant.number());
      case FLOAT -> FloatConstant.getInstance((float) constant.floatingValue());
      case DOUBLE -> DoubleConstant.getInstance(constant.floatingValue());
      default -> NullConstant.getInstance();
    };
  }
}
