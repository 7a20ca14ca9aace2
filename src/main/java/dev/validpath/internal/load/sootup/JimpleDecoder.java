package dev.validpath.internal.load.sootup;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.load.options.Translation;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.expr.AbstractInvokeExpr;
import sootup.core.jimple.common.expr.JDynamicInvokeExpr;
import sootup.core.jimple.common.ref.JArrayRef;
import sootup.core.jimple.common.ref.JCaughtExceptionRef;
import sootup.core.jimple.common.ref.JFieldRef;
import sootup.core.jimple.common.ref.JParameterRef;
import sootup.core.jimple.common.stmt.AbstractDefinitionStmt;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.JGotoStmt;
import sootup.core.jimple.common.stmt.JIdentityStmt;
import sootup.core.jimple.common.stmt.JIfStmt;
import sootup.core.jimple.common.stmt.JInvokeStmt;
import sootup.core.jimple.common.stmt.JNopStmt;
import sootup.core.jimple.common.stmt.JReturnStmt;
import sootup.core.jimple.common.stmt.JReturnVoidStmt;
import sootup.core.jimple.common.stmt.JThrowStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.jimple.javabytecode.stmt.JBreakpointStmt;
import sootup.core.jimple.javabytecode.stmt.JEnterMonitorStmt;
import sootup.core.jimple.javabytecode.stmt.JExitMonitorStmt;
import sootup.core.jimple.javabytecode.stmt.JSwitchStmt;
import sootup.core.model.Body;

/** Decodes a Jimple body into a procedure's code. No later stage looks at Jimple. */
public final class JimpleDecoder {
  /** The nodes that one statement became: {@code main} does its work. */
  private record Span(Node first, Node main, Node last) {}

  private final Hierarchy hierarchy;
  private final JimpleFlow flow;
  private final BodyNotes notes;
  private final Translation translation;
  private final CodeBuilder builder;
  private final JimpleValues values;
  private final IdentityHashMap<Stmt, Span> spans = new IdentityHashMap<>();

  private JimpleDecoder(
      Hierarchy hierarchy,
      Procedure procedure,
      JimpleFlow flow,
      BodyNotes notes,
      Translation translation) {
    this.hierarchy = hierarchy;
    this.notes = notes;
    this.translation = translation;
    this.flow = flow;
    builder = new CodeBuilder(procedure, notes.firstLine());
    values = new JimpleValues(hierarchy, builder, notes);
  }

  public static void decode(
      Hierarchy hierarchy,
      Procedure procedure,
      Body body,
      BodyNotes notes,
      Translation translation) {
    decode(hierarchy, procedure, JimpleFlow.of(body), notes, translation);
  }

  public static void decode(
      Hierarchy hierarchy,
      Procedure procedure,
      JimpleFlow flow,
      BodyNotes notes,
      Translation translation) {
    new JimpleDecoder(hierarchy, procedure, flow, notes, translation).decode();
  }

  private void decode() {
    List<Stmt> statements = flow.statements();
    statements.forEach(this::bindParameter);
    for (String name : notes.declaredLocals()) {
      if (!values.isBound(name)) {
        builder.name(builder.start(), values.slot(name), name);
      }
    }
    for (Stmt statement : statements) {
      if (translation == Translation.WITH_JIMPLE || !doesNothing(statement)) {
        add(statement);
      }
    }
    builder.start().setNext(entryOf(flow.start()));
    for (Stmt statement : statements) {
      Span span = spans.get(statement);
      if (span != null) {
        connect(statement, span);
      }
    }
    builder.build();
  }

  private void bindParameter(Stmt statement) {
    if (statement instanceof JIdentityStmt identity
        && !(identity.getRightOp() instanceof JCaughtExceptionRef)) {
      int receivers = builder.procedure().isStatic() ? 0 : 1;
      int position =
          identity.getRightOp() instanceof JParameterRef parameter
              ? receivers + parameter.getIndex()
              : 0;
      values.bindParameter(identity.getLeftOp().getName(), position);
      nameTarget(identity, builder.start());
    }
  }

  private static boolean doesNothing(Stmt statement) {
    return statement instanceof JGotoStmt
        || statement instanceof JNopStmt
        || statement instanceof JExitMonitorStmt
        || statement instanceof JBreakpointStmt
        || (statement instanceof JIdentityStmt identity
            && !(identity.getRightOp() instanceof JCaughtExceptionRef));
  }

  /** The first node at or after a statement. An empty endless loop gets one of its own. */
  private Node entryOf(Stmt statement) {
    Stmt at = statement;
    for (int steps = 0; !spans.containsKey(at); steps++) {
      if (steps > flow.statements().size()) {
        Node loop = builder.detached(Statement.Skip.INSTANCE);
        loop.setNext(loop);
        return loop;
      }
      at = flow.successors().apply(at).get(0);
    }
    return requireNonNull(spans.get(at)).first();
  }

