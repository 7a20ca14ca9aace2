package dev.validpath.soot;

import com.google.common.primitives.Doubles;
import dev.validpath.check.Confidence;
import dev.validpath.check.InputException;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.support.Suggestions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The transformer's phase options. Soot takes a comma for the end of an option, so lists are joined
 * by {@code +}.
 */
record PhaseSettings(Map<String, String> options) {
  static final List<String> NAMES =
      List.of(
          "enabled",
          "analysis",
          "solver",
          "world",
          "entry",
          "models",
          "rules",
          "confidence",
          "timeout");

  private Optional<String> get(String name) {
    return Optional.ofNullable(options.get(name)).filter(value -> !value.isEmpty());
  }

  private Optional<String[]> list(String name) {
    return get(name).map(value -> value.split("\\+", -1));
  }

  private String oneOf(String name, String value, List<String> choices) {
    if (!choices.contains(value)) {
      throw new InputException(Suggestions.unknown(name, value, choices));
    }
    return value;
  }

  boolean startsAsScene(boolean byDefault) {
    return get("world")
        .map(world -> oneOf("world", world, List.of("open", "scene")).equals("scene"))
        .orElse(byDefault);
  }

  List<String> analyses() {
    return list("analysis").stream()
        .flatMap(Stream::of)
        .map(name -> Analysis.named(name).name())
        .distinct()
        .toList();
  }

  SceneProgram applyTo(SceneProgram given) {
    SceneProgram program = list("entry").map(given::entries).orElse(given);
    program = list("rules").map(program::rules).orElse(program);
    program =
        list("models")
            .map(files -> Stream.of(files).map(Path::of).toArray(Path[]::new))
            .map(program::models)
            .orElse(program);
    program = get("solver").map(program::solver).orElse(program);
    program =
        get("confidence")
            .map(
                name ->
                    Confidence.valueOf(
                        oneOf("confidence", name, List.of("high", "medium", "low"))
                            .toUpperCase(Locale.ROOT)))
            .map(program::confidence)
            .orElse(program);
    return get("timeout").map(PhaseSettings::seconds).map(program::timeout).orElse(program);
  }

  private static Duration seconds(String text) {
    Double seconds = Doubles.tryParse(text);
    if (seconds == null || !(seconds > 0)) {
      throw new InputException("timeout takes a positive number of seconds, not " + text);
    }
    return Duration.ofMillis((long) Math.ceil(Math.min(seconds, Integer.MAX_VALUE) * 1000));
  }
}
