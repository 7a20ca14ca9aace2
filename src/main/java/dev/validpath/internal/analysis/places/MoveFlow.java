package dev.validpath.internal.analysis.places;

import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.program.Program;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Flow functions that follow moves. A subclass says what a move makes of nothing and of a fact, and
 * gets calls, fields, aliases, exceptions and sparseness from here.
 *
 * <p>A fact is a place, with one of a few tags if the analysis needs them.
 */
public abstract class MoveFlow<Out> implements FlowFunctions<Out> {
  protected final AccessPaths places;
  protected final Program program;
  private final int tagBits;

  protected MoveFlow(AccessPaths places, int tagBits) {
    this.places = places;
    this.tagBits = tagBits;
    program = places.program();
  }

  /** Yields what the move creates by itself. The node is where it happens, or an entry's start. */
  protected abstract void generate(Node node, Move move, Out out);

  /** Yields what a copy, or an expression that reads the fact's place, makes of the fact. */
  protected abstract void transfer(Node node, Move move, int fact, Out out);

  /** Yields the fact unchanged. */
  protected abstract void keep(int fact, Out out);

  /** Whether facts flow from an expression's operands to its result. */
  protected abstract boolean flowsThroughExpressions();

  public final AccessPaths places() {
    return places;
  }

  public final int fact(AccessPath place, int tag) {
    return 1 + (place.index() << tagBits) + tag;
  }

  public final AccessPath placeOf(int node, int fact) {
    return places.frameAt(node).place((fact - 1) >> tagBits);
  }

  public int tagCount() {
    return 1 << tagBits;
  }

  public final int tagOf(int fact) {
    return (fact - 1) & ((1 << tagBits) - 1);
  }

  @Override
  public void enter(int procedure, Out out) {
    Node start = program.node(program.start(procedure));
    apply(start, places.entering(procedure), null, ZERO, start, out);
  }

  @Override
  public void normal(int node, int successor, int fact, Out out) {
    Moves moves = places.along(node, successor);
    AccessPath place = fact == ZERO ? null : placeOf(node, fact);
    Node to = program.node(successor);
    if (place != null && !moves.overwrites(place) && place.isLiveAt(to)) {
      keep(fact, out);
    }
    apply(program.node(node), moves, place, fact, to, out);
  }

  @Override
  public void call(int call, int callee, int fact, Out out) {
    apply(
        program.node(call),
        places.into(call, callee),
        fact == ZERO ? null : placeOf(call, fact),
        fact,
        program.node(program.start(callee)),
        out);
  }

  @Override
  public void returned(int call, int exit, int site, int fact, Out out) {
    apply(
        program.node(call),
        places.back(call, exit),
        fact == ZERO ? null : placeOf(exit, fact),
        fact,
        program.node(site),
        out);
  }

  private void apply(
      Node node, Moves moves, @Nullable AccessPath place, int fact, Node to, Out out) {
    // An expression's operands are not among the places that the moves mention.
    if (place == null ? !moves.generates() : !flowsThroughExpressions() && !moves.mayRead(place)) {
      return;
    }
    List<Move> all = moves.all();
    for (int i = 0; i < all.size(); i++) {
      Move move = all.get(i);
      if (place == null
          ? move.source() == null && move.kind() != Move.Kind.NOTHING
          : move.source() == place || computesWith(node, move, place)) {
        if (!move.target().isLiveAt(to)) {
          continue;
        }
        if (place == null) {
          generate(node, move, out);
        } else {
          transfer(node, move, fact, out);
        }
      }
    }
  }

  private boolean computesWith(Node node, Move move, AccessPath place) {
    boolean computed =
        move.kind() == Move.Kind.EXTERNAL
            || (move.kind() == Move.Kind.VALUE && !(move.value() instanceof Constant));
    return computed && flowsThroughExpressions() && AccessPaths.isOperand(node, place);
  }

  @Override
  public boolean touches(int node, int fact) {
    if (fact == ZERO) {
      for (Moves moves : places.alongEdges(node)) {
        if (moves.generates()) {
          return true;
        }
      }
      return false;
    }
    return places.touches(node, (fact - 1) >> tagBits);
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    for (AccessPath place : places.frameAt(node).places()) {
      for (int tag = 0;
          tag < tagCount() && place.isTracked() && place.isLiveAt(program.node(node));
          tag++) {
        action.accept(fact(place, tag));
      }
    }
  }

  @Override
  public final boolean isLive(int node, int fact) {
    return fact == ZERO || placeOf(node, fact).isLiveAt(program.node(node));
  }
}
