package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.analysis.nullness.NullKind;
import dev.validpath.internal.analysis.nullness.NullnessProblem;
import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.AccessPaths;
import dev.validpath.internal.check.conditions.Conditions;
import dev.validpath.internal.check.conditions.Preconditions;
import dev.validpath.internal.check.exploration.Discovery;
import dev.validpath.internal.check.exploration.Explorer;
import dev.validpath.internal.check.exploration.FailingPath;
import dev.validpath.internal.check.exploration.Refutation;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Note;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.rule.TestCode;
import dev.validpath.internal.check.symbolic.Story;
import dev.validpath.internal.check.witness.Luck;
import dev.validpath.internal.check.witness.PathFeatures;
import dev.validpath.internal.check.witness.PathSearch;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.TraceBuilder;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.fingerprint.Identity;
import dev.validpath.internal.fingerprint.Subjects;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.Annotations;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.work.Deadline;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches one program for dereferences of null, and nulls handed to methods that reject them. */
final class NullDereferences {
  private static final int MAX_REFUTED_WITNESSES = 3;

  private final Rule rule;
  private final Program program;
  private final Confidence lowest;
  private final NullnessProblem problem;
  private final IfdsSolution solution;
  private final PathSearch search;
  private final NullConfidence confidence;
  private final NullTraceBuilder traces;
  private final Deadline deadline;
  private final Sinks sinks = new Sinks();
  private final TestCode tests;
  private final Explorer explorer;
  private final Map<Node, List<FailingPath>> executed;

  NullDereferences(Rule rule, RuleContext context) {
    this.rule = rule;
    program = context.program();
    lowest = context.lowest();
    deadline = context.deadline();
    NullEvidence evidence = NullEvidence.of(program, lowest, deadline);
    problem =
        new NullnessProblem(
            new AccessPaths(program, evidence.tracking(), deadline)
                .prepared(context.threads(), deadline),
            evidence);
    solution = context.distributiveSolver().solve(program, problem, deadline);
    search = new PathSearch(program, problem, solution, evidence::mayReturnNull);
    confidence = new NullConfidence(evidence.beliefs());
    traces = new NullTraceBuilder(new TraceBuilder(problem, "null"), evidence.fields());
    tests = evidence.tests();
    explorer = context.shared(Explorer.class, () -> new Explorer(program));
    executed =
        Discovery.run(explorer, new ExecutedNulls(sinks, evidence), context.threads(), deadline);
  }

  void check(Consumer<Fault> faults) {
    for (Procedure procedure : program.procedures()) {
      if (procedure.inSource().owner().origin() == JavaClass.Origin.APPLICATION
          && !tests.isExpectedToFail(procedure)) {
        for (Node node : procedure.code().nodes()) {
          Fault fault = node.isReachable() ? check(node) : null;
          if (fault != null && fault.confidence().compareTo(lowest) >= 0) {
            faults.accept(fault);
          }
        }
      }
    }
  }

  private @Nullable Fault check(Node node) {
    Fault best = null;
    for (Sink sink : sinks.at(node)) {
      if (!(sink.operand() instanceof LocalUse local)) {
        best = sink.operand().equals(Constant.NULL) ? better(best, literalNull(sink)) : best;
        continue;
      }
      AccessPath place = problem.places().frameAt(node.id()).of(local);
      Set<NullKind> kinds = kindsAt(node, place);
      for (NullKind kind : kinds) {
        if (best == null || (best.confidence() == Confidence.LOW && kind != NullKind.DOUBTFUL)) {
          deadline.check();
          best = better(best, examine(sink, local, kind, problem.fact(place, kind)));
        }
      }
      kinds.remove(NullKind.DOUBTFUL);
      for (FailingPath path : executed.getOrDefault(node, List.of())) {
        if (path.operand().variable() == local.variable()
            && (best == null || best.confidence() == Confidence.LOW)) {
          best = better(best, examine(sink, path, kinds.isEmpty()));
        }
      }
    }
    return best;
  }

  private static @Nullable Fault better(@Nullable Fault known, @Nullable Fault other) {
    return known == null || (other != null && other.confidence().compareTo(known.confidence()) > 0)
        ? other
        : known;
  }

