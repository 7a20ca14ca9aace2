package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.analysis.nullness.Guards;
import dev.validpath.internal.analysis.nullness.NullnessProblem;
import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.Frame;
import dev.validpath.internal.check.score.Candidate;
import dev.validpath.internal.check.score.Route;
import dev.validpath.internal.check.witness.PathFeatures;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.Annotations;
import dev.validpath.internal.program.ModSets;
import dev.validpath.internal.program.Reachability;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Decides what high confidence claims: that a fault does not depend on anything unknown. */
record Manifest(NullnessProblem problem, NullEvidence evidence) {
  /** Whether a path of the flow functions assumes nothing, or the code contradicts itself. */
  boolean isTraced(Candidate use) {
    return hasManifestOrigin(use)
        && (new Certainty(problem).of(requireNonNull(use.witness())) || contradictsItself(use));
  }

  /**
   * Whether the way to the origin is open to any caller. Whether the rest is certain is asked
   * apart.
   */
  boolean hasManifestOrigin(Candidate use) {
    PathFeatures path = requireNonNull(use.path());
    return !use.toldUnknownCode()
        && !path.isUnlikely()
        && !isSwallowed(use.node())
        && !isInjected(use)
        && !isLeftToLibrary(use)
        && !mayBeTolerated(use.node(), use.operand())
        && !comesFromStub(requireNonNull(use.witness()))
        && !reliesOnOnlyOverride(requireNonNull(use.witness()))
        && (use.route() == Route.TESTED
            ? isOnNullSideAlone(requireNonNull(use.witness())) && isTestNeeded(use)
            : use.route() == Route.EXPLICIT
                && ((path.isWithinCallersChoice() && !path.needsAnotherNull())
                    || path.isCertainFromJvmStart()));
  }

  /**
   * A slip such as {@code x == null && x.isEmpty()} does no harm if x is never null. So the test
   * must guard more than its own line, or something besides it must say that the value can be null.
   */
  private boolean isTestNeeded(Candidate use) {
    Node test = requireNonNull(use.witness()).origin().node();
    Field field = use.subject() == null ? null : use.subject().field();
    return test.line() != use.node().line()
        || !use.otherTests().isEmpty()
        || (field != null && evidence.fields().cause(field).isPresent())
        || use.node().procedure().code().sourcesOf(use.node(), use.operand()).stream()
            .anyMatch(
                source ->
                    source.parameter() >= 0
                        || source.node().site().model().has(Model.Trait.NULLABLE)
                        || source.node().site().model().has(Model.Trait.OFTEN_NULL));
  }

  /** Whether only the null side of its test leads to the use, or to the call that leads to it. */
  static boolean isOnNullSideAlone(Witness witness) {
    Step test = witness.origin();
    Node use = witness.outermost().node();
    // A needless `instanceof` is no belief that the value may be null.
    boolean asksForType =
        test.node().statement().operands().stream()
            .flatMap(
                operand -> test.node().procedure().code().sourcesOf(test.node(), operand).stream())
            .anyMatch(source -> source.value() instanceof Expression.InstanceOf);
    return !asksForType
        && test.node().procedure() == use.procedure()
        && Stream.of(test.node().next())
            .filter(other -> other != test.destination())
            .noneMatch(other -> Reachability.normally(other, test.node()).get(use.index()));
  }

  /**
   * Whether every run that gets to the use fails, whichever way it takes from the test. The
   * branches between them may then be open.
   */
  private boolean contradictsItself(Candidate use) {
    Witness witness = requireNonNull(use.witness());
    Node test = witness.origin().node();
    if (use.route() != Route.TESTED
        || !problem.places().program().world().open()
        || requireNonNull(use.path()).crossings() > 0) {
      return false;
    }
    Guards.Test tested = Guards.testAt(test, problem.places());
    Frame frame = problem.places().frame(test.procedure());
    if (tested == null || avoids(test, witness.origin().destination(), use.node())) {
      return false;
    }
    Set<AccessPath> nulls =
        Set.copyOf(problem.places().aliases(frame).same(test, frame.of(tested.value())));
    BitSet onTheWay = Reachability.byAnyEdge(witness.origin().destination(), test);
    onTheWay.and(Reachability.leadingTo(problem.places().program(), use.node(), test));
    onTheWay.clear(test.index());
    onTheWay.clear(use.node().index());
    List<Node> between = onTheWay.stream().mapToObj(test.procedure().code().nodes()::get).toList();
    return problem.places().aliases(frame).same(use.node(), frame.of(use.operand())).stream()
        .filter(nulls::contains)
        .anyMatch(place -> between.stream().noneMatch(node -> mayWrite(node, place)));
  }

  /**
   * Whether some way from the method's start gets to the use without the edge from the test to its
   * null side.
   */
  private static boolean avoids(Node test, Node nullSide, Node use) {
    return Stream.concat(
            Stream.of(test.procedure().code().start()),
            Stream.of(test.next()).filter(other -> other != nullSide))
        .anyMatch(from -> Reachability.byAnyEdge(from, test).get(use.index()));
  }

  private boolean mayWrite(Node node, AccessPath place) {
    ModSets modSets = problem.places().program().modSets();
    LocalUse target = node.statement().target();
    return (target != null && target.variable() == place.root())
        || place.path().stream()
            .anyMatch(
                field ->
                    (node.statement() instanceof Statement.FieldWrite write
                            && write.field() == field)
                        || modSets.ofTargets(node).byKnownCode(field)
                        || (modSets.isExposed(node.procedure(), field)
                            && (ModSets.interferes(node)
                                || (ModSets.yieldsToUnknownCode(node)
                                    && isHandedHolder(node, place)))));
  }

  private static boolean isHandedHolder(Node call, AccessPath place) {
    return place.root() == null
        || call.statement().operands().stream()
            .anyMatch(
                operand -> operand instanceof LocalUse local && local.variable() == place.root());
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
        && avoids(test.node(), test.destination(), use.node());
  }

  /**
   * Whether a model says that the call fails, but the code that runs may take null, as some {@code
   * compareTo} does.
   */
  static boolean mayBeTolerated(Node node, Operand argument) {
    if (isRejectedByModel(node, argument)
        && node.statement() instanceof Statement.Call call
        && call.dispatch() == Statement.Dispatch.VIRTUAL) {
      Procedure declared = call.owner().resolveMethod(call.signature());
      return declared == null
          || declared.is(Opcodes.ACC_ABSTRACT)
          || !declared.owner().name().startsWith("java.");
    }
    return false;
  }

  private static boolean isRejectedByModel(Node node, Operand argument) {
    return node.statement() instanceof Statement.Call call
        && node.site()
            .model()
            .arguments(Model.Trait.REJECTS_NULL, call.arguments())
            .contains(argument);
  }

  /**
   * An override that only returns null is there to satisfy the compiler, in the hope of no calls.
   */
  private static boolean comesFromStub(Witness witness) {
    Node origin = witness.origin().node();
    Procedure method = origin.procedure();
    return method.code().start().next()[0] == origin
        && origin.statement() instanceof Statement.Return
        && !method.isStatic()
        && method.owner().supertypes().stream()
            .anyMatch(
                type -> type != method.owner() && type.declaredMethod(method.signature()) != null);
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
                  && ((!call.owner().isConcrete() && call.owner().is(Opcodes.ACC_PUBLIC))
                      || (step.kind() == Step.Kind.RETURN
                          && site.site().opaque()
                          && !site.procedure().code().isThis(site, call.receiver())))
                  && !callee.is(Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE)
                  && !witness.dispatched().contains(site);
            });
  }
}
