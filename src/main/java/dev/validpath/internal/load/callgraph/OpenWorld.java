package dev.validpath.internal.load.callgraph;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Annotations;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;

/** The entries of an open world: whatever outside code or a framework could call. */
final class OpenWorld {
  private final Set<Procedure> entries = new LinkedHashSet<>();
  private final Set<Procedure> covered = new HashSet<>();

  private final Set<List<Procedure>> coveredTargets = Sets.newIdentityHashSet();

  private OpenWorld() {}

  static List<Procedure> entries(
      List<JavaClass> classes, List<Procedure> procedures, List<Procedure> callbacks) {
    Set<JavaClass> visible = new HashSet<>();
    classes.stream()
        .filter(type -> type.is(Opcodes.ACC_PUBLIC))
        .forEach(type -> visible.addAll(type.supertypes()));
    Set<Procedure> called = new HashSet<>();
    Set<List<Procedure>> listed = Sets.newIdentityHashSet();
    procedures.forEach(procedure -> forEachCallee(procedure, listed, called::add));
    List<Procedure> own =
        procedures.stream()
            .filter(each -> each.owner().origin() == JavaClass.Origin.APPLICATION)
            .toList();

    OpenWorld world = new OpenWorld();
    callbacks.forEach(world::enter);
    own.stream()
        .filter(each -> !called.contains(each) || isCallableFromOutside(each, visible))
        .forEach(world::enter);
    // What is left calls only itself, in a ring that reflection alone could enter.
    for (Procedure procedure : own) {
      if (!world.covered.contains(procedure)) {
        world.enter(procedure);
      }
    }
    return List.copyOf(world.entries);
  }

  private static boolean isCallableFromOutside(Procedure method, Set<JavaClass> visible) {
    if (method.isClassInitializer() || Annotations.invitesFramework(method)) {
      return true;
    }
    if (!method.isVisibleOutside()) {
      return false;
    }

    return visible.contains(method.owner())
        || (!method.isStatic()
            && !method.isConstructor()
            && method.mayOverride(type -> type.is(Opcodes.ACC_PUBLIC)));
  }

  private void enter(Procedure entry) {
    entries.add(entry);
    Deque<Procedure> pending = new ArrayDeque<>(List.of(entry));
    while (!pending.isEmpty()) {
      Procedure procedure = pending.pop();
      if (covered.add(procedure)) {
        forEachCallee(procedure, coveredTargets, pending::push);
      }
    }
  }

  /** Sites share their lists of targets, so a long list is visited once. */
  private static void forEachCallee(
      Procedure caller, Set<List<Procedure>> seen, Consumer<Procedure> action) {
    for (Node node : caller.code().nodes()) {
      List<Procedure> targets = node.site().targets();
      if (targets.size() == 1 || (!targets.isEmpty() && seen.add(targets))) {
        targets.forEach(action);
      }
      List<CallSite.Callback> callbacks = node.site().callbacks();
      for (int i = 0; i < callbacks.size(); i++) {
        action.accept(callbacks.get(i).procedure());
      }
    }
  }
}
