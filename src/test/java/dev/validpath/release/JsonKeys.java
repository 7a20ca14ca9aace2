package dev.validpath.release;

import static java.util.Map.entry;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys of every JSON output, each by its path and with the types of its values. */
final class JsonKeys {
  /** Between them, an output's runs fill every array and reach every optional key and null. */
  private static final Map<String, List<String>> RUNS =
      Map.ofEntries(
          entry(
              "check",
              List.of(
                  "check CLEAN",
                  "check FAULTY BROKEN --confidence low --rules all",
                  "check FAULTY_NO_LINES --confidence low")),
          entry(
              "facts",
              List.of(
                  "facts CLEAN BROKEN --analysis linear-constants --method Clean.main",
                  "facts CLEAN_NO_LINES --analysis linear-constants --calls-to Clean.twice")),
          entry(
              "facts(contexts)",
              List.of(
                  "facts CLEAN --analysis linear-constants --method Clean.twice --solver callstring:1 --contexts",
                  "facts CLEAN_NO_LINES --analysis linear-constants --method Clean.twice --solver functional --contexts")),
          entry(
              "compare",
              List.of(
                  "compare --demo --solvers goto,callstring:1,functional,tabulation,heros",
                  "compare CLEAN_NO_LINES BROKEN --entry Clean.main --analysis linear-constants"
                      + " --solvers goto,tabulation")),
          entry("compare(refused)", List.of("compare --demo --solvers inline")),
          entry("graph", List.of("graph CLEAN BROKEN --method Clean.main")),
          entry(
              "graph(exploded)",
              List.of("graph FAULTY BROKEN --method Faulty.high --analysis nullness")),
          entry(
              "shape",
              List.of(
                  "shape HEAPS BROKEN --entry Heaps.unsafe --entry Heaps.unmodelled",
                  "shape HEAPS_NO_LINES --entry Heaps.unsafe --entry Heaps.unmodelled")),
          entry(
              "shape(assumed)",
              List.of("shape HEAPS --entry Heaps.safe --assume list --at Heaps:15")),
          entry("shape(unfinished)", List.of("shape HEAPS --entry Heaps.safe --max-structures 1")),
          entry("explain", List.of("explain null-dereference")));

  private JsonKeys() {}

  static Promises of(Samples samples) {
    Promises promises = new Promises();
    RUNS.forEach(
        (output, lines) ->
            describe(
                output + " $",
                lines.stream()
                    .<JsonElement>map(line -> samples.run(line + " --format json").json())
                    .toList(),
                promises));
    describe(
        "check(sarif) $",
        List.of(samples.run("check FAULTY BROKEN --confidence low --format sarif").json()),
        promises);
    return promises;
  }

  /** Describes all the values seen at one path, and what lies below them. */
  static void describe(String path, List<JsonElement> values, Promises promises) {
    // One trait for all types: a reader breaks on a value that may now be null as well.
    promises.add(
        path,
        String.join(" or ", values.stream().map(JsonKeys::typeOf).distinct().sorted().toList()));
    if (path.endsWith("$.schema")) {
      values.forEach(version -> promises.add(path, "value " + version));
    }
    List<JsonElement> elements = new ArrayList<>();
    Map<String, List<JsonElement>> members = new LinkedHashMap<>();
    for (JsonElement value : values) {
      if (value.isJsonArray()) {
        elements.addAll(value.getAsJsonArray().asList());
      } else if (value instanceof JsonObject object) {
        object
            .asMap()
            .forEach(
                (key, member) ->
                    members.computeIfAbsent(key, unused -> new ArrayList<>()).add(member));
      }
    }
    if (!elements.isEmpty()) {
      describe(path + "[]", elements, promises);
    }
    long objects = values.stream().filter(JsonElement::isJsonObject).count();
    members.forEach(
        (key, seen) -> {
          describe(path + "." + key, seen, promises);
          promises.addIf(seen.size() == objects, path + "." + key, "always there");
        });
  }

  private static String typeOf(JsonElement value) {
    if (value instanceof JsonPrimitive primitive) {
      if (primitive.isNumber()) {
        return primitive.getAsString().matches("-?\\d+") ? "integer" : "number";
      }
      return primitive.isBoolean() ? "boolean" : "string";
    }
    if (value.isJsonNull()) {
      return "null";
    }
    return value.isJsonArray() ? "array" : "object";
  }
}
