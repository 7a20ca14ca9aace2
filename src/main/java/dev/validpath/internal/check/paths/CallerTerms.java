package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Says what a path through a library assumes, with the arguments of the application's call. */
public final class CallerTerms {
  private static final int MAX_DEPTH = 4;

  /** The application's call. */
  private final Node call;

  /** What the spelled values are computed from, as the application names it. */
  private final Set<String> arguments = new LinkedHashSet<>();

  /** Whether something was spelled that the application could not write. */
  private boolean internal;

  private CallerTerms(Node call) {
    this.call = call;
  }

  /**
   * A clause such as " when key.isEmpty()"; empty if nothing that the caller passes decides it.
   *
   * @param back the step that returns from the library to the application
   */
  public static String conditionOfOrigin(Witness witness, Step back) {
    CallerTerms terms = new CallerTerms(requireNonNull(back.call()));
    Step origin = witness.origin();
    String condition = "";
    if (origin.node().statement() instanceof Statement.Call) {
      // The library hands on what another method gives, so that one's operands decide.
      origin
          .node()
          .statement()
          .operands()
          .forEach(each -> terms.spell(origin.scope(), origin.node(), each, MAX_DEPTH));
    } else {
      Step decision = lastDecision(witness, back);
      if (decision == null) {
        return "";
      }
      Node node = decision.node();
      Comparison holding = node.conditionTowards(decision.destination());
      BiFunction<Node, Operand, String> spell =
          (at, operand) -> terms.spell(decision.scope(), at, operand, MAX_DEPTH);
      condition =
          holding != null
              ? IrPrinter.condition(node, holding, spell)
              : spell.apply(node, node.statement().operands().get(0));
      terms.internal |= holding == null;
    }
    if (terms.arguments.isEmpty()) {
      return "";
    }
    return terms.internal || condition.isEmpty()
        ? ", depending on " + String.join(" and ", terms.arguments)
        : " when " + condition;
  }

  /** The last branch before the origin, in the call that the step returns from. */
  private static @Nullable Step lastDecision(Witness witness, Step back) {
    int origin = witness.steps().size() - witness.fromOrigin().size();
    return Lists.reverse(witness.steps().subList(0, origin + 1)).stream()
        .takeWhile(step -> step.scope().depth() >= back.scope().depth())
        .filter(Step::decides)
        .findFirst()
        .orElse(null);
  }

  private String spell(CallStack scope, Node node, Operand operand, int depth) {
    if (!(operand instanceof LocalUse local)) {
      return operand.toString();
    }
    Node entered = scope.call();
    LocalVariable variable = local.variable();
    if (variable.isStableParameter()
        && entered != null
        && entered.site().targets().contains(node.procedure())) {
      Operand argument = entered.statement().operands().get(variable.parameter());
      if (argument instanceof Constant && DeclaredTypes.isBoolean(node, operand)) {
        internal = true; // Bytecode has a number for it, and the call shows the choice already.
        return "";
      }
      return entered == call ? argument(argument) : spell(scope.out(), entered, argument, depth);
    }
    List<Node> definitions = node.procedure().code().definitionsAt(node, variable);
    Node definition = definitions.get(0);
    if (definitions.size() > 1 || depth == 0 || definition.statement().target() == null) {
      internal = true;
      return "";
    }
    internal |= !isPublic(definition.statement()) || CompilerMade.startsLoop(definition);
    return IrPrinter.assigned(definition, each -> spell(scope, definition, each, depth - 1));
  }

  private String argument(Operand argument) {
    internal |= !IrPrinter.readsAsSource(call, argument);
    arguments.add(IrPrinter.value(call, argument));
    return IrPrinter.source(call, argument);
  }

  private static boolean isPublic(Statement statement) {
    Member member =
        statement instanceof Statement.Call called
            ? called.owner().resolveMethod(called.signature())
            : statement.accessedField();
    return member == null
        || (member.is(Opcodes.ACC_PUBLIC) && member.owner().is(Opcodes.ACC_PUBLIC));
  }
}
