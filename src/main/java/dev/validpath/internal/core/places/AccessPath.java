package dev.validpath.internal.core.places;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that holds a value within one procedure: a variable, the result, a static field, or a
 * field reached from one of these.
 */
public final class AccessPath {
  private final int index;
  private final @Nullable AccessPath base;
  private final @Nullable Field field;
  private final @Nullable LocalVariable root;
  private final List<Field> path;
  private final boolean underResult;
  private List<AccessPath> children = List.of();
  boolean tracked;
  boolean wantedFromCallers;

  /** Whether callers see it and the procedure may change it, so that they take it back. */
  boolean returned;

  /** Whether a lambda that the object keeps may read it, after the last use of the variable. */
  boolean captured;

  // Most moves are one of these few, at one call after another. Threads that race make equal ones.
  private @Nullable Move unknown;
  private @Nullable Move kept;
  private @Nullable Move doubted;

  /** A variable, or with none the result. */
  AccessPath(int index, @Nullable LocalVariable variable) {
    this.index = index;
    base = null;
    field = null;
    root = variable;
    path = List.of();
    underResult = variable == null;
  }

  /** A field of a place, or with none a static field. */
  AccessPath(int index, @Nullable AccessPath base, Field field) {
    this.index = index;
    this.base = base;
    this.field = field;
    root = base == null ? null : base.root;
    underResult = base != null && base.underResult;
    path =
        base == null || base.path.isEmpty()
            ? List.of(field)
            : Stream.concat(base.path.stream(), Stream.of(field)).toList();
    if (base != null) {
      if (base.children.isEmpty()) {
        base.children = new ArrayList<>(2);
      }
      base.children.add(this);
    }
  }

  /** Its number within its frame. */
  public int index() {
    return index;
  }

  /** The place that holds the object whose field this is. */
  public @Nullable AccessPath base() {
    return base;
  }

  /** The last field of its path. */
  public @Nullable Field field() {
    return field;
  }

  /** The variable that it is or starts from. */
  public @Nullable LocalVariable root() {
    return root;
  }

  /** The fields that lead to it, starting with the static one if it has no variable. */
  public List<Field> path() {
    return path;
  }

  /** Whether the analysis has values for it. Other places are only steps on the way to one. */
  public boolean isTracked() {
    return tracked;
  }

  public boolean isResult() {
    return underResult && field == null;
  }

  public boolean isUnderResult() {
    return underResult;
  }

  public boolean isUnderStatic() {
    return root == null && !underResult;
  }

  public ValueKind kind() {
    return field != null ? field.kind() : root != null ? root.kind() : ValueKind.NONE;
  }

  /** Whether one of the fields that lead to it is such a one. */
  boolean passes(Predicate<Field> wanted) {
    for (int i = 0; i < path.size(); i++) {
      if (wanted.test(path.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** The fields that lead from a prefix of this place to it. */
  List<Field> pathFrom(AccessPath prefix) {
    return path.subList(prefix.path.size(), path.size());
  }

  @Nullable AccessPath child(Field wanted) {
    for (AccessPath child : children) {
      if (child.field == wanted) {
        return child;
      }
    }
    return null;
  }

  @Nullable AccessPath follow(List<Field> fields) {
    AccessPath at = this;
    for (int i = 0; at != null && i < fields.size(); i++) {
      at = at.child(fields.get(i));
    }
    return at;
  }

  /** Visits this place and those below it, where they are tracked. */
  void forEachTracked(Consumer<AccessPath> action) {
    if (tracked) {
      action.accept(this);
    }
    for (AccessPath child : children) {
      child.forEachTracked(action);
    }
  }

  /** Whether it matters just before the node. What callers take back matters to the very end. */
  public boolean isLiveAt(Node node) {
    if (root != null) {
      return returned || captured || root.isLiveAt(node);
    }
    return underResult
        ? node == node.procedure().code().exit()
        : returned || node.edges().length > 0;
  }

  @Override
  public String toString() {
    if (field == null) {
      return root == null ? "result" : IrPrinter.variable(root);
    }
    return (base == null ? field.owner().simpleName() : base.toString())
        + (Cells.isElement(field) ? "" : ".")
        + field.name();
  }

  Move becomesUnknown() {
    Move move = unknown;
    if (move == null) {
      move = new Move(this, Move.Kind.UNKNOWN, null, null);
      unknown = move;
    }
    return move;
  }

  Move stays(Move.Kind kind) {
    Move move = kind == Move.Kind.COPY ? kept : doubted;
    if (move == null || move.kind() != kind) {
      move = new Move(this, kind, this, null);
      if (kind == Move.Kind.COPY) {
        kept = move;
      } else {
        doubted = move;
      }
    }
    return move;
  }
}