  /** The reasons for which a variable that the node reads may be null, the strongest first. */
  private Set<NullKind> kindsAt(Node node, AccessPath place) {
    Set<NullKind> kinds = EnumSet.noneOf(NullKind.class);
    solution.forEachTouched(
        node.id(),
        fact -> {
          if (fact != FlowFunctions.ZERO && problem.placeOf(node.id(), fact) == place) {
            kinds.add(problem.kindOf(fact));
          }
        });
    return kinds;
  }

  /** Only calls count, because Scala and Lombok write {@code throw null} on purpose. */
  private @Nullable Fault literalNull(Sink sink) {
    Node node = sink.node();
    if (!(node.statement() instanceof Statement.Call)
        || !solution.holds(node.id(), FlowFunctions.ZERO)
        || node.site().targets().stream().anyMatch(callee -> tests.passesOnPurpose(node, callee))) {
      return null;
    }
    return fault(
        sink,
        node,
        isCertainlyRun(node) ? NullConfidence.Verdict.HIGH : NullConfidence.Verdict.MEDIUM,
        List.of(),
        null);
  }

  private boolean isCertainlyRun(Node node) {
    if (program.world().open()) {
      return true;
    }
    Witness path = search.find(node, FlowFunctions.ZERO, Conditions.NONE, PathSearch.Reach.NEAR);
    return path != null && path.feasible() && EarlierFailures.noneOn(path);
  }

  private static boolean expectsFailure(Node node) {
    return node.handlers().stream()
        .map(Node.Handler::type)
        .anyMatch(
            type ->
                type != null
                    && (type.name().equals("java.lang.NullPointerException")
                        || (type.name().equals("java.lang.IllegalArgumentException")
                            && node.site().model().has(Model.Trait.REJECTS_NULL))));
  }

  private @Nullable Fault examine(Sink sink, LocalUse local, NullKind kind, int fact) {
    Node node = sink.node();
    Conditions isNull = Preconditions.isNull(node, local);
    Set<Procedure> refuted = new HashSet<>();
    Witness doubted = null;
    while (kind != NullKind.DOUBTFUL && refuted.size() < MAX_REFUTED_WITNESSES) {
      Witness near = search.find(node, fact, isNull, PathSearch.Reach.NEAR, refuted);
      if (near == null || !near.feasible()) {
        break;
      }
      Field born = traces.placeOfOrigin(near).field();
      NullConfidence.Verdict verdict =
          new UnseenChecks(problem).mayStop(near)
              ? NullConfidence.Verdict.LOW
              : confidence.weigh(kind, near, born, new Certainty(problem).of(near));
      if (verdict.confidence() == Confidence.LOW
          || !Refutation.refutes(explorer, near, local, born)) {
        return fault(sink, kind, near, verdict);
      }
      doubted = doubted == null ? near : doubted;
      // Another caller may still pass a null.
      Procedure first = near.outermost().node().procedure();
      if (first == node.procedure() || !refuted.add(first)) {
        break;
      }
    }
    if (lowest != Confidence.LOW) {
      return null;
    }
    Witness witness =
        doubted != null ? doubted : search.find(node, fact, isNull, PathSearch.Reach.FAR);
    return witness == null ? null : fault(sink, kind, witness, NullConfidence.Verdict.LOW);
  }

  private @Nullable Fault fault(
      Sink sink, NullKind kind, Witness witness, NullConfidence.Verdict verdict) {
    Node blamed = blamedFor(sink, witness);
    return blamed == null || verdict.confidence().compareTo(lowest) < 0
        ? null
        : fault(sink, blamed, verdict, traces.tell(kind, witness), traces.originOf(kind, witness));
  }

