package dev.validpath.internal.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the executable JAR in a JVM of its own, as the launcher does, but without a shell.
 *
 * @param jdk the JDK to run on and so to model, if it is new enough
 * @param scratch a folder for the argument file and the messages
 */
record Fork(Path executable, Path jdk, @Nullable String heap, Path home, Path scratch) {
  static final String NO_JAR = " is no JAR, so calls are not followed into it";

  private static final int OLDEST_JDK = 17;
  private static final int FINDINGS = 1;
  private static final int WRONG_USAGE = 2;
  private static final String PREFIX = "validpath: ";
  private static final Pattern LIBRARY = Pattern.compile("--(?:since-)?classpath=(.+)");
  private static final Pattern JAVA_VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d{1,4})");

  /**
   * Runs a command, and returns its messages. If nothing that it reads has changed since its last
   * run, that is repeated.
   *
   * @param libraries the entries of its class paths that are passed over if they hold no classes
   * @param results the files that it writes
   */
  List<String> run(
      List<String> arguments, Set<String> libraries, List<Path> results, Runnable ifRepeated)
      throws BuildFailure {
    try {
      Files.createDirectories(scratch);
      Path output = scratch.resolve("messages");
      Supplier<Optional<LastRun>> unchanged =
          () ->
              LastRun.of(
                  scratch.resolve("last-" + arguments.get(0)),
                  home,
                  Stream.concat(
                          Stream.of(executable, releaseOf(jdk), releaseOf(ownJdk()))
                              .map(Path::toString),
                          arguments.stream())
                      .toList(),
                  Stream.concat(results.stream(), Stream.of(output)).toList());
      Optional<LastRun> last = unchanged.get();
      int status = 0;
      if (last.isPresent() && last.get().restore()) {
        ifRepeated.run();
      } else {
        // A run that dies must not pass on the reports of the last one.
        for (Path result : results) {
          Files.deleteIfExists(result);
        }
        status = statusOf(usable(arguments, libraries, output), output);
        // A limit may not be hit again, and a file may have changed while it was read.
        if (last.isPresent()
            && status >= 0
            && status <= FINDINGS
            && results.stream().allMatch(Files::exists)
            && last.equals(unchanged.get())) {
          last.get().save();
        }
      }
      List<String> messages =
          new String(Files.readAllBytes(output), UTF_8)
              .lines()
              .filter(line -> !line.matches("(NOTE: )?Picked up \\w+_OPTIONS: .*"))
              .map(line -> line.startsWith(PREFIX) ? line.substring(PREFIX.length()) : line)
              .map(line -> line.replace("JAVA_OPTS=-Xmx", "the setting heap="))
              .map(
                  line ->
                      line.replace(
                          "give the old one with --since-classpath", "let since name a checkout"))
              .toList();
      if (status == WRONG_USAGE || !results.stream().allMatch(Files::exists)) {
        throw new BuildFailure(
            "ValidPath ended with status " + status + ": " + String.join("; ", messages));
      }
      return messages;
    } catch (IOException e) {
      throw new BuildFailure("cannot run ValidPath in " + scratch + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BuildFailure("ValidPath was interrupted");
    }
  }

  static Path ownJdk() {
    return Path.of(System.getProperty("java.home"));
  }

  private static Path releaseOf(Path jdk) {
    return jdk.resolve("release");
  }

  private Path usableJdk() throws IOException {
    Path release = releaseOf(jdk);
    Matcher version = JAVA_VERSION.matcher(Files.exists(release) ? Files.readString(release) : "");
    return version.find() && Integer.parseInt(version.group(1)) >= OLDEST_JDK ? jdk : ownJdk();
  }

  /**
   * A build may put a POM, a native library or a damaged JAR on a class path. The JVM passes over
   * those. Each such JAR gets a line at the start of the messages.
   */
  private static List<String> usable(List<String> arguments, Set<String> libraries, Path messages)
      throws IOException {
    List<String> kept = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (String argument : arguments) {
      Matcher option = LIBRARY.matcher(argument);
      Path entry =
          option.matches() && libraries.contains(option.group(1)) ? Path.of(option.group(1)) : null;
      if (entry == null || Files.isDirectory(entry) || Archives.opens(entry)) {
        kept.add(argument);
      } else if (Archives.isNamedJar(entry) && Files.exists(entry)) {
        warnings.add(entry + NO_JAR);
      }
    }
    Files.write(messages, warnings);
    return kept;
  }

  private int statusOf(List<String> arguments, Path messages)
      throws IOException, InterruptedException {
    // Windows takes no command line as long as a real class path.
    Path argumentFile =
        Files.write(scratch.resolve("arguments"), arguments.stream().map(Fork::quote).toList());
    List<String> command = new ArrayList<>();
    command.add(usableJdk().resolve("bin/java").toString());
    command.addAll(options());
    command.addAll(List.of("-jar", executable.toString(), "@" + argumentFile));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(messages.toFile()));
    allowAccents(builder.environment());
    Process process = builder.start();
    try {
      return process.waitFor();
    } finally {
      // Not by force, so that it can delete its drafts.
      process.destroy();
    }
  }

  /** {@code src/main/archive/validpath} gives the reasons for these. */
  private List<String> options() {
    List<String> options =
        new ArrayList<>(
            List.of("-Xlog:disable", "-XX:TieredStopAtLevel=1", "-XX:InitialRAMPercentage=25"));
    String given =
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
            .map(name -> System.getenv().getOrDefault(name, ""))
            .collect(Collectors.joining(" "));
    // The JVM refuses a second collector, and a file of options may name one.
    if (!given.matches("(?s).*(-XX:\\+Use\\w+GC|-XX:VMOptionsFile|-XX:Flags|@).*")) {
      options.add("-XX:+UseParallelGC");
    }
    if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      options.add("-XX:+UseTransparentHugePages");
    }
    if (heap != null) {
      options.add("-Xmx" + heap);
    } else if (given.isBlank()) {
      options.addAll(List.of("-Xmn64m", "-XX:MaxTenuringThreshold=0"));
    }
    return options;
  }

  /** In the plain C locale the JVM cannot open a path with an accent. */
  private static void allowAccents(Map<String, String> environment) {
    String locale =
        Stream.of("LC_ALL", "LC_CTYPE", "LANG")
            .map(name -> environment.getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("C");
    if (Set.of("C", "POSIX").contains(locale)) {
      environment.put("LC_ALL", "C.UTF-8");
    }
  }

  private static String quote(String argument) {
    return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
