package dev.validpath.internal.core.summaries;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The fields whose default may be read: those that a constructor or initializer leaves unset, and
 * those that other code can read before it gets to them.
 */
public final class UnsetFields {
  private static final int MAX_CONSTRUCTOR_DEPTH = 16;

  private final Program program;
  private final MustWrites mustWrites = new MustWrites(write -> true);
  private final Map<Field, BitSet> directReaders = new HashMap<>();
  private final BitSet runningUnknownCode = new BitSet();
  private final Set<Field> unset = new HashSet<>();

  /** The procedures during which one field may be read, and whether unknown code may read it. */
  private record Readers(BitSet procedures, boolean unknownCode) {
    boolean include(Procedure procedure) {
      return procedure.id() >= 0 && procedures.get(procedure.id());
    }

    boolean mayRunAt(Node node) {
      CallSite site = node.site();
      return (unknownCode && site.runsUnknownCode())
          || site.targets().stream().anyMatch(this::include)
          || site.callbacks().stream().map(CallSite.Callback::procedure).anyMatch(this::include);
    }
  }

  public UnsetFields(Program program) {
    this.program = program;
    Set<Field> accessed = new LinkedHashSet<>();
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      if (node.statement() instanceof Statement.Assign assign
          && assign.value() instanceof Expression.FieldRead read) {
        accessed.add(read.field());
        directReaders
            .computeIfAbsent(read.field(), unused -> new BitSet())
            .set(node.procedure().id());
      } else if (node.statement() instanceof Statement.FieldWrite write) {
        accessed.add(write.field());
      } else if (node.site().runsUnknownCode()) {
        runningUnknownCode.set(node.procedure().id());
      }
    }
    // In recursive code the order of the questions matters, so it is not left to a solver's
    // threads.
    accessed.stream()
        .filter(field -> field.kind() == ValueKind.REFERENCE && mayBeReadUnset(field))
        .forEach(unset::add);
  }

  public boolean contains(Field field) {
    return unset.contains(field);
  }

  private boolean mayBeReadUnset(Field field) {
    JavaClass owner = field.owner();
    if (owner.isExternal() || owner.isLambda() || field.constant() != null) {
      return false;
    }
    if (!field.isStatic()
        && program.world().unseen().built().stream().anyMatch(type -> type.isSubtypeOf(owner))) {
      return true;
    }
    List<Procedure> setters = field.initializers();
    List<Procedure> reached = setters.stream().filter(setter -> setter.id() >= 0).toList();
    if (setters.isEmpty()
        || reached.stream().anyMatch(setter -> !mustWrites.of(setter).contains(field))) {
      return true;
    }
    Readers readers = readersOf(field);
    return (field.isStatic() && owner.earlierInitializers().stream().anyMatch(readers::include))
        || reached.stream()
            .filter(setter -> field.isStatic() || letsThisOut(setter, field))
            .anyMatch(setter -> mustWrites.pendingAt(setter, readers::mayRunAt).contains(field));
  }

  /** Whether the new object may be used by other code while the field is still unset. */
  private boolean letsThisOut(Procedure constructor, Field field) {
    return mustWrites.pendingAt(constructor, handsOnThis(0)).contains(field);
  }

  private Predicate<Node> handsOnThis(int depth) {
    return node -> {
      Code code = node.procedure().code();
      if (node.statement() instanceof Statement.FieldWrite write) {
        return code.isThis(node, write.value());
      }
      if (node.statement() instanceof Statement.Call call
          && call.isConstructor()
          && code.isThis(node, call.receiver())) {
        return node.site().runsUnknownCode()
            || depth > MAX_CONSTRUCTOR_DEPTH
            || node.site().targets().stream()
                .flatMap(target -> target.code().nodes().stream())
                .anyMatch(handsOnThis(depth + 1));
      }
      return (node.statement() instanceof Statement.Call
              || node.statement() instanceof Statement.ElementWrite)
          && node.statement().operands().stream().anyMatch(operand -> code.isThis(node, operand));
    };
  }

  private Readers readersOf(Field field) {
    BitSet found = new BitSet();
    addWithCallers(directReaders.getOrDefault(field, new BitSet()), found);
    boolean unknownCode =
        program.world().open()
            ? !found.isEmpty()
            : program.world().callbacks().stream().anyMatch(callback -> found.get(callback.id()));
    if (unknownCode) {
      addWithCallers(runningUnknownCode, found);
    }
    return new Readers(found, unknownCode);
  }

  private void addWithCallers(BitSet procedures, BitSet found) {
    Deque<Integer> pending = new ArrayDeque<>(procedures.stream().boxed().toList());
    while (!pending.isEmpty()) {
      int procedure = pending.pop();
      if (!found.get(procedure)) {
        found.set(procedure);
        for (int call : program.callers(procedure)) {
          pending.push(program.procedureOf(call));
        }
      }
    }
  }
}
