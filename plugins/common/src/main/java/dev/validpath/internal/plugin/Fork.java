package dev.validpath.internal.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the executable JAR in a JVM of its own, as the launcher does, but without a shell.
 *
 * @param scratch a folder for the argument file and the messages
 */
record Fork(Path executable, @Nullable String heap, Path home, Path scratch) {
  record Ended(int status, List<String> messages) {}

  Ended run(List<String> arguments) throws IOException, InterruptedException {
    // Windows takes no command line as long as a real class path.
    Path argumentFile =
        Files.write(scratch.resolve("arguments"), arguments.stream().map(Fork::quote).toList());
    Path messages = scratch.resolve("messages");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options());
    command.addAll(List.of("-jar", executable.toString(), "@" + argumentFile));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(messages.toFile());
    allowAccents(builder.environment());
    Process process = builder.start();
    try {
      int status = process.waitFor();
      return new Ended(status, new String(Files.readAllBytes(messages), UTF_8).lines().toList());
    } finally {
      process.destroyForcibly();
    }
  }

  /** {@code src/main/archive/validpath} gives the reasons for these. */
  private List<String> options() {
    List<String> options =
        new ArrayList<>(
            List.of(
                "-Xlog:disable",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-XX:InitialRAMPercentage=25"));
    if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      options.add("-XX:+UseTransparentHugePages");
    }
    options.addAll(
        heap == null ? List.of("-Xmn64m", "-XX:MaxTenuringThreshold=0") : List.of("-Xmx" + heap));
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
