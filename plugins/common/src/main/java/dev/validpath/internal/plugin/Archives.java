package dev.validpath.internal.plugin;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a build must know of the JARs on a class path. Opening all of them takes a sixth of the time
 * that an unchanged module costs, so that is put off until the check has to run.
 */
final class Archives {
  /** The most that the JDK reads of one. */
  private static final int MAX_MANIFEST_BYTES = 16_000_000;

  private Archives() {}

  static boolean isNamedJar(Path file) {
    return file.toString().endsWith(".jar");
  }

  static boolean opens(Path file) {
    try {
      new ZipFile(file.toFile()).close();
      return true;
    } catch (IOException noArchive) {
      return false;
    }
  }

  /**
   * The files in a manifest's {@code Class-Path}. It must find all that the check's {@code
   * JarManifest} does.
   */
  static List<String> librariesNamedBy(Path file) throws IOException {
    Manifest manifest = isNamedJar(file) ? manifestOf(file) : null;
    String named =
        manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    return named == null || named.isBlank()
        ? List.of()
        : Stream.of(named.strip().split("\\s+")).map(Archives::pathOf).toList();
  }

  private static String pathOf(String url) {
    try {
      return requireNonNullElse(new URI(url).getPath(), url);
    } catch (URISyntaxException unescaped) {
      return url;
    }
  }

  private static @Nullable Manifest manifestOf(Path file) throws IOException {
    // Most JARs have it at the front, where a stream finds it without reading their directory.
    try (ZipInputStream front = new ZipInputStream(Files.newInputStream(file))) {
      ZipEntry first = front.getNextEntry();
      ZipEntry entry = first != null && first.isDirectory() ? front.getNextEntry() : first;
      if (entry != null && entry.getName().equals(JarFile.MANIFEST_NAME)) {
        return parse(front);
      }
    } catch (IOException | IllegalArgumentException damaged) {
      // The directory at the end decides.
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      ZipEntry entry = jar.getEntry(JarFile.MANIFEST_NAME);
      return entry == null ? null : parse(jar.getInputStream(entry));
    } catch (ZipException noArchive) {
      return null;
    }
  }

  /** The parser drops a last line that does not end. */
  private static Manifest parse(InputStream bytes) throws IOException {
    return new Manifest(
        new SequenceInputStream(
            new ByteArrayInputStream(bytes.readNBytes(MAX_MANIFEST_BYTES)),
            new ByteArrayInputStream(new byte[] {'\n'})));
  }
}
