package dev.validpath.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.shape.logic.FocusCoerce;
import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import dev.validpath.internal.shape.logic.Var;
import dev.validpath.testing.Fixtures;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Abstraction, focus, coerce and the updates lose no concrete heap. */
class EmbeddingTheoremTest {
  private static final HeapFields TWO_LINKS =
      new HeapFields(Fixtures.closedWorld("shapes/Trees.java"), false);

  private final HeapVocabulary words = new HeapVocabulary(TWO_LINKS, 2, false);
  private final Heaps heaps = new Heaps(words, Heaps.Naming.REACHABILITY);
  private final List<Relation> relations =
      Stream.of(
              words.links,
              words.registers,
              List.of(
                  words.path,
                  words.atMost,
                  words.shared,
                  words.crowded,
                  words.cyclic,
                  words.inOrder))
          .flatMap(List::stream)
          .toList();

  /** Searches for a map onto the abstract nodes that keeps every definite value. */
  private boolean embeds(Structure concrete, Structure abstracted, int[] image, int node) {
    if (node == concrete.size()) {
      return IntStream.of(image).distinct().count() == abstracted.size();
    }
    for (image[node] = 0; image[node] < abstracted.size(); image[node]++) {
      boolean fits =
          IntStream.rangeClosed(0, node)
              .allMatch(
                  other ->
                      (other == node
                              || image[other] != image[node]
                              || (abstracted.summaries() >> image[node] & 1) != 0)
                          && relations.stream()
                              .allMatch(
                                  relation ->
                                      abstracted
                                              .get(relation, image[node], image[other])
                                              .covers(concrete.get(relation, node, other))
                                          && abstracted
                                              .get(relation, image[other], image[node])
                                              .covers(concrete.get(relation, other, node))));
      if (fits && embeds(concrete, abstracted, image, node + 1)) {
        return true;
      }
    }
    return false;
  }

  private void assertCovered(ConcreteHeap heap, List<Structure> cases) {
    Structure concrete = heap.toStructure(words);
    assertThat(cases).anyMatch(each -> embeds(concrete, each, new int[heap.size], 0));
  }

  private Structure blurred(ConcreteHeap heap) {
    Structure structure = heap.toStructure(words);
    // The analysis keeps no negative facts about keys.
    IntStream.range(0, heap.size)
        .forEach(
            node ->
                structure.set(
                    words.atMost, node, structure.where(false, words.atMost, node), Truth.UNKNOWN));
    structure.set(words.inOrder, 0, structure.where(false, words.inOrder, 0), Truth.UNKNOWN);
    return heaps.blur(structure).structure();
  }

  private int nodeOf(Structure heap, int register) {
    return Heaps.nodeOf(heap, words.registers.get(register));
  }

  private Formula randomFormula(Random random, List<Var> scope, int depth) {
    Var one = scope.get(random.nextInt(scope.size()));
    Var other = scope.get(random.nextInt(scope.size()));
    return switch (depth == 0 ? random.nextInt(4) : 4 + random.nextInt(4)) {
      case 0 -> Formula.equal(one, other);
      case 1 -> words.shared.of(one);
      case 2 -> words.links.get(0).of(one, other);
      case 3 -> Formula.closure(Query.binary(words::edge), one, other);
      case 4 -> randomFormula(random, scope, depth - 1).not();
      case 5 ->
          randomFormula(random, scope, depth - 1).and(randomFormula(random, scope, depth - 1));
      case 6 -> randomFormula(random, scope, depth - 1).or(randomFormula(random, scope, depth - 1));
      default ->
          Formula.exists(
              bound ->
                  randomFormula(
                      random, Stream.concat(scope.stream(), Stream.of(bound)).toList(), depth - 1));
    };
  }

  @Property(tries = 1000, seed = "1")
  void aDefiniteValueOfAnyFormulaIsTheConcreteOne(@ForAll long seed) {
    Random random = new Random(seed);
    ConcreteHeap heap = new ConcreteHeap(random, words);
    Query query =
        Query.binary((from, to) -> randomFormula(random, List.of(from, to), random.nextInt(5)));
    Structure abstracted = blurred(heap);

    Truth concrete = query.at(heap.toStructure(words), heap.registers[0], heap.registers[1]);

    assertThat(concrete).isNotEqualTo(Truth.UNKNOWN);
    assertThat(query.at(abstracted, nodeOf(abstracted, 0), nodeOf(abstracted, 1)))
        .isIn(concrete, Truth.UNKNOWN);
  }

  @Property(tries = 500, seed = "2")
  void coerceAndFocusLoseNoHeap(@ForAll long seed, @ForAll boolean left) {
    ConcreteHeap heap = new ConcreteHeap(new Random(seed), words);
    Structure abstracted = blurred(heap);

    assertThat(FocusCoerce.coerce(abstracted)).isTrue();
    assertCovered(heap, List.of(abstracted));
    assertCovered(
        heap, heaps.focusField(abstracted, nodeOf(abstracted, 0), words.links.get(left ? 0 : 1)));
  }

  @Property(tries = 1500, seed = "3")
  void aWriteLosesNoHeap(
      @ForAll long seed, @ForAll boolean left, @ForAll boolean clears, @ForAll boolean ofKey) {
    ConcreteHeap heap = new ConcreteHeap(new Random(seed), words);
    Structure before = blurred(heap);
    int value = clears ? Heaps.NULL : nodeOf(before, 1);
    if (ofKey) {
      heap.keys[heap.registers[0]] = clears ? (int) (seed & 3) : heap.keys[heap.registers[1]];
    } else {
      heap.links[left ? 0 : 1][heap.registers[0]] = clears ? Heaps.NULL : heap.registers[1];
    }

    assertCovered(
        heap,
        ofKey
            ? heaps.writeKey(before, nodeOf(before, 0), value)
            : heaps.writeField(before, nodeOf(before, 0), words.links.get(left ? 0 : 1), value));
  }
}
