package dev.validpath.internal.load.change;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.EffectsResolver;
import dev.validpath.internal.core.library.LibraryTypes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Adds to a part the methods that a null could come from or go to, as far as a confident finding's
 * path can be long. It heeds neither the order of statements nor tests.
 */
final class NullFlows {
  /** As many calls and returns as a likely path crosses. */
  private static final int MAX_CROSSINGS = 6;

  /** The way from a handler to a null's origin has no such limit. */
  private static final int MAX_CROSSINGS_IN_APPLICATION = 30;

  /** A field's value is followed to callers while they are no more than this, multiplied. */
  private static final int REACH = 4;

  /** A variable that a search has got to from another. */
  private static final class Value {
    final LocalVariable variable;
    final Procedure method;
    final int crossings;
    final @Nullable Value from;

    Value(LocalVariable variable, Procedure method, int crossings, @Nullable Value from) {
      this.variable = variable;
      this.method = method;
      this.crossings = crossings;
      this.from = from;
    }
  }

  private final BuildPart part;
  private final Beliefs beliefs;
  private final EffectsResolver effects;
  private final boolean application;
  private final int maxCrossings;
  private final Map<LocalVariable, Boolean> mayBeNull = new HashMap<>();
  private final Map<LocalVariable, Integer> followed = new HashMap<>();
  private final Set<Procedure> reached = new HashSet<>();
  private final Map<Field, Set<Procedure>> writersAndTheirCallers = new HashMap<>();

  /**
   * In an application input can make null whatever is worked out from it, so all data flows count.
   */
  NullFlows(BuildPart part, Beliefs beliefs, EffectsResolver effects, boolean application) {
    this.part = part;
    this.beliefs = beliefs;
    this.effects = effects;
    this.application = application;
    maxCrossings = application ? MAX_CROSSINGS_IN_APPLICATION : MAX_CROSSINGS;
  }

  /**
   * Adds where a null in a statement's operand may come from and, if there may be one, where it
   * goes.
   *
   * @param guards whether the statement may also stop a null on its way to the variable's other
   *     uses
   */
  void follow(Node node, LocalVariable variable, boolean guards) {
    Value start = new Value(variable, node.procedure(), maxCrossings, null);
    if (mayBeNull.computeIfAbsent(variable, unused -> new Origins().search(start))) {
      Deque<Value> pending = new ArrayDeque<>();
      (guards ? variable.uses() : List.of(node)).forEach(use -> forward(start, use, pending));
      spread(pending);
    }
  }

  /** Adds where a null goes that a variable is known to get. */
  void followNull(Procedure method, LocalVariable variable) {
    spread(new ArrayDeque<>(List.of(new Value(variable, method, maxCrossings - 1, null))));
  }

  /** The methods that it has followed a null into. */
  Set<Procedure> reached() {
    return reached;
  }

  private void spread(Deque<Value> pending) {
    while (!pending.isEmpty()) {
      Value value = pending.poll();
      if (followed.getOrDefault(value.variable, -1) < value.crossings) {
        followed.put(value.variable, value.crossings);
        part.add(value.method);
        reached.add(value.method.inSource());
        value.variable.uses().forEach(use -> forward(value, use, pending));
      }
    }
  }

  private void forward(Value value, Node use, Deque<Value> pending) {
    Statement statement = use.statement();
    int left = value.crossings - 1;
    if (value.from != null && isDereferencedBefore(use, value.variable)) {
      return;
    }
    if (statement instanceof Statement.Return && left >= 0) {
      part.callsOf(use.procedure(), BuildPart.FEW_TARGETS)
          .forEach(call -> add(call, call.statement().target(), left, value, pending));
    } else if (statement instanceof Statement.FieldWrite write
        && is(write.value(), value)
        && left >= 0) {
      readsAfter(write.field(), value)
          .forEach(
              read ->
                  add(
                      read,
                      read.statement().target(),
                      write.field().owner().isLambda() ? left : left / 2,
                      value,
                      pending));
    } else if (statement instanceof Statement.ElementWrite write) {
      add(use, write.array(), value.crossings, value, pending);
    } else if (application || passesThrough(use)) {
      add(use, statement.target(), value.crossings, value, pending);
      add(
          use,
          statement instanceof Statement.Call call && call.owner().isExternal()
              ? call.receiver()
              : null,
          value.crossings,
          value,
          pending);
    }
    for (int i = statement.dereferenced() == null || application ? 0 : 1;
        i < statement.operands().size();
        i++) {
      if (is(statement.operands().get(i), value) && left >= 0) {
        for (Procedure target : part.targetsOf(use, BuildPart.FEW_TARGETS)) {
          if (!part.read(target).isEmpty()) {
            pending.add(new Value(target.code().parameters().get(i), target, left, value));
          }
        }
      }
    }
  }

