package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where null fails. It is safe for use from several threads. */
final class Sinks {
  private static final int MAX_CALL_DEPTH = 3;
  private static final int MAX_STEPS_TO_REJECTION = 40;

  private record Question(LocalVariable parameter, int depthLeft) {}

  private final Map<Question, Boolean> rejected = new ConcurrentHashMap<>();

  List<Sink> at(Node node) {
    Operand base = node.statement().dereferenced();
    if (!(node.statement() instanceof Statement.Call call)) {
      return base == null ? List.of() : List.of(use(node, base));
    } else if (CompilerMade.isValueOf(node.procedure())) {
      return List.of();
    }
    String hidden = CompilerMade.useBehindNullCheck(node);
    if (hidden != null) {
      return List.of(new Sink(node, call.operands().get(0), Sink.Kind.USE, hidden));
    }
    List<Sink> sinks = new ArrayList<>(1);
    if (base != null) {
      sinks.add(
          CompilerMade.isNullCheck(node) ? sink(node, base, Sink.Kind.CHECK) : use(node, base));
    }
    Model model = node.site().model();
    if (node.site().opaque()) {
      model
          .arguments(Model.Trait.REJECTS_NULL, call.arguments())
          .forEach(argument -> sinks.add(use(node, argument)));
    }
    if (model.has(Model.Trait.CHECKS_NON_NULL)) {
      if (call.owner().origin() == JavaClass.Origin.PLATFORM) {
        model
            .arguments(Model.Trait.CHECKS_NON_NULL, call.arguments())
            .forEach(argument -> sinks.add(sink(node, argument, Sink.Kind.CHECK)));
      }
    } else if (CompilerMade.callsValueOf(call)) {
      sinks.add(sink(node, call.operands().get(0), Sink.Kind.ENUM_NAME));
    } else if (!node.site().targets().isEmpty() && !node.procedure().owner().isLambda()) {
      for (int position = call.receiver() == null ? 0 : 1;
          position < call.operands().size();
          position++) {
        Operand argument = call.operands().get(position);
        if (argument.kind() == ValueKind.REFERENCE && allReject(node, position, MAX_CALL_DEPTH)) {
          sinks.add(
              sink(
                  node,
                  argument,
                  onlyChecks(node.site().targets().get(0), position)
                      ? Sink.Kind.CHECK
                      : Sink.Kind.USE));
        }
      }
    }
    return sinks;
  }

  /**
   * Whether the path brings the null through a call that is refused, and has the finding in this
   * sink's place.
   */
  boolean standsAtCaller(Sink sink, Witness witness) {
    Step last =
        witness.fromOrigin().stream()
            .filter(step -> step.kind() == Step.Kind.CALL)
            .reduce((first, later) -> later)
            .orElse(null);
    int position =
        sink.operand() instanceof LocalUse local && local.variable().isStableParameter()
            ? local.variable().parameter()
            : -1;
    return last != null
        && position >= 0
        && last.destination().procedure() == sink.node().procedure()
        && last.node().procedure().owner().origin() == JavaClass.Origin.APPLICATION
        && !CompilerMade.forwards(last.node().procedure())
        && last.node().site().targets().contains(sink.node().procedure())
        && allReject(last.node(), position, MAX_CALL_DEPTH);
  }

  private static Sink use(Node node, Operand operand) {
    return sink(node, operand, Sink.Kind.USE);
  }

  private static Sink sink(Node node, Operand operand, Sink.Kind kind) {
    return new Sink(node, operand, kind, Dereferences.describe(node, operand));
  }

  private boolean allReject(Node call, int position, int depthLeft) {
    // One of the program's maps may reject what the JDK's, the likelier receivers, take.
    if (call.site().opaque() && ((Statement.Call) call.statement()).owner().isExternal()) {
      return false;
    }
    for (Procedure target : call.site().targets()) {
      if (!rejects(target, target.code().parameters().get(position), depthLeft)) {
        return false;
      }
    }
    return !call.site().targets().isEmpty();
  }

