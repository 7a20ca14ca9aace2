package dev.validpath.internal.analysis.places;

import dev.validpath.internal.program.Field;
import dev.validpath.internal.program.ValueKind;
import java.util.Set;
import java.util.function.Predicate;

/** What an analysis wants values for: the variables of some kinds, and some fields. */
public record Tracking(Set<ValueKind> kinds, Predicate<Field> fields) {
  boolean tracks(Field field) {
    // Code that is out of sight keeps its own fields, whatever is known of its other effects.
    return kinds.contains(field.kind()) && !field.owner().isExternal() && fields.test(field);
  }
}
