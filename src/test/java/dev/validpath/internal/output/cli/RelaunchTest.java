package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaunchTest {
  private static List<String> command(List<String> jvmOptions, String... arguments) {
    return Relaunch.command(jvmOptions, "validpath.jar", List.of(arguments));
  }

  @Test
  void theSecondJvmGetsTheHeapAndTheArguments() {
    assertThat(command(List.of("-Xmx2g"), "check", "a b.jar"))
        .contains("-XX:TieredStopAtLevel=1", "-Xmx2g")
        .doesNotContain("-Xmn64m")
        .endsWith("check", "a b.jar");
  }

  @Test
  void aTunedJvmAShortCommandAndAnInheritedDescriptorStay() {
    assertThat(command(List.of("-XX:+UseG1GC"), "check", "a.jar")).isEmpty();
    assertThat(command(List.of(), "explain", "null-dereference")).isEmpty();
    assertThat(command(List.of(), "check", "--models=/dev/fd/63", "a.jar")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"--demo, 1, Checkout.java", "missing.jar, 2, no such file"})
  void theStatusAndTheOutputAreThoseOfTheSecondJvm(String input, int status, String printed)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "check",
                input)
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isEqualTo(status);
    assertThat(output).contains(printed);
    assertThat(
            output
                .lines()
                .filter(line -> line.startsWith("validpath: ") || line.contains(" findings ")))
        .hasSize(1);
  }
}
