package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.PointsToSets;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Andersen's points-to analysis (1994) of a closed world, which follows a virtual call only into
 * the methods of the objects that reach it. It tells fields apart, and neither statements nor
 * contexts.
 *
 * <p>What comes from unknown code, from an array or from a handler may be any object, the program's
 * own included. So nothing need be known of which objects escape.
 */
final class Andersen implements PointsToSets {
  /** Counts each object that is passed along a constraint. Using it up takes about a second. */
  private static final int MAX_STEPS = 5_000_000;

  /** A larger set hardly rules out a target, and counts as any object. */
  private static final int MAX_OBJECTS = 256;

  private static final int ANY = -1;

  /** A variable, a static field, a field of one object, or a procedure's result. */
  private static final class Pointer {
    final IntArrayList objects = new IntArrayList(0);
    final IntSet known = new IntOpenHashSet(0);
    final List<IntConsumer> constraints = new ArrayList<>(0);

    /** How many of the objects the constraints have been given. */
    int passed;
  }

  private record Cell(int object, Field field) {}

  /** What the objects that reach a virtual call select there. */
  private static final class Dispatch {
    final Set<Procedure> targets = new HashSet<>(2);
    boolean reachesUnknownCode;
    boolean keepsAllTargets;

    boolean isEmpty() {
      return targets.isEmpty() && !reachesUnknownCode;
    }
  }

  private final Hierarchy hierarchy;
  private final Map<Node, RapidTypeAnalysis.Selection> virtualCalls;
  private final Predicate<Field> writtenUnseen;
  private final List<Node> allocations = new ArrayList<>();
  private final Map<Object, Pointer> pointers = new HashMap<>();
  private final Pointer anything = new Pointer();
  private final Set<Procedure> reached = new HashSet<>();
  private final Deque<Procedure> unvisited = new ArrayDeque<>();
  private final Deque<Pointer> grown = new ArrayDeque<>();
  private final Map<Node, Dispatch> dispatches = new HashMap<>();
  private final Deque<Node> unchecked = new ArrayDeque<>();
  private int steps;

  /** Takes what each virtual call could reach by the classes alone. */
  Andersen(
      Hierarchy hierarchy,
      Map<Node, RapidTypeAnalysis.Selection> virtualCalls,
      Predicate<Field> writtenUnseen) {
    this.hierarchy = hierarchy;
    this.virtualCalls = virtualCalls;
    this.writtenUnseen = writtenUnseen;
    add(anything, ANY);
  }

  /** Starts from the procedures that are called from outside. False if the budget ran out. */
  boolean solve(List<Procedure> roots, Deadline deadline) {
    for (Procedure root : roots) {
      reach(root);
      root.code().parameters().forEach(parameter -> add(pointer(parameter), ANY));
    }
    while (steps <= MAX_STEPS) {
      if (!unvisited.isEmpty()) {
        deadline.check();
        unvisited.poll().code().nodes().forEach(this::visit);
      } else if (!grown.isEmpty()) {
        pass(grown.poll());
      } else if (!unchecked.isEmpty()) {
        // A receiver with no object is null, or was set in a way that is out of sight.
        Node call = unchecked.poll();
        if (requireNonNull(dispatches.get(call)).isEmpty()) {
          keepAllTargets(call);
        }
      } else {
        return true;
      }
    }
    return false;
  }

  /** What a virtual call reaches on the objects that get to it; null if those are not known. */
  RapidTypeAnalysis.@Nullable Selection selectionAt(Node call) {
    Dispatch dispatch = dispatches.get(call);
    if (dispatch == null || dispatch.keepsAllTargets) {
      return null;
    }
    RapidTypeAnalysis.Selection wide = requireNonNull(virtualCalls.get(call));
    RapidTypeAnalysis.Selection narrow =
        new RapidTypeAnalysis.Selection(wide.receiver, wide.signature, wide.resolved);
    wide.targets.stream().filter(dispatch.targets::contains).forEach(narrow.targets::add);
    narrow.reachesUnknownCode = dispatch.reachesUnknownCode;
    return narrow;
  }

  @Override
  public @Nullable Set<Node> of(LocalVariable variable) {
    Pointer pointer = pointers.get(variable);
    return pointer == null || pointer.objects.isEmpty() || pointer.known.contains(ANY)
        ? null
        : pointer.objects.intStream().mapToObj(allocations::get).collect(Collectors.toSet());
  }

  private Pointer pointer(Object holder) {
    return pointers.computeIfAbsent(holder, unused -> new Pointer());
  }

  private Pointer valueOf(Operand operand) {
    return operand instanceof LocalUse local
        ? pointer(local.variable())
        : operand.equals(Constant.NULL) ? new Pointer() : anything;
  }

  /** What is written through an unknown reference may be in that field of every object. */
  private Pointer cell(int object, Field field) {
    Cell cell = new Cell(object, field);
    boolean isNew = !pointers.containsKey(cell);
    Pointer pointer = pointer(cell);
    if (isNew && object != ANY) {
      copy(cell(ANY, field), pointer);
    }
    return pointer;
  }

  private void add(Pointer pointer, int object) {
    steps++;
    if (!pointer.known.contains(ANY) && !pointer.known.contains(object)) {
      if (pointer.passed == pointer.objects.size()) {
        grown.add(pointer);
      }
      int added = pointer.objects.size() < MAX_OBJECTS ? object : ANY;
      pointer.known.add(added);
      pointer.objects.add(added);
    }
  }

  private void pass(Pointer pointer) {
    while (pointer.passed < pointer.objects.size()) {
      int object = pointer.objects.getInt(pointer.passed++);
      // A constraint that is added meanwhile is given the object as it is added.
      for (int i = 0, count = pointer.constraints.size(); i < count; i++) {
        pointer.constraints.get(i).accept(object);
      }
    }
  }

