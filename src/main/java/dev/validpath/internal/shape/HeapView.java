package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An abstract heap in words, for drawing. Nodes are numbered by their place in the list. */
public record HeapView(List<Cell> cells, List<Link> links, List<String> nulls) {
  /**
   * A node.
   *
   * @param isCutpoint whether a caller refers to it other than by an argument
   */
  public record Cell(
      boolean isSummary, boolean isCutpoint, List<String> pointers, List<String> remarks) {}

  public record Link(int from, int to, String field, boolean isCertain) {}

  static HeapView of(Memory memory, Node at, Operands operands) {
    Structure heap = memory.heap();
    HeapVocabulary words = operands.heaps().words;
    ListMultimap<Integer, String> names = ArrayListMultimap.create();
    for (LocalVariable variable : at.procedure().code().variables()) {
      if (variable.kind() == ValueKind.REFERENCE
          && operands.registers().isLive(variable, at)
          && !operands.valueOf(memory, variable.asOperand()).isForeign()) {
        names.put(
            operands.valueOf(memory, variable.asOperand()).node(), IrPrinter.variable(variable));
      }
    }
    List<String> nulls = List.copyOf(names.get(Heaps.NULL));
    Stream.concat(Stream.of(words.result), words.statics.stream())
        .forEach(pointer -> names.put(Heaps.nodeOf(heap, pointer), pointer.toString()));
    Streams.forEachPair(
        at.procedure().code().parameters().stream(),
        words.arguments.stream(),
        (parameter, label) -> {
          String name = IrPrinter.variable(parameter);
          if (!names.containsEntry(Heaps.nodeOf(heap, label), name)) {
            names.put(
                Heaps.nodeOf(heap, label),
                parameter.isStableParameter() ? name : name + " at entry");
          }
        });
    int cutpoints =
        operands.heaps().pointedTo(heap, words.cutpoints)
            & ~operands.heaps().pointedTo(heap, words.arguments);
    // From the roots onward, so that a list reads from left to right.
    List<Integer> order =
        IntStream.range(0, heap.size())
            .filter(node -> heap.get(words.number, 0, node) != Truth.TRUE)
            .boxed()
            .sorted(
                Comparator.comparingLong(
                    node ->
                        IntStream.range(0, heap.size())
                            .filter(
                                other ->
                                    other != node
                                        && heap.get(words.path, other, node) != Truth.FALSE)
                            .count()))
            .toList();
    List<Cell> cells = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int node : order) {
      JavaClass type = words.classOf(heap, node);
      Stream<String> kind =
          type == null
              ? Stream.of("work list")
              : words.classes.size() > 1 && !words.fields.isRecursive(type)
                  ? Stream.of(type.simpleName())
                  : Stream.empty();
      cells.add(
          new Cell(
              (heap.summaries() & Heaps.bit(node)) != 0,
              (cutpoints & Heaps.bit(node)) != 0,
              List.copyOf(names.get(node)),
              Stream.concat(
                      kind,
                      Stream.of(words.shared, words.cyclic)
                          .filter(each -> heap.get(each, 0, node) != Truth.FALSE)
                          .map(
                              each -> each + (heap.get(each, 0, node) == Truth.UNKNOWN ? "?" : "")))
                  .toList()));
      linksOf(words, type)
          .forEach(
              (field, link) ->
                  order.stream()
                      .filter(next -> heap.get(link, node, next) != Truth.FALSE)
                      .forEach(
                          next ->
                              links.add(
                                  new Link(
                                      order.indexOf(node),
                                      order.indexOf(next),
                                      field,
                                      heap.get(link, node, next) == Truth.TRUE))));
    }
    return new HeapView(cells, links, nulls);
  }

  private static Map<String, Relation> linksOf(HeapVocabulary words, @Nullable JavaClass type) {
    if (type == null) {
      return Map.of("holds", requireNonNull(words.workLists).holds);
    }
    Map<String, Relation> links = new LinkedHashMap<>();
    Stream.concat(
            words.fields.linksOf(type).stream(),
            words.fields.backLinks.stream().filter(link -> type.isSubtypeOf(link.owner())))
        .forEach(link -> links.put(link.name(), requireNonNull(words.linkOf(link))));
    return links;
  }
}
