package dev.validpath.benchmark;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Every fact at every statement that reads or writes it. They are listed before any clock starts.
 */
final class Uses {
  private final List<int[]> factsByNode = new ArrayList<>();

  static Uses of(Program program, FlowFunctions<?> flow) {
    Uses uses = new Uses();
    IntStream.range(0, program.nodeCount())
        .forEach(
            node -> {
              IntArrayList facts = new IntArrayList();
              flow.forEachPossibleFact(
                  node,
                  fact -> {
                    if (flow.touches(node, fact) && flow.isLive(node, fact)) {
                      facts.add(fact);
                    }
                  });
              uses.factsByNode.add(facts.toIntArray());
            });
    return uses;
  }

  /** Reads each of them, given the answers by node and fact. */
  long digest(IntFunction<IntUnaryOperator> answers) {
    long sum = 0;
    for (int node = 0; node < factsByNode.size(); node++) {
      IntUnaryOperator here = answers.apply(node);
      for (int fact : factsByNode.get(node)) {
        sum += Contender.mix(node, fact, here.applyAsInt(fact));
      }
    }
    return sum;
  }
}