  /** Whether every way to the node dereferences the variable, so that no null gets there. */
  private boolean isDereferencedBefore(Node node, LocalVariable variable) {
    return !application && !Ways.avoidDereference(node, variable, each -> true);
  }

  /** The reads of a field that one method leads to, after it has led to the write of a value. */
  private List<Node> readsAfter(Field field, Value value) {
    Set<Procedure> above = new HashSet<>(part.callersOf(value.method));
    for (Value at = value; at != null; at = at.from) {
      above.add(at.method);
      above.addAll(at.from == null ? part.callersOf(at.method) : Set.of());
    }
    List<Node> reads = new ArrayList<>();
    for (Procedure reader : part.usersOf(field, Mentions.Use.READS)) {
      if (field.owner().isLambda()
          || addCallers(reader, REACH, above::contains)
          || above.contains(reader)) {
        part.add(reader).stream()
            .filter(
                node ->
                    node.statement().accessedField() == field && node.statement().target() != null)
            .forEach(reads::add);
      }
    }
    return reads;
  }

  /** Adds all that may see a field null, for a write to it that has come or gone. */
  void followField(Field field) {
    beliefs.addState(field);
    for (Node read : part.accessesOf(field, Mentions.Use.READS)) {
      addWaysTo(read.procedure(), field);
      followNull(read.procedure(), requireNonNull(read.statement().target()).variable());
    }
  }

  /**
   * Adds the callers through which a method can be given a field's value: from an entry of the
   * field's class, or from a write.
   */
  private void addWaysTo(Procedure reader, Field field) {
    Set<Procedure> writing =
        writersAndTheirCallers.computeIfAbsent(
            field,
            unused ->
                Stream.concat(
                        field.initializers().stream(),
                        part.usersOf(field, Mentions.Use.WRITES).stream())
                    .flatMap(
                        writer -> Stream.concat(Stream.of(writer), part.callersOf(writer).stream()))
                    .collect(Collectors.toSet()));
    addCallers(
        reader,
        REACH,
        caller -> writing.contains(caller) || caller.owner().isSubtypeOf(field.owner()));
  }

  private static boolean isTested(LocalVariable variable, int copiesLeft) {
    return variable.uses().stream()
        .anyMatch(
            use ->
                use.statement() instanceof Statement.Branch branch
                    ? branch.nullTested() != null
                    : copiesLeft > 0
                        && use.statement() instanceof Statement.Assign assign
                        && assign.copied() != null
                        && isTested(assign.target().variable(), copiesLeft - 1));
  }

  /**
   * Adds the chains of calls that lead to a method from some others, and returns whether there are
   * any.
   */
  private boolean addCallers(Procedure method, int reach, Predicate<Procedure> starts) {
    Set<Procedure> callers = reach == 0 ? Set.of() : part.callersOf(method);
    boolean any = false;
    for (Procedure caller : callers) {
      if (addCallers(caller, Math.min(reach - 1, reach / callers.size()), starts)
          || starts.test(caller)) {
        part.add(caller);
        any = true;
      }
    }
    return any;
  }

  /** Whether the result may be an operand, or something that one holds as a container does. */
  private boolean passesThrough(Node node) {
    return node.statement() instanceof Statement.Assign assign
        ? assign.copied() != null || assign.value() instanceof Expression.ElementRead
        : node.statement() instanceof Statement.Call call
            && call.owner().origin() != JavaClass.Origin.APPLICATION
            && ((effects.of(call).behaviour() != null
                    && effects.of(call).behaviour() != Behaviour.TEXT)
                || !effects.of(call).defaults().isEmpty()
                || !effects.of(call).returned().isEmpty()
                || call.owner().origin() == JavaClass.Origin.LIBRARY);
  }

  private static boolean is(Operand operand, Value value) {
    return operand instanceof LocalUse local && local.variable() == value.variable;
  }

  private static void add(
      Node node, @Nullable Operand operand, int crossings, Value from, Deque<Value> pending) {
    if (operand instanceof LocalUse local && local.kind() == ValueKind.REFERENCE) {
      pending.add(new Value(local.variable(), node.procedure(), crossings, from));
    }
  }

  /** One search backwards. It adds only the ways on which it finds something. */
  private final class Origins {
    private final Deque<Value> pending = new ArrayDeque<>();
    private final Map<LocalVariable, Integer> seen = new HashMap<>();
    private boolean found;

    /** Returns whether anything on the way may give a null, or takes the value to be one. */
    boolean search(Value start) {
      for (pending.add(start); !pending.isEmpty(); ) {
        Value value = pending.poll();
        LocalVariable variable = value.variable;
        if (seen.getOrDefault(variable, -1) < value.crossings) {
          seen.put(variable, value.crossings);
          findIf(application || isTested(variable, 0), value);
          variable.definitions().forEach(definition -> fromDefinition(definition, value));
          if (variable.parameter() >= (value.method.isStatic() || application ? 0 : 1)) {
            fromCallers(value);
          }
        }
      }
      return found;
    }

