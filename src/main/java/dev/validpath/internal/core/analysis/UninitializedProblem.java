package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.places.Move;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.places.Tracking;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The places that may be unwritten, or hold a value that was computed from one that was. An
 * unwritten reference is null, so one that has been used as a receiver, or tested and found not to
 * be null, is written.
 */
public final class UninitializedProblem extends MoveFlow<IntConsumer> implements IfdsProblem {
  public static final Tracking TRACKING =
      new Tracking(EnumSet.allOf(ValueKind.class), field -> field.constant() == null);

  /** For each node, the places that it shows not to be null, on some edge. */
  private final AtomicReferenceArray<@Nullable List<AccessPath>> examined;

  public UninitializedProblem(AccessPaths places) {
    super(places, 0, EnumSet.of(Move.Kind.DEFAULT, Move.Kind.UNASSIGNED));
    examined = new AtomicReferenceArray<>(program.nodeCount());
  }

  @Override
  public int threads() {
    return program.threads();
  }

  @Override
  protected void generate(Node node, Move move, IntConsumer out) {
    out.accept(fact(move.target(), 0));
  }

  @Override
  protected void transfer(Node node, Move move, int fact, IntConsumer out) {
    out.accept(fact(move.target(), 0));
  }

  @Override
  protected void keep(int fact, IntConsumer out) {
    out.accept(fact);
  }

  @Override
  protected boolean flowsThroughExpressions() {
    return true;
  }

  @Override
  public void normal(int node, int successor, int fact, IntConsumer out) {
    if (!isExaminedAt(node, fact) || !rulesOutNull(program.node(node), program.node(successor))) {
      super.normal(node, successor, fact, out);
    }
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    if (!isExaminedAt(call, fact)) {
      super.call(call, callee, fact, out);
    }
  }

  @Override
  public boolean touches(int node, int fact) {
    return super.touches(node, fact) || isExaminedAt(node, fact);
  }

  private boolean rulesOutNull(Node node, Node next) {
    Guards.Test test = Guards.testAt(node, places);
    return test != null
        ? node.conditionTowards(next) == test.nonNullWhen()
        : !next.receivesException();
  }

  private boolean isExaminedAt(int id, int fact) {
    if (fact == ZERO) {
      return false;
    }
    List<AccessPath> same = examined.get(id);
    if (same == null) {
      Node node = program.node(id);
      Frame frame = places.frameAt(id);
      Guards.Test test = Guards.testAt(node, places);
      same =
          (test != null ? test.value() : node.statement().dereferenced()) instanceof LocalUse local
              ? places.aliases(frame).same(node, frame.of(local))
              : List.of();
      examined.set(id, same);
    }
    return same.contains(placeOf(id, fact));
  }
}
