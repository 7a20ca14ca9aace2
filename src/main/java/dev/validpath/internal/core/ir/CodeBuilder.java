package dev.validpath.internal.core.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects a procedure's statements, over numbered slots, and turns them into {@link Code}. */
public final class CodeBuilder {
  private final Procedure procedure;
  private final List<Node> nodes = new ArrayList<>();
  private final VariableSplitter splitter = new VariableSplitter();
  private final List<String> parameterTypes = new ArrayList<>();
  private final List<Member> handles = new ArrayList<>(0);
  private final Node exit;
  private int slots;
  private int lambdas;
  private int line;
  private @Nullable Node open;

  /** Starts a body. Its first slots are its parameters, one slot each. */
  public CodeBuilder(Procedure procedure, int firstLine) {
    this.procedure = procedure;
    if (!procedure.isStatic()) {
      parameterTypes.add(Descriptors.OBJECT);
    }
    parameterTypes.addAll(Descriptors.parameters(procedure.descriptor()));
    slots = parameterTypes.size();
    line = firstLine;
    open = new Node(procedure, Statement.Skip.INSTANCE, firstLine);
    nodes.add(open);
    exit = new Node(procedure, Statement.Skip.INSTANCE, -1);
  }

  public Procedure procedure() {
    return procedure;
  }

  public Node start() {
    return nodes.get(0);
  }

  public int newSlot() {
    return slots++;
  }

  /** Records which Jimple local a slot stands for, and returns the slot. */
  public int nameSlot(int slot, String jimpleName) {
    splitter.nameSlot(slot, jimpleName);
    return slot;
  }

  /** Counts the lambdas that this procedure makes, to tell their classes apart. */
  public int nextLambda() {
    return lambdas++;
  }

  /** Records that the code makes a handle, by which unknown code can use the member. */
  public void exposeByHandle(Member member) {
    handles.add(member);
  }

  /** A new mention of a slot. Each statement needs mentions of its own. */
  public LocalUse local(int slot) {
    return new LocalUse(slot);
  }

  /** Another mention of the same operand. */
  public Operand again(Operand operand) {
    return operand instanceof LocalUse local ? local(local.slot()) : operand;
  }

  public boolean isSameSlot(Operand operand, LocalUse other) {
    return operand instanceof LocalUse local && local.slot() == other.slot();
  }

  /** Names the variable that a node assigns to a slot. The start assigns the parameters. */
  public void name(Node definition, int slot, String name) {
    splitter.name(definition, slot, name);
  }

  /** Says that the source declares the variable which the node assigns as a boolean. */
  public void declareBoolean(Node definition) {
    definition.assignsBoolean = true;
  }

  /** Says that the slot holds a source variable just before the node, read later or not. */
  public void inScope(Node node, int slot) {
    splitter.inScope(node, slot);
  }

  /** Sets the source line of the statements that follow. */
  public void atLine(int sourceLine) {
    line = sourceLine;
  }

  public int line() {
    return line;
  }

  /** The number of nodes so far, which is where the next one will be. */
  public int size() {
    return nodes.size();
  }

  public Node get(int position) {
    return nodes.get(position);
  }

  /** The nodes that were added from one to another, before the code is built. */
  public List<Node> between(Node first, Node last) {
    return nodes.subList(first.id, last.id + 1);
  }

  /** Adds a statement that no other falls into. */
  public Node detached(Statement statement) {
    open = null;
    return add(statement);
  }

  /** Adds a statement, after the class initialization that it may trigger. */
  public Node addInitializing(Statement statement) {
    Expression value = statement instanceof Statement.Assign assign ? assign.value() : null;
    if (value instanceof Expression.New created) {
      initialize(created.type());
    } else if (value instanceof Expression.FieldRead read && read.base() == null) {
      initialize(read.field().owner());
      Constant constant = read.field().isFinal() ? read.field().constant() : null;
      if (constant != null) {
        return add(new Statement.Assign(requireNonNull(statement.target()), constant));
      }
    } else if (statement instanceof Statement.FieldWrite write && write.base() == null) {
      initialize(write.field().owner());
    } else if (statement instanceof Statement.Call call && call.receiver() == null) {
      Procedure resolved = call.owner().isExternal() ? null : call.resolved();
      if (resolved != null) {
        initialize(resolved.owner());
      }
    }
    return add(statement);
  }

  /** Adds a statement after the last one, which falls into it unless it is told otherwise. */
  public Node add(Statement statement) {
    Node node = new Node(procedure, statement, line);
    if (open != null && open.next().length == 0) {
      open.setNext(node);
    }
    node.id = nodes.size();
    nodes.add(node);
    open = statement instanceof Statement.Throw ? null : node;
    if (statement instanceof Statement.Return) {
      node.setNext(exit);
    }
    return node;
  }

  /** Assigns a value to a new slot, and returns a mention that reads it. */
  public LocalUse compute(Expression value) {
    int slot = newSlot();
    add(new Statement.Assign(local(slot), value));
    return local(slot);
  }

  /** Adds the class initialization that using a class here may trigger (JVMS 5.5). */
  public void initialize(JavaClass type) {
    if (type.isExternal() || type == procedure.owner()) {
      return;
    }
    for (Procedure initializer : type.initializers()) {
      JavaClass each = initializer.owner();
      boolean started =
          each == procedure.owner() || (procedure.owner().isSubtypeOf(each) && !each.isInterface());
      if (!started) {
        add(new Statement.Initialize(each));
      }
    }
  }

  /** Gives the procedure its code. */
  public void build() {
    List<Node> reachable = reachableNodes();
    reachable.add(exit);
    reachable.add(new Node(procedure, Statement.Skip.INSTANCE, -1));
    for (int i = 0; i < reachable.size(); i++) {
      reachable.get(i).index = i;
      reachable.get(i).id = -1;
    }
    for (Node node : reachable) {
      forEachTarget(
          node,
          target -> {
            target.before = Arrays.copyOf(target.before, target.before.length + 1);
            target.before[target.before.length - 1] = node;
          });
    }
    procedure.setCode(
        splitter.split(List.copyOf(reachable), slots, parameterTypes, List.copyOf(handles)));
  }

  private List<Node> reachableNodes() {
    Deque<Node> pending = new ArrayDeque<>(List.of(start()));
    start().index = 0;
    while (!pending.isEmpty()) {
      forEachTarget(
          pending.pop(),
          target -> {
            if (target.index < 0) {
              target.index = 0;
              pending.push(target);
            }
          });
    }
    return nodes.stream()
        .filter(node -> node.index == 0)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static void forEachTarget(Node node, Consumer<Node> action) {
    for (Node target : node.next()) {
      action.accept(target);
    }
    if (!node.handlers().isEmpty() && node.statement().mayThrow()) {
      node.handlers().forEach(handler -> action.accept(handler.start()));
    }
  }
}
