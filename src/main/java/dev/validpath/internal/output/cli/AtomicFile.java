package dev.validpath.internal.output.cli;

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
  /** Where Linux gives up on a cycle. */
  private static final int MAX_LINKS = 40;

  private AtomicFile() {}

  public static void replace(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      // A rename would destroy the pipe or device.
      write(file, content, StandardOpenOption.WRITE);
      return;
    }
    Path target = targetOf(file);
    Path draft = target.resolveSibling(".validpath-" + UUID.randomUUID() + ".tmp");
    // A signal ends the JVM without running the finally block.
    draft.toFile().deleteOnExit();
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

  /** The real path of the file that writing to this path would make or replace. */
  public static Path targetOf(Path file) {
    Path path = file.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(path); links++) {
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      Path folder = path.getParent();
      return folder == null ? path : folder.toRealPath().resolve(path.getFileName());
    } catch (IOException noSuchFolder) {
      return path;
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
