package dev.validpath.internal.core.analysis.bitvector;

import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic that every path has computed, with no operand written since. It is a must problem,
 * so its facts are the opposite: that an expression may be unavailable.
 */
public final class AvailableExpressions extends ForwardBits<AvailableExpressions.Computation> {
  /** An operator on two terms, each a constant, a variable or a static field. */
  record Computation(Operator operator, List<Object> terms) {
    @Override
    public String toString() {
      return terms.stream()
          .map(
              term ->
                  term instanceof LocalVariable variable
                      ? IrPrinter.variable(variable)
                      : term instanceof Field field ? field.name() : term.toString())
          .collect(Collectors.joining(operator.symbol()));
    }
  }

  private final Map<Node, Computation> computed = new HashMap<>();

  public AvailableExpressions(Program program) {
    super(program);
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      if (node.statement() instanceof Statement.Assign assign
          && assign.value() instanceof Expression.Binary binary
          && binary.operator() != Operator.COMPARE) {
        List<Object> terms =
            binary.operands().stream()
                .map(operand -> termOf(node, operand))
                .filter(Objects::nonNull)
                .toList();
        if (terms.size() == 2) {
          Computation computation = new Computation(binary.operator(), terms);
          computed.put(node, computation);
          declare(computation, node.procedure());
        }
      }
    }
  }

  private static @Nullable Object termOf(Node node, Operand operand) {
    if (!(operand instanceof LocalUse local)) {
      return operand;
    }
    LocalVariable variable = local.variable();
    Field field = StaticUse.behind(node, operand);
    Node only = variable.onlyDefinition();
    // An unnamed variable that is set once and read once is a part of an expression.
    return field != null
        ? field
        : variable.name() == null && only != null && variable.uses().size() == 1 ? null : variable;
  }

  @Override
  List<Field> fieldsOf(Computation computation) {
    return computation.terms.stream()
        .filter(Field.class::isInstance)
        .map(Field.class::cast)
        .toList();
  }

  @Override
  boolean isGlobal(Computation computation) {
    return computation.terms.stream().noneMatch(LocalVariable.class::isInstance)
        && computation.terms.stream().anyMatch(Field.class::isInstance);
  }

  @Override
  boolean sets(Node node, Computation computation) {
    LocalUse target = node.statement().target();
    Object written = target != null ? target.variable() : StaticUse.writtenBy(node);
    return written != null && computation.terms.contains(written);
  }

  @Override
  boolean clears(Node node, Computation computation) {
    return computation.equals(computed.get(node));
  }

  @Override
  boolean isSetAtStart(Computation computation) {
    return true;
  }

  @Override
  boolean isSetByUnknownWrite(Computation computation) {
    return true;
  }

  @Override
  public boolean isMust() {
    return true;
  }

  @Override
  public Set<String> answer(IfdsSolution solution, Node node, @Nullable Operand operand) {
    return IntStream.of(factsOf(node.procedure().id()))
        .filter(fact -> !solution.holds(node.id(), fact))
        .mapToObj(fact -> subject(fact).toString())
        .collect(Collectors.toSet());
  }

  @Override
  public List<String> pointsAt(Node node) {
    return node.statement().operands().isEmpty()
        ? List.of()
        : IntStream.of(factsOf(node.procedure().id()))
            .mapToObj(fact -> subject(fact).toString())
            .toList();
  }

  @Override
  public Exploded.Layout layout() {
    return layout(
        "A filled dot is an expression that may be unavailable before its statement, so the empty ones are available");
  }
}
