package dev.validpath.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonKeysTest {
  @ParameterizedTest(name = "{0} -> {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a": [{"b": 1}]}           | {"a": [{"c": 1}]}     | $.a[].b is gone
          {"a": 1}                    | {"a": "1"}            | $.a lost [integer] and gained [string]
          {"a": 1}                    | {"a": 1.5}            | $.a lost [integer] and gained [number]
          {"a": [1]}                  | {"a": [1, null]}      | $.a[] lost [integer] and gained [integer or null]
          {"a": [{"b": 1}, {"b": 2}]} | {"a": [{"b": 1}, {}]} | $.a[].b lost [always there]
          {"schema": 1}               | {"schema": 2}         | $.schema lost [value 1] and gained [value 2]
          """)
  void reportsABreak(String before, String after, String expected) {
    assertThat(describe(before).brokenIn(describe(after))).containsExactly(expected);
  }

  @Test
  void passesNewKeysAndOtherValues() {
    assertThat(describe("{a: [{b: 'x'}]}").brokenIn(describe("{c: 1, a: [{b: 'y', d: null}]}")))
        .isEmpty();
  }

  private static Promises describe(String json) {
    Promises promises = new Promises();
    JsonKeys.describe("$", List.of(JsonParser.parseString(json)), promises);
    return promises;
  }
}
