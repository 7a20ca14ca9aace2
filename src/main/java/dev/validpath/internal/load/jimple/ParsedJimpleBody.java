package dev.validpath.internal.load.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.load.sootup.BodyNotes;
import dev.validpath.internal.load.sootup.JimpleFlow;
import dev.validpath.internal.load.sootup.PlainNotes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.Jimple;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.expr.JNewMultiArrayExpr;
import sootup.core.jimple.common.ref.JParameterRef;
import sootup.core.jimple.common.ref.JThisRef;
import sootup.core.jimple.common.stmt.BranchingStmt;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.JIdentityStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;
import sootup.core.types.ArrayType;
import sootup.jimple.JimpleParser;
import sootup.jimple.frontend.JimpleBodyConverterState;
import sootup.jimple.frontend.StmtVisitor;

/**
 * A method's body as Jimple text has it. SootUp makes the statements, but not the graph: its own
 * forgets the order of catch clauses, and rejects the dead code that its printer leaves.
 */
final class ParsedJimpleBody implements BodyNotes {
  /** A catch clause, which covers the statements from one position up to another. */
  private record Clause(int from, int to, Catch target) {}

  private final List<Stmt> statements = new ArrayList<>();
  private final IdentityHashMap<Stmt, Integer> positions = new IdentityHashMap<>();
  private final IdentityHashMap<Stmt, List<Stmt>> successors = new IdentityHashMap<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Map<String, Local> locals = new LinkedHashMap<>();
  private final List<Clause> clauses = new ArrayList<>();
  private final List<String> namedLocals;
  private final int firstLine;
  private final boolean ordersCatches;

  /** Reads a body, or throws a {@link JimpleSyntaxException}. */
  ParsedJimpleBody(
      SootMethod method,
      JimpleParser.MethodContext tree,
      ParsedJimpleTypes names,
      boolean ordersCatches) {
    this.ordersCatches = ordersCatches;
    firstLine = tree.start.getLine();
    JimpleParser.Method_body_contentsContext contents = tree.method_body().method_body_contents();
    contents.declarations().declaration().forEach(each -> declare(each, names));
    Map<BranchingStmt, List<String>> jumps = new HashMap<>();
    StmtVisitor visitor =
        new StmtVisitor(
            new JimpleBodyConverterState(
                names.file(),
                names,
                method.getDeclClassType(),
                names.getIdentifierFactory(),
                jumps,
                locals));
    contents.statements().statement().forEach(each -> add(each, visitor, method));
    statements.forEach(statement -> connect(statement, jumps.getOrDefault(statement, List.of())));
    contents.trap_clauses().trap_clause().forEach(each -> addClause(each, names));
    requireAnEnd(tree.stop.getLine());
    namedLocals = locals.keySet().stream().filter(name -> !isTemporary(name)).toList();
  }

  JimpleFlow flow() {
    return new JimpleFlow(
        statements, statements.get(0), statement -> requireNonNull(successors.get(statement)));
  }

  private void declare(JimpleParser.DeclarationContext declaration, ParsedJimpleTypes names) {
    String type = declaration.type().getText();
    for (JimpleParser.ImmediateContext each : declaration.arg_list().immediate()) {
      if (each.local == null || type.equals("void")) {
        throw fault(declaration, "neither a statement nor a declaration of locals");
      }
      locals.put(each.getText(), new Local(each.getText(), names.getType(type)));
    }
  }

  private void add(JimpleParser.StatementContext tree, StmtVisitor visitor, SootMethod method) {
    if (tree.label_name != null
        && labels.put(tree.label_name.getText(), statements.size()) != null) {
      throw fault(tree, "label '" + tree.label_name.getText() + "' is defined twice");
    }
    Stmt statement;
    try {
      statement = withAllDimensions(visitor.visitStatement(tree), tree.stmt());
    } catch (NumberFormatException e) {
      throw fault(tree.stmt(), "a number is out of range");
    } catch (RuntimeException e) {
      throw fault(tree.stmt(), "not a valid statement");
    }
    if (statement instanceof JIdentityStmt identity) {
      Value source = identity.getRightOp();
      if ((source instanceof JThisRef && method.isStatic())
          || (source instanceof JParameterRef parameter
              && parameter.getIndex() >= method.getParameterCount())) {
        throw fault(tree.stmt(), "the method has no such parameter");
      }
    }
    positions.put(statement, statements.size());
    statements.add(statement);
  }

