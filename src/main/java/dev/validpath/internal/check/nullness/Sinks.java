package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.summaries.ParameterContracts;
import java.util.ArrayList;
import java.util.List;

/** Finds where null fails. It is safe for use from several threads. */
final class Sinks {
  private final ParameterContracts contracts = new ParameterContracts();

  List<Sink> at(Node node) {
    Operand base = node.statement().dereferenced();
    if (!(node.statement() instanceof Statement.Call call)) {
      return base == null ? List.of() : List.of(use(node, base));
    } else if (CompilerMade.isValueOf(node.procedure())) {
      return List.of();
    }
    String hidden = CompilerMade.useBehindNullCheck(node);
    if (hidden != null) {
      return List.of(new Sink(node, call.operands().get(0), Sink.Kind.USE, hidden));
    }
    List<Sink> sinks = new ArrayList<>(1);
    if (base != null) {
      sinks.add(
          CompilerMade.isNullCheck(node) ? sink(node, base, Sink.Kind.CHECK) : use(node, base));
    }
    CallEffects effects = node.site().effects();
    if (base != null
        && (effects.behaviour() == Behaviour.COLLECT || effects.behaviour() == Behaviour.FIND)) {
      sinks.add(
          new Sink(
              node,
              base,
              Sink.Kind.ELEMENT,
              "when " + call.displayName() + " gets it, which refuses null"));
    }
    effects.rejected().of(call).forEach(argument -> sinks.add(use(node, argument)));
    if (!effects.checked().isEmpty()) {
      if (call.owner().origin() == JavaClass.Origin.PLATFORM) {
        effects
            .checked()
            .of(call)
            .forEach(argument -> sinks.add(sink(node, argument, Sink.Kind.CHECK)));
      }
    } else if (CompilerMade.callsValueOf(call)) {
      sinks.add(sink(node, call.operands().get(0), Sink.Kind.ENUM_NAME));
    } else if (!node.site().targets().isEmpty() && !node.procedure().owner().isLambda()) {
      for (int position = call.receiver() == null ? 0 : 1;
          position < call.operands().size();
          position++) {
        Operand argument = call.operands().get(position);
        if (argument.kind() == ValueKind.REFERENCE && contracts.refuses(node, position)) {
          sinks.add(
              sink(
                  node,
                  argument,
                  onlyChecks(node.site().targets().get(0), position)
                      ? Sink.Kind.CHECK
                      : Sink.Kind.USE));
        }
      }
    }
    return sinks;
  }

  /**
   * Whether the path brings the null through a call that is refused, and has the finding in this
   * sink's place.
   */
  boolean standsAtCaller(Sink sink, Witness witness) {
    Step last =
        witness.fromOrigin().stream()
            .filter(step -> step.kind() == Step.Kind.CALL)
            .reduce((first, later) -> later)
            .orElse(null);
    int position =
        sink.operand() instanceof LocalUse local && local.variable().isStableParameter()
            ? local.variable().parameter()
            : -1;
    return last != null
        && position >= 0
        && last.destination().procedure() == sink.node().procedure()
        && last.node().procedure().owner().origin() == JavaClass.Origin.APPLICATION
        && !CompilerMade.forwards(last.node().procedure())
        && last.node().site().targets().contains(sink.node().procedure())
        && contracts.refuses(last.node(), position);
  }

  private static Sink use(Node node, Operand operand) {
    return sink(node, operand, Sink.Kind.USE);
  }

  private static Sink sink(Node node, Operand operand, Sink.Kind kind) {
    return new Sink(node, operand, kind, Dereferences.describe(node, operand));
  }

  /** Whether a method does nothing with the argument but test it and hand it back. */
  private static boolean onlyChecks(Procedure method, int position) {
    return method.isStatic()
        && method.code().parameters().get(position).uses().stream()
            .allMatch(
                use ->
                    use.statement() instanceof Statement.Branch
                        || use.statement() instanceof Statement.Return
                        || !use.site().effects().checked().isEmpty())
        && method.code().nodes().stream()
            .noneMatch(node -> node.statement() instanceof Statement.FieldWrite);
  }
}
