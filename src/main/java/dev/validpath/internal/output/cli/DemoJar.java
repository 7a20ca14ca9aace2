package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The example program that the build packs from {@code testdata/demo}. */
final class DemoJar {
  private DemoJar() {}

  /** Copies it to a temporary file, which lasts until the JVM ends. */
  static Path unpack() {
    try (InputStream bundled = DemoJar.class.getResourceAsStream("demo.jar")) {
      if (bundled == null) {
        throw new InputException("this build does not hold the demo");
      }
      Path jar = Files.createTempFile("validpath-demo", ".jar");
      jar.toFile().deleteOnExit();
      return Files.write(jar, bundled.readAllBytes());
    } catch (IOException e) {
      throw new InputException("cannot unpack the demo to a temporary file: " + e.getMessage());
    }
  }
}
