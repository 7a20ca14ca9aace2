package dev.validpath.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged JAR in its own JVM, which also shows that minimizing kept what it needs. */
class ExecutableJarIT {
  @TempDir Path folder;

  @Test
  void printsItsVersion() throws Exception {
    assertThat(runInHeap("64m", "--version").out()).matches("validpath \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void checksTheDemoWithNothingOnStandardError() throws Exception {
    assertThat(runInHeap("256m", "check", "--demo"))
        .isEqualTo(new Outcome(1, Outcome.validpath("check", "--demo").out(), ""));
  }

  @Test
  void runningOutOfMemoryEndsWithAPlainMessage() throws Exception {
    Outcome outcome =
        runInHeap(
            "8m",
            "check",
            Fixtures.realJar("jsoup").toString(),
            Fixtures.realJar("gson").toString(),
            Fixtures.realJar("junit").toString());

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(3);
    assertThat(outcome.err()).contains("out of memory");
    assertThat(outcome.err().lines()).allMatch(line -> line.startsWith("validpath: "));
  }

  private Outcome runInHeap(String heap, String... arguments)
      throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command =
        new ArrayList<>(List.of(java.toString(), "-Xmx" + heap, "-jar", "target/validpath.jar"));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    // The JVM announces each of these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the run ends").isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
