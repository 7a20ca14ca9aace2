package dev.validpath.internal.core.analysis.bitvector;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The program's mutable static fields, and which of them each procedure or its callees mention. */
final class StaticUse {
  private final List<Field> fields = new ArrayList<>();
  private final Map<Field, Integer> numbers = new HashMap<>();
  private final BitSet[] mentioned;

  StaticUse(Program program) {
    mentioned = new BitSet[program.procedureCount()];
    StronglyConnectedComponents components =
        new StronglyConnectedComponents(
            program.procedures().stream()
                .map(
                    procedure ->
                        procedure.code().nodes().stream()
                            .flatMapToInt(node -> IntStream.of(program.callees(node.id())))
                            .distinct()
                            .toArray())
                .toArray(int[][]::new));
    for (int[] component : components.calleesFirst()) {
      BitSet shared = new BitSet();
      IntStream.of(component).forEach(member -> mentioned[member] = shared);
      for (int member : component) {
        IntStream.of(components.graph()[member]).forEach(callee -> shared.or(mentioned[callee]));
        program.procedure(member).code().nodes().stream()
            .flatMap(node -> Stream.of(readBy(node), writtenBy(node)))
            .filter(Objects::nonNull)
            .forEach(field -> shared.set(add(field)));
      }
    }
  }

  private int add(Field field) {
    if (numbers.putIfAbsent(field, fields.size()) == null) {
      fields.add(field);
    }
    return numberOf(field);
  }

  private static boolean counts(Field field) {
    return field.isStatic()
        && !field.isFinal()
        && !field.isVolatile()
        && !field.owner().isExternal();
  }

  static @Nullable Field readBy(Node node) {
    return node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.FieldRead read
            && counts(read.field())
        ? read.field()
        : null;
  }

  static @Nullable Field writtenBy(Node node) {
    return node.statement() instanceof Statement.FieldWrite write && counts(write.field())
        ? write.field()
        : null;
  }

  /** The static field that an unnamed operand has just been loaded from, with nothing between. */
  static @Nullable Field behind(Node node, Operand operand) {
    Node load =
        operand instanceof LocalUse local && local.variable().name() == null
            ? local.variable().onlyDefinition()
            : null;
    if (load == null || load.index() > node.index()) {
      return null;
    }
    List<Node> between = node.procedure().code().nodes().subList(load.index(), node.index());
    return between.stream()
            .allMatch(
                each ->
                    (each.statement() instanceof Statement.Assign
                            || each.statement() instanceof Statement.Initialize)
                        && each.site().targets().isEmpty())
        ? readBy(load)
        : null;
  }

  static String nameOf(Field field) {
    return field.owner().simpleName() + "." + field.name();
  }

  List<Field> fields() {
    return fields;
  }

  int numberOf(Field field) {
    return requireNonNull(numbers.get(field));
  }

  boolean mentions(int procedure, Field field) {
    return mentioned[procedure].get(numberOf(field));
  }
}
