package dev.validpath.internal.core.analysis.bitvector;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The assignments whose value a variable or a static field may still have. */
public final class ReachingDefinitions extends ForwardBits<ReachingDefinitions.Definition> {
  /**
   * An assignment of a variable or a field.
   *
   * @param node null for the value that comes from outside: an argument, or an unseen write
   */
  record Definition(@Nullable Node node, @Nullable LocalVariable variable, @Nullable Field field) {
    @Override
    public String toString() {
      String name =
          field != null ? StaticUse.nameOf(field) : IrPrinter.variable(requireNonNull(variable));
      return name
          + "@"
          + (node == null
              ? "outside"
              : field != null
                  ? IrPrinter.point(node)
                  : node.line() > 0 ? node.line() : "#" + node.index());
    }
  }

  public ReachingDefinitions(Program program) {
    super(program);
    statics.fields().forEach(field -> declare(new Definition(null, null, field), null));
    for (Procedure procedure : program.procedures()) {
      procedure
          .code()
          .parameters()
          .forEach(parameter -> declare(new Definition(null, parameter, null), procedure));
      for (Node node : procedure.code().nodes()) {
        LocalUse target = node.statement().target();
        Field field = StaticUse.writtenBy(node);
        if (target != null || field != null) {
          declare(
              new Definition(node, target == null ? null : target.variable(), field), procedure);
        }
      }
    }
  }

  @Override
  List<Field> fieldsOf(Definition definition) {
    return definition.field == null ? List.of() : List.of(definition.field);
  }

  @Override
  boolean isGlobal(Definition definition) {
    return definition.field != null;
  }

  @Override
  boolean sets(Node node, Definition definition) {
    return definition.node == node;
  }

  @Override
  boolean clears(Node node, Definition definition) {
    LocalUse target = node.statement().target();
    return definition.field != null
        ? StaticUse.writtenBy(node) == definition.field
        : target != null && target.variable() == definition.variable;
  }

  @Override
  boolean isSetAtStart(Definition definition) {
    return definition.node == null;
  }

  @Override
  boolean isSetByUnknownWrite(Definition definition) {
    return definition.node == null;
  }

  @Override
  public Set<String> answer(IfdsSolution solution, Node node, @Nullable Operand operand) {
    Field field = operand == null ? null : StaticUse.behind(node, operand);
    Predicate<Definition> wanted =
        definition -> {
          LocalVariable variable = definition.variable;
          if (operand == null) {
            return variable == null || variable.name() != null || variable.isLiveAt(node);
          }
          return field != null
              ? definition.field == field
              : operand instanceof LocalUse local && local.variable() == variable;
        };
    return IntStream.of(factsOf(node.procedure().id()))
        .filter(fact -> wanted.test(subject(fact)) && solution.holds(node.id(), fact))
        .mapToObj(fact -> subject(fact).toString())
        .collect(Collectors.toSet());
  }

  @Override
  public Exploded.Layout layout() {
    return layout("A filled dot is a definition that may reach its statement");
  }
}
