package dev.validpath.internal.core.program;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exceptional edges that a programmer has to reckon with: those of an exception which the
 * program throws, or which a library's method declares, or which a handler names. The rest take a
 * bug or an error of the JVM.
 */
public final class ExpectedExceptions {
  private final Program program;
  private final JavaClass throwable;

  /** By the handler or exceptional exit, the classes that get there. */
  private final Map<Node, Set<JavaClass>> received = new HashMap<>();

  private final LongOpenHashSet edges = new LongOpenHashSet();

  private final LongOpenHashSet likelyEdges = new LongOpenHashSet();
  private final SetMultimap<Procedure, JavaClass> thrownByOwnCode = HashMultimap.create();

  public ExpectedExceptions(Program program, Deadline deadline) {
    this.program = program;
    throwable = program.world().hierarchy().get("java.lang.Throwable");
    Set<Procedure> stale = new LinkedHashSet<>(program.procedures());
    while (!stale.isEmpty()) {
      deadline.check();
      Procedure procedure = stale.iterator().next();
      stale.remove(procedure);
      int escaping = receivedAt(procedure.code().exceptionalExit()).size();
      boolean changed;
      do {
        changed = false;
        for (Node node : procedure.code().nodes()) {
          for (JavaClass type : node.isReachable() ? thrownBy(node) : List.<JavaClass>of()) {
            changed |= route(node, type);
          }
        }
      } while (changed);
      if (receivedAt(procedure.code().exceptionalExit()).size() > escaping) {
        IntStream.of(program.callers(procedure.id()))
            .forEach(call -> stale.add(program.node(call).procedure()));
      }
    }
  }

  public boolean hasEdge(Node node, Node handler) {
    return edges.contains(key(node, handler));
  }

  /**
   * False if the edge is only for unchecked exceptions from deep inside a callee, which mostly
   * stand for bugs too.
   */
  public boolean isLikely(Node node, Node handler) {
    return likelyEdges.contains(key(node, handler));
  }

  private static long key(Node node, Node handler) {
    return (long) node.id() << Integer.SIZE | handler.id();
  }

  private Set<JavaClass> receivedAt(Node node) {
    return received.getOrDefault(node, Set.of());
  }

  private List<JavaClass> thrownBy(Node node) {
    List<JavaClass> types = new ArrayList<>(0);
    if (node.statement() instanceof Statement.Throw thrower) {
      for (Code.Source source : node.procedure().code().sourcesOf(node, thrower.exception())) {
        if (source.value() instanceof Expression.Caught) {
          types.addAll(receivedAt(source.node()));
        } else {
          JavaClass type =
              requireNonNullElse(
                  program
                      .world()
                      .hierarchy()
                      .ofType(DeclaredTypes.typeAssignedBy(source.node(), source.variable())),
                  throwable);
          types.add(type);
          thrownByOwnCode.put(node.procedure(), type);
        }
      }
    } else if (node.statement() instanceof Statement.Call call) {
      node.site()
          .targets()
          .forEach(target -> types.addAll(receivedAt(target.code().exceptionalExit())));
      Procedure declared =
          node.site().opaque() && !node.site().effects().has(Effect.NEVER_THROWS)
              ? call.resolved()
              : null;
      if (declared != null) {
        requireNonNullElse(declared.declaredExceptions(), List.<String>of())
            .forEach(name -> types.add(program.world().hierarchy().get(name)));
      }
      if (node.site().opaque() && !call.isConstructor()) {
        node.handlers().stream()
            .filter(handler -> !handler.catchesAnyFailure())
            .flatMap(handler -> Stream.ofNullable(handler.type()))
            .filter(type -> declared == null || type.isSubtypeOf("java.lang.RuntimeException"))
            .forEach(types::add);
      }
    }
    types.removeIf(type -> type.isSubtypeOf("java.lang.Error"));
    return types;
  }

  /** Says whether a handler has got a class that is new to it. */
  private boolean route(Node node, JavaClass type) {
    boolean changed = false;
    for (Node.Handler handler : node.handlers()) {
      JavaClass caught = requireNonNullElse(handler.type(), throwable);
      if (caught == throwable || type.isSubtypeOf(caught)) {
        return add(node, handler.start(), type) || changed;
      } else if (caught.isSubtypeOf(type)) {
        changed |= add(node, handler.start(), caught);
      }
    }
    add(node, node.procedure().code().exceptionalExit(), type);
    return changed;
  }

  private boolean add(Node node, Node handler, JavaClass type) {
    edges.add(key(node, handler));
    if (!type.isSubtypeOf("java.lang.RuntimeException")
        || node.statement() instanceof Statement.Throw
        || node.site().targets().isEmpty()
        || node.site().targets().stream()
            .anyMatch(target -> thrownByOwnCode.containsEntry(target, type))) {
      likelyEdges.add(key(node, handler));
    }
    return received.computeIfAbsent(handler, unused -> new LinkedHashSet<>()).add(type);
  }
}
