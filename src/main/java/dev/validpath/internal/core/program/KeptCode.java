package dev.validpath.internal.core.program;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The program's objects that a library's objects were handed, as a listener or a wrapped stream is.
 * Any later call on such an object may run them. The library's objects are told apart by type.
 */
final class KeptCode {
  private final Map<JavaClass, Set<Procedure>> kept = new HashMap<>();
  private final Map<JavaClass, Set<JavaClass>> wrapped = new HashMap<>();
  private final Map<JavaClass, List<Procedure>> known = new ConcurrentHashMap<>();

  KeptCode(World world) {
    for (Procedure procedure : world.procedures()) {
      for (Node node : procedure.code().nodes()) {
        JavaClass keeper = keeperAt(node);
        if (keeper != null && !node.site().effects().has(Effect.RUNS_ARGUMENTS)) {
          note(world.hierarchy(), node, (Statement.Call) node.statement(), keeper);
        }
      }
    }
  }

  /**
   * Collections are left out: they call nothing of an element's but what compares and prints it.
   */
  private static @Nullable JavaClass keeperAt(Node node) {
    CallEffects effects = node.site().effects();
    if (node.statement() instanceof Statement.Call global
        && (effects.has(Effect.REDIRECTS) || effects.has(Effect.USES_REDIRECTED))) {
      return global.owner().relative("java.lang.System");
    }
    return node.site().runsUnknownCode()
            && node.statement() instanceof Statement.Call call
            && call.receiver() != null
            && call.owner().origin() == JavaClass.Origin.PLATFORM
            && !node.site().effects().has(Effect.COMPUTES)
            && !call.owner().name().equals(JavaClass.OBJECT)
        ? call.owner()
        : null;
  }

  private void note(Hierarchy hierarchy, Node node, Statement.Call call, JavaClass keeper) {
    List<String> types = Descriptors.parameters(call.descriptor());
    for (int i = 0; i < types.size(); i++) {
      JavaClass given =
          types.get(i).startsWith("L") && !types.get(i).equals(Descriptors.OBJECT)
              ? classOf(hierarchy, node, call.arguments().get(i))
              : null;
      if (given != null && !given.isExternal()) {
        given.overridesOfExternalMethods().stream()
            .filter(method -> method.id() >= 0)
            .forEach(kept.computeIfAbsent(keeper, unused -> new LinkedHashSet<>())::add);
      } else if (given != null
          && (call.isConstructor() || node.site().effects().has(Effect.REDIRECTS))) {
        wrapped.computeIfAbsent(keeper, unused -> new LinkedHashSet<>()).add(given);
      }
    }
  }

  private static @Nullable JavaClass classOf(Hierarchy hierarchy, Node node, Operand object) {
    List<Code.Source> sources = node.procedure().code().sourcesOf(node, object);
    return sources.size() == 1 && sources.get(0).value() instanceof Expression.New created
        ? created.type()
        : hierarchy.ofType(DeclaredTypes.of(node, object));
  }

  /** What a call may run because of earlier ones. */
  List<Procedure> runBy(Node node) {
    JavaClass keeper = kept.isEmpty() ? null : keeperAt(node);
    return keeper == null || ((Statement.Call) node.statement()).isConstructor()
        ? List.of()
        : known.computeIfAbsent(keeper, this::keptBy);
  }

  private List<Procedure> keptBy(JavaClass keeper) {
    Set<JavaClass> types = new LinkedHashSet<>(Set.of(keeper));
    Set<Procedure> found = new HashSet<>();
    for (Deque<JavaClass> pending = new ArrayDeque<>(types); !pending.isEmpty(); ) {
      JavaClass type = pending.poll();
      for (JavaClass other : Sets.union(kept.keySet(), wrapped.keySet())) {
        if (other.isSubtypeOf(type)) {
          found.addAll(kept.getOrDefault(other, Set.of()));
          wrapped.getOrDefault(other, Set.of()).stream()
              .filter(each -> !each.name().equals(JavaClass.OBJECT))
              .filter(types::add)
              .forEach(pending::add);
        }
      }
    }
    return List.copyOf(found);
  }
}
