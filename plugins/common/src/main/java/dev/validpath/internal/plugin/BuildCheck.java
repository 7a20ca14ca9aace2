package dev.validpath.internal.plugin;

import static dev.validpath.internal.plugin.FindingPrinter.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks one subject for a build, and decides whether the build goes on.
 *
 * @param folder where the reports go; no other check may use it
 */
public record BuildCheck(
    Path executable, Subject subject, Settings settings, Path folder, BuildLog log) {
  private static final int WRONG_USAGE = 2;
  private static final int MAX_SKIPPED_SHOWN = 10;
  private static final String PREFIX = "validpath: ";

  /** The baseline counts if the file exists. */
  public void check(Path baseline) throws BuildFailure {
    List<String> arguments = new ArrayList<>();
    if (Files.exists(baseline)) {
      arguments.add("--baseline=" + baseline);
    }
    for (Path earlier : settings.since()) {
      if (Files.exists(earlier)) {
        arguments.add("--since=" + earlier);
      } else {
        log.warning().accept("There is no " + earlier + ", so it hides no finding");
      }
    }
    arguments.add("--report=html=" + report("html"));
    arguments.add("--report=sarif=" + report("sarif"));
    JsonObject result = run(arguments, List.of("json", "html", "sarif"));
    FindingPrinter printer = new FindingPrinter(subject, log);
    int failing = 0;
    for (JsonElement each : result.getAsJsonArray("findings")) {
      JsonObject finding = each.getAsJsonObject();
      boolean fails =
          Level.of("confidence", text(finding, "confidence"), Level.HIGH)
              .reaches(settings.lowestThatFails());
      printer.print(finding, fails);
      failing += fails ? 1 : 0;
    }
    log.info().accept(count(result.getAsJsonArray("findings").size()) + "; see " + report("html"));
    requireComplete(result);
    if (failing > 0) {
      throw new BuildFailure(
          "ValidPath has %s of confidence %s or more; see %s"
              .formatted(count(failing), settings.lowestThatFails(), report("html")));
    }
  }

  /** Accepts today's findings. A module that never had any gets no file. */
  public void writeBaseline(Path baseline) throws BuildFailure {
    boolean existed = Files.exists(baseline);
    JsonObject result = run(List.of("--write-baseline=" + baseline), List.of("json"));
    try {
      long entries =
          Files.readAllLines(baseline).stream()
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
    requireComplete(result);
  }

  private JsonObject run(List<String> particular, List<String> formats) throws BuildFailure {
    try {
      Files.createDirectories(folder);
      // A run that dies must not pass on the reports of the last one.
      for (String format : formats) {
        Files.deleteIfExists(report(format));
      }
      Fork.Ended ended =
          new Fork(executable, settings.heap(), subject.home(), folder).run(arguments(particular));
      List<String> messages =
          ended.messages().stream()
              .map(line -> line.startsWith(PREFIX) ? line.substring(PREFIX.length()) : line)
              .map(line -> line.replace("JAVA_OPTS=-Xmx", "the setting heap="))
              .toList();
      if (ended.status() == WRONG_USAGE || !Files.exists(report("json"))) {
        throw new BuildFailure(
            "ValidPath ended with status " + ended.status() + ": " + String.join("; ", messages));
      }
      // The report has more to say about what is missing.
      messages.stream().filter(line -> !line.startsWith("incomplete: ")).forEach(log.info());
      return JsonParser.parseString(Files.readString(report("json"))).getAsJsonObject();
    } catch (IOException e) {
      throw new BuildFailure("cannot run ValidPath in " + folder + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BuildFailure("ValidPath was interrupted");
    }
  }

  private List<String> arguments(List<String> particular) throws BuildFailure {
    List<String> all =
        new ArrayList<>(
            List.of(
                "check",
                "--confidence=" + settings.lowestShown(),
                "--format=json",
                "--output=" + report("json")));
    all.addAll(particular);
    settings.rules().forEach(rule -> all.add("--rules=" + rule));
    settings.models().forEach(file -> all.add("--models=" + file));
    subject.classpath().forEach(entry -> all.add("--classpath=" + entry));
    subject.sources().forEach(root -> all.add("--sources=" + root));
    subject.classes().forEach(classes -> all.add(classes.toString()));
    all.addAll(settings.arguments());
    return all;
  }

  private void requireComplete(JsonObject result) throws BuildFailure {
    if (result.get("complete").getAsBoolean()) {
      return;
    }
    result.getAsJsonArray("skipped").asList().stream()
        .limit(MAX_SKIPPED_SHOWN)
        .map(JsonElement::getAsJsonObject)
        .map(skipped -> "Not checked: " + text(skipped, "where") + ": " + text(skipped, "reason"))
        .forEach(log.warning());
    if (!settings.allowIncomplete()) {
      throw new BuildFailure(
          "ValidPath's check is incomplete; set allowIncomplete to go on regardless");
    }
  }

  private Path report(String format) {
    return folder.resolve("validpath." + format);
  }

  private static String count(long findings) {
    return findings + (findings == 1 ? " finding" : " findings");
  }
}
