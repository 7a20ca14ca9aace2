package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.initialization.UninitializedReadRule;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.location.Note;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A value that can be null is used where null fails. */
public final class NullDereferenceRule extends Rule {
  public NullDereferenceRule() {
    super("null-dereference", Default.ON);
  }

  @Override
  public void check(RuleContext context, Consumer<Fault> faults) {
    new NullDereferences(this, context).check(faults);
    new MarkedDereferences(this, context).check(faults);
  }

  /** In {@code name.length()} with the field still unset, the early read is the cause. */
  @Override
  public boolean isSymptom(Fault fault, Function<Node, List<Fault>> faultsAt) {
    Node node = fault.node();
    return isBrokenContract(fault, faultsAt)
        || node.statement().operands().stream()
            .flatMap(operand -> node.procedure().code().sourcesOf(node, operand).stream())
            .filter(
                source -> source.node().line() == node.line() || source.variable().name() == null)
            .flatMap(source -> faultsAt.apply(source.node()).stream())
            .anyMatch(
                cause ->
                    cause.rule() instanceof UninitializedReadRule
                        && cause.confidence() != Confidence.LOW);
  }

  /** A null that has broken a contract on its way is reported there. */
  private static boolean isBrokenContract(Fault fault, Function<Node, List<Fault>> faultsAt) {
    return fault.trace().stream()
        .flatMap(
            step ->
                step instanceof Note note ? faultsAt.apply(note.node()).stream() : Stream.empty())
        .anyMatch(
            other ->
                other.rule() instanceof NullContractRule
                    && (Objects.equals(other.origin(), fault.origin()) || other.origin() == null)
                    && other.node().index() > 0);
  }
}
