package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.program.Reachability;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operand that must not be null at a statement.
 *
 * @param use a clause such as "when length() is called on it"
 */
public record Sink(Node node, Operand operand, Kind kind, String use) {
  /** A handler that goes on after any exception in so few lines is there for what fails in them. */
  private static final int MAX_LINES_TRIED = 3;

  public enum Kind {
    /** It is dereferenced, or handed to a method that rejects null. */
    USE,
    /** It is handed to a check such as {@code requireNonNull}, so its author expects no null. */
    CHECK,
    /** It is the name for an enum's {@code valueOf}, which fails inside the enum. */
    ENUM_NAME,
    /** It is a stream, whose elements must not be null here. */
    ELEMENT
  }

  Identity identity(Node blamed) {
    if (CompilerMade.forwards(node.procedure())) {
      return new Identity(blamed, Subjects.forwardedDereference(node, operand));
    }
    if (kind == Kind.ENUM_NAME && node.site().targets().size() == 1) {
      for (Node inside : node.site().targets().get(0).code().nodes()) {
        if (inside.statement() instanceof Statement.Call lookup && lookup.operands().size() == 2) {
          return new Identity(inside, Subjects.dereference(inside, lookup.operands().get(1)));
        }
      }
    }
    return new Identity(node, Subjects.dereference(node, operand));
  }

  /** The statement in the source that is to blame; null if only a compiler's code is. */
  @Nullable Node blamedOn(Witness witness) {
    Procedure method = node.procedure();
    boolean declared = isDeclaredNonNull();
    if (!method.owner().isLambda() && !isCallersFault()) {
      return node;
    }
    List<Step> calls =
        witness.steps().isEmpty()
            ? List.of()
            : witness.fromOrigin().stream().filter(step -> step.kind() == Step.Kind.CALL).toList();
    if (method.owner().isLambda()) {
      // A method reference within a long statement has the line of what comes before it.
      return calls.stream()
          .filter(step -> step.destination().procedure() == method)
          .map(Step::node)
          .filter(
              call ->
                  call.procedure() == method.inSource()
                      && (call.site().opaque() || call.site().targets().contains(method)))
          .findFirst()
          .orElse(node);
    }
    return calls.stream()
        .map(Step::node)
        .reduce((first, last) -> last)
        .filter(
            call ->
                call.procedure().owner().origin() == JavaClass.Origin.APPLICATION
                    && !CompilerMade.forwards(call.procedure()))
        .orElse(declared && !CompilerMade.forwards(method) ? node : null);
  }

  /** Whether its finding stands at a caller, which may be in any file. */
  boolean isCallersFault() {
    return CompilerMade.forwards(node.procedure()) || isDeclaredNonNull();
  }

  /** Whether the operand is a parameter for which null is the caller's mistake. */
  boolean isDeclaredNonNull() {
    Procedure method = node.procedure();
    int parameter =
        operand instanceof LocalUse local && local.variable().isStableParameter()
            ? local.variable().parameter() - (method.isStatic() ? 0 : 1)
            : -1;
    return parameter >= 0 && Annotations.isNonNull(method, parameter);
  }

  /** As in {@code if (text == null) requireNonNull(text, message());}, which is meant to throw. */
  boolean isDeliberate(Route route) {
    return kind == Kind.CHECK && route == Route.TESTED;
  }

  /** Whether a handler or a test is there to see this very failure. */
  public boolean isWatched() {
    return Annotations.isTest(node.procedure().inSource()) || isCaught() || isTriedAlone();
  }

  /** As in {@code try { in.close(); } catch (Exception ignored) {}}. */
  private boolean isTriedAlone() {
    return node.line() > 0
        && node.handlers().stream()
            .filter(Node.Handler::catchesAnyFailure)
            .anyMatch(
                handler ->
                    node.procedure().code().nodes().stream()
                            .filter(
                                other ->
                                    other.statement().mayThrow()
                                        && other.handlers().contains(handler))
                            .map(Node::line)
                            .distinct()
                            .count()
                        <= (goesOn(handler) ? MAX_LINES_TRIED : 1));
  }

  /** One that only throws again leaves the caller with a failure all the same. */
  private boolean goesOn(Node.Handler handler) {
    Code code = node.procedure().code();
    return Reachability.normally(handler.start(), code.exit()).stream()
        .anyMatch(index -> code.nodes().get(index).statement() instanceof Statement.Return);
  }

  boolean isCaught() {
    return isCaughtAt(node);
  }

  /**
   * Whether a handler around this statement or a call that leads to it names the exception that
   * null gives.
   */
  boolean isCaughtAt(Node covered) {
    return covered.handlers().stream()
        .map(Node.Handler::type)
        .anyMatch(
            type ->
                type != null
                    && (type.name().equals("java.lang.NullPointerException")
                        || (type.name().matches("java.lang.(IllegalArgument|NumberFormat)Exception")
                            && !node.site().effects().rejected().isEmpty())));
  }
}