  private void forEachObject(Pointer pointer, IntConsumer constraint) {
    pointer.constraints.add(constraint);
    for (int i = 0; i < pointer.passed; i++) {
      constraint.accept(pointer.objects.getInt(i));
    }
  }

  private void copy(Pointer from, Pointer to) {
    forEachObject(from, object -> add(to, object));
  }

  private void copyInstances(Pointer from, JavaClass type, Pointer to) {
    forEachObject(
        from,
        object -> {
          JavaClass exact = classOf(object);
          if (exact == null || exact.mayBeSubtypeOf(type)) {
            add(to, object);
          }
        });
  }

  private @Nullable JavaClass classOf(int object) {
    return object == ANY ? null : PointsToSets.classOf(allocations.get(object));
  }

  private void reach(Procedure procedure) {
    if (reached.add(procedure)) {
      unvisited.add(procedure);
    }
  }

  private void visit(Node node) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Assign assign) {
      if (assign.target().kind() == ValueKind.REFERENCE) {
        assign(node, assign);
      }
    } else if (statement instanceof Statement.FieldWrite write) {
      if (write.field().kind() == ValueKind.REFERENCE) {
        write(write);
      }
    } else if (statement instanceof Statement.Return result) {
      if (result.value() != null && result.value().kind() == ValueKind.REFERENCE) {
        copy(valueOf(result.value()), pointer(node.procedure()));
      }
    } else if (virtualCalls.containsKey(node)) {
      dispatch(node);
    } else {
      callAllTargets(node);
    }
    for (CallSite.Callback callback : node.site().callbacks()) {
      reach(callback.procedure());
      List<LocalVariable> parameters = callback.procedure().code().parameters();
      copyInstances(
          valueOf(callback.receiver()), callback.procedure().owner(), pointer(parameters.get(0)));
      parameters.stream().skip(1).forEach(parameter -> add(pointer(parameter), ANY));
    }
  }

  private void assign(Node node, Statement.Assign assign) {
    Pointer target = valueOf(assign.target());
    Expression value = assign.value();
    if (value instanceof Expression.Cast cast && cast.type().startsWith("L")) {
      copyInstances(valueOf(cast.operand()), requireNonNull(hierarchy.ofType(cast.type())), target);
    } else if (assign.copied() != null) {
      copy(valueOf(requireNonNull(assign.copied())), target);
    } else if (value instanceof Expression.New || value instanceof Expression.NewArray) {
      allocations.add(node);
      add(target, allocations.size() - 1);
    } else if (!(value instanceof Expression.FieldRead read)
        || read.field().owner().isExternal()
        || read.field().constant() != null
        || writtenUnseen.test(read.field())) {
      add(target, ANY);
    } else if (read.base() == null) {
      copy(pointer(read.field()), target);
    } else {
      forEachObject(
          valueOf(read.base()),
          object -> copy(object == ANY ? anything : cell(object, read.field()), target));
    }
  }

  private void write(Statement.FieldWrite write) {
    Pointer value = valueOf(write.value());
    if (write.base() == null) {
      copy(value, pointer(write.field()));
    } else {
      forEachObject(valueOf(write.base()), object -> copy(value, cell(object, write.field())));
    }
  }

  private void callAllTargets(Node node) {
    for (Procedure target : node.site().targets()) {
      link(node, target, 0);
    }
    if (node.site().opaque() || node.site().targets().isEmpty()) {
      giveAnything(node);
    }
  }

  private void giveAnything(Node call) {
    LocalUse result = call.statement().target();
    if (result != null && result.kind() == ValueKind.REFERENCE) {
      add(valueOf(result), ANY);
    }
  }

  /** Passes the operands from a position on, and the result back. */
  private void link(Node call, Procedure target, int first) {
    reach(target);
    List<Operand> operands = call.statement().operands();
    for (int position = first; position < operands.size(); position++) {
      if (operands.get(position).kind() == ValueKind.REFERENCE) {
        copy(valueOf(operands.get(position)), pointer(target.code().parameters().get(position)));
      }
    }
    LocalUse result = call.statement().target();
    if (result != null && result.kind() == ValueKind.REFERENCE) {
      copy(pointer(target), valueOf(result));
    }
  }

  private void dispatch(Node call) {
    RapidTypeAnalysis.Selection selection = requireNonNull(virtualCalls.get(call));
    Dispatch dispatch = new Dispatch();
    dispatches.put(call, dispatch);
    unchecked.add(call);
    if (call.site().effects().has(Effect.MODELS_NULL)) {
      giveAnything(call);
    }
    forEachObject(
        valueOf(call.statement().operands().get(0)),
        object -> {
          JavaClass type = classOf(object);
          if (type == null) {
            keepAllTargets(call);
          } else if (type.mayBeSubtypeOf(selection.receiver)) {
            Procedure target = type.dispatch(selection.signature, selection.resolved);
            boolean followed = target != null && selection.targets.contains(target);
            if (target != null && followed) {
              if (dispatch.targets.add(target)) {
                link(call, target, 1);
              }
              add(pointer(target.code().parameters().get(0)), object);
            }
            // A missing superclass may have its own version of an interface's default method.
            if (call.site().opaque() && (!followed || type.hasMissingSuperclass())) {
              dispatch.reachesUnknownCode = true;
              giveAnything(call);
            }
          }
        });
  }

  private void keepAllTargets(Node call) {
    Dispatch dispatch = requireNonNull(dispatches.get(call));
    if (!dispatch.keepsAllTargets) {
      dispatch.keepsAllTargets = true;
      callAllTargets(call);
    }
  }
}
