package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.stmt.Stmt;

/** What is known about a Jimple body beyond its statements. */
public interface BodyNotes {
  /**
   * An entry of the exception table.
   *
   * @param type a binary name; null for {@code finally}
   */
  record Catch(@Nullable String type, Stmt handler) {}

  int firstLine();

  int line(Stmt statement);

  /** The handlers that cover the statement. */
  List<Catch> catches(Stmt statement);

  /** Whether {@link #catches} is in the JVM's first-match order. */
  boolean ordersCatches();

  /** The source name of the local that the statement assigns. */
  @Nullable String assignedName(Stmt statement, String jimpleName);

  /** Whether the source declares that local as a boolean, which to the JVM is an int. */
  default boolean assignsBoolean(Stmt statement, String jimpleName) {
    return false;
  }

  /** The kind of an array element that the statement reads. */
  ValueKind elementKind(Stmt statement, Value target, Value element);

  /** The instruction that the statement was made from. */
  default @Nullable AbstractInsnNode instruction(Stmt statement) {
    return null;
  }

  /** The Jimple locals that hold a source variable just before the statement. */
  default List<String> localsInScope(Stmt statement) {
    return List.of();
  }

  /** The locals that have their names from the start, even if nothing assigns them. */
  default List<String> declaredLocals() {
    return List.of();
  }
}
