package dev.validpath.internal.core.analysis;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Generics;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.MethodContracts;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.places.Move;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.summaries.ParameterContracts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places that may hold a null with a known origin. That an outside caller might pass null is no
 * origin.
 */
public final class NullnessProblem extends MoveFlow<IntConsumer> implements IfdsProblem {
  /**
   * The places that a node shows to be non-null on some edge, and the test if it is a branch.
   *
   * @param gives the kind of null that the value which it assigns may be, whatever its code says
   */
  private record Refinement(
      List<AccessPath> places, Guards.@Nullable Test test, @Nullable NullKind gives) {}

  /** A null that crosses a call with more targets than this is only doubtful. */
  public static final int FEW_TARGETS = 3;

  private static final Refinement NONE = new Refinement(List.of(), null, null);

  private final NullSources sources;
  private final NullOrigins origins;
  private final ParameterContracts contracts = new ParameterContracts();
  private final @Nullable Refinement[] refinements;

  /** The procedures whose result is declared non-null. */
  private final BitSet promising = new BitSet();

  public NullnessProblem(AccessPaths places, NullSources sources) {
    super(
        places,
        NullKind.BITS,
        EnumSet.of(
            Move.Kind.VALUE,
            Move.Kind.MAYBE_VALUE,
            Move.Kind.DEFAULT,
            Move.Kind.EXTERNAL,
            Move.Kind.UNKNOWN));
    this.sources = sources;
    origins = new NullOrigins(sources);
    refinements = new Refinement[program.nodeCount()];
    program.procedures().stream()
        .filter(Annotations::isNonNull)
        .forEach(procedure -> promising.set(procedure.id()));
  }

  public int fact(AccessPath place, NullKind kind) {
    return fact(place, kind.tag());
  }

  @Override
  public int tagCount() {
    return NullKind.DOUBTFUL.tag() + 1;
  }

  @Override
  public int threads() {
    return sources.threads();
  }

  public NullKind kindOf(int fact) {
    return NullKind.of(tagOf(fact));
  }

  @Override
  protected void generate(Node node, Move move, IntConsumer out) {
    NullKind kind = origins.of(node, move);
    if (kind != null) {
      emit(fact(move.target(), kind), out);
    }
  }

  @Override
  protected void transfer(Node node, Move move, int fact, IntConsumer out) {
    boolean handedOn =
        move.target().field() != null
            || (!requireNonNull(move.source()).isResult()
                && node.statement() instanceof Statement.Call);
    // A field that is null in some states of its object may be so whatever other threads do.
    boolean doubtful =
        move.kind() == Move.Kind.MAYBE
            || (move.kind() == Move.Kind.STALE
                && (kindOf(fact) != NullKind.FIELD_STATE || waits(node)))
            || (kindOf(fact) == NullKind.RETURNED && handedOn);
    emit(fact(move.target(), doubtful ? NullKind.DOUBTFUL : kindOf(fact)), out);
  }

  @Override
  protected void keep(int fact, IntConsumer out) {
    out.accept(fact);
  }

  /** Whether a call waits for another thread to do something, rather than just taking a lock. */
  private static boolean waits(Node node) {
    return node.site().effects().has(Effect.SYNCHRONIZES)
        && !node.site().effects().has(Effect.LOCKS);
  }

  @Override
  protected boolean flowsThroughExpressions() {
    return false;
  }

