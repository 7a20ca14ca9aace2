package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.internal.authoring.regions.FlowNode;
import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.LimitExceeded;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The flow functions of an author's analysis.
 *
 * @param shared the state of each shared cell that has one, by the fact for reading it
 * @param lives null unless it follows objects to their ends
 */
record FlowProblem<State>(
    FlowTables<State> tables, Map<Integer, State> shared, @Nullable Lifetimes<State> lives)
    implements IdeProblem<Optional<State>> {
  /** How an edge leaves its node. */
  private enum Way {
    COMPLETED,
    THROWN,
    /** To or from calls back, or in the world outside. */
    MEANWHILE
  }

  private JoinLattice<State> states() {
    return tables.semantics.specification().lattice();
  }

  @Override
  public Lattice<Optional<State>> lattice() {
    return tables.lattice;
  }

  @Override
  public Optional<State> valueOfZero() {
    return tables.semantics.specification().mark();
  }

  @Override
  public EdgeFunction<Optional<State>> identity() {
    return tables.identity;
  }

  @Override
  public void enter(int procedure, EdgeSink<Optional<State>> out) {}

  private Way way(int node, int successor) {
    Program program = tables.program;
    if (node >= program.nodeCount() || successor >= program.nodeCount()) {
      return Way.MEANWHILE;
    }
    return program.node(successor).receivesException() ? Way.THROWN : Way.COMPLETED;
  }

  @Override
  public void normal(int node, int successor, int fact, EdgeSink<Optional<State>> sink) {
    if (fact == FactFrame.ENDED) {
      return;
    }
    EdgeSink<Optional<State>> out = lives == null ? sink : lives.along(node, successor, sink);
    Transfer<State> transfer = tables.transfer(node);
    Way way = way(node, successor);
    if (fact == ZERO) {
      generate(transfer, way, successor, out);
      return;
    }
    if (survives(transfer, node, successor, way, fact)) {
      arrive(transfer, way, successor, fact, lives == null ? out : lives.past(node, fact, out));
    }
    if (way != Way.THROWN || actsBeforeThrowing(tables.program.node(node))) {
      for (int at = transfer.moves.first(fact); transfer.moves.has(at, fact); at++) {
        int target = transfer.moves.target(at);
        if (target == FactFrame.THROWN
            ? way == Way.THROWN
            : target != transfer.target || way == Way.COMPLETED) {
          arrive(transfer, way, successor, target, out);
        }
      }
    }
  }

  private static boolean actsBeforeThrowing(Node node) {
    return node.statement() instanceof Statement.Call
        || node.statement() instanceof Statement.Throw;
  }

  private void generate(
      Transfer<State> transfer, Way way, int successor, EdgeSink<Optional<State>> out) {
    for (Transfer.Effect<State> effect : transfer.effects) {
      if (effect.arises()
          && happens(effect, way, successor)
          && isLive(successor, effect.target())) {
        out.accept(effect.target(), requireNonNull(effect.function()));
      }
    }
    for (int fact : shared.isEmpty() ? IntArrays.EMPTY_ARRAY : tables.transfer(successor).touched) {
      State state = shared.get(fact);
      if (state != null) {
        out.accept(fact, StateFunction.constant(states(), state));
      }
    }
  }

  /** A call that throws may have changed its operands by then, but gives no result. */
  private static boolean happens(Transfer.Effect<?> effect, Way way, int successor) {
    return effect.towards() >= 0
        ? effect.towards() == successor
        : way == Way.COMPLETED || (way == Way.THROWN && effect.onOperand());
  }

  private boolean survives(Transfer<State> transfer, int node, int successor, Way way, int fact) {
    if (way == Way.COMPLETED
        && (fact == transfer.target
            || fact == FactFrame.THROWN
            || transfer.overwritten.contains(fact))) {
      return false;
    } else if (SharedCells.isShared(fact)) {
      return !SharedCells.isWrite(fact);
    }
    return way == Way.MEANWHILE
        || !transfer.entrusted.contains(fact)
        || (lives != null
            ? lives.mayPassCallees(node, fact)
            : tables
                .program
                .node(node)
                .edges()[tables.program.edgeIndex(node, successor)]
                .around());
  }

  /** Applies the author's directives to a fact that has come through the node. */
  private void arrive(
      Transfer<State> transfer, Way way, int successor, int fact, EdgeSink<Optional<State>> out) {
    boolean kept = !SharedCells.isShared(fact) || SharedCells.isWrite(fact);
    boolean updated = false;
    for (int i = 0; i < transfer.effects.size(); i++) {
      Transfer.Effect<State> effect = transfer.effects.get(i);
      if (effect.fact() == fact && happens(effect, way, successor)) {
        // A close() that throws leaves nothing more to be done for its object.
        kept &= !effect.strong() || (way != Way.COMPLETED && lives == null);
        updated = true;
        if (effect.function() != null && !effect.arises() && isLive(successor, effect.target())) {
          out.accept(effect.target(), effect.function());
        }
      }
    }
    if (kept && isLive(successor, fact)) {
      out.accept(fact, updated && lives != null ? lives.doubt : tables.identity);
    }
  }

  @Override
  public void call(int call, int callee, int fact, EdgeSink<Optional<State>> out) {
    FactRelation passage = fact == ZERO ? FactRelation.EMPTY : tables.transfer(call).into(callee);
    for (int at = passage.first(fact); passage.has(at, fact); at++) {
      if (isLive(tables.program.start(callee), passage.target(at))) {
        out.accept(passage.target(at), tables.identity);
      }
    }
  }

  @Override
  public void returned(int call, int exit, int site, int fact, EdgeSink<Optional<State>> out) {
    Transfer<State> transfer = tables.transfer(call);
    FactRelation passage =
        fact == ZERO ? FactRelation.EMPTY : transfer.outOf(tables.program.procedureOf(exit));
    for (int at = passage.first(fact); passage.has(at, fact); at++) {
      Way way = way(call, site);
      if (passage.target(at) != transfer.target || way == Way.COMPLETED) {
        arrive(
            transfer,
            way,
            site,
            passage.target(at),
            lives == null ? out : lives.along(call, site, out));
      }
    }
  }

  @Override
  public boolean touches(int node, int fact) {
    return fact == ZERO
        ? tables.touchesZero(node)
        : fact == FactFrame.THROWN
            || SharedCells.isShared(fact)
            || (lives != null && lives.watches(node, fact))
            || Arrays.binarySearch(tables.transfer(node).touched, fact) >= 0;
  }

  @Override
  public boolean isLive(int node, int fact) {
    FlowNode at = tables.graph.node(node);
    Node statement = at.node();
    if (statement == null || SharedCells.isShared(fact)) {
      return SharedCells.isShared(fact);
    } else if (fact == FactFrame.THROWN) {
      return statement.receivesException() || !at.isStatement() || at.callbacks() != null;
    } else if (fact == FactFrame.RESULT) {
      return statement == statement.procedure().code().exit();
    }
    LocalVariable variable = tables.frame(statement.procedure()).variableOf(fact);
    return variable == null
        || variable.isLiveAt(statement)
        || (variable.parameter() == 0 && statement.procedure().isConstructor());
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    throw new LimitExceeded("this solver needs to list all facts, which a flow analysis does not");
  }
}
