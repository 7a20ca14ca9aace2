package dev.validpath.internal.shape;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The shape analysis for {@code facts}: a value is the set of proved properties, or absent where
 * nothing reaches.
 */
public record ShapeInstance(Program program)
    implements AnalysisInstance<Optional<Set<HeapProperty>>> {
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
                : Optional.of(Sets.intersection(one.get(), other.get()).immutableCopy());
      }
    };
  }

  @Override
  public AnalysisResult<Optional<Set<HeapProperty>>> solve(Engine engine, Deadline deadline) {
    if (!(engine instanceof TabulationEngine)) {
      throw new LimitExceeded("shape runs on the tabulation solver alone");
    }
    Shapes shapes = Shapes.of(program, ShapeOptions.DEFAULT, deadline);
    return new AnalysisResult<>() {
      @Override
      public Optional<Set<HeapProperty>> of(Node node, Operand operand) {
        return reaches(node)
            ? Optional.of(
                shapes.properties().stream()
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
                variable ->
                    values.put(IrPrinter.variable(variable), of(node, variable.asOperand())));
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
