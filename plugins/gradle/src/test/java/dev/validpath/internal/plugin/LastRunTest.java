package dev.validpath.internal.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastRunTest {
  @TempDir Path folder;

  @Test
  void aLibraryThatAManifestNamesCounts() throws IOException {
    assertLibraryCounts(JarFile.MANIFEST_NAME, "a.txt", "b.txt");
  }

  @Test
  void itCountsAlsoIfTheManifestComesLast() throws IOException {
    assertLibraryCounts("a.txt", "b.txt", JarFile.MANIFEST_NAME);
  }

  @Test
  void itCountsInEachSpellingThatTheCheckFollows() throws IOException {
    assertLibraryCountsAs("library.jar", JarFile.MANIFEST_NAME);
    assertLibraryCountsAs("libr%61ry.jar\n", JarFile.MANIFEST_NAME);
    assertLibraryCountsAs(
        "file:" + folder.resolve("library.jar").toUri().getRawPath() + "\n", JarFile.MANIFEST_NAME);
  }

  private void assertLibraryCounts(String... entries) throws IOException {
    assertLibraryCountsAs("library.jar\n", entries);
  }

  private void assertLibraryCountsAs(String named, String... entries) throws IOException {
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("app.jar")))) {
      for (String entry : entries) {
        jar.putNextEntry(new ZipEntry(entry));
        jar.write(("Manifest-Version: 1.0\nClass-Path: " + named).getBytes(UTF_8));
      }
    }
    Files.writeString(folder.resolve("library.jar"), "before");
    Files.writeString(folder.resolve("report"), "findings");
    lastRun().save();
    assertThat(lastRun().restore()).isTrue();
    Files.writeString(folder.resolve("library.jar"), "after!");
    assertThat(lastRun().restore()).isFalse();
  }

  private LastRun lastRun() {
    return LastRun.of(
            folder.resolve("last"),
            folder,
            List.of("--classpath=app.jar"),
            List.of(folder.resolve("report")))
        .orElseThrow();
  }
}
