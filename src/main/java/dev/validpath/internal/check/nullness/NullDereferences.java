package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.validpath.check.Confidence;
import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.check.rule.LibraryCause;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.rule.Suppressions;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges the suspicions of one program, and turns the best at each statement into a fault. */
final class NullDereferences {
  private static final int MAX_REASONS_SHOWN = 3;

  /** The sum for a path that is too long or too doubtful to have reasons. */
  private static final int REMOTE_SUM = -400;

  /** A generated parser can have half of all paths in one method, so cores share a long one. */
  private static final int MAX_NODES_IN_PART = 400;

  private final Rule rule;
  private final RuleContext context;
  private final Suspicions suspicions;

  NullDereferences(Rule rule, RuleContext context) {
    this.rule = rule;
    this.context = context;
    suspicions = new Suspicions(rule, context, Verdict::isPromising);
  }

  /**
   * A fault, and what it is about.
   *
   * @param value null if it is never a repetition
   */
  private record Judged(Sink sink, Fault fault, @Nullable Object value) {}

  /** If the time runs out, the faults of the parts that were finished are still reported. */
  void check(Consumer<Fault> faults) {
    List<List<Node>> parts =
        suspicions.methods().stream()
            .flatMap(method -> Lists.partition(method.code().nodes(), MAX_NODES_IN_PART).stream())
            .toList();
    AtomicReferenceArray<@Nullable List<Judged>> found = new AtomicReferenceArray<>(parts.size());
    BiConsumer<Predicate<Sink>, Confidence> judge =
        (wanted, lowest) ->
            Workers.forEach(
                parts.size(),
                suspicions.isThreadSafe() ? context.threads() : 1,
                context.deadline(),
                i ->
                    found.set(
                        i,
                        faultsIn(
                            parts.get(i),
                            requireNonNullElse(found.get(i), List.of()),
                            wanted,
                            lowest)));
    Supplier<List<Judged>> all =
        () ->
            IntStream.range(0, parts.size())
                .boxed()
                .flatMap(i -> requireNonNullElse(found.get(i), List.<Judged>of()).stream())
                .toList();
    try {
      Predicate<Location> focus =
          context
              .focus()
              .choose(
                  () -> {
                    judge.accept(sink -> true, Confidence.MEDIUM);
                    List<Fault> confident = new ArrayList<>();
                    report(all.get(), confident::add);
                    confident.removeIf(
                        fault ->
                            fault.confidence() == Confidence.LOW
                                || context.suppressions().cover(fault));
                    return confident;
                  });
      judge.accept(
          sink -> context.focus() == Focus.EVERYWHERE || isShownIn(focus, sink), context.lowest());
    } finally {
      report(all.get(), faults);
    }
  }

  private boolean isShownIn(Predicate<Location> focus, Sink sink) {
    Program program = context.program();
    return focus.test(SourceLocation.of(sink.node()))
        || (sink.isCallersFault()
            && IntStream.of(program.callers(sink.node().procedure().id()))
                .anyMatch(call -> focus.test(SourceLocation.of(program.node(call)))));
  }

  /** Judges the wanted sinks anew, and keeps what is known of the others. */
  private List<Judged> faultsIn(
      List<Node> nodes, List<Judged> known, Predicate<Sink> wanted, Confidence lowest) {
    List<Judged> all = new ArrayList<>(known);
    all.removeIf(each -> wanted.test(each.sink()));
    suspicions.forEachSink(
        nodes,
        wanted,
        lowest,
        (sink, found) -> {
          Judged judged = judge(sink, found, lowest);
          if (judged != null && judged.fault().confidence().compareTo(lowest) >= 0) {
            all.add(judged);
          }
        });
    all.sort(Comparator.comparingInt(each -> each.sink().node().index()));
    return all;
  }

  /**
   * A second medium finding for a value of a method, or on a line, is no more to read, so it is
   * low.
   */
  private static void report(List<Judged> all, Consumer<Fault> faults) {
    Set<List<Object>> values = new HashSet<>();
    Map<Node, Fault> best = new LinkedHashMap<>();
    for (Judged each : all) {
      Object value = each.value();
      boolean repeats =
          each.fault().confidence() == Confidence.MEDIUM
              && value != null
              && !values.add(List.of(each.sink().node().procedure(), value));
      best.merge(
          each.sink().node(),
          repeats ? repeated(each.fault()) : each.fault(),
          (one, other) -> other.score() > one.score() ? other : one);
    }
    Set<List<Object>> lines = new HashSet<>();
    for (Fault fault : best.values()) {
      Node node = fault.node();
      boolean repeats =
          fault.confidence() == Confidence.MEDIUM
              && node.line() > 0
              && !lines.add(List.of(node.procedure().inSource().owner(), node.line()));
      faults.accept(repeats ? repeated(fault) : fault);
    }
  }

  private static Fault repeated(Fault fault) {
    return fault.lowered(scoreOf(Verdict.REPEATED));
  }