  private void add(Stmt statement) {
    int first = builder.size();
    builder.atLine(notes.line(statement));
    Node main = translate(statement);
    Node last = builder.get(builder.size() - 1);
    spans.put(statement, new Span(builder.get(first), main, last));
    if (translation == Translation.WITH_JIMPLE) {
      main.setSource(statement);
    }
    if (statement instanceof AbstractDefinitionStmt definition && !doesNothing(statement)) {
      for (int position = first; position < builder.size(); position++) {
        nameTarget(definition, builder.get(position));
      }
    }
    if (translation != Translation.LEAN) {
      notes.localsInScope(statement).forEach(name -> builder.inScope(main, values.slot(name)));
    }
  }

  private void nameTarget(AbstractDefinitionStmt statement, Node definition) {
    if (statement.getLeftOp() instanceof Local local) {
      String name = notes.assignedName(statement, local.getName());
      if (name != null) {
        builder.name(definition, values.slot(local.getName()), name);
        if (notes.assignsBoolean(statement, local.getName())) {
          builder.declareBoolean(definition);
        }
      }
    }
  }

  private void connect(Stmt statement, Span span) {
    List<Stmt> successors = flow.successors().apply(statement);
    if (!successors.isEmpty()) {
      span.last().setNext(successors.stream().map(this::entryOf).toArray(Node[]::new));
    }
    List<BodyNotes.Catch> catches = notes.catches(statement);
    if (!catches.isEmpty()) {
      List<Node.Handler> handlers =
          catches.stream()
              .map(
                  each ->
                      new Node.Handler(
                          each.type() == null ? null : hierarchy.get(each.type()),
                          entryOf(each.handler()),
                          notes.ordersCatches()))
              .toList();
      builder.between(span.first(), span.last()).forEach(node -> node.setHandlers(handlers));
    }
  }

  private Node translate(Stmt statement) {
    if (doesNothing(statement)) {
      return builder.add(Statement.Skip.INSTANCE);
    } else if (statement instanceof JAssignStmt assignment) {
      return assign(assignment);
    } else if (statement instanceof JInvokeStmt invoke) {
      return call(statement, null, invoke.getInvokeExpr().orElseThrow());
    } else if (statement instanceof JIfStmt test) {
      return builder.add(values.branch(test.getCondition()));
    } else if (statement instanceof JReturnStmt result) {
      return builder.add(new Statement.Return(values.operand(result.getOp())));
    } else if (statement instanceof JReturnVoidStmt) {
      return builder.add(new Statement.Return(null));
    } else if (statement instanceof JThrowStmt thrower) {
      return builder.add(new Statement.Throw(values.operand(thrower.getOp())));
    } else if (statement instanceof JIdentityStmt caught) {
      return builder.add(
          new Statement.Assign(values.local(caught.getLeftOp()), new Expression.Caught()));
    } else if (statement instanceof JSwitchStmt choice) {
      List<Integer> cases =
          IntStream.range(0, choice.getValueCount() - 1).mapToObj(choice::getValue).toList();
      return builder.add(new Statement.Switch(values.operand(choice.getKey()), cases));
    } else if (statement instanceof JEnterMonitorStmt lock) {
      return builder.add(new Statement.Lock(values.operand(lock.getOp())));
    }
    throw new IllegalArgumentException("unsupported Jimple statement: " + statement);
  }

  private Node assign(JAssignStmt statement) {
    Value left = statement.getLeftOp();
    Value right = statement.getRightOp();
    if (left instanceof JFieldRef reference) {
      return builder.addInitializing(
          new Statement.FieldWrite(
              values.base(reference), values.field(statement, reference), values.operand(right)));
    }
    if (left instanceof JArrayRef element) {
      return builder.add(
          new Statement.ElementWrite(
              values.local(element.getBase()),
              values.operand(element.getIndex()),
              values.operand(right)));
    }
    LocalUse target = values.local((Local) left);
    return right instanceof AbstractInvokeExpr invoke
        ? call(statement, target, invoke)
        : builder.addInitializing(new Statement.Assign(target, values.expression(statement)));
  }

  private Node call(Stmt statement, @Nullable LocalUse target, AbstractInvokeExpr invoke) {
    if (invoke instanceof JDynamicInvokeExpr dynamic) {
      return new Bootstraps(hierarchy, builder)
          .add(
              target,
              JimpleBootstrap.decode(hierarchy, dynamic),
              values.operands(dynamic.getArgs()));
    }
    return builder.addInitializing(values.call(statement, target, invoke));
  }
}
