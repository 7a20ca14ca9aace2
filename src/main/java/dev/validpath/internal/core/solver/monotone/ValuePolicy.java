package dev.validpath.internal.core.solver.monotone;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sharir and Pnueli's functional approach (1981), as the value contexts of Padhye and Khedker (SOAP
 * 2013): a context is a procedure with its entry state, and is its summary for that state. Past a
 * limit, all further states share one context and are widened.
 */
final class ValuePolicy<State> implements ContextPolicy<State> {
  private final MonotoneSolver<State> solver;
  private final int limit;
  private final CallString none = CallString.empty();
  private final Int2ObjectOpenHashMap<Map<State, Activation<State>>> byEntry =
      new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<Activation<State>> overflow = new Int2ObjectOpenHashMap<>();

  private final boolean merges;

  ValuePolicy(MonotoneSolver<State> solver, int limit, boolean merges) {
    this.merges = merges;
    this.solver = solver;
    this.limit = limit;
  }

  @Override
  public @Nullable Activation<State> select(Activation.Call<State> call) {
    Map<State, Activation<State>> known =
        byEntry.computeIfAbsent(call.callee, unused -> new HashMap<>());
    if (known.size() >= limit && !known.containsKey(call.passed)) {
      return !merges
          ? null
          : overflow.computeIfAbsent(call.callee, unused -> solver.newOverflow(call.callee, none));
    }
    return known.computeIfAbsent(call.passed, unused -> solver.newContext(call.callee, none));
  }

  @Override
  public int mergedProcedures() {
    return overflow.size();
  }
}
