package dev.validpath.internal.shape;

import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each procedure does to the heap, with its callees. */
public final class Footprints {
  private final Program program;
  private final BitSet usesStatics;
  private final BitSet writesStatics;
  private final BitSet usesWorkLists;
  private final BitSet recurs;
  private final Map<JavaClass, BitSet> writers = new HashMap<>();
  private final Set<LocalVariable> idle = new HashSet<>();

  public Footprints(Program program, HeapFields fields) {
    this.program = program;
    usesStatics =
        reaching(
            node ->
                node.statement().accessedField() != null
                    && fields.statics.contains(node.statement().accessedField()));
    writesStatics =
        reaching(
            node ->
                node.statement() instanceof Statement.FieldWrite write
                    && fields.statics.contains(write.field()));
    usesWorkLists = reaching(node -> node.site().opaque());
    StronglyConnectedComponents components =
        new StronglyConnectedComponents(
            program.procedures().stream()
                .map(
                    method ->
                        method.code().nodes().stream()
                            .flatMap(node -> node.site().targets().stream())
                            .mapToInt(Procedure::id)
                            .toArray())
                .toArray(int[][]::new));
    recurs =
        reaching(
            node ->
                node.site().targets().stream()
                    .anyMatch(callee -> components.together(callee.id(), node.procedure().id())));
    fields
        .classes
        .tracked()
        .forEach(
            type ->
                writers.put(
                    type,
                    reaching(
                        node ->
                            node.statement() instanceof Statement.FieldWrite write
                                && fields.isFollowed(write.field())
                                && type.isSubtypeOf(write.field().owner()))));
    program.procedures().stream()
        .flatMap(method -> method.code().parameters().stream())
        .filter(
            parameter -> parameter.kind() == ValueKind.REFERENCE && parameter.isStableParameter())
        .forEach(idle::add);
    for (int known = -1; known != idle.size(); ) {
      known = idle.size();
      idle.removeAll(
          idle.stream()
              .filter(
                  parameter ->
                      parameter.uses().stream().anyMatch(use -> needsNode(use, parameter, fields)))
              .collect(Collectors.toSet()));
    }
  }

  /** The procedures that may run such a node. */
  private BitSet reaching(Predicate<Node> test) {
    BitSet found = new BitSet();
    IntArrayList pending =
        IntArrayList.toList(
            HeapFields.nodesOf(program).filter(test).mapToInt(node -> node.procedure().id()));
    while (!pending.isEmpty()) {
      int procedure = pending.popInt();
      if (!found.get(procedure)) {
        found.set(procedure);
        IntStream.of(program.callers(procedure)).map(program::procedureOf).forEach(pending::add);
      }
    }
    return found;
  }

  private boolean needsNode(Node use, LocalVariable parameter, HeapFields fields) {
    Statement statement = use.statement();
    Predicate<Operand> isIt =
        operand -> operand instanceof LocalUse local && local.variable() == parameter;
    Field field = statement.accessedField();
    if (field != null) {
      return !fields.isUnreadOuter(field)
          && (fields.isFollowed(field)
              || (statement instanceof Statement.FieldWrite write && isIt.test(write.value())));
    } else if (statement instanceof Statement.Call call
        && !use.site().opaque()
        && use.site().targets().size() == 1) {
      List<LocalVariable> parameters = use.site().targets().get(0).code().parameters();
      return IntStream.range(0, parameters.size())
          .anyMatch(
              position ->
                  isIt.test(call.operands().get(position))
                      && !idle.contains(parameters.get(position)));
    }
    boolean onlyChecks =
        !use.site().effects().checked().isEmpty()
            && (statement.target() == null || statement.target().variable().uses().isEmpty());
    return !onlyChecks
        && !(statement instanceof Statement.Branch branch && branch.nullTested() != null);
  }

  public boolean usesStatics(Procedure procedure) {
    return usesStatics.get(procedure.id());
  }

  public boolean writesStatics(Procedure procedure) {
    return writesStatics.get(procedure.id());
  }

  /** Whether it may change an object of the class; null stands for a work list. */
  public boolean writes(Procedure procedure, @Nullable JavaClass type) {
    return writers.getOrDefault(type, usesWorkLists).get(procedure.id());
  }

  public boolean recurs(Procedure procedure) {
    return recurs.get(procedure.id());
  }

  /**
   * Whether nothing depends on which object a parameter is. So it is with {@code this} in a tree's
   * private {@code insert(Node, int)}, which must not bring the whole tree into every depth of the
   * recursion.
   */
  public boolean isIdle(LocalVariable parameter) {
    return idle.contains(parameter);
  }
}
