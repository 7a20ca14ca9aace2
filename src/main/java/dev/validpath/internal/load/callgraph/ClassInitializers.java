package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.LibraryTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * Links the places that may trigger a class initializer. Each is a call that may or may not happen,
 * which blurs the class's fields. But most initializers only set up their own class, and then it
 * makes no difference when they run. Those are run once, as the JVM starts.
 */
final class ClassInitializers {
  private static final int MAX_PROCEDURES = 200;
  private static final int MAX_DEPTH = 40;

  private final boolean unknownCodeCallsBack;
  private final Set<Procedure> reached = new HashSet<>();
  private final Map<Procedure, Boolean> verdicts = new HashMap<>();

  /** The self-contained initializers, each after those that it depends on. */
  private final Set<Procedure> early = new LinkedHashSet<>();

  ClassInitializers(boolean unknownCodeCallsBack) {
    this.unknownCodeCallsBack = unknownCodeCallsBack;
  }

  void link(List<Procedure> procedures, List<Entry> entries, List<Procedure> starts) {
    procedures.stream().filter(Procedure::isClassInitializer).forEach(reached::add);
    procedures.stream()
        .filter(
            each ->
                each.isClassInitializer()
                    && entries.stream().noneMatch(entry -> entry.method() == each))
        .forEach(each -> isSelfContained(each.owner(), 0));
    for (Procedure procedure : procedures) {
      for (Node node : procedure.code().nodes()) {
        if (node.statement() instanceof Statement.Initialize trigger) {
          Procedure initializer = requireNonNull(trigger.type().initializer());
          boolean startedBeforeEveryEntry =
              !entries.isEmpty()
                  && entries.stream()
                      .allMatch(entry -> entry.type().superclasses().contains(trigger.type()));
          if (!early.contains(initializer) && !startedBeforeEveryEntry) {
            node.setSite(
                reached.contains(initializer) ? CallSite.to(initializer) : CallSite.UNKNOWN);
          }
        }
      }
    }
    for (int i = 0; i < starts.size(); i++) {
      Set<Procedure> first = new LinkedHashSet<>(early);
      first.addAll(entries.get(i).initializers());
      first.remove(entries.get(i).method());
      JvmStart.build(starts.get(i), first, entries.get(i));
    }
  }

  boolean runsAtStart(Procedure initializer) {
    return early.contains(initializer);
  }

  private boolean isSelfContained(JavaClass type, int depth) {
    Procedure initializer = type.initializer();
    if (initializer == null || type.isExternal()) {
      return true;
    }
    Boolean known = verdicts.putIfAbsent(initializer, false);
    if (known != null) {
      return known;
    }
    boolean verdict =
        depth < MAX_DEPTH
            && reached.contains(initializer)
            && type.earlierInitializers().stream()
                .allMatch(each -> isSelfContained(each.owner(), depth + 1))
            && new Inspection(type, depth).passes(initializer);
    verdicts.put(initializer, verdict);
    if (verdict) {
      early.add(initializer);
    }
    return verdict;
  }

  /** Whether what a field holds can change with no write to a field, as an array or a list can. */
  private static boolean hasHiddenState(Field field) {
    String name = Descriptors.className(field.descriptor());
    // A compiler's arrays, such as an enum's values, are never written again.
    return !field.is(Opcodes.ACC_SYNTHETIC)
        && (field.descriptor().startsWith("[")
            || (name != null && mayHaveHiddenState(field.owner().relative(name))));
  }

  private static boolean mayHaveHiddenState(JavaClass type) {
    return type.isExternal()
        ? !LibraryTypes.isValue(type)
        : type.isInterface()
            || type.superclasses().stream()
                .anyMatch(
                    each ->
                        each.isExternal()
                            && !each.name().matches("java\\.lang\\.(Object|Enum|Record)"));
  }

  /** Looks through all that one initializer calls. */
  private final class Inspection {
    private final JavaClass type;
    private final int depth;
    private boolean readsOtherClassesObjects;
    private boolean usesMutableInstanceField;

    /** Whether it takes an array or a library's object out of some object's field. */
    private boolean opensInstanceField;

    Inspection(JavaClass type, int depth) {
      this.type = type;
      this.depth = depth;
    }

    boolean passes(Procedure initializer) {
      List<Procedure> closure = new ArrayList<>(List.of(initializer));
      for (int i = 0; i < closure.size(); i++) {
        List<Node> nodes = closure.get(i).code().nodes();
        if (closure.size() > MAX_PROCEDURES
            || !nodes.stream().allMatch(this::allows)
            || nodes.stream().noneMatch(node -> node.statement() instanceof Statement.Return)) {
          return false;
        }
        nodes.stream()
            .flatMap(node -> node.site().targets().stream())
            .distinct()
            .filter(target -> !closure.contains(target))
            .toList()
            .forEach(closure::add);
      }
      return !(readsOtherClassesObjects && (usesMutableInstanceField || opensInstanceField));
    }

    private boolean allows(Node node) {
      Statement statement = node.statement();
      if (statement instanceof Statement.Initialize trigger) {
        return trigger.type() == type || isSelfContained(trigger.type(), depth + 1);
      }
      if (statement instanceof Statement.FieldWrite write) {
        usesMutableInstanceField |= write.base() != null && !write.field().isFinal();
        return write.base() != null || write.field().owner() == type;
      }
      if (statement instanceof Statement.Assign assign
          && assign.value() instanceof Expression.FieldRead read) {
        Field field = read.field();
        usesMutableInstanceField |= read.base() != null && !field.isFinal();
        opensInstanceField |= read.base() != null && hasHiddenState(field);
        if (read.base() == null && field.owner() != type && !field.owner().isExternal()) {
          readsOtherClassesObjects |= field.kind() == ValueKind.REFERENCE;
          return field.isFinal()
              && !hasHiddenState(field)
              && isSelfContained(field.owner(), depth + 1);
        }
      }
      return node.site().callbacks().isEmpty()
          && !(node.site().opaque() && node.site().effects().interferes())
          && !(unknownCodeCallsBack && node.site().runsUnknownCode());
    }
  }
}
