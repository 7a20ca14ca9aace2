package dev.validpath.internal.load.change;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/**
 * Slices one build forwards from its changed statements, by data and by control, and adds to a part
 * what those statements' values and calls need.
 */
final class Impact {
  /** A replay executes callees to this depth, so a changed condition decides paths as far away. */
  private static final int MAX_DEPTH = 3;

  private final BuildPart part;
  private final NullFlows flows;
  private final Beliefs beliefs;

  /** Each affected statement, with the number of calls that its effect may still cross. */
  private final Map<Node, Integer> affected = new LinkedHashMap<>();

  private final Set<Node> changed = new HashSet<>();
  private final Deque<Node> pending = new ArrayDeque<>();
  private final Map<Procedure, Integer> called = new HashMap<>();

  Impact(BuildPart part, NullFlows flows, Beliefs beliefs) {
    this.part = part;
    this.flows = flows;
    this.beliefs = beliefs;
  }

  /** Takes the way to have a method of the other build translated. */
  void spread(Difference difference, Consumer<Procedure> readOther) {
    for (Member member : difference.declarations()) {
      if (member instanceof Procedure method) {
        part.add(method).forEach(node -> affect(node, MAX_DEPTH));
        part.callsOf(method, BuildPart.FEW_TARGETS).forEach(call -> affect(call, MAX_DEPTH - 1));
        if (!method.annotations().isEmpty() || !method.parameterAnnotations().isEmpty()) {
          // Overrides inherit some annotations.
          part.relativesOf(method).stream()
              .filter(other -> other.owner().isSubtypeOf(method.owner()))
              .forEach(other -> part.add(other).forEach(node -> affect(node, MAX_DEPTH)));
        }
      } else {
        Stream.of(Mentions.Use.READS, Mentions.Use.WRITES)
            .flatMap(use -> part.accessesOf((Field) member, use).stream())
            .forEach(access -> affect(access, MAX_DEPTH));
      }
    }
    difference
        .bodies()
        .forEach(
            (method, counterpart) -> {
              List<Node> all = part.add(method);
              readOther.accept(counterpart);
              (method.hasCode() && counterpart.hasCode()
                      ? ChangedStatements.of(method.code(), counterpart.code())
                      : all)
                  .forEach(node -> affect(node, MAX_DEPTH));
              // A lambda's class is told by its name, which stays when it is given another body.
              all.stream()
                  .filter(
                      node ->
                          node.procedure() != method
                              && node.statement() instanceof Statement.Call call
                              && !callsIn(counterpart).contains(call.signature()))
                  .forEach(node -> affect(node, MAX_DEPTH));
            });
    changed.addAll(affected.keySet());
    while (!pending.isEmpty()) {
      Node node = pending.poll();
      visit(node, requireNonNull(affected.get(node)));
    }
  }

  private Set<String> callsIn(Procedure method) {
    return Stream.of(method)
        .filter(Procedure::hasCode)
        .flatMap(each -> each.code().nodes().stream())
        .flatMap(
            node ->
                node.statement() instanceof Statement.Publish publish
                    ? publish.type().methods().stream()
                    : Stream.empty())
        .flatMap(forwarder -> forwarder.code().nodes().stream())
        .flatMap(
            node ->
                node.statement() instanceof Statement.Call call
                    ? Stream.of(call.signature())
                    : Stream.empty())
        .collect(Collectors.toSet());
  }

  /** The methods that have an affected statement. */
  Set<Procedure> methods() {
    return affected.keySet().stream()
        .map(node -> node.procedure().inSource())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private void affect(Node node, int depth) {
    if (affected.getOrDefault(node, -1) < depth) {
      part.add(node.procedure());
      affected.put(node, depth);
      pending.add(node);
    }
  }

  private void affectUses(Node node, int depth) {
    LocalUse target = node.statement().target();
    if (target != null) {
      target.variable().uses().forEach(use -> affect(use, depth));
    }
  }

  private void visit(Node node, int depth) {
    Statement statement = node.statement();
    Procedure method = node.procedure();
    for (Operand operand : statement.operands()) {
      if (operand instanceof LocalUse local
          && local.kind() == ValueKind.REFERENCE
          && !method.code().isThis(node, local)
          && Ways.avoidDereference(node, local.variable(), each -> !affected.containsKey(each))) {
        flows.follow(
            node,
            local.variable(),
            statement instanceof Statement.Branch || changed.contains(node) || depth == 0);
      }
    }
    affectUses(node, depth);
    if (node.next().length > 1) {
      Ways.controlledBy(node).stream()
          .forEach(index -> affect(method.code().nodes().get(index), depth));
    } else if (statement instanceof Statement.FieldWrite write) {
      written(write, method, depth);
    } else if (statement instanceof Statement.Throw && depth > 0) {
      // A callee that refuses an argument vouches for it.
      part.callsOf(method, BuildPart.FEW_TARGETS).forEach(call -> affect(call, 0));
    } else if (statement instanceof Statement.Return result
        && result.value() != null
        && depth > 0) {
      part.callsOf(method, BuildPart.FEW_TARGETS)
          .forEach(
              call ->
                  affectUses(call, result.value().kind() == ValueKind.REFERENCE ? 0 : depth - 1));
      if (result.value().equals(Constant.NULL)) {
        part.callsOf(method, BuildPart.FEW_TARGETS).forEach(this::followNullFrom);
      }
    }
    for (Procedure target : part.targetsOf(node, BuildPart.FEW_TARGETS)) {
      addCallee(target, depth);
      for (int i = 0; i < statement.operands().size() && target.hasCode(); i++) {
        if (statement.operands().get(i).equals(Constant.NULL)) {
          flows.followNull(target, target.code().parameters().get(i));
        }
      }
    }
  }

  private void followNullFrom(Node node) {
    LocalUse target = node.statement().target();
    if (target != null && target.kind() == ValueKind.REFERENCE) {
      flows.followNull(node.procedure(), target.variable());
    }
  }

  private void written(Statement.FieldWrite write, Procedure writer, int depth) {
    Field field = write.field();
    if (field.kind() == ValueKind.REFERENCE
        && !field.owner().isLambda()
        && !field.owner().isExternal()) {
      // Without the write the field keeps an earlier value, which may be null.
      flows.followField(field);
    } else if (depth == MAX_DEPTH
        && field.kind() != ValueKind.REFERENCE
        && (writer.isConstructor()
            || writer.isClassInitializer()
            || field.is(Opcodes.ACC_PRIVATE))) {
      // It may be read too early, or have been taken to keep its first value.
      part.usersOf(field).forEach(part::add);
    }
  }

  /** A call that comes or goes changes when its callee's fields are read and written. */
  private void addCallee(Procedure callee, int depth) {
    if (called.getOrDefault(callee, -1) >= depth) {
      return;
    }
    called.put(callee, depth);
    for (Node node : part.add(callee)) {
      Field field = node.statement().accessedField();
      if (depth >= MAX_DEPTH - 1
          && field != null
          && field.kind() == ValueKind.REFERENCE
          && !field.isFinal()
          && !field.owner().isExternal()) {
        beliefs.addState(field);
      }
      if (depth > 0
          && (node.statement().operands().isEmpty()
              || node.statement().operands().stream()
                  .anyMatch(
                      operand ->
                          operand instanceof LocalUse local
                              && local.variable().parameter() >= 0))) {
        part.targetsOf(node, BuildPart.FEW_TARGETS).forEach(target -> addCallee(target, depth - 1));
      }
    }
  }
}
