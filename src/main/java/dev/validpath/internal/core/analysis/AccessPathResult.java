package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answers of an analysis whose subjects are places. */
public abstract class AccessPathResult<Value> implements AnalysisResult<Value> {
  private final AccessPaths places;
  private final Value unreachable;
  private final Effort effort;

  protected AccessPathResult(AccessPaths places, Value unreachable, Effort effort) {
    this.effort = effort;
    this.places = places;
    this.unreachable = unreachable;
  }

  protected abstract Value valueOf(Node node, AccessPath place);

  /** The value of a constant, or of a variable that is not tracked. */
  protected abstract Value valueOfUntracked(Operand operand);

  @Override
  public Value of(Node node, Operand operand) {
    if (!reaches(node)) {
      return unreachable;
    }
    AccessPath place =
        operand instanceof LocalUse local ? places.frame(node.procedure()).of(local) : null;
    return place != null && place.isTracked() ? valueOf(node, place) : valueOfUntracked(operand);
  }

  @Override
  public Map<String, Value> at(Node node) {
    Map<String, Value> values = new LinkedHashMap<>();
    if (reaches(node)) {
      for (AccessPath place : places.frame(node.procedure()).places()) {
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
