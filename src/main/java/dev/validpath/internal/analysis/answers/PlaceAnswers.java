package dev.validpath.internal.analysis.answers;

import dev.validpath.internal.analysis.places.Place;
import dev.validpath.internal.analysis.places.Places;
import dev.validpath.internal.dataflow.Effort;
import dev.validpath.internal.program.Local;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answers of an analysis whose subjects are places. */
public abstract class PlaceAnswers<Value> implements Answers<Value> {
  private final Places places;
  private final Value unreachable;
  private final Effort effort;

  protected PlaceAnswers(Places places, Value unreachable, Effort effort) {
    this.effort = effort;
    this.places = places;
    this.unreachable = unreachable;
  }

  protected abstract Value valueOf(Node node, Place place);

  /** The value of a constant, or of a variable that is not tracked. */
  protected abstract Value valueOfUntracked(Operand operand);

  @Override
  public Value of(Node node, Operand operand) {
    if (!reaches(node)) {
      return unreachable;
    }
    Place place = operand instanceof Local local ? places.frame(node.procedure()).of(local) : null;
    return place != null && place.isTracked() ? valueOf(node, place) : valueOfUntracked(operand);
  }

  @Override
  public Map<String, Value> at(Node node) {
    Map<String, Value> values = new LinkedHashMap<>();
    if (reaches(node)) {
      for (Place place : places.frame(node.procedure()).places()) {
        if (place.isTracked() && place.isLiveAt(node)) {
          values.put(place.toString(), valueOf(node, place));
        }
      }
    }
    return values;
  }

  @Override
  public Effort effort() {
    return effort;
  }
}