  @Override
  public void normal(int id, int successor, int fact, IntConsumer out) {
    Node node = program.node(id);
    Node next = program.node(successor);
    Refinement refinement = refinementAt(id);
    Guards.Test test = refinement.test();
    Comparison condition = node.conditionTowards(next);
    if (fact == ZERO) {
      if (test != null
          && test.otherwiseNull()
          && condition == test.nonNullWhen().negated()
          && sources.heedsTest(node)) {
        assumeNull(test, refinement.places(), next, out);
      }
      NullKind gives = refinement.gives();
      if (gives != null && !next.receivesException() && resultOf(node).isLiveAt(next)) {
        out.accept(fact(resultOf(node), gives));
      }
      if (node.index() == 0) {
        nullableParameters(node.procedure())
            .filter(place -> place.isLiveAt(next))
            .forEach(place -> out.accept(fact(place, NullKind.OFTEN_RETURNED)));
      }
      super.normal(id, successor, fact, out);
      return;
    }
    AccessPath place = placeOf(id, fact);
    boolean provedNonNull =
        test != null ? condition == test.nonNullWhen() : !next.receivesException();
    if (provedNonNull && refinement.places().contains(place)) {
      return;
    }
    if (!next.receivesException()
        && node.statement() instanceof Statement.Call call
        && call.target() != null
        && (node.site().opaque()
            || node.site().targets().stream()
                .anyMatch(callee -> sources.isBoundary(callee, Generics.RESULT)))
        && resultOf(node).isLiveAt(next)
        && node.site().effects().defaults().of(call).stream()
            .anyMatch(
                given ->
                    given instanceof LocalUse local && places.frameAt(id).of(local) == place)) {
      emit(
          fact(
              resultOf(node),
              kindOf(fact) == NullKind.EXPLICIT
                  ? NullKind.OFTEN_RETURNED
                  : isTested(fact) ? NullKind.DOUBTFUL : kindOf(fact)),
          out);
    }
    super.normal(id, successor, fact, out);
  }

  private Stream<AccessPath> nullableParameters(Procedure method) {
    return method.code().parameters().stream()
        .filter(
            each ->
                isBoundary(method, each)
                    && Annotations.isNullable(method, positionOf(method, each)))
        .map(each -> places.frame(method).of(each.asOperand()));
  }

  private static int positionOf(Procedure method, LocalVariable parameter) {
    return parameter.parameter() - (method.isStatic() ? 0 : 1);
  }

  private boolean isBoundary(Procedure method, @Nullable LocalVariable parameter) {
    return parameter != null
        && positionOf(method, parameter) >= 0
        && sources.isBoundary(method, positionOf(method, parameter));
  }

  private AccessPath resultOf(Node call) {
    return places.frameAt(call.id()).of(requireNonNull(call.statement().target()));
  }

  private void assumeNull(Guards.Test test, List<AccessPath> same, Node next, IntConsumer out) {
    List<Code.Source> tested = next.procedure().code().sourcesOf(test.at(), test.value());
    if (tested.stream().allMatch(NullnessProblem::isSettled)) {
      return;
    }
    boolean ownResult =
        tested.stream()
            .allMatch(
                origin -> isSettled(origin) || origin.node().statement() instanceof Statement.Call);
    for (AccessPath place : same) {
      if (place.isLiveAt(next)) {
        out.accept(fact(place, ownResult ? NullKind.TESTED : NullKind.TESTED_HERE));
      }
    }
  }

  /** Whether a test adds nothing to what the code itself says about a value from this source. */
  private static boolean isSettled(Code.Source source) {
    return source.isObject() || source.value() instanceof Constant;
  }

  private boolean isTested(int fact) {
    return kindOf(fact) == NullKind.TESTED || kindOf(fact) == NullKind.TESTED_HERE;
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    Node node = program.node(call);
    if (!sources.follows(node, program.procedure(callee))) {
      return;
    }
    IntConsumer inside =
        entered -> {
          AccessPath there = placeOf(program.start(callee), entered);
          if (there.field() != null || !isBoundary(program.procedure(callee), there.root())) {
            out.accept(entered);
          }
        };
    if (fact == ZERO) {
      super.call(call, callee, fact, weakened(call, inside));
      return;
    }
    AccessPath place = placeOf(call, fact);
    Frame frame = places.frameAt(call);
    boolean isReceiver =
        node.statement().dereferenced() instanceof LocalUse receiver
            && refinementAt(call).places().contains(place)
            && places.aliases(frame).same(node, frame.of(receiver)).contains(place);
    if (!isReceiver) {
      super.call(
          call,
          callee,
          isTested(fact) ? fact(place, NullKind.TESTED) : fact,
          weakened(call, inside));
    }
  }

