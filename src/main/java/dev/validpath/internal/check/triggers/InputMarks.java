package dev.validpath.internal.check.triggers;

import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Handler;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the operands of each statement have from outside: all that is kept of the solution of {@link
 * InputProblem}.
 */
final class InputMarks {
  private final Map<Node, List<InputProblem.Fact>> facts = new HashMap<>();

  InputMarks(RuleContext context, Map<Procedure, Handler> handlers, Terms terms) {
    InputProblem problem = new InputProblem(context.program(), handlers, terms);
    IfdsSolution solution =
        context.distributiveSolver().solve(problem.slice(), problem, context.deadline());
    for (int id = 0; id < context.program().nodeCount(); id++) {
      Node node = context.program().node(id);
      solution.forEachTouched(
          id,
          number -> {
            if (number != InputProblem.ZERO && problem.touches(node.id(), number)) {
              facts
                  .computeIfAbsent(node, unused -> new ArrayList<>(1))
                  .add(problem.factAt(node, number));
            }
          });
    }
  }

  /** The marks that an operand has itself. */
  Set<InputProblem.Mark> of(Node node, @Nullable Operand operand) {
    Set<InputProblem.Mark> marks = EnumSet.noneOf(InputProblem.Mark.class);
    for (InputProblem.Fact fact : facts.getOrDefault(node, List.of())) {
      if (fact.part() == null && Terms.is(operand, fact.variable())) {
        marks.add(fact.mark());
      }
    }
    return marks;
  }

  /** Whether an operand has a mark, itself or in any part. */
  boolean isSent(Node node, @Nullable Operand operand) {
    for (InputProblem.Fact fact : facts.getOrDefault(node, List.of())) {
      if (Terms.is(operand, fact.variable())) {
        return true;
      }
    }
    return false;
  }

  boolean isAnySent(Node node) {
    return facts.containsKey(node);
  }
}
