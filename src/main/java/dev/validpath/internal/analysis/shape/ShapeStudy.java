package dev.validpath.internal.analysis.shape;

import dev.validpath.internal.analysis.answers.Answers;
import dev.validpath.internal.analysis.answers.Study;
import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.Lattice;
import dev.validpath.internal.dataflow.LimitExceeded;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.program.ValueKind;
import dev.validpath.internal.program.Wording;
import dev.validpath.internal.solver.TabulationEngine;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The shape analysis for {@code facts}: a value is the set of proved properties, or absent where
 * nothing reaches.
 */
public record ShapeStudy(Program program) implements Study<Optional<Set<HeapProperty>>> {
  @Override
  public Lattice<Optional<Set<HeapProperty>>> lattice() {
    return new Lattice<>() {
      @Override
      public Optional<Set<HeapProperty>> bottom() {
        return Optional.empty();
      }

      @Override
      public Optional<Set<HeapProperty>> join(
          Optional<Set<HeapProperty>> one, Optional<Set<HeapProperty>> other) {
        return one.isEmpty()
            ? other
            : other.isEmpty()
                ? one
                : Optional.of(
                    com.google.common.collect.Sets.intersection(one.get(), other.get())
                        .immutableCopy());
      }
    };
  }

  @Override
  public Answers<Optional<Set<HeapProperty>>> solve(Engine engine, Deadline deadline) {
    if (!(engine instanceof TabulationEngine)) {
      throw new LimitExceeded("shape runs on the tabulation solver alone");
    }
    Shapes shapes = new Shapes(program, ShapeOptions.DEFAULT, deadline);
    return new Answers<>() {
      @Override
      public Optional<Set<HeapProperty>> of(Node node, Operand operand) {
        return reaches(node)
            ? Optional.of(
                Arrays.stream(HeapProperty.values())
                    .filter(property -> shapes.has(node, operand, property).proved())
                    .collect(Collectors.toSet()))
            : Optional.empty();
      }

      @Override
      public Map<String, Optional<Set<HeapProperty>>> at(Node node) {
        Map<String, Optional<Set<HeapProperty>>> values = new LinkedHashMap<>();
        node.procedure().code().variables().stream()
            .filter(
                variable ->
                    reaches(node)
                        && variable.kind() == ValueKind.REFERENCE
                        && shapes.isLive(variable, node))
            .forEach(
                variable -> values.put(Wording.variable(variable), of(node, variable.asOperand())));
        return values;
      }

      @Override
      public boolean reaches(Node node) {
        return shapes.reaches(node);
      }

      @Override
      public Effort effort() {
        return Effort.UNKNOWN;
      }
    };
  }

  @Override
  public String show(Optional<Set<HeapProperty>> value) {
    return value
        .map(
            proved ->
                proved.stream()
                    .sorted()
                    .map(HeapProperty::label)
                    .collect(Collectors.joining(",", "{", "}")))
        .orElse("unreachable");
  }

  @Override
  public boolean isNoteworthy(Optional<Set<HeapProperty>> value) {
    return value.filter(proved -> !proved.isEmpty()).isPresent();
  }
}
