package dev.validpath.internal.plugin;

import static dev.validpath.internal.plugin.FindingPrinter.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks one subject for a build. Whether the build goes on is left to its {@link Verdict}.
 *
 * @param folder where the reports go; no other check may use it
 */
public record BuildCheck(
    Path executable, Subject subject, Settings settings, Path folder, BuildLog log) {
  private static final int MAX_SKIPPED_SHOWN = 10;
  private static final String ALL_EXCLUDED = "--include and --exclude leave no class to analyse";

  /** The baseline counts if the file exists. */
  public ModuleOutcome check(Path baseline) throws BuildFailure {
    List<String> arguments = new ArrayList<>(sinceArguments());
    if (Files.exists(baseline)) {
      arguments.add("--baseline=" + baseline);
    }
    JsonObject result = run(arguments);
    if (result == null) {
      return ModuleOutcome.unchecked(subject.name(), executable, null);
    }
    int failing = 0;
    for (JsonElement each : result.getAsJsonArray("findings")) {
      JsonObject finding = each.getAsJsonObject();
      boolean fails =
          Level.of("confidence", text(finding, "confidence"), Level.HIGH)
              .reaches(settings.lowestThatFails());
      new FindingPrinter(log).print(finding, fails);
      failing += fails ? 1 : 0;
    }
    log.info().accept(count(result.getAsJsonArray("findings").size()) + "; see " + report("html"));
    return outcome(result, failing);
  }

  private List<String> sinceArguments() {
    List<String> arguments = new ArrayList<>();
    for (Path earlier : subject.earlier().classes()) {
      if (Files.exists(earlier)) {
        arguments.add("--since=" + earlier);
      } else {
        log.warning().accept("There is no " + earlier + ", so it hides no finding");
      }
    }
    List<Path> libraries = subject.earlier().classpath();
    if (libraries != null && !arguments.isEmpty()) {
      // With no value it still says that there were none.
      arguments.add("--since-classpath=");
      libraries.forEach(entry -> arguments.add("--since-classpath=" + entry));
    }
    return arguments;
  }

  /** Accepts today's findings. A module that never had any gets no file. */
  public ModuleOutcome writeBaseline(Path baseline) throws BuildFailure {
    boolean existed = Files.exists(baseline);
    JsonObject result = run(List.of("--write-baseline=" + baseline));
    if (result == null) {
      return ModuleOutcome.unchecked(subject.name(), executable, null);
    }
    try {
      long entries =
          new String(Files.readAllBytes(baseline), UTF_8)
              .lines()
              .skip(1)
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .count();
      if (entries == 0 && !existed) {
        Files.delete(baseline);
        log.info().accept("No findings, so no baseline");
      } else {
        log.info().accept(count(entries) + " in " + baseline);
      }
    } catch (IOException e) {
      throw new BuildFailure("cannot read " + baseline + ": " + e.getMessage());
    }
    return outcome(result, 0);
  }

  /** Returns the report, or null if the settings exclude all of the subject's classes. */
  private @Nullable JsonObject run(List<String> particular) throws BuildFailure {
    List<String> messages;
    try {
      messages =
          new Fork(executable, subject.jdk(), settings.heap(), subject.home(), folder)
              .run(
                  arguments(particular),
                  libraries(),
                  List.of(report("json"), report("html"), report("sarif")),
                  () -> log.info().accept("Nothing has changed, so the last check is repeated"));
    } catch (BuildFailure failure) {
      if (!String.valueOf(failure.getMessage()).endsWith(ALL_EXCLUDED)) {
        throw failure;
      }
      log.warning().accept(ALL_EXCLUDED);
      return null;
    }
    messages.stream()
        // The report has more to say about what is missing.
        .filter(line -> !line.startsWith("incomplete: "))
        .forEach(
            line ->
                (line.contains(": nothing is suppressed: ") || line.endsWith(Fork.NO_JAR)
                        ? log.warning()
                        : log.info())
                    .accept(line));
    try {
      return JsonParser.parseString(Files.readString(report("json"))).getAsJsonObject();
    } catch (IOException e) {
      throw new BuildFailure("cannot read " + report("json") + ": " + e.getMessage());
    }
  }

  private List<String> arguments(List<String> particular) throws BuildFailure {
    List<String> all =
        new ArrayList<>(
            List.of(
                "check",
                "--confidence=" + settings.lowestShown(),
                "--format=json",
                "--locate-sources",
                "--output=" + report("json"),
                "--report=html=" + report("html"),
                "--report=sarif=" + report("sarif")));
    if (!settings.gives("--module")) {
      all.add("--module=" + subject.name());
    }
    if (!settings.gives("--release")) {
      subject.release().ifPresent(release -> all.add("--release=" + release));
    }
    all.addAll(particular);
    settings.rules().forEach(rule -> all.add("--rules=" + rule));
    settings.models().forEach(file -> all.add("--models=" + file));
    subject.classpath().forEach(entry -> all.add("--classpath=" + entry));
    subject.sources().forEach(root -> all.add("--sources=" + root));
    subject.classes().forEach(classes -> all.add(classes.toString()));
    all.addAll(settings.arguments());
    return all;
  }

  /** The class paths that the build gave, of both versions. */
  private Set<String> libraries() {
    return Stream.of(
            subject.classpath(), requireNonNullElse(subject.earlier().classpath(), List.<Path>of()))
        .flatMap(List::stream)
        .map(Path::toString)
        .collect(Collectors.toSet());
  }

  private ModuleOutcome outcome(JsonObject result, int failing) {
    result.getAsJsonArray("skipped").asList().stream()
        .limit(MAX_SKIPPED_SHOWN)
        .map(JsonElement::getAsJsonObject)
        .map(skipped -> "Not checked: " + text(skipped, "where") + ": " + text(skipped, "reason"))
        .forEach(log.warning());
    return new ModuleOutcome(
        subject.name(),
        executable.toString(),
        report("json").toString(),
        subject.sources().stream().map(Path::toString).toList(),
        failing,
        result.get("complete").getAsBoolean() || settings.allowIncomplete()
            ? null
            : "ValidPath's check is incomplete; set allowIncomplete to go on regardless");
  }

  private Path report(String format) {
    return folder.resolve("validpath." + format);
  }

  static String count(long findings) {
    return findings + (findings == 1 ? " finding" : " findings");
  }
}
