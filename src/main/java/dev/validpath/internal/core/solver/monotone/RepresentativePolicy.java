package dev.validpath.internal.core.solver.monotone;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Khedker and Karkare's value-based termination (CC 2008). Of the call strings that reach a
 * procedure with one state, the shortest is analysed and represents the rest, which get its results
 * back at the procedure's end. When its own state grows, they choose again.
 *
 * <p>Past a limit, further strings of a procedure are merged into one, as in their approximate
 * form.
 */
final class RepresentativePolicy<State> implements ContextPolicy<State> {
  private final class OfProcedure {
    final Map<State, Activation<State>> representatives = new HashMap<>();
    final Map<CallString, Activation<State>> analysed = new HashMap<>();
    @Nullable Activation<State> merged;
  }

  private final MonotoneSolver<State> solver;
  private final int limit;
  private final CallString empty = CallString.empty();
  private final Int2ObjectOpenHashMap<OfProcedure> procedures = new Int2ObjectOpenHashMap<>();

  RepresentativePolicy(MonotoneSolver<State> solver, int limit) {
    this.solver = solver;
    this.limit = limit;
  }

  private CallString stringOf(Activation.Call<State> call) {
    return call.caller == null ? empty : call.caller.string.then(call.node, solver.graph());
  }

  @Override
  public Activation<State> select(Activation.Call<State> call) {
    OfProcedure known = procedures.computeIfAbsent(call.callee, unused -> new OfProcedure());
    CallString string = stringOf(call);
    Activation<State> representative = known.representatives.get(call.passed);
    boolean full = known.analysed.size() >= limit && !known.analysed.containsKey(string);
    if (representative != null && (full || representative.string.length() <= string.length())) {
      return representative;
    }
    if (full) {
      if (known.merged == null) {
        known.merged = solver.newOverflow(call.callee, string);
      }
      return known.merged;
    }
    Activation<State> own =
        known.analysed.computeIfAbsent(string, unused -> solver.newContext(call.callee, string));
    known.representatives.put(call.passed, own);
    return own;
  }

  @Override
  public void entryGrows(Activation<State> context) {
    OfProcedure known = procedures.get(context.procedure);
    known.representatives.remove(context.entry(), context);
    for (Activation.Call<State> call :
        context == known.merged
            ? List.<Activation.Call<State>>of()
            : List.copyOf(context.callers)) {
      if (stringOf(call) != context.string) {
        solver.selectAgain(call);
      }
    }
  }

  @Override
  public boolean hasCallStrings() {
    return true;
  }

  @Override
  public int mergedProcedures() {
    return (int) procedures.values().stream().filter(each -> each.merged != null).count();
  }
}
