package dev.validpath.internal.analysis.shape;

import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.logic.Relation;
import dev.validpath.internal.logic.Structure;
import dev.validpath.internal.logic.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An abstract heap in words, for drawing. Nodes are numbered by their place in the list. */
public record HeapView(List<Cell> cells, List<Link> links, List<String> nulls) {
  public record Cell(boolean isSummary, List<String> pointers, List<String> remarks) {}

  public record Link(int from, int to, String field, boolean isCertain) {}

  static HeapView of(Memory memory, Node at, HeapSteps statements) {
    Structure heap = memory.heap();
    HeapVocabulary words = statements.heaps().words;
    Map<Relation, String> names = new LinkedHashMap<>();
    List<String> nulls = new ArrayList<>();
    for (LocalVariable variable : at.procedure().code().variables()) {
      if (variable.kind() == ValueKind.REFERENCE && statements.registers().isLive(variable, at)) {
        names.put(
            words.registers.get(statements.registers().of(variable)), IrPrinter.variable(variable));
        if (statements.valueOf(memory, variable.asOperand()).isNothing()) {
          nulls.add(IrPrinter.variable(variable));
        }
      }
    }
    Stream.of(List.of(words.result), words.statics, words.arguments)
        .flatMap(List::stream)
        .forEach(pointer -> names.put(pointer, pointer.toString()));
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
      cells.add(
          new Cell(
              (heap.summaries() >>> node & 1) != 0,
              names.entrySet().stream()
                  .filter(name -> Heaps.nodeOf(heap, name.getKey()) == node)
                  .map(Map.Entry::getValue)
                  .toList(),
              Stream.of(words.shared, words.cyclic)
                  .filter(each -> heap.get(each, 0, node) != Truth.FALSE)
                  .map(each -> each + (heap.get(each, 0, node) == Truth.UNKNOWN ? "?" : ""))
                  .toList()));
      for (Relation link : words.links) {
        order.stream()
            .filter(next -> heap.get(link, node, next) != Truth.FALSE)
            .forEach(
                next ->
                    links.add(
                        new Link(
                            order.indexOf(node),
                            order.indexOf(next),
                            link.toString(),
                            heap.get(link, node, next) == Truth.TRUE)));
      }
    }
    return new HeapView(cells, links, nulls);
  }
}
