package dev.validpath.internal.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file so that a reader sees the old content or the new, never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  public static void replace(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      // A rename would destroy the pipe or device.
      write(file, content, StandardOpenOption.WRITE);
      return;
    }
    Path target = exists ? file.toRealPath() : file;
    Path draft = target.resolveSibling(".validpath-" + UUID.randomUUID() + ".tmp");
    try {
      write(draft, content, StandardOpenOption.CREATE_NEW);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(Path file, Content content, OpenOption mode) throws IOException {
    // Files.newBufferedWriter would fail on a lone surrogate, which a class file's names may hold.
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file, mode), UTF_8))) {
      content.writeTo(out);
    }
  }
}
