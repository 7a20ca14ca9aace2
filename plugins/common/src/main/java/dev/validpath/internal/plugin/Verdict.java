package dev.validpath.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Ends a build's checks: writes the reports for all of them, and fails the build if any must.
 *
 * @param root the build's top folder
 * @param folder where the reports go
 * @param acceptCommand what a user types to write the baselines
 */
public record Verdict(Path root, Path folder, String acceptCommand, BuildLog log) {
  /** Takes at least one outcome. */
  public void conclude(List<ModuleOutcome> outcomes) throws BuildFailure {
    List<ModuleOutcome> sorted =
        outcomes.stream().sorted(Comparator.comparing(ModuleOutcome::module)).toList();
    merge(sorted);
    List<String> reasons = new ArrayList<>();
    List<ModuleOutcome> faulty = sorted.stream().filter(each -> each.failing() > 0).toList();
    if (!faulty.isEmpty()) {
      reasons.add(
          "ValidPath fails the build for %s in %s; see %s"
              .formatted(
                  BuildCheck.count(faulty.stream().mapToInt(ModuleOutcome::failing).sum()),
                  faulty.stream().map(this::nameOf).collect(Collectors.joining(", ")),
                  page()));
      reasons.add(
          "To accept today's findings, run '" + acceptCommand + "' and commit the baseline files.");
      reasons.add(
          "To suppress one, write '// validpath:ignore RULE' and a reason on or above its line.");
    }
    sorted.stream()
        .filter(each -> each.failure() != null)
        .forEach(each -> reasons.add(nameOf(each) + ": " + each.failure()));
    if (!reasons.isEmpty()) {
      throw new BuildFailure(String.join("\n", reasons));
    }
  }

  /** The reports that {@link #conclude} writes. */
  public static List<Path> reportsIn(Path folder) {
    return List.of(folder.resolve("validpath.html"), folder.resolve("validpath.sarif"));
  }

  private void merge(List<ModuleOutcome> outcomes) throws BuildFailure {
    List<ModuleOutcome> checked = outcomes.stream().filter(each -> each.report() != null).toList();
    if (checked.size() == 1
        && Path.of(requireNonNull(checked.get(0).report()))
            .resolveSibling(page().getFileName())
            .equals(page())) {
      return; // The root is the only module, so its own reports are the build's.
    }
    String name = Subject.nameOf(root, root);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "merge",
                "--title=" + root.getFileName(),
                "--category=" + name + ":all",
                "--html=" + page(),
                "--sarif=" + sarif()));
    for (ModuleOutcome outcome : checked) {
      arguments.add("--module=" + nameOf(outcome));
      arguments.add("--json=" + outcome.report());
      outcome.sources().forEach(source -> arguments.add("--sources=" + source));
    }
    new Fork(Path.of(outcomes.get(0).executable()), Fork.ownJdk(), null, root, folder)
        .run(arguments, Set.of(), reportsIn(folder), () -> {})
        .forEach(log.warning());
    log.info().accept("The report for the whole build is " + page());
  }

  private String nameOf(ModuleOutcome outcome) {
    String name = outcome.module();
    return name.isEmpty() || name.startsWith(":") ? root.getFileName() + name : name;
  }

  private Path page() {
    return reportsIn(folder).get(0);
  }

  private Path sarif() {
    return reportsIn(folder).get(1);
  }
}
