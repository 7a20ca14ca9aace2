package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The places of one procedure. Its variables come first, by their own indexes. */
public final class Frame {
  private final Procedure procedure;
  private final List<AccessPath> places = new ArrayList<>();
  private final Map<Field, AccessPath> statics = new HashMap<>(0);
  private final List<AccessPath> trackedFields = new ArrayList<>(0);
  private final AccessPath result;
  private final List<Statement> statements;
  private volatile @Nullable List<AccessPath> liveAtStart;

  Frame(Procedure procedure, Tracking tracking, Cells cells) {
    this.procedure = procedure;
    statements =
        tracking.cells()
            ? procedure.code().nodes().stream().map(new CellAccesses(cells)::of).toList()
            : List.of();
    for (LocalVariable variable : procedure.code().variables()) {
      AccessPath place = new AccessPath(places.size(), variable);
      place.tracked = tracking.kinds().contains(variable.kind());
      places.add(place);
    }
    result = new AccessPath(places.size(), null);
    result.tracked =
        tracking.kinds().contains(ValueKind.of(Descriptors.result(procedure.descriptor())));
    places.add(result);
  }

  public Procedure procedure() {
    return procedure;
  }

  /** A node's statement, with cells as fields if those are tracked. */
  Statement statement(Node node) {
    return statements.isEmpty() ? node.statement() : statements.get(node.index());
  }

  boolean boxes(Node node) {
    return !statements.isEmpty() && CellAccesses.boxes(node);
  }

  public List<AccessPath> places() {
    return places;
  }

  public AccessPath place(int index) {
    return places.get(index);
  }

  public AccessPath of(LocalUse local) {
    return places.get(local.index());
  }

  public AccessPath parameter(int position) {
    return places.get(procedure.code().parameters().get(position).index());
  }

  public AccessPath result() {
    return result;
  }

  /** It is asked only once all places are chosen. */
  List<AccessPath> liveAtStart() {
    List<AccessPath> known = liveAtStart;
    if (known == null) {
      known = new ArrayList<>();
      for (AccessPath place : places) {
        if (place.isTracked() && place.isLiveAt(procedure.code().start())) {
          known.add(place);
        }
      }
      liveAtStart = known;
    }
    return known;
  }

  /** The tracked places that are fields. */
  public List<AccessPath> trackedFields() {
    return trackedFields;
  }

  /** The place of a field access, if this frame has it. */
  public @Nullable AccessPath of(@Nullable LocalUse base, Field field) {
    return base == null ? statics.get(field) : of(base).child(field);
  }

  /** The place at the end of a path, which starts with a static field if there is no start. */
  @Nullable AccessPath find(@Nullable AccessPath start, List<Field> path) {
    if (start != null) {
      return start.follow(path);
    }
    AccessPath first = statics.get(path.get(0));
    return first == null ? null : first.follow(path.subList(1, path.size()));
  }

  /** Starts to track the place at the end of a path. */
  AccessPath track(@Nullable AccessPath start, List<Field> path) {
    AccessPath at = start;
    for (Field field : path) {
      AccessPath next = at == null ? statics.get(field) : at.child(field);
      if (next == null) {
        next = new AccessPath(places.size(), at, field);
        places.add(next);
        if (at == null) {
          statics.put(field, next);
        }
      }
      at = next;
    }
    AccessPath place = requireNonNull(at);
    place.tracked = true;
    trackedFields.add(place);
    return place;
  }
}
