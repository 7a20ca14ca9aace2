package dev.validpath.internal.authoring.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import sootup.core.jimple.basic.StmtPositionInfo;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.stmt.AbstractDefinitionStmt;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.JGotoStmt;
import sootup.core.jimple.common.stmt.JIdentityStmt;
import sootup.core.jimple.common.stmt.JIfStmt;
import sootup.core.jimple.common.stmt.JInvokeStmt;
import sootup.core.jimple.common.stmt.JNopStmt;
import sootup.core.jimple.common.stmt.JReturnStmt;
import sootup.core.jimple.common.stmt.JReturnVoidStmt;
import sootup.core.jimple.common.stmt.JThrowStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.jimple.javabytecode.stmt.JEnterMonitorStmt;
import sootup.core.jimple.javabytecode.stmt.JExitMonitorStmt;
import sootup.core.jimple.javabytecode.stmt.JSwitchStmt;

/**
 * Makes a statement of repaired code fit for users: it gets its real line, and a typed local for
 * each source variable in place of one for each slot.
 */
final class RenamedStatements {
  private final Code code;
  private final Function<LocalVariable, Local> locals;
  private final Map<String, List<LocalVariable>> bySlot = new HashMap<>();

  RenamedStatements(Code code, Function<LocalVariable, Local> locals) {
    this.code = code;
    this.locals = locals;
    code.variables()
        .forEach(
            variable ->
                bySlot
                    .computeIfAbsent(
                        String.valueOf(variable.slotName()), unused -> new ArrayList<>())
                    .add(variable));
  }

  Stmt of(Node node, Stmt original) {
    Stmt statement = positioned(original, MadeUpStatements.position(node));
    for (Value use : original.getUses()) {
      if (use instanceof Local local) {
        // An unlock reads nothing as far as the analyses go, so its variable may be dead.
        statement =
            statement.withNewUse(
                local, locals.apply(choose(local, variable -> variable.isLiveAt(node), node)));
      }
    }
    if (statement instanceof AbstractDefinitionStmt definition
        && definition.getLeftOp() instanceof Local local) {
      boolean parameter = node.statement() instanceof Statement.Skip;
      return definition.withNewDef(
          locals.apply(
              choose(
                  local,
                  variable -> parameter ? variable.parameter() >= 0 : assignsNear(node, variable),
                  node)));
    }
    return statement;
  }

  /** A statement's own node comes first among those that it became, and any of them may assign. */
  private boolean assignsNear(Node node, LocalVariable variable) {
    for (int index = node.index();
        index < code.nodes().size()
            && (index == node.index() || code.nodes().get(index).source() == null);
        index++) {
      LocalUse target = code.nodes().get(index).statement().target();
      if (target != null && target.variable() == variable) {
        return true;
      }
    }
    return false;
  }

  private LocalVariable choose(Local slot, Predicate<LocalVariable> fits, Node node) {
    List<LocalVariable> candidates = requireNonNull(bySlot.get(slot.getName()));
    return candidates.stream()
        .filter(fits)
        .findFirst()
        .orElseGet(
            () ->
                Collections.max(
                    candidates,
                    Comparator.comparingInt(variable -> lastAssignmentBefore(node, variable))));
  }

  private static int lastAssignmentBefore(Node node, LocalVariable variable) {
    return variable.definitions().stream()
        .mapToInt(Node::index)
        .filter(index -> index < node.index())
        .max()
        .orElse(-1);
  }

  private static Stmt positioned(Stmt statement, StmtPositionInfo position) {
    if (statement instanceof JAssignStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JInvokeStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JIfStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JIdentityStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JGotoStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JReturnStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JReturnVoidStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JThrowStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JSwitchStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JEnterMonitorStmt each) {
      return each.withPositionInfo(position);
    } else if (statement instanceof JExitMonitorStmt each) {
      return each.withPositionInfo(position);
    }
    return new JNopStmt(position);
  }
}
