package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.core.analysis.Guards;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.program.ModSets;
import dev.validpath.internal.core.program.Reachability;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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
        && (use.route() == Route.TESTED
            ? isOnNullSideAlone(requireNonNull(use.witness())) && isTestNeeded(use)
            : use.route() == Route.EXPLICIT
                && ((path.isWithinCallersChoice() && !path.needsAnotherNull())
                    || path.isCertainFromJvmStart()))
        && !new Demotions(problem.places().program(), evidence).anyFor(use);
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
            .anyMatch(source -> source.parameter() >= 0 || source.effects().isModelledNullable());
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
  static boolean avoids(Node test, Node nullSide, Node use) {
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
                        || modSets.keptCodeWrites(node, field)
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
}
