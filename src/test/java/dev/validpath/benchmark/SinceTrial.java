package dev.validpath.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.output.cli.Main;
import dev.validpath.internal.output.report.AddedFindings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares {@code check --since} with two whole checks at low confidence, prints a row of a table,
 * and fails if they show other findings. Arguments: two JARs, or one with the first seed and the
 * number of its mutants.
 */
final class SinceTrial {
  private int changes;
  private int adding;
  private int incremental;
  private int wrong;

  private SinceTrial() {}

  public static void main(String[] arguments) throws IOException {
    SinceTrial trial = new SinceTrial();
    Path jar = Path.of(arguments[0]);
    if (arguments.length == 2) {
      trial.compare(
          jar, whole(jar), Path.of(arguments[1]), whole(Path.of(arguments[1])), arguments[1]);
    } else {
      trial.mutate(jar, Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
    }
    System.out.printf(
        "| %s | %d | %d | %d | %d |%n",
        jar.getFileName(), trial.changes, trial.adding, trial.incremental, trial.wrong);
    System.exit(trial.wrong == 0 ? 0 : 1);
  }

  private void mutate(Path jar, int first, int count) throws IOException {
    List<Finding> own = whole(jar);
    Path mutant = Files.createTempFile("mutant", ".jar");
    for (int seed = first; seed < first + count; seed++) {
      String change = seed + ": " + Mutant.write(jar, seed, mutant);
      // One round in five undoes the change, and so adds guards, calls and writes.
      if (seed / Mutation.values().length % 5 == 4) {
        compare(mutant, whole(mutant), jar, own, change + ", undone");
      } else {
        compare(jar, own, mutant, whole(mutant), change);
      }
    }
    Files.delete(mutant);
  }

  private static List<Finding> whole(Path jar) {
    return Checker.check(LoadOptions.of(jar), Confidence.LOW).withIgnored();
  }

  private void compare(
      Path old, List<Finding> earlier, Path now, List<Finding> later, String change) {
    Set<String> expected =
        AddedFindings.between(earlier, later).stream()
            .filter(finding -> finding.confidence() != Confidence.LOW)
            .map(
                finding ->
                    finding.fingerprint()
                        + " "
                        + finding.confidence().name().toLowerCase(Locale.ROOT)
                        + " "
                        + finding.message())
            .collect(Collectors.toCollection(TreeSet::new));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Main.run(
        new String[] {"check", "--format", "json", "--since", old.toString(), now.toString()},
        new PrintWriter(out),
        new PrintWriter(err));
    Set<String> shown = new TreeSet<>();
    JsonParser.parseString(out.toString())
        .getAsJsonObject()
        .getAsJsonArray("findings")
        .forEach(
            each -> {
              JsonObject finding = each.getAsJsonObject();
              shown.add(
                  Stream.of("fingerprint", "confidence", "message")
                      .map(key -> finding.get(key).getAsString())
                      .collect(Collectors.joining(" ")));
            });
    changes++;
    adding += expected.isEmpty() ? 0 : 1;
    incremental += err.toString().contains("only what the change") ? 1 : 0;
    if (!shown.equals(expected)) {
      wrong++;
      System.err.println(change + ": expected " + expected + ", but got " + shown + "; " + err);
    }
  }
}
