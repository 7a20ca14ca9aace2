package dev.validpath.soot;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.load.sootup.Bootstraps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soot.Body;
import soot.Local;
import soot.Trap;
import soot.Unit;
import soot.Value;
import soot.jimple.ArrayRef;
import soot.jimple.AssignStmt;
import soot.jimple.BreakpointStmt;
import soot.jimple.CaughtExceptionRef;
import soot.jimple.ConditionExpr;
import soot.jimple.DefinitionStmt;
import soot.jimple.DynamicInvokeExpr;
import soot.jimple.EnterMonitorStmt;
import soot.jimple.ExitMonitorStmt;
import soot.jimple.FieldRef;
import soot.jimple.GotoStmt;
import soot.jimple.IdentityStmt;
import soot.jimple.IfStmt;
import soot.jimple.InvokeExpr;
import soot.jimple.InvokeStmt;
import soot.jimple.LookupSwitchStmt;
import soot.jimple.NopStmt;
import soot.jimple.ParameterRef;
import soot.jimple.ReturnStmt;
import soot.jimple.ReturnVoidStmt;
import soot.jimple.SpecialInvokeExpr;
import soot.jimple.Stmt;
import soot.jimple.StringConstant;
import soot.jimple.SwitchStmt;
import soot.jimple.TableSwitchStmt;
import soot.jimple.ThrowStmt;

/** Decodes one of Soot's Jimple bodies into statements, each of which keeps its unit. */
final class SceneBody {
  /** Soot puts a throw with this message in place of a dereference of what can only be null. */
  private static final Pattern REMOVED_DEREFERENCE =
      Pattern.compile(
          "This statement (?:w|sh)ould have triggered an Exception: (?:.*?<([^:]+): \\S+ '?([\\w$]+)'?(\\()?)?.*",
          Pattern.DOTALL);

  private record Span(Node first, Node last) {}

  private final Hierarchy hierarchy;
  private final Body body;
  private final CodeBuilder builder;
  private final SceneValues values;
  private final Map<Unit, Span> spans = new HashMap<>();

  SceneBody(Hierarchy hierarchy, Procedure procedure, Body body) {
    this.hierarchy = hierarchy;
    this.body = body;
    builder =
        new CodeBuilder(
            procedure,
            body.getUnits().stream()
                .mapToInt(Unit::getJavaSourceStartLineNumber)
                .filter(line -> line > 0)
                .findFirst()
                .orElse(-1));
    values = new SceneValues(hierarchy, builder);
  }

  void decode() {
    for (Unit unit : body.getUnits()) {
      if (unit instanceof IdentityStmt identity
          && !(identity.getRightOp() instanceof CaughtExceptionRef)) {
        int receivers = builder.procedure().isStatic() ? 0 : 1;
        values.bindParameter(
            (Local) identity.getLeftOp(),
            identity.getRightOp() instanceof ParameterRef parameter
                ? receivers + parameter.getIndex()
                : 0);
      }
    }
    body.getUnits().forEach(this::add);
    builder.start().setNext(span(body.getUnits().getFirst()).first());
    Map<Unit, List<Node.Handler>> handlers = new HashMap<>();
    for (Trap trap : body.getTraps()) {
      Node.Handler handler =
          new Node.Handler(
              hierarchy.get(trap.getException().getName()),
              span(trap.getHandlerUnit()).first(),
              true);
      for (Unit unit = trap.getBeginUnit();
          unit != null && unit != trap.getEndUnit();
          unit = body.getUnits().getSuccOf(unit)) {
        handlers.computeIfAbsent(unit, unused -> new ArrayList<>()).add(handler);
      }
    }
    for (Unit unit : body.getUnits()) {
      List<Unit> next = successors(unit);
      if (!next.isEmpty()) {
        span(unit)
            .last()
            .setNext(next.stream().map(each -> span(each).first()).toArray(Node[]::new));
      }
      builder
          .between(span(unit).first(), span(unit).last())
          .forEach(node -> node.setHandlers(handlers.getOrDefault(unit, List.of())));
    }
    builder.build();
  }

  private Span span(Unit unit) {
    return requireNonNull(spans.get(unit));
  }

  private List<Unit> successors(Unit unit) {
    List<Unit> next = new ArrayList<>();
    if (unit.fallsThrough()) {
      next.add(requireNonNull(body.getUnits().getSuccOf(unit)));
    }
    if (unit instanceof SwitchStmt choice) {
      next.addAll(choice.getTargets());
      next.add(choice.getDefaultTarget());
    } else if (unit.branches()) {
      next.add(unit.getUnitBoxes().get(0).getUnit());
    }
    return next;
  }

