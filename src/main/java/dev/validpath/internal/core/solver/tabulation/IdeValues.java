package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.support.Shares;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The second phase of IDE for one share. Only the values at procedures' starts are computed in
 * advance, and any other when it is asked for.
 */
final class IdeValues<Value> {
  private static final int NONE = Rows.NONE;
  private static final int JUMP = 0;
  private static final int CALL = 2;

  private final IdeTabulation<EdgeFunction<Value>> table;
  private final Lattice<Value> lattice;
  private final Shares.Share<IdeValues<Value>> share;
  private final List<Value> atStart;

  /** For each context, the pairs of a jump function to a call and an edge from that call. */
  private Rows onward = new Rows(3);

  private final int[] firstOnward;
  private final IntArrayFIFOQueue changed = new IntArrayFIFOQueue();
  private final BitSet queued = new BitSet();

  IdeValues(
      IdeTabulation<EdgeFunction<Value>> table,
      Lattice<Value> lattice,
      Shares<IdeValues<Value>> shares) {
    this.table = table;
    this.lattice = lattice;
    share = shares.add(this);
    atStart = new ArrayList<>(Collections.nCopies(table.contexts.limit(), lattice.bottom()));
    firstOnward = new int[table.contexts.limit()];
  }

  void start(Value ofZero) {
    for (int call = 1; call < table.calls.limit(); call++) {
      int caller = table.calls.get(call, Tabulation.CALLER);
      if (caller == NONE) {
        pass(call, ofZero);
        continue;
      }
      for (int jump = table.vertices.get(caller, Vertices.FIRST_PATH_EDGE);
          jump != NONE;
          jump = table.jumps.get(jump, Tabulation.NEXT)) {
        int context = table.jumps.get(jump, Tabulation.CONTEXT);
        int row = onward.add();
        onward.set(row, JUMP, jump);
        onward.set(row, Tabulation.NEXT, firstOnward[context]);
        onward.set(row, CALL, call);
        firstOnward[context] = row;
      }
    }
  }

  /** Passes some changed values on, and says whether there were any. */
  boolean takeTurn() {
    boolean any = !changed.isEmpty();
    for (int left = Tabulation.STEPS_PER_TURN; left > 0 && !changed.isEmpty(); left--) {
      table.tick();
      int context = changed.dequeueInt();
      queued.clear(context);
      passOn(context);
    }
    return any;
  }

  /** Lets go of what only computing needs. */
  void trim() {
    onward = new Rows(3);
  }

  private void passOn(int context) {
    int procedure = table.contexts.get(context, Tabulation.PROCEDURE);
    Value value = atStart.get(context);
    if (!share.owns(procedure)) {
      int fact = table.contexts.get(context, Tabulation.ENTRY_FACT);
      share.send(
          share.all().ownerOf(procedure),
          owner -> owner.join(owner.table.findContext(procedure, fact), value));
    }
    for (int row = firstOnward[context]; row != NONE; row = onward.get(row, Tabulation.NEXT)) {
      pass(onward.get(row, CALL), apply(table.jumpFunction(onward.get(row, JUMP)), value));
    }
  }

  private void pass(int call, Value atCall) {
    join(table.calls.get(call, Tabulation.CONTEXT), apply(table.callLabel(call), atCall));
  }

  private void join(int context, Value more) {
    Value joined = lattice.join(atStart.get(context), more);
    if (!joined.equals(atStart.set(context, joined)) && !queued.get(context)) {
      queued.set(context);
      changed.enqueue(context);
    }
  }

  private Value apply(EdgeFunction<Value> function, Value value) {
    return value.equals(lattice.bottom()) ? value : function.apply(value);
  }

  /** Joins to a value what the path edges to a vertex give, if there is such a vertex. */
  Value joinAt(int node, int fact, Value known) {
    Value value = known;
    for (int jump = table.vertices.get(table.vertices.find(node, fact), Vertices.FIRST_PATH_EDGE);
        jump != NONE;
        jump = table.jumps.get(jump, Tabulation.NEXT)) {
      value =
          lattice.join(
              value,
              apply(
                  table.jumpFunction(jump),
                  atStart.get(table.jumps.get(jump, Tabulation.CONTEXT))));
    }
    return value;
  }
}