  /** SootUp drops the dimensions that have no size from the type of a new array. */
  private static Stmt withAllDimensions(Stmt statement, JimpleParser.StmtContext tree) {
    if (statement instanceof JAssignStmt assignment
        && assignment.getRightOp() instanceof JNewMultiArrayExpr array) {
      int dimensions = tree.assignments().value().L_BRACKET().size();
      ArrayType type = new ArrayType(array.getBaseType().getBaseType(), dimensions);
      return assignment.withRValue(Jimple.newNewMultiArrayExpr(type, array.getSizes()));
    }
    return statement;
  }

  private void connect(Stmt statement, List<String> targets) {
    List<Stmt> next = new ArrayList<>(1);
    int following = position(statement) + 1;
    if (statement.fallsThrough() && following < statements.size()) {
      next.add(statements.get(following));
    }
    for (String label : targets) {
      // SootUp lists a missing default as null.
      if (label == null) {
        throw new JimpleSyntaxException(line(statement), "the switch has no default");
      }
      next.add(statements.get(labelled(label, line(statement))));
    }
    successors.put(statement, next);
  }

  private void addClause(JimpleParser.Trap_clauseContext clause, ParsedJimpleTypes names) {
    int line = clause.start.getLine();
    int from = labelled(clause.from.getText(), line);
    int to = labelled(clause.to.getText(), line);
    if (to < from) {
      throw fault(clause, "the range ends before it starts");
    }
    String type = names.getClassType(clause.exceptiontype.getText()).getFullyQualifiedName();
    Stmt handler = statements.get(labelled(clause.with.getText(), line));
    clauses.add(new Clause(from, to, new Catch(type, handler)));
  }

  private int labelled(String label, int line) {
    Integer position = labels.get(label);
    if (position == null) {
      throw new JimpleSyntaxException(line, "there is no label '" + label + "'");
    }
    return position;
  }

  private int position(Stmt statement) {
    return requireNonNull(positions.get(statement));
  }

  /** Rejects a body that control can run out of, and drops its dead code. */
  private void requireAnEnd(int lastLine) {
    BitSet reached = new BitSet();
    Deque<Stmt> pending = new ArrayDeque<>(statements.stream().limit(1).toList());
    while (!pending.isEmpty()) {
      Stmt statement = pending.pop();
      if (!reached.get(position(statement))) {
        reached.set(position(statement));
        pending.addAll(requireNonNull(successors.get(statement)));
        catches(statement).forEach(each -> pending.add(each.handler()));
      }
    }
    int last = statements.size() - 1;
    if (last < 0 || (reached.get(last) && statements.get(last).fallsThrough())) {
      throw new JimpleSyntaxException(lastLine, "the method ends without a return or a throw");
    }
    statements.removeIf(statement -> !reached.get(position(statement)));
  }

  private static JimpleSyntaxException fault(ParserRuleContext tree, String fault) {
    return new JimpleSyntaxException(tree.start.getLine(), fault);
  }

  private static boolean isTemporary(String local) {
    return local.startsWith("$") || local.startsWith("#");
  }

  @Override
  public int firstLine() {
    return firstLine;
  }

  @Override
  public int line(Stmt statement) {
    return statement.getPositionInfo().getStmtPosition().getFirstLine();
  }

  @Override
  public List<Catch> catches(Stmt statement) {
    int position = position(statement);
    return clauses.stream()
        .filter(clause -> clause.from() <= position && position < clause.to())
        .map(Clause::target)
        .toList();
  }

  @Override
  public boolean ordersCatches() {
    return ordersCatches;
  }

  @Override
  public @Nullable String assignedName(Stmt statement, String jimpleName) {
    return isTemporary(jimpleName) ? null : jimpleName;
  }

  @Override
  public ValueKind elementKind(Stmt statement, Value target, Value element) {
    return PlainNotes.declaredKind(target, element);
  }

  @Override
  public List<String> localsInScope(Stmt statement) {
    return namedLocals;
  }

  @Override
  public List<String> declaredLocals() {
    return List.copyOf(locals.keySet());
  }
}