  private boolean rejects(Procedure method, LocalVariable parameter, int depthLeft) {
    if (depthLeft == 0 || parameter.uses().isEmpty()) {
      return false;
    }
    Question question = new Question(parameter, depthLeft);
    Boolean known = rejected.get(question);
    if (known == null) {
      known = rejectsAtOnce(method, parameter, depthLeft);
      rejected.put(question, known);
    }
    return known;
  }

  /** Follows a null from the start, past the checks of other arguments, to where it is refused. */
  private boolean rejectsAtOnce(Procedure method, LocalVariable parameter, int depthLeft) {
    Node node = method.code().start();
    for (int steps = 0; steps < MAX_STEPS_TO_REJECTION && node.next().length > 0; steps++) {
      Statement statement = node.statement();
      if (statement instanceof Statement.Branch branch) {
        if (branch.nullTested() != null && parameter.isReadBy(node)) {

          return isNullPointer(
              thrownFrom(node.next()[branch.comparison() == Comparison.EQUAL ? 1 : 0]));
        }
        boolean firstThrows = thrownFrom(node.next()[0]) != null;
        if (!firstThrows && thrownFrom(node.next()[1]) == null) {
          return false;
        }
        node = node.next()[firstThrows ? 1 : 0];
        continue;
      }
      if (node.next().length > 1
          || !node.handlers().isEmpty()
          || parameter.definitions().contains(node)) {
        return false;
      }
      if (isVariable(statement.dereferenced(), parameter)) {
        // In the application the finding stands at the dereference. In a library it could not.
        return method.owner().origin() == JavaClass.Origin.LIBRARY;
      }
      if (statement instanceof Statement.Call call
          && parameter.isReadBy(node)
          && isRefusedBy(node, call, parameter, depthLeft)) {
        return true;
      }
      node = node.next()[0];
    }
    return false;
  }

  private boolean isRefusedBy(
      Node node, Statement.Call call, LocalVariable parameter, int depthLeft) {
    if (node.site().model().arguments(Model.Trait.CHECKS_NON_NULL, call.arguments()).stream()
        .anyMatch(argument -> isVariable(argument, parameter))) {
      return true;
    }
    return IntStream.range(0, call.operands().size())
        .anyMatch(
            position ->
                isVariable(call.operands().get(position), parameter)
                    && allReject(node, position, depthLeft - 1));
  }

  private static boolean isVariable(@Nullable Operand operand, LocalVariable variable) {
    return operand instanceof LocalUse local && local.variable() == variable;
  }

  private static boolean isNullPointer(@Nullable JavaClass type) {
    return type != null && type.isSubtypeOf("java.lang.NullPointerException");
  }

  /** The class of the new exception that straight code from here throws, if it throws one. */
  private static @Nullable JavaClass thrownFrom(Node start) {
    Node node = start;
    for (int steps = 0; steps < MAX_STEPS_TO_REJECTION && node.next().length == 1; steps++) {
      node = node.next()[0];
    }
    return node.statement() instanceof Statement.Throw thrower && node.handlers().isEmpty()
        ? node.procedure().code().sourcesOf(node, thrower.exception()).stream()
            .map(source -> source.value() instanceof Expression.New created ? created.type() : null)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null)
        : null;
  }

  /** Whether a method does nothing with the argument but test it and hand it back. */
  private static boolean onlyChecks(Procedure method, int position) {
    return method.isStatic()
        && method.code().parameters().get(position).uses().stream()
            .allMatch(
                use ->
                    use.statement() instanceof Statement.Branch
                        || use.statement() instanceof Statement.Return
                        || use.site().model().has(Model.Trait.CHECKS_NON_NULL))
        && method.code().nodes().stream()
            .noneMatch(node -> node.statement() instanceof Statement.FieldWrite);
  }
}