    private void findIf(boolean isOrigin, Value value) {
      found |= isOrigin;
      for (Value at = value; isOrigin && at != null; at = at.from) {
        part.add(at.method);
      }
    }

    private void from(Node node, Operand operand, int crossings, Value value) {
      if (operand.equals(Constant.NULL)) {
        part.add(node.procedure());
        findIf(true, value);
      } else if (operand instanceof LocalUse local
          && (passesThrough(node) || !isDereferencedBefore(node, local.variable()))) {
        add(node, operand, crossings, value, pending);
      }
    }

    private void fromCallers(Value value) {
      Procedure method = value.method;
      int position = value.variable.parameter();
      findIf(Annotations.isNullable(method, position - (method.isStatic() ? 0 : 1)), value);
      if (value.crossings == maxCrossings) {
        // Another override may test it, or be taken to need a test because this one has one.
        part.relativesOf(method).stream()
            .filter(
                other ->
                    !part.read(other).isEmpty()
                        && (isTested(value.variable, 2)
                            || isTested(other.code().parameters().get(position), 2)))
            .forEach(part::add);
      }
      for (Node call :
          value.crossings > 0 ? part.callsOf(method, BuildPart.FEW_TARGETS) : List.<Node>of()) {
        List<Operand> operands = call.statement().operands();
        (method.owner().isLambda() ? operands : operands.subList(position, position + 1))
            .forEach(operand -> from(call, operand, value.crossings - 1, value));
      }
    }

    private void fromDefinition(Node node, Value value) {
      Statement statement = node.statement();
      if (application || passesThrough(node)) {
        statement.operands().forEach(operand -> from(node, operand, value.crossings, value));
      }
      Field field = statement.accessedField();
      if (field != null) {
        fromField(field, value);
      } else if (statement instanceof Statement.Call call) {
        fromCall(node, call, value);
      } else if (statement instanceof Statement.Assign assign) {
        findIf(
            Constant.NULL.equals(assign.value())
                || (assign.value() instanceof Expression.NewArray array
                    && array.type().length() > 2),
            value);
        // What is put into a container may be taken out again.
        for (Node use :
            assign.value() instanceof Expression.New ? value.variable.uses() : List.<Node>of()) {
          if (passesThrough(use)) {
            use.statement()
                .operands()
                .forEach(operand -> from(use, operand, value.crossings, value));
          }
        }
      }
    }

    private void fromField(Field field, Value value) {
      if (field.owner().isExternal() || field.is(Opcodes.ACC_ENUM) || value.crossings == 0) {
        return;
      }
      findIf(!field.isFinal() || Annotations.isNullable(field), value);
      if (!field.owner().isLambda() && (!field.isFinal() || value.crossings == maxCrossings)) {
        beliefs.addState(field);
      }
      if (!field.owner().isLambda() && value.crossings == maxCrossings) {
        addWaysTo(value.method, field);
      }
      for (Node access : part.accessesOf(field, Mentions.Use.WRITES)) {
        if (access.statement() instanceof Statement.FieldWrite write) {
          from(
              access,
              write.value(),
              field.owner().isLambda() ? value.crossings : value.crossings / 2,
              value);
        }
      }
    }

    private void fromCall(Node node, Statement.Call call, Value value) {
      CallEffects known = effects.of(call);
      boolean nullable =
          known.isModelledNullable() || known.result() == CallEffects.Result.DECLARED_NULLABLE;
      findIf(nullable || call.owner().origin() == JavaClass.Origin.LIBRARY, value);
      Procedure named = call.resolved();
      if (value.crossings == maxCrossings
          && named != null
          && !known.givesObject()
          && (named.owner().origin() != JavaClass.Origin.PLATFORM
              || (nullable && !LibraryTypes.isContainer(call.owner())))) {
        beliefs.add(
            Stream.concat(
                    named.declarations().stream()
                        .filter(
                            each ->
                                each == named
                                    || each.owner().origin() != JavaClass.Origin.PLATFORM),
                    part.relativesOf(named).stream())
                .distinct()
                .toList());
      }
      for (Procedure target :
          value.crossings > 0
              ? part.targetsOf(node, BuildPart.FEW_TARGETS)
              : List.<Procedure>of()) {
        for (Node inside : value.crossings == maxCrossings ? part.add(target) : part.read(target)) {
          if (inside.procedure() == target
              && inside.statement() instanceof Statement.Return result
              && result.value() != null) {
            from(
                inside,
                result.value(),
                target.code().returnedField() != null ? value.crossings : value.crossings - 1,
                value);
          }
        }
      }
    }
  }
}
