package dev.validpath.heros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import dev.validpath.heros.RandomIcfg.At;
import heros.IFDSTabulationProblem;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CallStringSolverTest {
  private static <Fact> Map<At, Set<Fact>> solve(
      IFDSTabulationProblem<At, Fact, String, RandomIcfg> problem, int length) {
    var solver = new CallStringSolver<>(problem, length);
    solver.solve();
    return Maps.toMap(problem.interproceduralCFG().nodes, solver::ifdsResultsAt);
  }

  private static <Fact> Map<At, Set<Fact>> exactly(
      IFDSTabulationProblem<At, Fact, String, RandomIcfg> problem) {
    var solver = new FastIfdsSolver<>(problem);
    solver.solve();
    return Maps.toMap(
        problem.interproceduralCFG().nodes, node -> Set.copyOf(solver.ifdsResultsAt(node)));
  }

  private static <Fact> void assertEachLengthSaysMore(
      IFDSTabulationProblem<At, Fact, String, RandomIcfg> problem) {
    Map<At, Set<Fact>> better = exactly(problem);
    for (int length = 2; length >= 0; length--) {
      Map<At, Set<Fact>> found = solve(problem, length);
      better.forEach(
          (node, facts) -> assertThat(found.get(node)).as("at %s", node).containsAll(facts));
      better = found;
    }
  }

  @Property(tries = 500, seed = "1")
  void itsFactsIncludeTheExactOnesAndThoseOfLongerStrings(@ForAll long seed) {
    assertEachLengthSaysMore(new RandomProblem(seed));
    assertEachLengthSaysMore(new IdentityProblem(new RandomProblem(seed)));
  }

  @Test
  void aNegativeLengthAndAnEarlyQuestionAreRefused() {
    RandomProblem problem = new RandomProblem(1);

    assertThatThrownBy(() -> new CallStringSolver<>(problem, -1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new CallStringSolver<>(problem, 1).contexts())
        .isInstanceOf(IllegalStateException.class);
  }
}
