package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Move;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.places.Tracking;
import java.util.EnumSet;
import java.util.function.IntConsumer;

/** The places that may be unwritten, or hold a value that was computed from one that was. */
public final class UninitializedProblem extends MoveFlow<IntConsumer> implements IfdsProblem {
  public static final Tracking TRACKING =
      new Tracking(EnumSet.allOf(ValueKind.class), field -> field.constant() == null);

  public UninitializedProblem(AccessPaths places) {
    super(places, 0, EnumSet.of(Move.Kind.DEFAULT, Move.Kind.UNASSIGNED));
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
}