  /** Takes whether the flow functions have seen no null here. */
  private @Nullable Fault examine(Sink sink, FailingPath path, boolean unseen) {
    Story story = path.story();
    Witness witness = path.asWitness();
    PathFeatures features = new PathFeatures(witness);
    boolean certain = features.isCertain() && path.luck() == Luck.NONE;
    boolean askedAgain =
        story.kind() == Story.Kind.TESTED
            && sink.node().procedure().code().sourcesOf(sink.node(), path.operand()).stream()
                .allMatch(
                    source ->
                        source.node().statement() instanceof Statement.Call
                            && !isTestedAt(source, story.origin().node()));
    boolean isNews = story.indirect() || unseen || (certain && program.isEntry(path.first().id()));
    Node blamed = blamedFor(sink, witness);
    if (blamed == null || !(askedAgain || (isNews && path.isInevitable())) || isOnPurpose(path)) {
      return null;
    }
    NullConfidence.Verdict verdict =
        (!askedAgain && (path.luck() & Luck.STATE) != 0)
                || path.tellsUnknownCode(UnseenChecks::isToldAnOutcome)
            ? NullConfidence.Verdict.LOW
            : confidence.weigh(
                story.kind() == Story.Kind.TESTED
                    ? NullKind.TESTED_HERE
                    : story.kind() == Story.Kind.DECLARED
                        ? NullKind.OFTEN_RETURNED
                        : NullKind.EXPLICIT,
                witness,
                null,
                certain
                    && !askedAgain
                    && program.world().open()
                    && !path.tellsUnknownCode(UnseenChecks::isUnknown));
    return fault(sink, blamed, verdict, path.tell("null"), path.origin());
  }

  private static boolean isTestedAt(Code.Source source, Node test) {
    return test.statement().operands().stream()
        .anyMatch(operand -> test.procedure().code().sourcesOf(test, operand).contains(source));
  }

  private boolean isOnPurpose(FailingPath path) {
    return path.openCalls().stream()
        .anyMatch(call -> tests.passesOnPurpose(call, path.node().procedure()));
  }

  /**
   * The call that hands the null to a method which the compiler wrote, or else the statement
   * itself.
   */
  private static @Nullable Node blamedFor(Sink sink, Witness witness) {
    Procedure method = sink.node().procedure();
    if (method.owner().isLambda()) {
      // A method reference in a chain of calls has the line of the call before.
      return witness.fromOrigin().stream()
          .filter(step -> step.kind() == Step.Kind.CALL && step.destination().procedure() == method)
          .map(Step::node)
          .filter(
              call ->
                  call.procedure() == method.inSource()
                      && call.site().opaque()
                      && !call.site().targets().contains(method))
          .findFirst()
          .orElse(sink.node());
    }
    return !CompilerMade.forwards(method)
        ? sink.node()
        : witness.fromOrigin().stream()
            .filter(step -> step.kind() == Step.Kind.CALL)
            .map(Step::node)
            .reduce((first, last) -> last)
            .filter(
                call ->
                    call.procedure().owner().origin() == JavaClass.Origin.APPLICATION
                        && !CompilerMade.forwards(call.procedure()))
            .orElse(null);
  }

  private @Nullable Fault fault(
      Sink sink,
      Node blamed,
      NullConfidence.Verdict verdict,
      List<TraceStep> story,
      @Nullable Origin origin) {
    Node node = sink.node();
    boolean certain = verdict.confidence() == Confidence.HIGH;
    if (sink.kind() == Sink.Kind.CHECK && !certain && program.world().open()) {
      return null;
    }
    // A test that fails on a null shows that by itself.
    boolean doubted =
        expectsFailure(node)
            || (!certain
                && (sink.kind() == Sink.Kind.CHECK
                    || Annotations.isTest(blamed.procedure().inSource())));
    String subject =
        blamed == node && !node.procedure().owner().isLambda() && sink.operand() instanceof LocalUse
            ? IrPrinter.value(node, sink.operand())
            : "the value";
    List<TraceStep> trace = new ArrayList<>(story);
    trace.add(Note.at(blamed, subject + " is null " + sink.use()));
    return new Fault(
        rule,
        doubted ? Confidence.LOW : verdict.confidence(),
        blamed,
        !CompilerMade.forwards(node.procedure())
            ? sink.identity()
            : new Identity(blamed, Subjects.forwardedDereference(node, sink.operand())),
        subject
            + (certain || sink.operand() instanceof Constant ? " is null " : " may be null ")
            + sink.use(),
        trace,
        origin,
        verdict.reasons());
  }
}
