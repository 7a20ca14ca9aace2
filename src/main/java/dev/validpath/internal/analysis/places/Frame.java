package dev.validpath.internal.analysis.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.program.Descriptors;
import dev.validpath.internal.program.Field;
import dev.validpath.internal.program.Local;
import dev.validpath.internal.program.Procedure;
import dev.validpath.internal.program.ValueKind;
import dev.validpath.internal.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The places of one procedure. Its variables come first, by their own indexes. */
public final class Frame {
  private final Procedure procedure;
  private final List<Place> places = new ArrayList<>();
  private final Map<Field, Place> statics = new HashMap<>(0);
  private final List<Place> trackedFields = new ArrayList<>(0);
  private final Place result;

  Frame(Procedure procedure, Tracking tracking) {
    this.procedure = procedure;
    for (Variable variable : procedure.code().variables()) {
      Place place = new Place(places.size(), variable);
      place.tracked = tracking.kinds().contains(variable.kind());
      places.add(place);
    }
    result = new Place(places.size(), null);
    result.tracked =
        tracking.kinds().contains(ValueKind.of(Descriptors.result(procedure.descriptor())));
    places.add(result);
  }

  public Procedure procedure() {
    return procedure;
  }

  public List<Place> places() {
    return places;
  }

  public Place place(int index) {
    return places.get(index);
  }

  public Place of(Local local) {
    return places.get(local.index());
  }

  public Place parameter(int position) {
    return places.get(procedure.code().parameters().get(position).index());
  }

  public Place result() {
    return result;
  }

  /** The tracked places that are fields. */
  public List<Place> trackedFields() {
    return trackedFields;
  }

  /** The place of a field access, if this frame has it. */
  public @Nullable Place of(@Nullable Local base, Field field) {
    return base == null ? statics.get(field) : of(base).child(field);
  }

  /** The place at the end of a path, which starts with a static field if there is no start. */
  @Nullable Place find(@Nullable Place start, List<Field> path) {
    if (start != null) {
      return start.follow(path);
    }
    Place first = statics.get(path.get(0));
    return first == null ? null : first.follow(path.subList(1, path.size()));
  }

  /** Starts to track the place at the end of a path. */
  Place track(@Nullable Place start, List<Field> path) {
    Place at = start;
    for (Field field : path) {
      Place next = at == null ? statics.get(field) : at.child(field);
      if (next == null) {
        next = new Place(places.size(), at, field);
        places.add(next);
        if (at == null) {
          statics.put(field, next);
        }
      }
      at = next;
    }
    Place place = requireNonNull(at);
    place.tracked = true;
    trackedFields.add(place);
    return place;
  }
}