  private @Nullable Judged judge(Sink sink, List<Suspicion> found, Confidence lowest) {
    Suspicion best = null;
    Verdict verdict = null;
    for (Suspicion suspicion : found) {
      Verdict each = Verdict.of(suspicion, lowest);
      if (each != null && (verdict == null || scoreOf(each) > scoreOf(verdict))) {
        best = suspicion;
        verdict = each;
      }
    }
    Contradiction plain = suspicions.contradictionAt(sink);
    if (plain != null
        && (verdict == null || verdict.confidence().compareTo(plain.confidence()) < 0)) {
      Fault shown =
          fault(
              sink,
              sink.node(),
              new Verdict(plain.confidence(), 0),
              plain.notes(),
              null,
              List.of(plain.reason()),
              best == null || best.trigger() == null ? null : best.trigger().sentence(),
              null);
      return shown == null ? null : new Judged(sink, shown, null);
    }
    Fault fault =
        best != null && verdict != null
            ? fault(
                sink,
                best.blamed(),
                verdict,
                best.notes().get(),
                best.origin(),
                explain(best),
                best.trigger() == null ? null : best.trigger().sentence(),
                LibraryCauses.of(sink, best.candidate().witness(), best.candidate().source()))
            : sink.operand() instanceof LocalUse local
                ? (lowest == Confidence.LOW ? remote(sink, local) : null)
                : literal(sink);
    return fault == null ? null : new Judged(sink, fault, best == null ? null : best.value());
  }

  private @Nullable Fault literal(Sink sink) {
    if (!suspicions.isGivenLiteralNull(sink)) {
      return null;
    }
    Verdict verdict =
        sink.isCaught()
            ? new Verdict(Confidence.LOW, -1)
            : new Verdict(
                suspicions.isManifestLiteral(sink.node()) ? Confidence.HIGH : Confidence.MEDIUM, 0);
    return fault(
        sink,
        sink.node(),
        verdict,
        List.of(),
        null,
        List.of("because the null is written in the call itself"),
        null,
        LibraryCauses.of(sink, null, null));
  }

  private @Nullable Fault remote(Sink sink, LocalUse local) {
    Suspicions.Remote remote = suspicions.remote(sink, local);
    return remote == null
        ? null
        : fault(
            sink,
            remote.blamed(),
            new Verdict(Confidence.LOW, REMOTE_SUM),
            remote.notes(),
            remote.origin(),
            List.of("although the path is long, or needs a far-fetched step"),
            null,
            LibraryCauses.of(sink, remote.witness(), null));
  }

  private static double scoreOf(Verdict verdict) {
    return Fault.scoreOf(verdict.confidence(), Weights.score(verdict.sum()));
  }

  /** The weightiest reasons for it, and then against it. */
  private static List<String> explain(Suspicion suspicion) {
    Weights weights = Weights.FITTED;
    // A trigger decides by itself, so the score has no reasons to give.
    List<Reason> reasons =
        suspicion.reasons().stream()
            .filter(reason -> suspicion.trigger() == null)
            .sorted(Comparator.comparingInt(reason -> -weights.of(reason)))
            .toList();
    List<String> sentences = new ArrayList<>();
    if (suspicion.trigger() != null) {
      sentences.add(
          suspicion.manifest()
              ? "because that input is all that it takes"
              : "because outside input decides the null");
    } else if (suspicion.manifest()) {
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
    if (suspicion.needsTrigger() && suspicion.trigger() == null && !suspicion.manifest()) {
      sentences.add("although no outside input is seen to decide the null");
    }
    return sentences;
  }

  private @Nullable Fault fault(
      Sink sink,
      Node blamed,
      Verdict verdict,
      List<TraceStep> notes,
      @Nullable Origin origin,
      List<String> reasons,
      @Nullable String trigger,
      @Nullable LibraryCause library) {
    Node node = sink.node();
    boolean certain = verdict.confidence() == Confidence.HIGH;
    if (sink.kind() == Sink.Kind.CHECK && !certain && context.program().world().open()) {
      return null;
    }
    String subject =
        sink.kind() == Sink.Kind.ELEMENT
            ? "a value from the stream"
            : blamed == node
                    && !node.procedure().owner().isLambda()
                    && sink.operand() instanceof LocalUse
                ? IrPrinter.value(node, sink.operand())
                : sink.isDeclaredNonNull()
                    ? "the argument that " + node.procedure().displayName() + " declares non-null"
                    : "the value";
    List<TraceStep> trace = new ArrayList<>(notes);
    trace.add(Note.at(blamed, subject + " is null " + sink.use()));
    return new Fault(
        rule,
        verdict.confidence(),
        blamed,
        sink.identity(blamed),
        subject
            + ((certain && trigger == null) || sink.operand() instanceof Constant
                ? " is null "
                : " may be null ")
            + sink.use(),
        trace,
        origin,
        scoreOf(verdict),
        reasons,
        trigger,
        Suppressions.onValue(node, sink.operand()),
        library);
  }
}
