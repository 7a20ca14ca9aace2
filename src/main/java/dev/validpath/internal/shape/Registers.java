package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives each variable a pointer predicate, which it shares with those that are never live with it.
 * Liveness is by real uses alone: a variable that is merely in scope would make false cutpoints.
 */
public final class Registers {
  private final Map<LocalVariable, BitSet> live = new HashMap<>();
  private final Map<LocalVariable, Integer> numbers = new HashMap<>();
  private final BitSet[] liveAt;
  private int count;

  public Registers(Program program) {
    liveAt = new BitSet[program.nodeCount()];
    Arrays.setAll(liveAt, unused -> new BitSet());
    for (Procedure procedure : program.procedures()) {
      for (LocalVariable variable : procedure.code().variables()) {
        BitSet nodes = liveNodes(program, variable);
        int start = procedure.code().start().id();
        BitSet taken = new BitSet();
        nodes.stream().forEach(index -> taken.or(liveAt[start + index]));
        int number = taken.nextClearBit(0);
        nodes.stream().forEach(index -> liveAt[start + index].set(number));
        live.put(variable, nodes);
        numbers.put(variable, number);
        count = Math.max(count, number + 1);
      }
    }
  }

  private static BitSet liveNodes(Program program, LocalVariable variable) {
    BitSet nodes = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(variable.uses());
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!nodes.get(node.index())) {
        nodes.set(node.index());
        IntStream.of(program.predecessors(node.id()))
            .mapToObj(program::node)
            .filter(before -> !assigns(before, node, variable))
            .forEach(pending::push);
      }
    }
    return nodes;
  }

  public static boolean assigns(Node node, Node next, LocalVariable variable) {
    LocalUse target = node.statement().target();
    return target != null && target.variable() == variable && !next.receivesException();
  }

  public int count() {
    return count;
  }

  public int of(LocalVariable variable) {
    return requireNonNull(numbers.get(variable));
  }

  public boolean isLive(LocalVariable variable, Node node) {
    return requireNonNull(live.get(variable)).get(node.index());
  }

  public BitSet liveAt(Node node) {
    return liveAt[node.id()];
  }

  /** The registers whose present values are still needed after a node. */
  public BitSet liveAcross(Node node) {
    BitSet needed = new BitSet();
    for (LocalVariable variable : node.procedure().code().variables()) {
      if (Arrays.stream(node.edges())
          .anyMatch(
              edge -> isLive(variable, edge.target()) && !assigns(node, edge.target(), variable))) {
        needed.set(of(variable));
      }
    }
    return needed;
  }
}
