package dev.validpath.internal.core.ir;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One statement of a procedure, and its place in the supergraph. The setters are for loading, and
 * throw once it is part of a program. Callers must not change the arrays they are given.
 */
public final class Node {
  private static final Node[] NO_NODES = {};
  private static final Edge[] NO_EDGES = {};
  private static final Set<String> CATCH_ALL =
      Set.of("java.lang.RuntimeException", "java.lang.Exception", "java.lang.Throwable");
  private static final LocalVariable[] NO_VARIABLES = {};

  /**
   * An entry of the exception table.
   *
   * @param type null for {@code finally}
   * @param ordered false if the input has lost the table's order, so that any match may be first
   */
  public record Handler(@Nullable JavaClass type, Node start, boolean ordered) {
    /** Whether it names a class that every unchecked exception belongs to. */
    public boolean catchesAnyFailure() {
      return type != null && CATCH_ALL.contains(type.name());
    }
  }

  private final Procedure procedure;
  private final Statement statement;
  private final int line;
  private Node[] next = NO_NODES;
  private List<Handler> handlers = List.of();
  private CallSite site = CallSite.NONE;
  private @Nullable Object source;
  private LocalVariable[] read = NO_VARIABLES;
  int index = -1;
  int id = -1;
  Node[] before = NO_NODES;
  private Edge[] edges = NO_EDGES;
  boolean reachable;
  boolean receivesException;
  boolean assignsBoolean;

  Node(Procedure procedure, Statement statement, int line) {
    this.procedure = procedure;
    this.statement = statement;
    this.line = line;
  }

  public Procedure procedure() {
    return procedure;
  }

  public Statement statement() {
    return statement;
  }

  /** The source line, or -1 without debug information. */
  public int line() {
    return line;
  }

  /** Its position in its procedure's code. */
  public int index() {
    return index;
  }

  /** Its number in the supergraph. */
  public int id() {
    return id;
  }

  /** Where control goes if the statement completes, in the order that the statement defines. */
  public Node[] next() {
    return next;
  }

  public void setNext(Node... targets) {
    procedure.requireUnfrozen();
    next = targets;
  }

  /** The handlers that cover it, in the order in which the JVM tries them. */
  public List<Handler> handlers() {
    return handlers;
  }

  public void setHandlers(List<Handler> handlers) {
    procedure.requireUnfrozen();
    this.handlers = List.copyOf(handlers);
  }

  /** What it may call; {@link CallSite#NONE} if it is no call. */
  public CallSite site() {
    return site;
  }

  public void setSite(CallSite site) {
    procedure.requireUnfrozen();
    this.site = site;
  }

  /** The statement that it was decoded from, if the loader was asked to keep those. */
  public @Nullable Object source() {
    return source;
  }

  public void setSource(Object source) {
    procedure.requireUnfrozen();
    this.source = source;
  }

  /** Its edges in the supergraph: only those that a run can take, and none if it is dead. */
  public Edge[] edges() {
    return edges;
  }

  public void setEdges(Edge[] edges) {
    procedure.requireUnfrozen();
    this.edges = edges;
  }

  /** Whether a path from its procedure's start leads to it. */
  public boolean isReachable() {
    return reachable;
  }

  /** Whether it is entered by an exception: a handler's start, or the exceptional exit. */
  public boolean receivesException() {
    return receivesException;
  }

  boolean reads(LocalVariable variable) {
    for (LocalVariable each : read) {
      if (each == variable) {
        return true;
      }
    }
    return false;
  }

  public LocalVariable[] variablesRead() {
    return read;
  }

  void addRead(LocalVariable variable) {
    read = Arrays.copyOf(read, read.length + 1);
    read[read.length - 1] = variable;
  }

  boolean startsHandler() {
    return statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.Caught;
  }

  /**
   * The operands that must not be null for it to complete, as its own statement and its model show.
   */
  public Stream<Operand> neededOperands() {
    return Stream.concat(
        Stream.ofNullable(statement.dereferenced()),
        statement instanceof Statement.Call call
            ? call.arguments().stream().filter(argument -> site.effects().requires(call, argument))
            : Stream.of());
  }

  /** The test that holds on the way to a successor, if this is a branch with two ways to go. */
  public @Nullable Comparison conditionTowards(Node successor) {
    if (statement instanceof Statement.Branch branch && next[0] != next[1]) {
      return successor == next[1] ? branch.comparison() : branch.comparison().negated();
    }
    return null;
  }

  @Override
  public String toString() {
    return procedure + ":" + line + " " + IrPrinter.statement(this);
  }
}
