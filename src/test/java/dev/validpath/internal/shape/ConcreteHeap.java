package dev.validpath.internal.shape;

import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A random heap of objects with two links and a key, as a two-valued structure. */
final class ConcreteHeap {
  final int size;
  final int[][] links;
  final int[] keys;
  final int[] registers;

  ConcreteHeap(Random random, HeapVocabulary words) {
    size = 1 + random.nextInt(7);
    links = new int[words.links.size()][];
    boolean forward = random.nextBoolean();
    Arrays.setAll(
        links,
        slot ->
            IntStream.range(0, size)
                .map(
                    node ->
                        random.nextInt(2 + 2 * slot) > (slot == 0 ? 2 : 0) || random.nextInt(5) == 0
                            ? Heaps.NULL
                            : forward
                                ? (node + 1 + slot < size ? node + 1 + slot : Heaps.NULL)
                                : random.nextInt(size))
                .toArray());
    keys = random.ints(size, 0, 4).toArray();
    if (random.nextBoolean()) {
      Arrays.sort(keys);
    }
    registers = random.ints(2, 0, size).toArray();
  }

  private int reached(int node) {
    int nodes = 1 << node;
    for (int round = 0; round < size; round++) {
      for (int from = 0; from < size; from++) {
        nodes |= (nodes >> from & 1) == 0 ? 0 : successors(from);
      }
    }
    return nodes;
  }

  private int successors(int node) {
    return Arrays.stream(links)
        .mapToInt(link -> Heaps.bit(link[node]))
        .reduce(0, (one, other) -> one | other);
  }

  private int where(IntPredicate test) {
    return IntStream.range(0, size).filter(test).map(Heaps::bit).sum();
  }

  private long inDegree(int node) {
    return Arrays.stream(links)
        .flatMapToInt(Arrays::stream)
        .filter(target -> target == node)
        .count();
  }

  /** Computes every predicate directly, without the formulas that are under test. */
  Structure toStructure(HeapVocabulary words) {
    Structure heap = new Structure(words.logic, size);
    IntStream.range(0, size)
        .forEach(
            node -> {
              IntStream.range(0, links.length)
                  .forEach(
                      slot ->
                          heap.set(
                              words.links.get(slot),
                              node,
                              Heaps.bit(links[slot][node]),
                              Truth.TRUE));
              heap.set(words.path, node, reached(node), Truth.TRUE);
              heap.set(words.atMost, node, where(other -> keys[node] <= keys[other]), Truth.TRUE);
            });

    heap.mark(words.shared, where(node -> inDegree(node) > 1));
    heap.mark(words.crowded, where(node -> inDegree(node) > 2));
    heap.mark(
        words.cyclic,
        where(
            node ->
                Arrays.stream(links)
                    .anyMatch(
                        link ->
                            link[node] != Heaps.NULL && (reached(link[node]) >> node & 1) != 0)));
    heap.mark(
        words.inOrder,
        where(
            node ->
                Arrays.stream(links)
                    .allMatch(link -> link[node] == Heaps.NULL || keys[node] <= keys[link[node]])));
    IntStream.range(0, registers.length)
        .forEach(
            register -> heap.mark(words.registers.get(register), Heaps.bit(registers[register])));
    return heap;
  }
}
