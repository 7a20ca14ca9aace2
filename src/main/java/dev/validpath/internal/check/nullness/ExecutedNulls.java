package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.CallFrame;
import dev.validpath.internal.check.paths.Discovery;
import dev.validpath.internal.check.paths.Executor;
import dev.validpath.internal.check.paths.Value;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What symbolic execution looks for: the nulls that flow functions cannot follow. */
record ExecutedNulls(Sinks sinks, NullEvidence evidence) implements Discovery.Target {
  private static final Set<Behaviour> SHOWING_NULL =
      EnumSet.of(
          Behaviour.HAS_KEY,
          Behaviour.REMOVE_KEY,
          Behaviour.MAP,
          Behaviour.PEEK_FIRST,
          Behaviour.POLL_FIRST,
          Behaviour.THEN_APPLY,
          Behaviour.HANDLE);

  @Override
  public boolean blamesElements() {
    return true;
  }

  @Override
  public boolean startsAt(Procedure method) {
    return !evidence.tests().isExpectedToFail(method)
        && !CompilerMade.resumesCoroutine(method)
        && (method.code().nodes().stream().anyMatch(ExecutedNulls::mayLeadToNull)
            || (method.isConstructor()
                && method.owner().fields().stream().anyMatch(Annotations::isInjected)));
  }

  private static boolean mayLeadToNull(Node node) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Branch branch) {
      LocalUse tested = branch.nullTested();
      Node source = tested == null ? null : tested.variable().onlyDefinition();
      return source != null && source.statement() instanceof Statement.Call;
    }
    Expression value = statement instanceof Statement.Assign assign ? assign.value() : null;
    Behaviour behaviour = node.site().effects().behaviour();
    return statement.operands().contains(Constant.NULL)
        || (value instanceof Expression.NewArray array && array.type().length() > 2)
        || (value instanceof Expression.New created && !created.type().isExternal())
        || isFactory(node)
        || (statement instanceof Statement.Initialize
            && node.site().targets().stream().anyMatch(Discovery::storesNullElement))
        || (behaviour != null && (behaviour.makesContainer() || SHOWING_NULL.contains(behaviour)));
  }

  private static boolean isFactory(Node node) {
    List<Procedure> targets = node.site().targets();
    return targets.size() == 1
        && targets.get(0).isStatic()
        && targets.get(0).code().start().next()[0].statement() instanceof Statement.Assign first
        && first.value() instanceof Expression.New created
        && !created.type().isExternal();
  }

  @Override
  public @Nullable LocalUse failingOperand(Executor executor, CallFrame frame, Node node) {
    for (LocalVariable variable : node.variablesRead()) {
      Value value = frame.get(variable);
      if (value != null && value.isNull() && value.provenance() != null) {
        for (Sink sink : sinks.at(node)) {
          if (sink.operand() instanceof LocalUse local && local.variable() == variable) {
            return local;
          }
        }
      }
    }
    return null;
  }

  @Override
  public boolean blamesUnset(Field field, boolean inConstructor) {
    return field.kind() == ValueKind.REFERENCE
        && (Annotations.isInjected(field) ? inConstructor : evidence.blamesUnset(field));
  }
}
