package dev.validpath.heros;

import heros.FlowFunction;
import heros.flowfunc.Identity;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A random problem with more facts and contexts than one word holds. Most facts pass an edge as
 * they are.
 */
final class WideProblem extends RandomProblem {
  static final List<String> MORE_FACTS =
      IntStream.range(0, 80).mapToObj(number -> "fact" + number).toList();

  WideProblem(long seed) {
    super(seed);
  }

  @Override
  FlowFunction<String> function(Object... edge) {
    if (dice(edge).nextInt(3) == 0) {
      return Identity.v();
    }
    return fact -> {
      Random random = dice(Arrays.hashCode(edge), fact);
      Set<String> targets = new LinkedHashSet<>(random.nextInt(8) > 0 ? Set.of(fact) : Set.of());
      random
          .ints(
              fact.equals(zeroValue()) ? 40 : random.nextInt(12) == 0 ? 1 : 0, 0, MORE_FACTS.size())
          .forEach(number -> targets.add(MORE_FACTS.get(number)));
      return targets;
    };
  }
}
