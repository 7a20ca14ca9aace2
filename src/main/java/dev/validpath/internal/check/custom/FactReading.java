package dev.validpath.internal.check.custom;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.Local;

/**
 * Reads a user's facts with their values. A fact that is a local is about that local alone, and
 * goes by the empty name. Any other may be about any local, and goes by its {@code toString()}.
 */
record FactReading<Answer, Value>(
    Function<Answer, Map<?, Value>> facts, BinaryOperator<Value> joining)
    implements StatementInstance.Reading<Answer, Map<String, Value>> {
  static final String HOLDS = "holds";

  @Override
  public Map<String, Value> of(Answer answer, @Nullable Local local) {
    Map<String, Value> values = new TreeMap<>();
    facts
        .apply(answer)
        .forEach(
            (fact, value) -> {
              if (!(fact instanceof Local) || fact.equals(local)) {
                values.merge(fact instanceof Local ? "" : fact.toString(), value, joining);
              }
            });
    return values;
  }

  @Override
  public Map<String, Map<String, Value>> all(Answer answer) {
    Map<String, Map<String, Value>> values = new TreeMap<>();
    facts.apply(answer).forEach((fact, value) -> values.put(fact.toString(), Map.of("", value)));
    return values;
  }

  @Override
  public Map<String, Value> join(Map<String, Value> one, Map<String, Value> other) {
    Map<String, Value> both = new TreeMap<>(one);
    other.forEach((name, value) -> both.merge(name, value, joining));
    return both;
  }

  @Override
  public String show(Map<String, Value> values) {
    if (values.isEmpty() || values.keySet().equals(Set.of(""))) {
      return values.isEmpty() ? "clear" : String.valueOf(values.get(""));
    }
    return values.entrySet().stream()
        .map(
            each ->
                each.getKey().isEmpty()
                    ? each.getValue().toString()
                    : each.getValue().equals(HOLDS)
                        ? each.getKey()
                        : each.getKey() + "=" + each.getValue())
        .collect(Collectors.joining(",", "{", "}"));
  }

  @Override
  public boolean isNoteworthy(Map<String, Value> values) {
    return !values.isEmpty();
  }
}
