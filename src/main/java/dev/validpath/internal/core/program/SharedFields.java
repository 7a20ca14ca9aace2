package dev.validpath.internal.core.program;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The fields that another thread may write. Any callback may be a worker, and the main thread is
 * another thread to the workers.
 */
final class SharedFields {
  private final BitSet onWorkers = new BitSet();
  private final Set<Field> byWorkers = new HashSet<>();
  private final Set<Field> byAnyThread = new HashSet<>();

  /** Takes the test of whether a procedure, or one that it calls, yields to unknown code. */
  SharedFields(World world, Predicate<Procedure> yields) {

    if (!world.unseen().threads()) {
      return;
    }
    Set<List<Procedure>> seen = Sets.newIdentityHashSet();
    Deque<Procedure> pending = new ArrayDeque<>(world.callbacks());
    while (!pending.isEmpty()) {
      Procedure procedure = pending.pop();
      if (!onWorkers.get(procedure.id())) {
        onWorkers.set(procedure.id());
        for (Node node : procedure.code().nodes()) {
          List<Procedure> targets = node.site().targets();
          if (targets.size() == 1 || (!targets.isEmpty() && seen.add(targets))) {
            pending.addAll(targets);
          }
        }
      }
    }
    for (Procedure procedure : world.procedures()) {
      for (Node node : procedure.code().nodes()) {
        // Another thread can see a new object before this write only if its maker synchronizes.
        if (node.statement() instanceof Statement.FieldWrite write
            && (yields.test(procedure) || !isOnNewObject(node, write))) {
          byAnyThread.add(write.field());
          if (onWorkers.get(procedure.id())) {
            byWorkers.add(write.field());
          }
        }
      }
    }
  }

  private static boolean isOnNewObject(Node node, Statement.FieldWrite write) {
    Code code = node.procedure().code();
    return code.isFresh(node, write.base())
        || (node.procedure().isConstructor() && code.isThis(node, write.base()));
  }

  boolean mayChangeDuring(Procedure procedure, Field field) {
    return !byAnyThread.isEmpty()
        && (onWorkers.get(procedure.id()) ? byAnyThread : byWorkers).contains(field);
  }
}
