package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.shape.logic.FocusCoerce;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One statement on one heap, in the stages of the papers. The analysis itself coerces within each
 * stage.
 */
public final class StatementStages {
  /**
   * A heap on the way.
   *
   * @param heap null if coercion has found the case impossible
   */
  public record Stage(String caption, @Nullable HeapView heap) {}

  private StatementStages() {}

  /**
   * Of the memories, it takes the smallest in which focus has a summary node to split, or else the
   * first.
   */
  static List<Stage> of(Node node, List<Memory> memories, Operands operands) {
    Field field = node.statement().accessedField();
    Heaps heaps = operands.heaps();
    Relation link = field == null ? null : heaps.words.linkOf(field);
    if (link == null) {
      return List.of();
    }
    ToIntFunction<Memory> base =
        memory -> operands.valueOf(memory, requireNonNull(node.statement().dereferenced())).node();
    List<Memory> usable =
        memories.stream()
            .filter(
                memory ->
                    base.applyAsInt(memory) != Heaps.NULL
                        && node.statement().operands().stream()
                            .noneMatch(operand -> operands.valueOf(memory, operand).isForeign()))
            .toList();
    return Stream.concat(
            usable.stream()
                .filter(
                    memory ->
                        (memory.heap().summaries()
                                & ~memory.heap().where(false, link, base.applyAsInt(memory)))
                            != 0),
            usable.stream())
        .findFirst()
        .map(
            memory ->
                stages(
                    node,
                    memory,
                    heaps
                        .withoutCoercion()
                        .focusField(memory.heap(), base.applyAsInt(memory), link),
                    operands))
        .orElse(List.of());
  }

  private static List<Stage> stages(
      Node node, Memory before, List<Structure> focused, Operands operands) {
    HeapSteps updates =
        new HeapSteps(new Operands(operands.registers(), operands.heaps().withoutCoercion()));
    Node next = node.next()[0];
    List<Stage> stages =
        new ArrayList<>(List.of(new Stage("before", HeapView.of(before, node, operands))));
    for (int i = 0; i < focused.size(); i++) {
      String name = "case " + (i + 1) + ", ";
      stages.add(
          new Stage(name + "focus", HeapView.of(before.with(focused.get(i)), node, operands)));
      for (Memory updated : updates.along(node, next, before.with(focused.get(i)))) {
        stages.add(new Stage(name + "update", HeapView.of(updated, next, operands)));
        Structure coerced = updated.heap().copy();
        stages.add(
            FocusCoerce.coerce(coerced) && FocusCoerce.coerce(focused.get(i).copy())
                ? new Stage(name + "coerce", HeapView.of(updated.with(coerced), next, operands))
                : new Stage(name + "coerce: no real heap is like this", null));
      }
    }
    return stages;
  }
}
