package dev.validpath.internal.check.range;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/** A condition has the same outcome on every valid path. */
public final class ConstantConditionRule extends Rule {
  public ConstantConditionRule() {
    super("constant-condition", Default.OFF);
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    context.share(
        Ranges.class,
        Ranges::new,
        ranges ->
            context
                .program()
                .applicationProcedures()
                .forEach(procedure -> check(procedure, ranges, faults)));
  }

  /** A test counts as constant only if all the compiler's copies of it agree, in every context. */
  private void check(Procedure procedure, Ranges ranges, Consumer<Fault> faults) {
    Map<List<Object>, List<Node>> copies = new LinkedHashMap<>();
    for (Node node : procedure.code().nodes()) {
      if (node.statement() instanceof Statement.Branch branch
          && branch.left().kind().isIntegral()
          && node.next()[0] != node.next()[1]
          && !testsCompilersFlag(node, branch)) {
        copies
            .computeIfAbsent(
                identity(node, branch.comparison()).inSource(), unused -> new ArrayList<>())
            .add(node);
      }
    }
    for (List<Node> same : copies.values()) {
      Set<Comparison> outcomes =
          same.stream().flatMap(ranges::outcomesOf).collect(Collectors.toSet());
      if (outcomes.size() == 1) {
        Node node = same.get(0);
        Comparison outcome = outcomes.iterator().next();
        String message =
            "the condition is constant: " + IrPrinter.condition(node, outcome) + " always holds";
        // In a private method, the test may be constant only for the arguments of today's callers.
        Confidence confidence =
            ranges.isCalledFromOutside(procedure) ? Confidence.HIGH : Confidence.MEDIUM;
        faults.accept(
            new Fault(
                this,
                confidence,
                identity(node, outcome),
                message,
                List.of(Note.at(node, message))));
      }
    }
  }

  private static Identity identity(Node branch, Comparison outcome) {
    return new Identity(branch, Subjects.condition(branch, outcome));
  }

  private static boolean testsCompilersFlag(Node node, Statement.Branch branch) {
    return node.procedure().code().sourcesOf(node, branch.left()).stream()
        .anyMatch(
            source ->
                source.value() instanceof Expression.FieldRead read
                    && read.field().is(Opcodes.ACC_SYNTHETIC));
  }
}
