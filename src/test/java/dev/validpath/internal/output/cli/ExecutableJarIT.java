package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
  void aClosedPipeEndsQuietly() throws Exception {
    Path err = folder.resolve("err");
    Process process = inHeap("256m", "check", "--demo").redirectError(err.toFile()).start();
    process.getInputStream().close();
    assertThat(statusOf(process)).isEqualTo(1);
    assertThat(err).isEmptyFile();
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

  @Test
  void archivesPastALimitAreRefusedInASmallHeap() throws Exception {
    byte[] nested = Zips.of(Map.of("A.class", new byte[1]));
    for (int depth = 0; depth < 3; depth++) {
      nested = Zips.of(Map.of("BOOT-INF/lib/inner.jar", nested));
    }
    Map<String, byte[]> many = new HashMap<>();
    IntStream.rangeClosed(0, 500_000)
        .forEach(number -> many.put(Integer.toString(number, 36), new byte[0]));
    byte[] large = Zips.of(Map.of("A.class", new byte[100 << 20]));

    assertRefused(large, "larger than the limit of 16 MB");
    assertRefused(declaringSize(large, 100), "larger than the archive declares");
    assertRefused(
        declaringSize(
            Zips.of(Map.of("A.class", new byte[1], "B.class", new byte[1], "C.class", new byte[1])),
            Integer.MAX_VALUE),
        "more than 4 GB");
    assertRefused(nested, "more than 3 deep");
    assertRefused(Zips.of(many), "more than 500000 entries");
  }

  /** Changes each entry's unpacked size in the central directory. */
  private static byte[] declaringSize(byte[] archive, int size) {
    ByteBuffer bytes = ByteBuffer.wrap(archive.clone()).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, archive.length - 28)
        .filter(at -> bytes.getInt(at) == 0x02014b50)
        .forEach(at -> bytes.putInt(at + 24, size));
    return bytes.array();
  }

  private void assertRefused(byte[] archive, String cause) throws Exception {
    Outcome outcome =
        runInHeap("64m", "check", Files.write(folder.resolve("hostile.jar"), archive).toString());
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains("hostile.jar", cause).hasLineCount(1);
  }

  private Outcome runInHeap(String heap, String... arguments)
      throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status =
        statusOf(
            inHeap(heap, arguments)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start());
    return new Outcome(status, Files.readString(out), Files.readString(err));
  }

  private static ProcessBuilder inHeap(String heap, String... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command =
        new ArrayList<>(List.of(java.toString(), "-Xmx" + heap, "-jar", "target/validpath.jar"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM announces each of these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return builder;
  }

  private static int statusOf(Process process) throws InterruptedException {
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the run ends").isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }
}
