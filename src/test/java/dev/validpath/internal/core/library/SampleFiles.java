package dev.validpath.internal.core.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;

/** Makes the files that sample calls work on, all in one temporary folder. */
final class SampleFiles {
  private final Path root;
  private int made;

  SampleFiles(Path root) {
    this.root = root;
  }

  Path missing() {
    return root.resolve("sample" + made++);
  }

  Path file() throws IOException {
    return Files.write(missing(), Receivers.bytes());
  }

  Path folder() throws IOException {
    return Files.createDirectory(missing());
  }

  Path link() throws IOException {
    return Files.createSymbolicLink(missing(), file());
  }

  Path jar() throws IOException {
    Path jar = missing();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("1"));
    }
    return jar;
  }
}
