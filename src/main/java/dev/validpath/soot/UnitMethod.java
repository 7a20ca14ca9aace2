package dev.validpath.soot;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.authoring.jimple.SpelledMethod;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import soot.Body;
import soot.Local;
import soot.SootMethod;
import soot.SootMethodRef;
import soot.Unit;
import soot.Value;
import soot.jimple.ClassConstant;
import soot.jimple.DoubleConstant;
import soot.jimple.FloatConstant;
import soot.jimple.IntConstant;
import soot.jimple.InvokeExpr;
import soot.jimple.Jimple;
import soot.jimple.LongConstant;
import soot.jimple.NullConstant;
import soot.jimple.StringConstant;
import soot.jimple.internal.JimpleLocal;
import soot.tagkit.LineNumberTag;

/** One procedure in classic Soot's terms. A user's body is never changed. */
final class UnitMethod implements SpelledMethod<Unit, SootMethod, Local> {
  private final Jimple jimple = Jimple.v();
  private final SootNames names;
  private final Code code;
  private final SootMethod method;
  private final Map<LocalVariable, Local> locals = new HashMap<>();
  private final Map<Node, Unit> units = new LinkedHashMap<>();
  private final List<Unit> preamble = new ArrayList<>();

  /** Takes the method that the procedure was decoded from, unless a body is to be built for it. */
  UnitMethod(Procedure procedure, @Nullable SootMethod given, SootNames names) {
    this.names = names;
    code = procedure.code();
    method = given != null ? given : names.method(procedure).resolve();
    if (given != null) {
      locals.putAll(localsOf(code, given.getActiveBody()));
      nodesOf(code).forEach((unit, node) -> units.put(node, unit));
    } else {
      buildBody(procedure);
    }
  }

  /** The local of the body that each variable was split from. */
  static Map<LocalVariable, Local> localsOf(Code code, Body body) {
    Map<String, Local> bySlot = new HashMap<>();
    body.getLocals().forEach(local -> bySlot.put(SceneValues.slotName(local), local));
    Map<LocalVariable, Local> locals = new HashMap<>();
    code.variables().stream()
        .filter(variable -> bySlot.containsKey(variable.slotName()))
        .forEach(variable -> locals.put(variable, bySlot.get(variable.slotName())));
    return locals;
  }

  /** Of the nodes that a unit became, the first stands for it, once classes are initialized. */
  static Map<Unit, Node> nodesOf(Code code) {
    Map<Unit, Node> nodes = new LinkedHashMap<>();
    for (Node node : code.nodes()) {
      if (node.source() instanceof Unit unit
          && !(node.statement() instanceof Statement.Initialize)) {
        nodes.putIfAbsent(unit, node);
      }
    }
    return nodes;
  }

  private void buildBody(Procedure procedure) {
    for (LocalVariable parameter : code.parameters()) {
      int declared = parameter.parameter() - (procedure.isStatic() ? 0 : 1);
      preamble.add(
          jimple.newIdentityStmt(
              local(parameter),
              declared < 0
                  ? jimple.newThisRef(method.getDeclaringClass().getType())
                  : jimple.newParameterRef(method.getParameterType(declared), declared)));
    }
    code.nodes().subList(1, code.exit().index()).stream()
        .filter(SpelledMethod::isInMadeUpBody)
        .forEach(node -> units.put(node, madeUp(node)));
    Body body = jimple.newBody(method);
    code.variables().forEach(variable -> body.getLocals().add(local(variable)));
    body.getUnits().addAll(preamble);
    body.getUnits().addAll(units.values());
    method.setActiveBody(body);
  }

  @Override
  public SootMethod method() {
    return method;
  }

  /** {@code Jimple.newLocal} has another signature in Soot 4.7 than in 4.6. */
  @Override
  public Local local(LocalVariable variable) {
    return locals.computeIfAbsent(
        variable,
        unused ->
            new JimpleLocal(
                "$" + IrPrinter.variable(variable),
                names.type(DeclaredTypes.ofLocal(code, variable))));
  }

  @Override
  public @Nullable Unit statement(Node node) {
    return units.get(node);
  }

  @Override
  public List<Unit> preamble() {
    return preamble;
  }

  @Override
  public Unit madeUp(Node node) {
    return atLineOf(node, spell(node.statement()));
  }

