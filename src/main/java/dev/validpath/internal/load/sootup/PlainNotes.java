package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.ValueKind;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.Body;

/** The notes on a body that was not made here: all that its own statements and graph can tell. */
public record PlainNotes(Body body) implements BodyNotes {
  @Override
  public int firstLine() {
    return line(body.getControlFlowGraph().getStartingStmt());
  }

  @Override
  public int line(Stmt statement) {
    int line = statement.getPositionInfo().getStmtPosition().getFirstLine();
    return line > 0 ? line : -1;
  }

  @Override
  public List<Catch> catches(Stmt statement) {
    return body.getControlFlowGraph().exceptionalSuccessors(statement).entrySet().stream()
        .map(entry -> new Catch(entry.getKey().getFullyQualifiedName(), entry.getValue()))
        .sorted(Comparator.comparing(each -> String.valueOf(each.type())))
        .toList();
  }

  @Override
  public boolean ordersCatches() {
    return false;
  }

  @Override
  public @Nullable String assignedName(Stmt statement, String jimpleName) {
    return jimpleName.startsWith("$") ? null : jimpleName;
  }

  @Override
  public ValueKind elementKind(Stmt statement, Value target, Value element) {
    return declaredKind(target, element);
  }

  /** The kind of an array element, by the type of the array or else of the local that gets it. */
  public static ValueKind declaredKind(Value target, Value element) {
    ValueKind kind = JimpleTypes.kind(element.getType());
    return kind != ValueKind.NONE ? kind : JimpleTypes.kind(target.getType());
  }
}
