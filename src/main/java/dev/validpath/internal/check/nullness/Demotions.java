package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.check.paths.Premise;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.program.Reachability;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Why a path that leaves nothing open may still be meant, never run, or end well. */
record Demotions(Program program, NullEvidence evidence) {
  boolean anyFor(Candidate use) {
    Witness witness = requireNonNull(use.witness());
    Procedure origin = witness.origin().node().procedure();
    return isSwallowed(use.node())
        || (evidence.triggers().isApplication()
            && (origin.isOnClassPath()
                || use.ofField(
                    (fields, field) -> field.owner().origin() == JavaClass.Origin.LIBRARY)))
        || requireNonNull(use.path()).openCalls().anyMatch(Demotions::isSwallowed)
        || isInjected(use)
        || isLeftToLibrary(use)
        || mayBeTolerated(use.node(), use.operand())
        || comesFromStub(witness)
        || reliesOnOnlyOverride(witness)
        || (use.route() == Route.TESTED
            ? testsFixedField(witness.origin().node())
            : isUnusedInternal(origin))
        // A test that passes shows that something stops the null before its helper uses it.
        || (origin != use.node().procedure() && evidence.tests().isTest(origin));
  }

  /** For a null that is written in the call itself. */
  boolean anyForLiteral(Node node) {
    return mayBeTolerated(node, Constant.NULL) || isUnusedInternal(node.procedure());
  }

  /**
   * A field that only its initializer sets, and not to a caller's value or null, is tested out of
   * habit.
   */
  private boolean testsFixedField(Node test) {
    return test.statement() instanceof Statement.Branch branch
        && branch.nullTested() != null
        && test.procedure().code().sourcesOf(test, branch.nullTested()).stream()
            .allMatch(
                source ->
                    source.value() instanceof Expression.FieldRead read && isFixed(read.field()));
  }

  private boolean isFixed(Field field) {
    if (program.modSets().isReassigned(field) || evidence.fields().cause(field).isPresent()) {
      return false;
    }
    List<Code.Source> values =
        program.writesTo(field).stream().flatMap(write -> write.sources().stream()).toList();
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                source ->
                    source.allocates() || source.node().statement() instanceof Statement.Call);
  }

  /** Nothing calls it, and its package tells others not to. */
  private boolean isUnusedInternal(Procedure method) {
    return SiteClues.isHidden(method.owner())
        && program.callers(method.id()).length == 0
        && !method.isClassInitializer()
        && !Annotations.invitesFramework(method)
        && !overrides(method);
  }

  static boolean overrides(Procedure method) {
    return !method.isStatic()
        && !method.isConstructor()
        && method.mayOverride(type -> type != method.owner());
  }

  /**
   * As in {@code try { in.close(); } catch (Exception ignored) {}}, where failing may be intended.
   */
  private static boolean isSwallowed(Node use) {
    return use.handlers().stream()
        .anyMatch(
            handler ->
                handler.catchesAnyFailure()
                    && Reachability.byAnyEdge(handler.start(), use)
                        .get(use.procedure().code().exit().index()));
  }

  /** Most containers inject after the constructor. Some rewrite the class, and do it before. */
  private static boolean isInjected(Candidate use) {
    Field field = use.subject() == null ? null : use.subject().field();
    return use.route() == Route.EXPLICIT
        && field != null
        && use.node().procedure().isConstructor()
        && Annotations.isInjected(field);
  }

  /**
   * As in {@code if (s instanceof String || s == null) Integer.valueOf(s)}, which asks for the
   * library's own exception.
   */
  private static boolean isLeftToLibrary(Candidate use) {
    Step test = requireNonNull(use.witness()).origin();
    return use.route() == Route.TESTED
        && isRejectedByModel(use.node(), use.operand())
        && test.node().procedure() == use.node().procedure()
        && Manifest.avoids(test.node(), test.destination(), use.node());
  }

  /**
   * Whether a model says that the call fails, but the code that runs may take null, as some {@code
   * compareTo} does.
   */
  private static boolean mayBeTolerated(Node node, Operand argument) {
    if (isRejectedByModel(node, argument)
        && node.statement() instanceof Statement.Call call
        && call.dispatch() == Statement.Dispatch.VIRTUAL) {
      Procedure declared = call.resolved();
      return declared == null
          || declared.isAbstract()
          || !declared.owner().name().startsWith("java.");
    }
    return false;
  }

  private static boolean isRejectedByModel(Node node, Operand argument) {
    return node.statement() instanceof Statement.Call call
        && node.site().effects().rejected().of(call).contains(argument);
  }

  /**
   * An override that only returns null is there to satisfy the compiler, in the hope of no calls.
   */
  private static boolean comesFromStub(Witness witness) {
    Node origin = witness.origin().node();
    Procedure method = origin.procedure();
    return method.code().start().next()[0] == origin
        && origin.statement() instanceof Statement.Return
        && overrides(method);
  }

  /**
   * Outside code may have another implementation of a public abstract type than the one in sight.
   * And any object that is not known may have an override that is not followed, and gives no null.
   */
  private static boolean reliesOnOnlyOverride(Witness witness) {
    return witness.fromOrigin().stream()
        .filter(step -> step.kind() == Step.Kind.CALL || step.kind() == Step.Kind.RETURN)
        .anyMatch(
            step -> {
              Node site = requireNonNullElse(step.call(), step.node());
              Procedure callee =
                  step.kind() == Step.Kind.CALL
                      ? step.destination().procedure()
                      : step.node().procedure();
              return site.statement() instanceof Statement.Call call
                  && call.dispatch() == Statement.Dispatch.VIRTUAL
                  && ((!call.owner().isConcrete()
                          && (call.owner().is(Opcodes.ACC_PUBLIC) || site.site().opaque()))
                      || (step.kind() == Step.Kind.RETURN
                          && site.site().opaque()
                          && !site.procedure().code().isThis(site, call.receiver())))
                  && !callee.is(Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE)
                  && witness.premiseAt(site) != Premise.NONE;
            });
  }
}
