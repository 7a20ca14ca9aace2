package dev.validpath.internal.core.analysis.bitvector;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A bit-vector problem, whose answers are sets of names. None at all stands for "not reached".
 *
 * @param subject what a listing calls the set
 */
public record BitVectorInstance(BitVectorProblem problem, String subject)
    implements AnalysisInstance<Optional<Set<String>>> {
  @Override
  public Lattice<Optional<Set<String>>> lattice() {
    return Lattice.lifted(
        (one, other) ->
            Set.copyOf(problem.isMust() ? Sets.intersection(one, other) : Sets.union(one, other)));
  }

  @Override
  public AnalysisResult<Optional<Set<String>>> solve(Engine engine, Deadline deadline) {
    IfdsSolution solution = engine.solve(problem.graph(), problem, deadline);
    return new AnalysisResult<>() {
      @Override
      public Optional<Set<String>> of(Node node, Operand operand) {
        return reaches(node)
            ? Optional.of(problem.answer(solution, node, operand))
            : Optional.empty();
      }

      @Override
      public Map<String, Optional<Set<String>>> at(Node node) {
        return reaches(node)
            ? Map.of(subject, Optional.of(problem.answer(solution, node, null)))
            : Map.of();
      }

      @Override
      public boolean reaches(Node node) {
        return node.id() >= 0
            && node.isReachable()
            && solution.holds(node.id(), FlowFunctions.ZERO);
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  @Override
  public String show(Optional<Set<String>> value) {
    return value
        .map(names -> names.stream().sorted().collect(Collectors.joining(",", "{", "}")))
        .orElse("unreachable");
  }

  @Override
  public boolean isNoteworthy(Optional<Set<String>> value) {
    return value.isPresent() && !value.get().isEmpty();
  }

  @Override
  public List<Question<Optional<Set<String>>>> questionsAt(Node node) {
    List<String> bits = problem.pointsAt(node);
    return bits == null
        ? AnalysisInstance.super.questionsAt(node)
        : bits.stream().map(bit -> isSet(node, bit)).toList();
  }

  private Question<Optional<Set<String>>> isSet(Node node, String bit) {
    return new Question<>(
        bit,
        result ->
            result
                .at(node)
                .getOrDefault(subject, Optional.empty())
                .map(set -> set.contains(bit) ? Set.of(bit) : Set.of()));
  }

  @Override
  public Optional<Exploded> exploded(Deadline deadline) {
    return Optional.of(Exploded.of(problem.graph(), problem, problem.layout(), deadline));
  }
}
