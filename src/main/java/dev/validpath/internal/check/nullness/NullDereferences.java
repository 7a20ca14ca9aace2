package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Note;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.score.Reason;
import dev.validpath.internal.check.score.Route;
import dev.validpath.internal.check.score.Weights;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.program.SourceLocation;
import dev.validpath.internal.work.Workers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Judges the suspicions of one program, and turns the best at each statement into a fault. */
final class NullDereferences {
  private static final int MAX_REASONS_SHOWN = 3;

  /** The sum for a path that is too long or too doubtful to have reasons. */
  private static final int REMOTE_SUM = -400;

  private final Rule rule;
  private final RuleContext context;
  private final Suspicions suspicions;

  NullDereferences(Rule rule, RuleContext context) {
    this.rule = rule;
    this.context = context;
    suspicions = new Suspicions(context);
  }

  /** If the time runs out, the faults of the methods that were finished are still reported. */
  void check(Consumer<Fault> faults) {
    List<Procedure> methods = suspicions.methods();
    AtomicReferenceArray<@Nullable Collection<Fault>> found =
        new AtomicReferenceArray<>(methods.size());
    try {
      Workers.forEach(
          methods.size(),
          suspicions.isThreadSafe() ? context.threads() : 1,
          context.deadline(),
          i -> found.set(i, faultsIn(methods.get(i))));
    } finally {
      Set<List<Object>> lines = new HashSet<>();
      for (int i = 0; i < methods.size(); i++) {
        requireNonNullElse(found.get(i), List.<Fault>of())
            .forEach(fault -> faults.accept(firstOnItsLine(fault, lines)));
      }
    }
  }

  private Collection<Fault> faultsIn(Procedure method) {
    Map<Node, Fault> best = new LinkedHashMap<>();
    Set<Object> shown = new HashSet<>();
    suspicions.forEachSink(
        method,
        (sink, found) -> {
          Fault fault = judge(sink, found, shown);
          if (fault != null) {
            best.merge(
                sink.node(), fault, (one, other) -> other.score() > one.score() ? other : one);
          }
        });
    return best.values();
  }

  /** A second medium finding on a line is no more to read, so it is low. */
  private static Fault firstOnItsLine(Fault fault, Set<List<Object>> lines) {
    Node node = fault.node();
    boolean repeats =
        fault.confidence() == Confidence.MEDIUM
            && node.line() > 0
            && !lines.add(List.of(node.procedure().inSource().owner(), node.line()));
    return repeats
        ? new Fault(
            fault.rule(),
            Confidence.LOW,
            node,
            fault.identity(),
            fault.message(),
            fault.trace(),
            fault.origin(),
            scoreOf(Verdict.REPEATED),
            fault.reasons())
        : fault;
  }

  /** Takes the values of the method that have a finding already. */
  private @Nullable Fault judge(Sink sink, List<Suspicion> found, Set<Object> shown) {
    if (!(sink.operand() instanceof LocalUse local)) {
      return suspicions.isGivenLiteralNull(sink)
          ? fault(
              sink,
              sink.node(),
              new Verdict(
                  sink.isCaught()
                      ? Confidence.LOW
                      : suspicions.isCertainlyRun(sink.node())
                          ? Confidence.HIGH
                          : Confidence.MEDIUM,
                  sink.isCaught() ? -1 : 0),
              List.of(),
              null,
              List.of("because the null is written in the call itself"))
          : null;
    }
    Suspicion best = null;
    Verdict verdict = null;
    for (Suspicion suspicion : found) {
      Verdict each =
          context.lowest() == Confidence.LOW
                  || suspicion.manifest()
                  || Weights.FITTED.sum(suspicion.reasons()) >= 0
              ? Verdict.of(suspicion, Weights.FITTED)
              : null;
      if (each != null && (verdict == null || scoreOf(each) > scoreOf(verdict))) {
        best = suspicion;
        verdict = each;
      }
    }
    if (best != null && verdict != null) {
      if (verdict.confidence() == Confidence.MEDIUM && !shown.add(best.value())) {
        verdict = Verdict.REPEATED;
      }
      return fault(sink, best.blamed(), verdict, best.story().get(), best.origin(), explain(best));
    }
    Suspicions.Remote remote =
        context.lowest() == Confidence.LOW ? suspicions.remote(sink, local) : null;
    return remote == null
        ? null
        : fault(
            sink,
            remote.blamed(),
            new Verdict(Confidence.LOW, REMOTE_SUM),
            remote.story(),
            remote.origin(),
            List.of("although the path is long, or needs a far-fetched step"));
  }

  private static double scoreOf(Verdict verdict) {
    return Fault.scoreOf(verdict.confidence(), Weights.score(verdict.sum()));
  }

  /** The weightiest reasons for it, and then against it. */
  private static List<String> explain(Suspicion suspicion) {
    Weights weights = Weights.FITTED;
    List<Reason> reasons =
        suspicion.reasons().stream()
            .sorted(Comparator.comparingInt(reason -> -weights.of(reason)))
            .toList();
    List<String> sentences = new ArrayList<>();
    if (suspicion.manifest()) {
      sentences.add(
          suspicion.candidate().route() == Route.TESTED
              ? "because the code contradicts its own test"
              : "because the path assumes nothing about state or unknown code");
    }
    reasons.stream()
        .filter(reason -> weights.of(reason) > 0)
        .limit(MAX_REASONS_SHOWN)
        .forEach(reason -> sentences.add("because " + reason.sentence()));
    suspicion.candidate().otherTests().stream()
        .limit(1)
        .map(test -> SourceLocation.of(test.node()))
        .forEach(
            test ->
                sentences.add(
                    "because " + test.methodName() + "() tests the same value, at " + test));
    Lists.reverse(reasons).stream()
        .filter(reason -> weights.of(reason) < 0 && !suspicion.manifest())
        .limit(2)
        .forEach(reason -> sentences.add("although " + reason.sentence()));
    return sentences;
  }

  private @Nullable Fault fault(
      Sink sink,
      Node blamed,
      Verdict verdict,
      List<TraceStep> story,
      @Nullable Origin origin,
      List<String> reasons) {
    Node node = sink.node();
    boolean certain = verdict.confidence() == Confidence.HIGH;
    if (verdict.confidence().compareTo(context.lowest()) < 0
        || (sink.kind() == Sink.Kind.CHECK && !certain && context.program().world().open())) {
      return null;
    }
    String subject =
        blamed == node && !node.procedure().owner().isLambda() && sink.operand() instanceof LocalUse
            ? IrPrinter.value(node, sink.operand())
            : sink.isDeclaredNonNull()
                ? "the argument that " + node.procedure().displayName() + " declares non-null"
                : "the value";
    List<TraceStep> trace = new ArrayList<>(story);
    trace.add(Note.at(blamed, subject + " is null " + sink.use()));
    return new Fault(
        rule,
        verdict.confidence(),
        blamed,
        sink.identity(blamed),
        subject
            + (certain || sink.operand() instanceof Constant ? " is null " : " may be null ")
            + sink.use(),
        trace,
        origin,
        scoreOf(verdict),
        reasons);
  }
}
