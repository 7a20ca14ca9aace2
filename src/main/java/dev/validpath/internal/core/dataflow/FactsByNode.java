package dev.validpath.internal.core.dataflow;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a user's facts by {@code equals}, and remembers which of the equal objects reached each
 * node first. SootUp's locals are equal by name across methods, and problems compare them with
 * {@code ==}.
 */
public final class FactsByNode<Fact> {
  /** A higher number would make a node's bits take more room than its map. */
  private static final int MAX_BIT = 4096;

  private final Numbering<Fact> numbers = new Numbering<>();
  private final List<@Nullable Arrivals<Fact>> reached = new ArrayList<>();

  /** Most facts arrive as the first object of their number, and a bit says that. */
  private static final class Arrivals<Fact> {
    final BitSet asNumbered = new BitSet(0);
    final Int2ObjectOpenHashMap<Fact> others = new Int2ObjectOpenHashMap<>(1);
  }

  public FactsByNode(Fact zero) {
    numbers.add(zero);
  }

  /** Records that an object reaches a node, and returns its number. */
  public int add(int node, Fact fact) {
    return add(node, numbers.add(fact), fact);
  }

  /** The same, for an object whose number is known. */
  public int add(int node, int number, Fact fact) {
    while (reached.size() <= node) {
      reached.add(null);
    }
    Arrivals<Fact> here = reached.get(node);
    if (here == null) {
      here = new Arrivals<>();
      reached.set(node, here);
    }
    if (!here.asNumbered.get(number)) {
      if (number < MAX_BIT && fact == numbers.get(number) && !here.others.containsKey(number)) {
        here.asNumbered.set(number);
      } else {
        here.others.putIfAbsent(number, fact);
      }
    }
    return number;
  }

  /** The number of a fact, or {@link Numbering#ABSENT}. */
  public int find(@Nullable Object fact) {
    return numbers.find(fact);
  }

  /** The object that reached the node; any equal one if a solver has put the fact there itself. */
  public Fact at(int node, int number) {
    Arrivals<Fact> here = node < reached.size() ? reached.get(node) : null;
    Fact fact = here == null || here.asNumbered.get(number) ? null : here.others.get(number);
    return fact != null ? fact : numbers.get(number);
  }
}