  private void add(Unit unit) {
    int first = builder.size();
    if (unit.getJavaSourceStartLineNumber() > 0) {
      builder.atLine(unit.getJavaSourceStartLineNumber());
    }
    translate((Stmt) unit);
    spans.put(unit, new Span(builder.get(first), builder.get(builder.size() - 1)));
    for (int position = first; position < builder.size(); position++) {
      builder.get(position).setSource(unit);
      if (unit instanceof DefinitionStmt definition
          && definition.getLeftOp() instanceof Local local) {
        values.name(builder.get(position), local);
      }
    }
  }

  private Node translate(Stmt unit) {
    if (unit instanceof AssignStmt assignment) {
      return assign(assignment.getLeftOp(), assignment.getRightOp());
    } else if (unit instanceof InvokeStmt invoke) {
      return call(null, invoke.getInvokeExpr());
    } else if (unit instanceof IfStmt test) {
      return builder.add(values.branch((ConditionExpr) test.getCondition()));
    } else if (unit instanceof ReturnStmt result) {
      return builder.add(new Statement.Return(values.operand(result.getOp())));
    } else if (unit instanceof ReturnVoidStmt) {
      return builder.add(new Statement.Return(null));
    } else if (unit instanceof ThrowStmt thrower) {
      return builder.add(new Statement.Throw(values.operand(thrower.getOp())));
    } else if (unit instanceof IdentityStmt identity
        && identity.getRightOp() instanceof CaughtExceptionRef) {
      return builder.add(
          new Statement.Assign(values.local(identity.getLeftOp()), new Expression.Caught()));
    } else if (unit instanceof LookupSwitchStmt choice) {
      return builder.add(
          new Statement.Switch(
              values.operand(choice.getKey()),
              choice.getLookupValues().stream().map(each -> each.value).toList()));
    } else if (unit instanceof TableSwitchStmt choice) {
      return builder.add(
          new Statement.Switch(
              values.operand(choice.getKey()),
              IntStream.rangeClosed(choice.getLowIndex(), choice.getHighIndex()).boxed().toList()));
    } else if (unit instanceof EnterMonitorStmt lock) {
      return builder.add(new Statement.Lock(values.operand(lock.getOp())));
    } else if (unit instanceof IdentityStmt
        || unit instanceof GotoStmt
        || unit instanceof NopStmt
        || unit instanceof ExitMonitorStmt
        || unit instanceof BreakpointStmt) {
      return builder.add(Statement.Skip.INSTANCE);
    }
    throw new IllegalArgumentException("unsupported Jimple statement: " + unit);
  }

  private Node assign(Value left, Value right) {
    if (left instanceof FieldRef reference) {
      return builder.addInitializing(
          new Statement.FieldWrite(
              values.base(reference), values.field(reference), values.operand(right)));
    } else if (left instanceof ArrayRef element) {
      return builder.add(
          new Statement.ElementWrite(
              values.local(element.getBase()),
              values.operand(element.getIndex()),
              values.operand(right)));
    }
    return right instanceof InvokeExpr invoke
        ? call(values.local(left), invoke)
        : builder.addInitializing(
            new Statement.Assign(values.local(left), values.expression(right, left)));
  }

  private Node call(@Nullable LocalUse target, InvokeExpr invoke) {
    if (invoke instanceof DynamicInvokeExpr dynamic) {
      return new Bootstraps(hierarchy, builder)
          .add(target, values.dynamicCall(dynamic), values.operands(dynamic.getArgs()));
    }
    if (SootLambdas.createsLambda(invoke)) {
      return new Bootstraps(hierarchy, builder)
          .add(
              target,
              SootLambdas.callSite(hierarchy, invoke.getMethodRef()),
              values.operands(invoke.getArgs()));
    }
    if (invoke instanceof SpecialInvokeExpr
        && invoke.getArgCount() == 1
        && invoke.getArg(0) instanceof StringConstant message) {
      Matcher removed = REMOVED_DEREFERENCE.matcher(message.value);
      if (removed.matches()) {
        restoreDereference(removed);
      }
    }
    return builder.addInitializing(values.call(target, invoke));
  }

  private void restoreDereference(Matcher removed) {
    builder.atLine(-1); // Soot did not keep the line, and a neighbour's would mislead.
    LocalUse nothing = builder.compute(Constant.NULL);
    if (removed.group(1) == null) {
      builder.compute(new Expression.Length(nothing));
    } else if (removed.group(3) == null) {
      builder.compute(
          new Expression.FieldRead(
              nothing,
              hierarchy
                  .get(removed.group(1))
                  .resolveField(removed.group(2), Descriptors.OBJECT, false)));
    } else {
      builder.add(
          new Statement.Call(
              null,
              Statement.Dispatch.VIRTUAL,
              hierarchy.get(JavaClass.OBJECT),
              removed.group(2),
              "()V",
              List.of(nothing)));
    }
  }
}
