package dev.validpath.internal.core.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The body of a procedure. It has one start, one normal exit and one exceptional exit. */
public final class Code {
  private final List<Node> nodes;
  private final Node start;
  private final Node exit;
  private final List<LocalVariable> variables;
  private final List<LocalVariable> parameters;

  private final List<Member> handles;

  Code(
      List<Node> nodes,
      List<LocalVariable> variables,
      List<LocalVariable> parameters,
      List<Member> handles) {
    this.handles = handles;
    nodes.forEach(node -> node.receivesException = node.startsHandler());
    nodes.get(nodes.size() - 1).receivesException = true;
    this.nodes = nodes;
    start = nodes.get(0);
    exit = nodes.get(nodes.size() - 2);
    this.variables = variables;
    this.parameters = parameters;
  }

  /** The start, the statements in the order of the class file, and the two exits. */
  public List<Node> nodes() {
    return nodes;
  }

  public Node start() {
    return start;
  }

  public Node exit() {
    return exit;
  }

  public Node exceptionalExit() {
    return nodes.get(nodes.size() - 1);
  }

  public List<LocalVariable> variables() {
    return variables;
  }

  /** The receiver, if there is one, then the declared parameters. */
  public List<LocalVariable> parameters() {
    return parameters;
  }

  /** The members that its bootstrap methods and handle constants let unknown code use. */
  public List<Member> handles() {
    return handles;
  }

  /** The nodes whose assignment of the variable may be read at a node; the start for none. */
  public List<Node> definitionsAt(Node node, LocalVariable variable) {
    if (variable.definitions.isEmpty()) {
      return List.of(start());
    }
    if (variable.onlyDefinition() != null && !variable.isLiveAt(start())) {
      return variable.definitions;
    }
    List<Node> found = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(node));
    while (!pending.isEmpty()) {
      Node at = pending.pop();
      for (Node before : at.before) {
        LocalUse target = before.statement().target();
        boolean assigns = target != null && target.variable() == variable && !at.startsHandler();
        if (assigns || before == start()) {
          if (!found.contains(before)) {
            found.add(before);
          }
        } else if (!seen.get(before.index)) {
          seen.set(before.index);
          pending.push(before);
        }
      }
    }
    return found;
  }

  /**
   * Where an operand's value may come from, looking through copies and casts: assignments, calls,
   * and the start. The result is empty if the operand is a constant.
   */
  public List<Source> sourcesOf(Node node, Operand operand) {
    return operand instanceof LocalUse local ? sourcesOf(node, local.variable()) : List.of();
  }

  public List<Source> sourcesOf(Node node, LocalVariable variable) {
    Node only = variable.onlyDefinition();
    if (variable.isStableParameter()
        || (only != null && !variable.isLiveAt(start()) && copiedBy(only) == null)) {
      return List.of(new Source(only != null ? only : start(), variable));
    }
    List<Source> found = new ArrayList<>(1);
    BitSet seen = new BitSet(0);
    Deque<Source> pending = new ArrayDeque<>(List.of(new Source(node, variable)));
    while (!pending.isEmpty()) {
      Source use = pending.pop();
      for (Node definition : definitionsAt(use.node(), use.variable())) {
        LocalUse copied = copiedBy(definition);
        if (copied == null) {
          found.add(new Source(definition, use.variable()));
        } else if (!seen.get(definition.index)) {
          seen.set(definition.index);
          pending.push(new Source(definition, copied.variable()));
        }
      }
    }
    return found;
  }

  private static @Nullable LocalUse copiedBy(Node node) {
    return node.statement() instanceof Statement.Assign assign
            && assign.copied() instanceof LocalUse copied
        ? copied
        : null;
  }

  /** Makes a variable live from its assignments up to a node that does not read it. */
  public void keepAlive(LocalVariable variable, Node until) {
    start().procedure().requireUnfrozen();
    BitSet seen = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(until));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      variable.setLiveAt(node.index);
      for (Node before : node.before) {
        if (!seen.get(before.index) && !variable.definitions.contains(before)) {
          seen.set(before.index);
          pending.push(before);
        }
      }
    }
  }

  /** Numbers the procedure and its nodes in a supergraph, and returns the next free node number. */
  public int number(int procedureId, int firstNodeId) {
    start().procedure().setId(procedureId);
    nodes.forEach(node -> node.id = firstNodeId + node.index);
    return firstNodeId + nodes.size();
  }

  /** Marks the nodes that the edges reach. From here on, any change to the procedure throws. */
  public void freeze() {
    start().procedure().freeze();
    start().reachable = true;
    for (Node node : nodes) {
      for (Edge edge : node.edges()) {
        edge.target().reachable = true;
      }
    }
  }

  /** The field that it returns, if it is a plain getter. */
  public @Nullable Field returnedField() {
    Node first = start().next()[0];
    return first.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.FieldRead read
            && first.next()[0].statement() instanceof Statement.Return result
            && result.value() instanceof LocalUse value
            && value.variable() == assign.target().variable()
        ? read.field()
        : null;
  }

  /** Whether the operand is certainly the procedure's own receiver. */
  public boolean isThis(Node node, @Nullable Operand operand) {
    if (!(operand instanceof LocalUse local) || node.procedure().isStatic()) {
      return false;
    }
    if (local.variable().isStableParameter()) {
      return local.variable().parameter == 0;
    }
    List<Source> sources = sourcesOf(node, local);
    return sources.size() == 1 && sources.get(0).parameter() == 0;
  }

  /** Whether the operand certainly holds an object that this very call has allocated. */
  public boolean isFresh(Node node, @Nullable Operand operand) {
    return operand instanceof LocalUse
        && sourcesOf(node, operand).stream().allMatch(Source::allocates);
  }

  /** The node that gave a variable its value. */
  public record Source(Node node, LocalVariable variable) {
    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Source that && node == that.node && variable == that.variable;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * node.procedure().hashCode() + node.index) + variable.index();
    }

    /** The position of the parameter whose initial value this is, or -1. */
    public int parameter() {
      return node.index == 0 ? variable.parameter : -1;
    }

    public @Nullable Expression value() {
      return node.statement() instanceof Statement.Assign assign ? assign.value() : null;
    }

    /** Of the call that gives the value, if one does. */
    public CallEffects effects() {
      return node.site().effects();
    }

    public boolean isThis() {
      return parameter() == 0 && !node.procedure().isStatic();
    }

    /** Whether the value cannot be null, as its own statement shows. */
    public boolean isObject() {
      return allocates()
          || isThis()
          || effects().givesObject()
          || value() instanceof Expression.Caught
          || (value() instanceof Constant constant && !constant.isNull())
          || (value() instanceof Expression.FieldRead read && read.field().is(Opcodes.ACC_ENUM));
    }

    public boolean allocates() {
      return value() instanceof Expression.New || value() instanceof Expression.NewArray;
    }
  }
}