  /** A caller goes by the method that it names, whichever override runs. */
  private boolean isDeclaredAt(Node node) {
    Procedure named =
        node.statement() instanceof Statement.Call call
                && call.dispatch() == Statement.Dispatch.VIRTUAL
            ? call.resolved()
            : null;
    return named != null && sources.isBoundary(named, Generics.RESULT);
  }

  /** Whether a null gets to or from one override among several is mostly a matter of chance. */
  private IntConsumer weakened(int call, IntConsumer out) {
    if (program.node(call).site().targets().size() <= FEW_TARGETS) {
      return out;
    }
    return fact -> emit(fact - tagOf(fact) + NullKind.DOUBTFUL.tag(), out);
  }

  private void emit(int fact, IntConsumer out) {
    if (sources.wants(kindOf(fact))) {
      out.accept(fact);
    }
  }

  @Override
  public void returned(int call, int exit, int site, int fact, IntConsumer out) {
    Procedure callee = program.node(exit).procedure();
    if (fact != ZERO
        && placeOf(exit, fact).isResult()
        && ((program.node(call).site().effects().has(Effect.MODELS_NULL) && callee.isOnClassPath())
            || sources.isBoundary(callee, Generics.RESULT)
            || isDeclaredAt(program.node(call)))) {
      return;
    }
    if (fact == ZERO
        || !isTested(fact)
        || (kindOf(fact) == NullKind.TESTED && placeOf(exit, fact).isResult())) {
      boolean promised =
          fact != ZERO
              && placeOf(exit, fact).isResult()
              && promising.get(program.procedureOf(exit));
      super.returned(
          call,
          exit,
          site,
          promised ? fact(placeOf(exit, fact), NullKind.DOUBTFUL) : fact,
          weakened(call, out));
    }
  }

  @Override
  public boolean touches(int node, int fact) {
    if (super.touches(node, fact)) {
      return true;
    }
    Refinement refinement = refinementAt(node);
    return fact == ZERO
        ? refinement.test() != null || refinement.gives() != null || program.node(node).index() == 0
        : !refinement.places().isEmpty() && refinement.places().contains(placeOf(node, fact));
  }

  /** Whether the node is a branch that tests the fact's place for null. */
  public boolean isTestOf(Node node, int fact) {
    Refinement refinement = refinementAt(node.id());
    return fact != ZERO
        && refinement.test() != null
        && refinement.places().contains(placeOf(node.id(), fact));
  }

  private Refinement refinementAt(int node) {
    Refinement known = refinements[node];
    if (known == null) {
      known = refine(program.node(node));
      refinements[node] = known;
    }
    return known;
  }

  /** The fields of its receiver that a callee declares to have set. */
  private List<AccessPath> ensuredAt(Node node, Frame frame) {
    Procedure callee =
        !frame.trackedFields().isEmpty()
                && node.statement() instanceof Statement.Call call
                && !call.owner().isExternal()
            ? call.resolved()
            : null;
    if (callee == null
        || callee.annotations().isEmpty()
        || !(node.statement().dereferenced() instanceof LocalUse receiver)) {
      return List.of();
    }
    List<AccessPath> same = places.aliases(frame).same(node, frame.of(receiver));
    return frame.trackedFields().stream()
        .filter(
            place ->
                place.base() != null
                    && same.contains(place.base())
                    && MethodContracts.ensures(callee, requireNonNull(place.field())))
        .toList();
  }

  private Refinement refine(Node node) {
    Guards.Test test = Guards.testAt(node, places);
    List<LocalUse> locals = test != null ? List.of(test.value()) : contracts.survivors(node);
    Frame frame = places.frame(node.procedure());
    List<AccessPath> same = new ArrayList<>(0);
    for (LocalUse local : locals) {
      if (!frame.procedure().code().isThis(node, local)) {
        places.aliases(frame).same(node, frame.of(local)).stream()
            .filter(AccessPath::isTracked)
            .forEach(same::add);
      }
    }
    NullKind gives = sources.nullFrom(node);
    same.addAll(ensuredAt(node, frame));
    return same.isEmpty() && gives == null
        ? NONE
        : new Refinement(List.copyOf(same), same.isEmpty() ? null : test, gives);
  }
}
