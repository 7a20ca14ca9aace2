package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteKeepsTheOldFileAndLeavesNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("report"), "old");
    Content failing =
        out -> {
          out.append("half").flush();
          throw new IOException("disk full");
        };

    assertThatIOException().isThrownBy(() -> AtomicFile.replace(file, failing));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("report");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsSurvive() throws IOException {
    Path file = Files.writeString(folder.resolve("report"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file);

    AtomicFile.replace(link, out -> out.write("new"));

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  /** Stops in the middle of writing the file that it is given. */
  static final class Stalled {
    public static void main(String[] args) throws IOException {
      AtomicFile.replace(
          Path.of(args[0]),
          out -> {
            System.out.println("writing");
            Uninterruptibles.sleepUninterruptibly(1, TimeUnit.MINUTES);
          });
    }
  }

  @Test
  void aSignalLeavesNoDraft(@TempDir Path empty) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Stalled.class.getName(),
                empty.resolve("report").toString())
            .start();
    assertThat(process.inputReader().readLine()).isEqualTo("writing");
    assertThat(empty).isNotEmptyDirectory();
    process.destroy();
    process.waitFor();
    assertThat(empty).isEmptyDirectory();
  }
}
