package dev.validpath.internal.core.places;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * Flow functions that follow moves. A subclass says what a move makes of nothing and of a fact, and
 * gets calls, fields, aliases, exceptions and sparseness from here.
 *
 * <p>A fact is a place, with one of a few tags if the analysis needs them.
 */
public abstract class MoveFlow<Out> implements FlowFunctions<Out> {
  private static final int COMPUTING_KINDS = Move.Kind.EXTERNAL.bit() | Move.Kind.VALUE.bit();

  protected final AccessPaths places;
  protected final Program program;
  private final int tagBits;

  private final int generatingKinds;

  /** Takes the kinds of move from which {@link #generate} can yield anything. */
  protected MoveFlow(AccessPaths places, int tagBits, Set<Move.Kind> generating) {
    this.places = places;
    generatingKinds = generating.stream().mapToInt(Move.Kind::bit).sum();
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
    int start = program.start(procedure);
    apply(start, places.entering(procedure), start, ZERO, start, out);
  }

  @Override
  public void normal(int node, int successor, int fact, Out out) {
    Moves moves = places.along(node, successor);
    if (fact != ZERO) {
      AccessPath place = placeOf(node, fact);
      if (!moves.overwrites(place) && place.isLiveAt(program.node(successor))) {
        keep(fact, out);
      }
    }
    apply(node, moves, node, fact, successor, out);
  }

  @Override
  public void call(int call, int callee, int fact, Out out) {
    apply(call, places.into(call, callee), call, fact, program.start(callee), out);
  }

  @Override
  public void returned(int call, int exit, int site, int fact, Out out) {
    apply(call, places.back(call, exit), exit, fact, site, out);
  }

  /**
   * Takes the node of the moves, the one before which the fact holds, and the one that they lead
   * to.
   */
  private void apply(int node, Moves moves, int source, int fact, int to, Out out) {
    if (fact != ZERO) {
      transferAll(node, moves, placeOf(source, fact), fact, to, out);
    } else if ((moves.generatingKinds() & generatingKinds) != 0) {
      Node target = program.node(to);
      for (Move move : moves.array()) {
        if ((move.kind().bit() & generatingKinds) != 0
            && move.source() == null
            && move.target().isLiveAt(target)) {
          generate(program.node(node), move, out);
        }
      }
    }
  }

  private void transferAll(int node, Moves moves, AccessPath place, int fact, int to, Out out) {
    // An expression's operands are not among the places that the moves mention.
    boolean mayCompute =
        (moves.generatingKinds() & COMPUTING_KINDS) != 0 && flowsThroughExpressions();
    if (mayCompute || moves.mayRead(place)) {
      Node at = program.node(node);
      for (Move move : moves.array()) {
        if ((move.source() == place
                || (mayCompute && move.computes() && AccessPaths.isOperand(at, place)))
            && move.target().isLiveAt(program.node(to))) {
          transfer(at, move, fact, out);
        }
      }
    }
  }

  @Override
  public boolean touches(int node, int fact) {
    return fact == ZERO
        ? (places.generatingKinds(node) & generatingKinds) != 0
        : places.touches(node, (fact - 1) >> tagBits);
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
