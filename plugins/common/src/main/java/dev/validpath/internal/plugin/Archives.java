package dev.validpath.internal.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * What a build must know of the JARs on a class path. Opening all of them takes a sixth of the time
 * that an unchanged module costs, so that is put off until the check has to run.
 */
final class Archives {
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

  /** The entries of the {@code Class-Path} in a JAR's manifest. */
  static List<String> librariesNamedBy(Path file) throws IOException {
    Manifest manifest = isNamedJar(file) ? manifestOf(file) : null;
    String named =
        manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    return named == null || named.isBlank()
        ? List.of()
        : Stream.of(named.strip().split("\\s+")).map(each -> each.replace("%20", " ")).toList();
  }

  private static @Nullable Manifest manifestOf(Path file) throws IOException {
    // A stream finds the manifest only where most JARs have it, at the front.
    try (InputStream bytes = Files.newInputStream(file);
        JarInputStream front = new JarInputStream(bytes, false)) {
      if (front.getManifest() != null) {
        return front.getManifest();
      }
    } catch (IOException | IllegalArgumentException damaged) {
      // The directory at the end decides.
    }
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      return jar.getManifest();
    } catch (ZipException noArchive) {
      return null;
    }
  }
}
