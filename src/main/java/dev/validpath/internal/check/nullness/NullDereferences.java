package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.analysis.nullness.NullKind;
import dev.validpath.internal.analysis.nullness.NullnessProblem;
import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.AccessPaths;
import dev.validpath.internal.check.conditions.Conditions;
import dev.validpath.internal.check.conditions.Preconditions;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Note;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.witness.PathSearch;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.TraceBuilder;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.fingerprint.Identity;
import dev.validpath.internal.fingerprint.Subjects;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.work.Deadline;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches one program for dereferences of null, and nulls handed to methods that reject them. */
final class NullDereferences {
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
    confidence =
        new NullConfidence(evidence.beliefs(), new Certainty(problem), new UnseenChecks(problem));
    traces = new NullTraceBuilder(new TraceBuilder(problem, "null"), evidence.fields());
  }

  void check(Consumer<Fault> faults) {
    for (Procedure procedure : program.procedures()) {
      if (procedure.inSource().owner().origin() == JavaClass.Origin.APPLICATION) {
        for (Node node : procedure.code().nodes()) {
          Fault fault = node.isReachable() ? check(node) : null;
          if (fault != null) {
            faults.accept(fault);
          }
        }
      }
    }
  }

  private @Nullable Fault check(Node node) {
    Fault best = null;
    for (Sink sink : sinks.at(node)) {
      Operand operand = sink.operand();
      if (!(operand instanceof LocalUse local)) {
        best = operand.equals(Constant.NULL) && best == null ? literalNull(sink) : best;
        continue;
      }
      AccessPath place = problem.places().frameAt(node.id()).of(local);
      for (NullKind kind : kindsAt(node, place)) {
        boolean couldImprove =
            best == null || (best.confidence() == Confidence.LOW && kind != NullKind.DOUBTFUL);
        if (couldImprove) {
          deadline.check();
          Fault fault = examine(sink, local, kind, problem.fact(place, kind));
          best =
              fault != null && (best == null || fault.confidence() != Confidence.LOW)
                  ? fault
                  : best;
        }
      }
    }
    return best;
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
        || !solution.holds(node.id(), FlowFunctions.ZERO)) {
      return null;
    }
    String message = "the value is null " + sink.use();
    return new Fault(
        rule,
        expectsFailure(node)
            ? Confidence.LOW
            : isCertainlyRun(node) ? Confidence.HIGH : Confidence.MEDIUM,
        sink.identity(),
        message,
        List.of(Note.at(node, message)));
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
    Witness near =
        kind == NullKind.DOUBTFUL ? null : search.find(node, fact, isNull, PathSearch.Reach.NEAR);
    boolean isNear = near != null && near.feasible();
    Witness witness =
        isNear || lowest != Confidence.LOW
            ? near
            : search.find(node, fact, isNull, PathSearch.Reach.FAR);
    if (witness == null) {
      return null;
    }
    NullConfidence.Verdict verdict =
        !isNear || expectsFailure(node)
            ? NullConfidence.Verdict.LOW
            : confidence.weigh(kind, witness, traces.placeOfOrigin(witness));
    if (sink.kind() == Sink.Kind.CHECK && verdict.confidence() != Confidence.HIGH) {
      verdict = NullConfidence.Verdict.LOW;
    }
    Node blamed = CompilerMade.forwards(node.procedure()) ? callerInSource(witness) : node;
    if (blamed == null || verdict.confidence().compareTo(lowest) < 0) {
      return null;
    }
    String subject = blamed == node ? IrPrinter.value(node, local) : "the value";
    String use = sink.use();
    List<TraceStep> trace = new ArrayList<>(traces.tell(kind, witness));
    if (verdict.support() != null) {
      trace.add(verdict.support());
    }
    trace.add(Note.at(blamed, subject + " is null " + use));
    return new Fault(
        rule,
        verdict.confidence(),
        blamed,
        blamed == node
            ? sink.identity()
            : new Identity(blamed, Subjects.forwardedDereference(node, local)),
        subject + (verdict.confidence() == Confidence.HIGH ? " is null " : " may be null ") + use,
        trace,
        traces.originOf(kind, witness));
  }

  /** The call that hands the null to a method which the compiler wrote. */
  private static @Nullable Node callerInSource(Witness witness) {
    return witness.fromOrigin().stream()
        .filter(step -> step.kind() == Step.Kind.CALL)
        .map(Step::node)
        .reduce((first, last) -> last)
        .filter(
            call ->
                call.procedure().owner().origin() == JavaClass.Origin.APPLICATION
                    && !CompilerMade.forwards(call.procedure()))
        .orElse(null);
  }
}
