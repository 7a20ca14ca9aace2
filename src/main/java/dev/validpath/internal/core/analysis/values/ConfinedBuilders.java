package dev.validpath.internal.core.analysis.values;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.ConstantCalls;
import dev.validpath.internal.core.program.PointsToSets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the string builders that a procedure makes and keeps to itself. Only its own calls on such
 * a builder change it, so the variables that hold it can stand for its text.
 */
final class ConfinedBuilders {
  private final Map<Procedure, Map<Node, Set<LocalVariable>>> byProcedure =
      new ConcurrentHashMap<>();

  /** The variables that hold the builder on which the node calls; none unless it is confined. */
  Set<LocalVariable> holdersAt(Node call) {
    return call.statement() instanceof Statement.Call made && ConstantCalls.buildsText(made)
        ? byProcedure
            .computeIfAbsent(call.procedure(), ConfinedBuilders::find)
            .getOrDefault(call, Set.of())
        : Set.of();
  }

  private static Map<Node, Set<LocalVariable>> find(Procedure procedure) {
    Map<Node, Set<LocalVariable>> found = new HashMap<>();
    for (Node node : procedure.code().nodes()) {
      JavaClass created = PointsToSets.classOf(node);
      if (created != null && ConstantCalls.isBuilder(created.name())) {
        Set<LocalVariable> holders = holdersOf(node);
        holders.forEach(holder -> holder.uses().forEach(use -> found.put(use, holders)));
      }
    }
    return found;
  }

  private static Set<LocalVariable> holdersOf(Node allocation) {
    Set<LocalVariable> holders = new LinkedHashSet<>();
    Set<Node> definitions = new HashSet<>(Set.of(allocation));
    Deque<Node> pending = new ArrayDeque<>(definitions);
    while (!pending.isEmpty()) {
      LocalVariable holder = requireNonNull(pending.poll().statement().target()).variable();
      if (!holders.add(holder)) {
        continue;
      }
      for (Node use : holder.uses()) {
        Statement statement = use.statement();
        boolean copies = statement instanceof Statement.Assign assign && assign.copied() != null;
        if (!copies && !isOnlyReceiver(statement, holder)) {
          return Set.of();
        }
        if (statement.target() != null
            && (copies || givesBuilder((Statement.Call) statement))
            && definitions.add(use)) {
          pending.add(use);
        }
      }
    }
    // A variable that is live at the allocation may still hold the builder of an earlier turn.
    return holders.stream()
            .allMatch(
                holder ->
                    holder.parameter() < 0
                        && definitions.containsAll(holder.definitions())
                        && !holder.isLiveAt(allocation))
        ? holders
        : Set.of();
  }

  private static boolean isOnlyReceiver(Statement statement, LocalVariable holder) {
    return statement instanceof Statement.Call call
        && ConstantCalls.buildsText(call)
        && call.arguments().stream()
            .noneMatch(
                argument -> argument instanceof LocalUse local && local.variable() == holder);
  }

  private static boolean givesBuilder(Statement.Call call) {
    String result = Descriptors.result(call.descriptor());
    return result.startsWith("L") && !result.equals("Ljava/lang/String;");
  }
}
