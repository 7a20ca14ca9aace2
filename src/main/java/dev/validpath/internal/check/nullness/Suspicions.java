package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Discovery;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.paths.FailingPath;
import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.PathSearch;
import dev.validpath.internal.check.paths.Premise;
import dev.validpath.internal.check.paths.Provenance;
import dev.validpath.internal.check.paths.Refutation;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.TraceBuilder;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.triggers.CallersChecks;
import dev.validpath.internal.check.triggers.Trigger;
import dev.validpath.internal.core.analysis.NullKind;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Gathers the ways in which each sink may get a null: by flow functions, by execution, and by
 * belief.
 */
public final class Suspicions {
  private static final int MAX_REFUTED_WITNESSES = 3;

  private final Program program;
  private final Deadline deadline;
  private final NullEvidence evidence;
  private final NullnessProblem problem;
  private final IfdsSolution solution;
  private final PathSearch search;
  private final NullTraceBuilder traces;
  private final Sinks sinks = new Sinks();
  private final Explorer explorer;
  private final Predicate<Set<Reason>> isPromising;
  private final Predicate<Procedure> isExcused;

  private final Candidates candidates;
  private final Manifest manifest;
  private final CallersChecks checks;
  private final Map<Node, List<FailingPath>> executed;

  /** Takes the test of which reasons make a path worth checking. */
  public Suspicions(Rule rule, RuleContext context, Predicate<Set<Reason>> isPromising) {
    isExcused = caller -> context.suppressions().excuseCaller(rule, caller);
    this.isPromising = isPromising;

    program = context.program();
    deadline = context.deadline();
    explorer = Explorer.of(context);
    evidence = NullEvidence.of(explorer, context);
    // Choosing places and solving take one core each, so execution runs beside them.
    Workers.Both<Flow, Map<Node, List<FailingPath>>> found =
        Workers.both(
            context.threads(),
            () -> Flow.solve(context, evidence),
            () ->
                Discovery.run(
                    explorer, new ExecutedNulls(sinks, evidence), context.threads(), deadline));
    problem = found.first().problem();
    solution = found.first().solution();
    executed = found.second();
    search = PathSearch.ofNulls(explorer, problem, solution, evidence::mayReturnNull);

    candidates = new Candidates(program, evidence);
    manifest = new Manifest(problem, evidence);
    checks = CallersChecks.of(context);
    traces = new NullTraceBuilder(new TraceBuilder(problem, "null"), evidence.fields()::cause);
  }

  private record Flow(NullnessProblem problem, IfdsSolution solution) {
    static Flow solve(RuleContext context, NullEvidence evidence) {
      AccessPaths places =
          new AccessPaths(
              context.program(), evidence.tracking(), context.threads(), context.deadline());
      NullnessProblem problem =
          new NullnessProblem(places.prepared(context.threads(), context.deadline()), evidence);
      return new Flow(
          problem,
          context.distributiveSolver().solve(context.program(), problem, context.deadline()));
    }
  }

  /** Whether several threads may visit methods at once. */
  boolean isThreadSafe() {
    return solution.isThreadSafe() && evidence.lost() == null;
  }

  /** The methods in which findings are reported. */
  public List<Procedure> methods() {
    return program.procedures().stream()
        .filter(
            method ->
                method.inSource().owner().origin() == JavaClass.Origin.APPLICATION
                    && !evidence.tests().isExpectedToFail(method))
        .toList();
  }

  /**
   * Visits each sink among some nodes of one method, with the suspicions of it that may be worth
   * showing at a confidence.
   */
  public void forEachSink(
      List<Node> nodes,
      Predicate<Sink> wanted,
      Confidence lowest,
      BiConsumer<Sink, List<Suspicion>> action) {
    Supplier<BelievedNulls> believed =
        Suppliers.memoize(() -> new BelievedNulls(explorer, evidence, nodes.get(0).procedure()));
    for (Node node : nodes) {
      deadline.check();
      for (Sink sink : node.isReachable() ? sinks.at(node) : List.<Sink>of()) {
        if (wanted.test(sink)) {
          action.accept(
              sink,
              sink.operand() instanceof LocalUse local
                  ? of(sink, local, believed.get(), lowest == Confidence.LOW)
                  : List.of());
        }
      }
    }
  }

  private List<Suspicion> of(Sink sink, LocalUse local, BelievedNulls believed, boolean showsAll) {
    List<Suspicion> found = new ArrayList<>(0);
    boolean ofElement = sink.kind() == Sink.Kind.ELEMENT;
    Set<NullKind> kinds = kindsAt(sink, local);
    kinds.remove(NullKind.DOUBTFUL);
    for (NullKind kind : kinds) {
      addTraced(sink, local, kind, Set.of(), showsAll, found);
    }
    kinds.remove(NullKind.TRIGGERED);
    for (FailingPath path : executed.getOrDefault(sink.node(), List.of())) {
      if (path.operand().variable() == local.variable() && path.isElement() == ofElement) {
        addExecuted(sink, path, kinds.isEmpty(), found);
      }
    }
    Suspicion belief = kinds.isEmpty() && found.isEmpty() ? believed.at(sink, local) : null;
    if (belief != null) {
      found.add(belief);
    }
    return found;
  }

