package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import dev.validpath.internal.load.options.ClassChoice;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.support.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of every command that loads a program. */
final class InputOptions {
  @Parameters(
      paramLabel = "INPUT",
      description =
          "A JAR, a WAR, an EAR, an AAR, a JMOD, a class file, a .jimple file, or a folder of such files.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      split = "${sys:path.separator}",
      description =
          "Libraries: calls are followed into them, and findings in them are not reported.")
  List<Path> classpath = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "PACKAGE",
      split = ",",
      description = "Analyse only these packages and those below them; the rest are libraries.")
  List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PACKAGE",
      split = ",",
      description = "Treat these packages and those below them as libraries.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--release",
      paramLabel = "N",
      description =
          "The Java release for multi-release JARs. Default: the one that runs ValidPath.")
  int release = ClassChoice.ALL.release();

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  /** What loading had to say, kept until the progress line is gone. */
  final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

  @Option(
      names = "--entry",
      paramLabel = "Class.method",
      description = {
        "Analyse only what this method reaches from a fresh JVM. Repeatable.",
        "Default: whatever outside code could call."
      })
  List<String> entries = new ArrayList<>();

  @Option(
      names = "--models",
      paramLabel = "FILE",
      description = "Library models that add to the bundled ones, or overrule them. Repeatable.")
  List<Path> models = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; results do not depend on it. Default: one per processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop after this long, with exit status 3.")
  @Nullable Double timeoutSeconds;

  /** Returns what the options ask to load, and starts the clock for {@code --timeout}. */
  LoadOptions toLoadOptions(Consumer<String> progress) {
    return toLoadOptions(inputs, progress);
  }

  /** The options for the inputs, or for the bundled demo in their place. */
  LoadOptions toLoadOptions(boolean demo, Consumer<String> progress) {
    if (demo && !inputs.isEmpty()) {
      throw new InputException("give either --demo or an INPUT, not both");
    }
    return toLoadOptions(demo ? List.of(DemoJar.unpack()) : inputs, progress);
  }

  /** The same, for other inputs than those on the command line. */
  private LoadOptions toLoadOptions(List<Path> chosenInputs, Consumer<String> progress) {
    if (chosenInputs.isEmpty()) {
      throw new InputException(
          "no input: name a JAR, a WAR, a class file, a .jimple file or a folder");
    }
    if (threads < 1) {
      throw new InputException("--threads must be at least 1, not " + threads);
    }
    if (release < 1) {
      throw new InputException("--release must be a Java release, such as 17, not " + release);
    }
    return new LoadOptions(
        List.copyOf(chosenInputs),
        libraries(),
        List.copyOf(entries),
        List.copyOf(models),
        threads,
        deadline(),
        progress,
        new ClassChoice(release, List.copyOf(include), List.copyOf(exclude)),
        warnings::add);
  }

  List<Path> libraries() {
    return withoutEmpty(classpath);
  }

  /** Drops the empty entries that scripts leave when they join paths. */
  static List<Path> withoutEmpty(List<Path> classpath) {
    return classpath.stream().filter(entry -> !entry.toString().isEmpty()).toList();
  }

  /** Every file that the options name for reading. */
  List<Path> files() {
    List<Path> all = new ArrayList<>(inputs);
    all.addAll(libraries());
    all.addAll(models);
    if (command != null && command.root().userObject() instanceof Main main) {
      all.addAll(main.argumentFiles);
    }
    return all;
  }

  /** What to call the inputs in a heading. A build's folder goes by its module's name. */
  String name() {
    return inputs.isEmpty()
        ? "demo"
        : inputs.stream()
            .map(each -> each.toAbsolutePath().normalize().toString().replace('\\', '/'))
            .map(
                path -> path.replaceFirst("/(target|build)(/[^./]+)*$", "").replaceFirst(".*/", ""))
            .distinct()
            .collect(Collectors.joining(", "));
  }

  private Deadline deadline() {
    if (timeoutSeconds == null) {
      return Deadline.never();
    }
    if (timeoutSeconds.isNaN() || timeoutSeconds <= 0) {
      throw new InputException("--timeout must be a positive number of seconds");
    }
    return deadlineAfter(timeoutSeconds);
  }

  static Deadline deadlineAfter(double seconds) {
    return Deadline.after(Duration.ofMillis(Math.max(1, Math.round(seconds * 1000))));
  }
}
