package dev.validpath.internal.core.analysis;

import com.google.common.collect.Maps;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.support.Deadline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An analysis with the answers that one solver gave. */
public record SolvedAnalysis<Value>(
    AnalysisInstance<Value> instance, AnalysisResult<Value> answers) {
  public static <Value> SolvedAnalysis<Value> of(
      AnalysisInstance<Value> instance, Engine engine, Deadline deadline) {
    return new SolvedAnalysis<>(instance, instance.solve(engine, deadline));
  }

  /**
   * Solves for everything in some methods and for the operands of some nodes, and for anything else
   * when that is asked.
   */
  public static <Value> SolvedAnalysis<Value> forQuestions(
      AnalysisInstance<Value> instance,
      Engine engine,
      List<Procedure> methods,
      List<Node> nodes,
      Deadline deadline) {
    return instance
        .onDemand(engine)
        .map(
            answers ->
                new SolvedAnalysis<>(instance, answers.preparedFor(methods, nodes, deadline)))
        .orElseGet(() -> of(instance, engine, deadline));
  }

  public String show(Node node, Operand operand) {
    return instance.show(answers.of(node, operand));
  }

  /**
   * The one number or string that a variable holds just before a node, if the analysis knows it.
   */
  public Optional<Object> constantAt(Node node, LocalVariable variable) {
    return Optional.ofNullable(instance.constantOf(answers.of(node, variable.asOperand())))
        .flatMap(
            constant ->
                (variable.kind().isIntegral()
                        ? Constant.integral(variable.kind(), constant.number())
                        : constant)
                    .boxed());
  }

  /** Everything that is tracked just before a node, in words and by subject. */
  public Map<String, String> showAll(Node node) {
    return new LinkedHashMap<>(Maps.transformValues(answers.at(node), instance::show));
  }
}
