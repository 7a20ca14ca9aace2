package dev.validpath.internal.core.places;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Cells;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * What an analysis wants values for: the variables of some kinds, and some fields.
 *
 * @param maxTargets fields are followed into a call's targets only if there are no more than this
 * @param reach to how many call sites the demand for a field may fan out
 */
public record Tracking(
    Set<ValueKind> kinds,
    Predicate<Field> fields,
    int maxTargets,
    int reach,
    boolean cells,
    Apart apart,
    BiPredicate<Procedure, Field> mattersIn) {
  /** Knows more about aliases than one procedure's allocations show. Several threads may ask. */
  public interface Apart {
    Apart NEVER = (node, one, other) -> false;

    /** Whether two variables certainly do not hold the same object just before the node. */
    boolean test(Node node, LocalVariable one, LocalVariable other);
  }

  public Tracking(Set<ValueKind> kinds, Predicate<Field> fields, int maxTargets, int reach) {
    this(kinds, fields, maxTargets, reach, false, Apart.NEVER, (procedure, field) -> true);
  }

  /** The same, with the cells of arrays and boxes as fields. */
  public Tracking withCells(Apart known) {
    return new Tracking(kinds, fields, maxTargets, reach, true, known, mattersIn);
  }

  /** The same, where each field is of use in some procedures only. */
  public Tracking within(BiPredicate<Procedure, Field> matters) {
    return new Tracking(kinds, fields, maxTargets, reach, cells, apart, matters);
  }

  public Tracking(Set<ValueKind> kinds, Predicate<Field> fields) {
    this(kinds, fields, 6, 64);
  }

  boolean followsFields(Node call) {
    int targets = call.site().targets().size();
    return targets > 0 && targets <= maxTargets;
  }

  boolean tracks(Field field) {
    // Code that is out of sight keeps its own fields, whatever is known of its other effects.
    return kinds.contains(field.kind())
        && !field.owner().isExternal()
        && (Cells.isCell(field) || fields.test(field));
  }
}