  @Override
  public Unit callback(Node node, CallSite.Callback callback) {
    SootMethodRef callee = names.method(callback.procedure());
    List<Value> arguments = new ArrayList<>();
    callee
        .getParameterTypes()
        .forEach(type -> arguments.add(new JimpleLocal("$unknown" + arguments.size(), type)));
    return atLineOf(
        node,
        jimple.newInvokeStmt(
            instanceCall(
                local(callback.receiver().variable()),
                callback.procedure().owner(),
                callee,
                arguments)));
  }

  private static Unit atLineOf(Node node, Unit unit) {
    if (node.line() > 0) {
      unit.addTag(new LineNumberTag(node.line()));
    }
    return unit;
  }

  private Unit spell(Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      if (assign.value() instanceof Expression.Caught) {
        return jimple.newIdentityStmt(value(assign.target()), jimple.newCaughtExceptionRef());
      }
      Value value = expression(assign.value());
      return value == null
          ? jimple.newNopStmt()
          : jimple.newAssignStmt(value(assign.target()), value);
    } else if (statement instanceof Statement.FieldWrite write) {
      return jimple.newAssignStmt(field(write.base(), write.field()), value(write.value()));
    } else if (statement instanceof Statement.Call call) {
      LocalUse target = call.target();
      return target == null
          ? jimple.newInvokeStmt(invoke(call))
          : jimple.newAssignStmt(value(target), invoke(call));
    } else if (statement instanceof Statement.Initialize trigger) {
      return jimple.newInvokeStmt(
          jimple.newStaticInvokeExpr(names.method(requireNonNull(trigger.type().initializer()))));
    } else if (statement instanceof Statement.Return result) {
      return result.value() == null
          ? jimple.newReturnVoidStmt()
          : jimple.newReturnStmt(value(result.value()));
    }
    return jimple.newNopStmt();
  }

  private InvokeExpr invoke(Statement.Call call) {
    SootMethodRef callee =
        names.method(call.owner(), call.name(), call.descriptor(), call.receiver() == null);
    List<Value> arguments = call.arguments().stream().map(this::value).toList();
    if (!(call.receiver() instanceof LocalUse receiver)) {
      return jimple.newStaticInvokeExpr(callee, arguments);
    }
    Local base = local(receiver.variable());
    return call.dispatch() == Statement.Dispatch.SPECIAL
        ? jimple.newSpecialInvokeExpr(base, callee, arguments)
        : instanceCall(base, call.owner(), callee, arguments);
  }

  private InvokeExpr instanceCall(
      Local base, JavaClass owner, SootMethodRef callee, List<Value> arguments) {
    return owner.isInterface()
        ? jimple.newInterfaceInvokeExpr(base, callee, arguments)
        : jimple.newVirtualInvokeExpr(base, callee, arguments);
  }

  /** Null for a value that Jimple cannot spell. */
  private @Nullable Value expression(Expression value) {
    if (value instanceof Expression.New created) {
      return jimple.newNewExpr(names.classOf(created.type()).getType());
    } else if (value instanceof Expression.FieldRead read) {
      return field(read.base(), read.field());
    } else if (value instanceof Expression.Cast cast) {
      return jimple.newCastExpr(value(cast.operand()), names.type(cast.type()));
    }
    return value instanceof Operand operand ? value(operand) : null;
  }

  private Value field(@Nullable LocalUse base, Field field) {
    return base == null
        ? jimple.newStaticFieldRef(names.field(field))
        : jimple.newInstanceFieldRef(value(base), names.field(field));
  }

  private Value value(Operand operand) {
    if (operand instanceof LocalUse local) {
      return local(local.variable());
    }
    Constant constant = (Constant) operand;
    if (constant.isString()) {
      return StringConstant.v(requireNonNull(constant.text()));
    } else if (constant.sort() == Constant.Sort.CLASS) {
      return ClassConstant.v(requireNonNull(constant.text()));
    }
    return switch (constant.kind()) {
      case INT -> IntConstant.v((int) constant.number());
      case LONG -> LongConstant.v(constant.number());
      case FLOAT -> FloatConstant.v((float) constant.floatingValue());
      case DOUBLE -> DoubleConstant.v(constant.floatingValue());
      default -> NullConstant.v();
    };
  }
}
