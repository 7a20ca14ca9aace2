package dev.validpath.internal.analysis.places;

import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.jvm.ValueKind;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What an analysis wants values for: the variables of some kinds, and some fields.
 *
 * @param maxTargets fields are followed into a call's targets only if there are no more than this
 * @param reach to how many call sites the demand for a field may fan out
 */
public record Tracking(Set<ValueKind> kinds, Predicate<Field> fields, int maxTargets, int reach) {
  public Tracking(Set<ValueKind> kinds, Predicate<Field> fields) {
    this(kinds, fields, 6, 64);
  }

  boolean followsFields(Node call) {
    int targets = call.site().targets().size();
    return targets > 0 && targets <= maxTargets;
  }

  boolean tracks(Field field) {
    // Code that is out of sight keeps its own fields, whatever is known of its other effects.
    return kinds.contains(field.kind()) && !field.owner().isExternal() && fields.test(field);
  }
}
