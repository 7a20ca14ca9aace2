package dev.validpath.internal.dataflow;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a user's facts by {@code equals}, and remembers which of the equal objects reached each
 * node first. SootUp's locals are equal by name across methods, and problems compare them with
 * {@code ==}.
 */
public final class FactsByNode<Fact> {
  private final Numbering<Fact> numbers = new Numbering<>();
  private final List<@Nullable Int2ObjectOpenHashMap<Fact>> reached = new ArrayList<>();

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
    Int2ObjectOpenHashMap<Fact> here = reached.get(node);
    if (here == null) {
      here = new Int2ObjectOpenHashMap<>(4);
      reached.set(node, here);
    }
    here.putIfAbsent(number, fact);
    return number;
  }

  public int number(Fact fact) {
    return numbers.add(fact);
  }

  /** The number of a fact, or {@link Numbering#ABSENT}. */
  public int find(@Nullable Object fact) {
    return numbers.find(fact);
  }

  /** The object that reached the node; any equal one if a solver has put the fact there itself. */
  public Fact at(int node, int number) {
    Int2ObjectOpenHashMap<Fact> here = node < reached.size() ? reached.get(node) : null;
    Fact fact = here == null ? null : here.get(number);
    return fact != null ? fact : numbers.get(number);
  }
}