  /** The reasons for which a variable that the node reads may be null, the strongest first. */
  private Set<NullKind> kindsAt(Sink sink, LocalUse local) {
    Node node = sink.node();
    AccessPath place = problem.places().frameAt(node.id()).of(local);
    Set<NullKind> kinds = EnumSet.noneOf(NullKind.class);
    solution.forEachTouched(
        node.id(),
        fact -> {
          if (fact != FlowFunctions.ZERO
              && problem.placeOf(node.id(), fact) == place
              && sink.kind() != Sink.Kind.ELEMENT) {
            kinds.add(problem.kindOf(fact));
          }
        });
    return kinds;
  }

  private @Nullable Witness find(
      Sink sink,
      LocalUse local,
      NullKind kind,
      PathSearch.Reach reach,
      Set<Procedure> avoided,
      Predicate<Witness> goesOn) {
    Node node = sink.node();
    int fact = problem.fact(problem.places().frameAt(node.id()).of(local), kind);
    Set<Procedure> without = new HashSet<>(avoided);
    while (true) {
      Witness witness = search.find(node, fact, reach, without, goesOn);
      List<Procedure> excused = witness == null ? List.of() : excusedCallers(witness);
      if (excused.isEmpty()) {
        return witness;
      } else if (!without.addAll(excused)) {
        return null;
      }
    }
  }

  /** The methods that pass the null towards the sink, and have that suppressed. */
  private List<Procedure> excusedCallers(Witness witness) {
    return witness.fromOrigin().stream()
        .filter(
            step ->
                step.kind() == Step.Kind.CALL && requireNonNull(step.next()).scope().call() == null)
        .map(step -> step.node().procedure())
        .filter(isExcused)
        .toList();
  }

  /**
   * Checking a path's conditions costs the most, and few paths could be shown whatever that finds.
   */
  private boolean isPromising(Sink sink, LocalUse local, NullKind kind, Witness sketch) {
    Field born = traces.placeOfOrigin(sketch).field();
    Candidate candidate =
        candidates.of(
            sink.node(), local, Candidates.routeOf(kind, sketch, born), sketch, born, false);
    return triggerOf(sketch) != null
        || (kind != NullKind.TRIGGERED && isPromising.test(Reason.of(candidate)))
        || (candidate.route() == Route.TESTED
            ? Manifest.isOnNullSideAlone(sketch)
            : candidate.route() == Route.EXPLICIT
                && !sketch.assumed().containsValue(Premise.STATE));
  }

  private @Nullable Trigger triggerOf(Witness witness) {
    AccessPath place = traces.placeOfOrigin(witness);
    LocalVariable root = place.field() == null ? place.root() : null;
    return evidence.triggers().of(witness, root == null ? -1 : root.parameter());
  }

  private void addTraced(
      Sink sink,
      LocalUse local,
      NullKind kind,
      Set<Procedure> avoided,
      boolean showsAll,
      List<Suspicion> found) {
    boolean[] promising = {true};
    Witness witness =
        find(
            sink,
            local,
            kind,
            PathSearch.Reach.NEAR,
            avoided,
            sketch -> {
              promising[0] = isPromising(sink, local, kind, sketch);
              return promising[0] || showsAll;
            });
    Node blamed = witness == null || !witness.feasible() ? null : sink.blamedOn(witness);
    if (witness == null
        || blamed == null
        || (blamed == sink.node() && sinks.standsAtCaller(sink, witness))) {
      return;
    }
    Field born = traces.placeOfOrigin(witness).field();
    Candidate candidate =
        candidates.of(
            sink.node(),
            local,
            Candidates.routeOf(kind, witness, born),
            witness,
            born,
            new UnseenChecks(problem).mayStop(witness));

    Trigger trigger = triggerOf(witness);
    if (trigger == null && kind == NullKind.TRIGGERED) {
      return;
    }
    boolean isManifest = manifest.isTraced(candidate) && !sink.isDeliberate(candidate.route());
    TriggeredPath triggered =
        trigger == null ? null : new TriggeredPath(evidence.triggers(), trigger, sink, witness);
    BooleanSupplier refuted =
        Suppliers.memoize(
                () ->
                    !promising[0]
                        || isRuledLow(sink, witness)
                        || checks.isTestedGetter(witness)
                        || (triggered != null
                            ? triggered.isAnswered()
                            : !isManifest && candidate.isCheckedByCallers(evidence.triggers()))
                        || (kind != NullKind.TRIGGERED
                            && Refutation.refutes(explorer, witness, local, born)))
            ::get;
    found.add(
        new Suspicion(
            sink,
            blamed,
            candidate,
            Reason.of(candidate),
            isManifest || (triggered != null && triggered.assumesNothingElse()),
            trigger,
            candidate.needsTrigger(evidence.triggers()),
            refuted,
            () ->
                Stream.concat(
                        Stream.ofNullable(trigger).flatMap(each -> each.notes().stream()),
                        traces.tell(kind, witness).stream())
                    .toList(),
            traces.originOf(kind, witness)));
    Procedure first = witness.outermost().node().procedure();
    if (first != sink.node().procedure()
        && avoided.size() + 1 < MAX_REFUTED_WITNESSES
        && kind == NullKind.EXPLICIT
        && promising[0]
        && refuted.getAsBoolean()) {
      // Another caller may still pass a null.
      addTraced(
          sink, local, kind, Sets.union(avoided, Set.of(first)).immutableCopy(), showsAll, found);
    }
  }

