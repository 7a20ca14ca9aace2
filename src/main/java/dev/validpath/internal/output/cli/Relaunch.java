package dev.validpath.internal.output.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gives {@code java -jar} the launcher's JVM, by starting a second one. A run is over before the
 * optimizing compiler pays, and the code that profiles for it is slow; no running JVM can switch
 * that off.
 */
final class Relaunch {
  private static final Set<String> LONG_COMMANDS =
      Set.of("check", "facts", "compare", "graph", "shape");

  private static final int SECOND_FINDINGS = 11;

  private Relaunch() {}

  /** The exit status of the second JVM; empty if this one is to do the work. */
  static OptionalInt run(String[] arguments) {
    if ("false".equals(System.getProperty("validpath.relaunch"))) {
      return OptionalInt.empty();
    }
    List<String> command =
        command(
            ManagementFactory.getRuntimeMXBean().getInputArguments(),
            System.getProperty("java.class.path"),
            List.of(arguments));
    if (command.isEmpty()) {
      return OptionalInt.empty();
    }
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    // Their options are in the command already.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException cannotStart) {
      return OptionalInt.empty();
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  // Not by force, so that it can delete its drafts.
                  process.destroy();
                  process.onExit().join();
                }));
    int status = process.onExit().join().exitValue();
    // A JVM that cannot start ends with 1, so the second one ends with other numbers.
    return status == 1
        ? OptionalInt.empty()
        : OptionalInt.of(status == SECOND_FINDINGS ? ExitStatus.FINDINGS : status);
  }

  /** The status with which this JVM says that a run has ended with another. */
  static int exitStatus(int status) {
    return status == ExitStatus.FINDINGS && Boolean.getBoolean("validpath.second")
        ? SECOND_FINDINGS
        : status;
  }

  /**
   * None if the user has tuned the JVM, or a second one could not be given the same arguments.
   * {@code src/main/archive/validpath} gives the reasons for the options.
   */
  static List<String> command(List<String> jvmOptions, String classPath, List<String> arguments) {
    if (arguments.isEmpty()
        || !LONG_COMMANDS.contains(arguments.get(0))
        || !jvmOptions.stream().allMatch(option -> option.matches("-(Xmx|Xss|D).*"))
        || Stream.of(jvmOptions, List.of(classPath), arguments)
            .flatMap(List::stream)
            .anyMatch(Relaunch::mayBeGarbled)) {
      return List.of();
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:disable",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-XX:InitialRAMPercentage=25"));
    if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      command.add("-XX:+UseTransparentHugePages");
    }
    if (jvmOptions.stream().noneMatch(option -> option.startsWith("-Xmx"))) {
      command.addAll(List.of("-Xmn64m", "-XX:MaxTenuringThreshold=0"));
    }
    Path classArchive = Path.of(classPath.replaceFirst("\\.jar$", "") + ".jsa");
    if (Files.isRegularFile(classArchive)) {
      command.add("-XX:SharedArchiveFile=" + classArchive);
    }
    command.addAll(jvmOptions);
    command.addAll(
        List.of(
            "-Dvalidpath.relaunch=false",
            "-Dvalidpath.second=true",
            "-cp",
            classPath,
            Main.class.getName()));
    command.addAll(arguments);
    return command;
  }

  /**
   * A child gets only the standard streams, Windows reads quotes anew, and a locale may not spell
   * every letter.
   */
  private static boolean mayBeGarbled(String argument) {
    return argument.matches("(?s).*(/dev/fd/|/proc/self/|\"|\ufffd).*");
  }
}
