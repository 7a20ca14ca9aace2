package dev.validpath.internal.authoring.jimple;

import com.google.common.base.Suppliers;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import heros.InterproceduralCFG;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The supergraph over a framework's statements, in both directions. It is built whole, and then
 * only read.
 */
public abstract class StatementGraph<Stmt, Method, Local>
    implements InterproceduralCFG<Stmt, Method>, FrontEnd<Stmt, Method, Local> {
  /**
   * A statement's place in the graph.
   *
   * @param node the node that it stands for, or before
   * @param own whether it does the node's work, and is not a call back or a parameter's identity
   */
  private record Vertex<Stmt, Method>(
      Method method,
      Node node,
      boolean own,
      List<Stmt> successors,
      List<Stmt> predecessors,
      List<Method> callees) {}

  private final Program program;
  private final List<SpelledMethod<Stmt, Method, Local>> methods;
  private final IdentityHashMap<Method, Procedure> procedures = new IdentityHashMap<>();
  private final IdentityHashMap<Stmt, Vertex<Stmt, Method>> vertices = new IdentityHashMap<>();
  private final IdentityHashMap<Method, Stmt> starts = new IdentityHashMap<>();
  private final IdentityHashMap<Method, Set<Stmt>> calls = new IdentityHashMap<>();
  private final IdentityHashMap<Method, List<Stmt>> callers = new IdentityHashMap<>();
  private final List<List<Stmt>> statementsOfNode = new ArrayList<>();
  private final Supplier<Set<Stmt>> afterStarts =
      Suppliers.memoize(() -> plainStatements(this::isStartPoint));
  private final Supplier<Set<Stmt>> beforeEnds =
      Suppliers.memoize(() -> plainStatements(this::isExitStmt));
  private final Predicate<Stmt> isCall;

  protected StatementGraph(
      Program program,
      Function<Procedure, SpelledMethod<Stmt, Method, Local>> spelling,
      Predicate<Stmt> isCall) {
    this.program = program;
    this.isCall = isCall;
    methods = program.procedures().stream().map(spelling).toList();
    program.procedures().forEach(procedure -> procedures.put(methodOf(procedure), procedure));
    for (int id = 0; id < program.nodeCount(); id++) {
      statementsOfNode.add(addStatements(program.node(id)));
    }
    for (int id = 0; id < program.nodeCount(); id++) {
      List<Stmt> chain = statementsOfNode.get(id);
      for (int i = 1; i < chain.size(); i++) {
        connect(chain.get(i - 1), chain.get(i));
      }
      if (!chain.isEmpty()) {
        Stmt last = chain.get(chain.size() - 1);
        firstAfter(id).forEach(next -> connect(last, next));
      }
    }
    for (Procedure procedure : program.procedures()) {
      List<Stmt> opening = statementsOfNode.get(procedure.code().start().id());
      starts.put(
          methodOf(procedure),
          opening.isEmpty()
              ? firstAfter(procedure.code().start().id()).iterator().next()
              : opening.get(0));
    }
  }

  private Method methodOf(Procedure procedure) {
    return methods.get(procedure.id()).method();
  }

  private List<Stmt> addStatements(Node node) {
    SpelledMethod<Stmt, Method, Local> method = methods.get(node.procedure().id());
    List<Stmt> chain = new ArrayList<>(1);
    if (node.index() == 0) {
      method.preamble().forEach(identity -> chain.add(add(identity, node, false, List.of())));
    }
    for (CallSite.Callback callback :
        node.isReachable() ? node.site().callbacks() : List.<CallSite.Callback>of()) {
      chain.add(add(method.callback(node, callback), node, false, List.of(callback.procedure())));
    }
    Stmt own = method.statement(node);
    boolean actsUnseen =
        node.statement() instanceof Statement.FieldWrite
            || !node.site().targets().isEmpty()
            || node == node.procedure().code().exceptionalExit();
    if (own != null || actsUnseen) {
      chain.add(
          add(
              own != null ? own : method.madeUp(node),
              node,
              true,
              node.isReachable() ? node.site().targets() : List.of()));
    }
    return chain;
  }

  private Stmt add(Stmt statement, Node node, boolean own, List<Procedure> callees) {
    Method method = methodOf(node.procedure());
    Vertex<Stmt, Method> vertex =
        new Vertex<>(
            method,
            node,
            own,
            new ArrayList<>(2),
            new ArrayList<>(1),
            callees.stream().map(this::methodOf).toList());
    vertices.put(statement, vertex);
    if (isCall.test(statement)) {
      calls.computeIfAbsent(method, unused -> new LinkedHashSet<>()).add(statement);
    }
    vertex
        .callees()
        .forEach(
            callee -> callers.computeIfAbsent(callee, unused -> new ArrayList<>()).add(statement));
    return statement;
  }

  /** The statements that follow a node, looking through nodes that have none. */
  private Set<Stmt> firstAfter(int node) {
    Set<Stmt> found = new LinkedHashSet<>();
    IntArrayList hidden = IntArrayList.of(node);
    for (int i = 0; i < hidden.size(); i++) {
      for (int next : program.successors(hidden.getInt(i))) {
        if (!statementsOfNode.get(next).isEmpty()) {
          found.add(statementsOfNode.get(next).get(0));
        } else if (!hidden.contains(next)) {
          hidden.add(next);
        }
      }
    }
    return found;
  }

  private void connect(Stmt from, Stmt to) {
    vertex(from).successors().add(to);
    vertex(to).predecessors().add(from);
  }

  private Vertex<Stmt, Method> vertex(Stmt statement) {
    Vertex<Stmt, Method> vertex = vertices.get(statement);
    if (vertex == null) {
      throw new IllegalArgumentException("not a statement of this program: " + statement);
    }
    return vertex;
  }

  /** The node that a statement stands for, or null if the graph does not have it. */
  public @Nullable Node nodeOf(Stmt statement) {
    return vertices.containsKey(statement) ? vertex(statement).node() : null;
  }

  /** Throws an {@link IllegalArgumentException} for a statement of another program. */
  @Override
  public Node nodeBefore(Stmt statement) {
    return vertex(statement).node();
  }

  public List<Method> entryPoints() {
    return program.world().entries().stream().map(this::methodOf).toList();
  }

  public List<Method> methods() {
    return methods.stream().map(SpelledMethod::method).toList();
  }

  public boolean returnsTo(Stmt call, Stmt exit, Stmt returnSite) {
    Vertex<Stmt, Method> from = vertex(call);
    boolean throwing = vertex(exit).node().receivesException();
    boolean handling = from.own() && vertex(returnSite).node().receivesException();
    return throwing == handling
        && (!throwing
            || Arrays.stream(from.node().edges())
                .anyMatch(
                    edge -> edge.throughCallee() && edge.target() == vertex(returnSite).node()));
  }

  @Override
  public Method getMethodOf(Stmt statement) {
    return vertex(statement).method();
  }

  @Override
  public List<Stmt> getPredsOf(Stmt statement) {
    return Collections.unmodifiableList(vertex(statement).predecessors());
  }

  @Override
  public List<Stmt> getSuccsOf(Stmt statement) {
    return Collections.unmodifiableList(vertex(statement).successors());
  }

  @Override
  public Collection<Method> getCalleesOfCallAt(Stmt statement) {
    return vertex(statement).callees();
  }

  @Override
  public Collection<Stmt> getCallersOf(Method method) {
    return Collections.unmodifiableList(callers.getOrDefault(method, List.of()));
  }

  @Override
  public Set<Stmt> getCallsFromWithin(Method method) {
    return Collections.unmodifiableSet(calls.getOrDefault(method, Set.of()));
  }

  @Override
  public Collection<Stmt> getStartPointsOf(Method method) {
    return starts.containsKey(method) ? List.of(starts.get(method)) : List.of();
  }

  @Override
  public Collection<Stmt> getReturnSitesOfCallAt(Stmt statement) {
    return getSuccsOf(statement);
  }

  @Override
  public boolean isCallStmt(Stmt statement) {
    return isCall.test(statement);
  }

  @Override
  public boolean isExitStmt(Stmt statement) {
    Node node = vertex(statement).node();
    return node.statement() instanceof Statement.Return
        || node == node.procedure().code().exceptionalExit();
  }

  @Override
  public boolean isStartPoint(Stmt statement) {
    return starts.get(getMethodOf(statement)) == statement;
  }

  @Override
  public Set<Stmt> allNonCallStartNodes() {
    return afterStarts.get();
  }

  public Set<Stmt> allNonCallEndNodes() {
    return beforeEnds.get();
  }

  public Collection<Stmt> getEndPointsOf(Method method) {
    return statementsOf(method).stream().filter(this::isExitStmt).toList();
  }

  public List<Stmt> getPredsOfCallAt(Stmt statement) {
    return getPredsOf(statement);
  }

  public boolean isReturnSite(Stmt statement) {
    return vertex(statement).predecessors().stream().anyMatch(isCall);
  }

  public boolean isReachable(Stmt statement) {
    return vertices.containsKey(statement) && vertex(statement).node().isReachable();
  }

  @Override
  public @Nullable Procedure procedureOf(Method method) {
    return procedures.get(method);
  }

  protected final List<Stmt> statementsOf(Method method) {
    return procedures.containsKey(method) ? statementsOf(procedures.get(method).id()) : List.of();
  }

  private Set<Stmt> plainStatements(Predicate<Stmt> leftOut) {
    Set<Stmt> plain = new LinkedHashSet<>();
    statementsOfNode.stream()
        .flatMap(List::stream)
        .filter(statement -> !isCallStmt(statement) && !leftOut.test(statement))
        .forEach(plain::add);
    return Collections.unmodifiableSet(plain);
  }

  protected abstract boolean fallsThrough(Stmt statement);

  protected abstract boolean branches(Stmt statement);

  @Override
  public boolean isFallThroughSuccessor(Stmt statement, Stmt successor) {
    return fallsThrough(statement)
        && isNormalEdge(statement, successor)
        && (!branches(statement) || leadsTo(vertex(statement).node().next()[0], successor));
  }

  @Override
  public boolean isBranchTarget(Stmt statement, Stmt successor) {
    return branches(statement)
        && isNormalEdge(statement, successor)
        && (!fallsThrough(statement) || leadsTo(vertex(statement).node().next()[1], successor));
  }

  private boolean isNormalEdge(Stmt statement, Stmt successor) {
    return vertex(statement).successors().contains(successor)
        && !vertex(successor).node().receivesException();
  }

  private boolean leadsTo(Node node, Stmt statement) {
    List<Stmt> own = statementsOfNode.get(node.id());
    return own.isEmpty() ? firstAfter(node.id()).contains(statement) : own.get(0) == statement;
  }

  Procedure procedure(int number) {
    return program.procedure(number);
  }

  /** The statement that does a node's work, if it has one. */
  public @Nullable Stmt statementOf(Node node) {
    List<Stmt> chain = node.id() < 0 ? List.of() : statementsOfNode.get(node.id());
    return chain.isEmpty() || !vertex(chain.get(chain.size() - 1)).own()
        ? null
        : chain.get(chain.size() - 1);
  }

  /** The statement before which the same holds as before a node; null at the normal exit. */
  public @Nullable Stmt statementFor(Node node) {
    Stmt own = statementOf(node);
    return own != null || node.id() < 0
        ? own
        : firstAfter(node.id()).stream().findFirst().orElse(null);
  }

  @Override
  public Local localOf(Node node, LocalVariable variable) {
    return methods.get(node.procedure().id()).local(variable);
  }

  List<Stmt> statementsOf(int procedure) {
    return program.procedure(procedure).code().nodes().stream()
        .flatMap(node -> statementsOfNode.get(node.id()).stream())
        .toList();
  }
}
