package dev.validpath.release;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Locale;

/**
 * The values that options accept, and those they default to, found by running. The lists here are
 * only what is tried: the record holds what the release made of each.
 */
final class Choices {
  /** Tried beside each list, or an option that ignored its value would pass. */
  private static final String NONSENSE = "nonsense";

  private static final List<String> FORMATS =
      List.of("text", "json", "JSON", "sarif", "html", "dot", "svg");
  private static final List<String> LEVELS = List.of("high", "medium", "low");
  private static final List<String> VOCABULARIES = List.of("reachability", "classic");
  private static final List<String> RULES =
      List.of(
          "null-dereference",
          "uninitialized-read",
          "division-by-zero",
          "array-index",
          "constant-condition",
          "tainted-flow",
          "all");

  private static final List<String> ASSUMPTIONS =
      List.of("list", "sorted-list", "tree", "search-tree");
  private static final List<String> SOLVERS =
      List.of(
          "tabulation",
          "heros",
          "functional",
          "callstring:0",
          "callstring:1",
          "callstring:7",
          "callstring:bounded",
          "callstring:value",
          "inline",
          "goto",
          "local");
  private static final List<String> ANALYSES =
      List.of(
          "nullness",
          "uninitialized",
          "linear-constants",
          "shape",
          "constants",
          "intervals",
          "sign",
          "parity",
          "states",
          "points-to",
          "reaching-definitions",
          "available-expressions",
          "live-variables");

  private final Samples samples;
  private final Promises promises = new Promises();

  private Choices(Samples samples) {
    this.samples = samples;
  }

  static Promises of(Samples samples) {
    Choices choices = new Choices(samples);
    choices.formats();
    choices.analysesAndSolvers();
    choices.rules();
    choices.accepted("check CLEAN --confidence", LEVELS);
    choices.accepted("check CLEAN --confidence", List.of("HIGH"));
    choices.accepted("check CLEAN --timeout", List.of("600", "600.5"));
    choices.accepted("shape HEAPS --entry Heaps.safe --vocabulary", VOCABULARIES);
    choices.accepted("shape HEAPS --entry Heaps.safe --assume", ASSUMPTIONS);
    choices.accepted(
        "shape HEAPS --entry Heaps.create --require",
        List.of(
            "acyclic",
            "unshared",
            "ascending",
            "doubly-linked",
            "forward-acyclic",
            "search-tree",
            "lossless"));
    choices.defaultAmong("check FAULTY --format json", "--confidence", LEVELS);
    choices.defaultAmong(
        "shape HEAPS --entry Heaps.safe --format json", "--vocabulary", VOCABULARIES);
    return choices.promises;
  }

  private void formats() {
    for (String line :
        List.of(
            "check CLEAN",
            "facts CLEAN --analysis nullness",
            "compare CLEAN --analysis nullness",
            "graph CLEAN --method Clean.main",
            "graph CLEAN --method Clean.main --analysis nullness",
            "shape HEAPS --entry Heaps.safe",
            "explain null-dereference")) {
      String subject = line + " --format";
      promises.add(subject, "default gives " + formatOf(samples.run(line)));
      refusesNonsense(subject);
      for (String format : FORMATS) {
        Run run = samples.run(subject + " " + format);
        if (run.finished()) {
          promises.add(subject, format + " gives " + formatOf(run));
        }
      }
    }
  }

  private static String formatOf(Run run) {
    String out = run.out().strip().toLowerCase(Locale.ROOT);
    if (out.startsWith("{")) {
      return run.json().has("runs") ? "sarif" : "json";
    }
    if (out.startsWith("<")) {
      return out.endsWith("</svg>") ? "svg" : "html";
    }
    return out.startsWith("digraph") ? "dot" : "text";
  }

  private void analysesAndSolvers() {
    accepted("check CLEAN --solver", SOLVERS);
    accepted("compare CLEAN --analysis linear-constants --solvers", SOLVERS);
    accepted("compare CLEAN --solvers goto --analysis", ANALYSES);
    accepted("compare CLEAN --entry Clean.main --solvers tabulation --analysis", List.of("shape"));
    accepted("graph CLEAN --method Clean.main --analysis", ANALYSES);
    refusesNonsense("facts CLEAN --analysis");
    for (String analysis : ANALYSES) {
      String line = "facts CLEAN --entry Clean.main --analysis " + analysis;
      Run facts = samples.run(line + " --format json");
      if (facts.finished()) {
        promises.add(line + " --solver", "default " + string(facts, "solver"));
      }
    }
    // One analysis that is distributive and one that is not; every pair would take a minute.
    for (String analysis : List.of("linear-constants", "intervals")) {
      String rest = " CLEAN --analysis " + analysis;
      accepted("facts" + rest + " --solver", SOLVERS);
      for (String solver :
          samples.run("compare" + rest + " --format json").column("solvers", "solver")) {
        promises.add("compare" + rest + " --solvers", "default has " + solver);
      }
    }
    promises.add(
        "compare --demo --analysis",
        "default " + string(samples.run("compare --demo --format json"), "analysis"));
  }

  private void rules() {
    accepted("explain", RULES);
    String check = "check FAULTY --confidence low --format json";
    String subject = check + " --rules";
    refusesNonsense(subject);
    for (String choice : RULES) {
      Run run = samples.run(subject + " " + choice);
      if (run.finished()) {
        run.column("findings", "rule")
            .forEach(rule -> promises.add(subject, choice + " finds " + rule));
      }
    }
    promises.add(subject, "default finds " + samples.run(check).column("findings", "rule"));
  }

  private void accepted(String line, List<String> values) {
    refusesNonsense(line);
    for (String value : values) {
      promises.addIf(samples.run(line + " " + value).finished(), line, "accepts " + value);
    }
  }

  private void refusesNonsense(String line) {
    promises.addIf(samples.run(line + " " + NONSENSE).status() == 2, line, "refuses " + NONSENSE);
  }

  /** One trait for all values that match, so it shows when a sample no longer tells them apart. */
  private void defaultAmong(String line, String option, List<String> values) {
    Run plain = samples.run(line);
    String subject = line + " " + option;
    promises.add(
        subject,
        "default acts as "
            + values.stream()
                .filter(value -> samples.run(subject + " " + value).equals(plain))
                .toList());
  }

  private static String string(Run run, String key) {
    JsonElement value = run.json().get(key);
    return value == null ? "missing" : value.getAsString();
  }
}