  /**
   * Whether the path may be dead for constants, starts at a generated null, or has a caller that
   * handles this very failure.
   */
  private static boolean isRuledLow(Sink sink, Witness witness) {
    PathFeatures path = new PathFeatures(witness);
    return path.takesUncomputedBranch()
        || CompilerMade.isLazyGetter(witness.origin().node().procedure())
        || path.openCalls().anyMatch(sink::isCaughtAt);
  }

  private void addExecuted(
      Sink sink, FailingPath path, boolean missedByIfds, List<Suspicion> found) {
    Provenance provenance = path.provenance();
    Witness witness = path.asWitness();
    Premise premise = path.premise().and(path.premiseInCallees());
    boolean certain = new PathFeatures(witness).isCertain() && premise == Premise.NONE;
    boolean askedAgain = path.isTestedGetter();
    boolean isNews =
        provenance.indirect() || missedByIfds || (certain && program.isEntry(path.first().id()));
    Node blamed = sink.blamedOn(witness);
    if (blamed == null
        || (blamed == sink.node() && sinks.standsAtCaller(sink, witness))
        || !excusedCallers(witness).isEmpty()
        || path.isFromTestOfOtherValue()
        || !(askedAgain || (isNews && path.isInevitable()))
        || path.openCalls().stream()
            .anyMatch(call -> evidence.tests().passesOnPurpose(call, path.node().procedure()))) {
      return;
    }
    Route route =
        provenance.kind() == Provenance.Kind.TESTED
            ? Route.TESTED
            : provenance.kind() == Provenance.Kind.DECLARED ? Route.DECLARED : Route.EXPLICIT;
    Candidate candidate =
        candidates.of(
            sink.node(),
            path.operand(),
            route,
            witness,
            null,
            path.tellsUnknownCode(UnseenChecks::isToldAnOutcome));
    // Execution also finds a tested value under another name, which its author may not have meant.
    boolean isManifest =
        certain
            && (route == Route.EXPLICIT || askedAgain)
            && program.world().open()
            && manifest.hasManifestOrigin(candidate)
            && !path.tellsUnknownCode(UnseenChecks::isUnknown);
    found.add(
        new Suspicion(
            sink,
            blamed,
            candidate,
            Reason.of(candidate),
            isManifest,
            null,
            candidate.needsTrigger(evidence.triggers()),
            () ->
                (!askedAgain && premise == Premise.STATE)
                    || premise == Premise.UNCOMPUTED
                    || isRuledLow(sink, witness),
            () -> path.tell("null"),
            path.origin()));
  }

  /** The notes and origin of any path to a sink that is not proved infeasible. */
  record Remote(Node blamed, Witness witness, List<TraceStep> notes, @Nullable Origin origin) {}

  @Nullable Remote remote(Sink sink, LocalUse local) {
    for (NullKind kind : Sets.difference(kindsAt(sink, local), Set.of(NullKind.TRIGGERED))) {
      Witness witness = find(sink, local, kind, PathSearch.Reach.FAR, Set.of(), sketch -> true);
      Node blamed = witness == null ? null : sink.blamedOn(witness);
      if (witness != null && blamed != null) {
        return new Remote(
            blamed, witness, traces.tell(kind, witness), traces.originOf(kind, witness));
      }
    }
    return null;
  }

  /** Only calls count, because Scala and Lombok write {@code throw null} on purpose. */
  boolean isGivenLiteralNull(Sink sink) {
    Node node = sink.node();
    return sink.operand().equals(Constant.NULL)
        && node.statement() instanceof Statement.Call
        && solution.holds(node.id(), FlowFunctions.ZERO)
        && node.site().targets().stream()
            .noneMatch(callee -> evidence.tests().passesOnPurpose(node, callee));
  }

  @Nullable Contradiction contradictionAt(Sink sink) {
    return Contradiction.at(sink, explorer, evidence);
  }

  boolean isManifestLiteral(Node node) {
    return isCertainlyRun(node) && !new Demotions(program, evidence).anyForLiteral(node);
  }

  private boolean isCertainlyRun(Node node) {
    if (program.world().open()) {
      // A private constructor that nothing calls is there to forbid instances.
      Procedure method = node.procedure();
      return !method.is(Opcodes.ACC_PRIVATE) || program.callers(method.id()).length > 0;
    }
    Witness path = search.find(node, FlowFunctions.ZERO, PathSearch.Reach.NEAR);
    return path != null && path.feasible() && EarlierFailures.noneOn(path);
  }
}
