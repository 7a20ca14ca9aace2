package dev.validpath.release;

import dev.validpath.internal.output.cli.Main;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists classes, so that no test here has to know their names. */
final class Classes {
  private Classes() {}

  /** The classes beside {@link Main}: today's in a test, and the release's while recording. */
  static List<Class<?>> ofProduct() throws IOException {
    Path root;
    try {
      root = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
    if (Files.isDirectory(root)) {
      return below(root, Main.class.getClassLoader());
    }
    try (FileSystem jar = FileSystems.newFileSystem(root)) {
      return below(jar.getPath("/"), Main.class.getClassLoader());
    }
  }

  static List<Class<?>> below(Path root, ClassLoader loader) throws IOException {
    List<Class<?>> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted().toList()) {
        String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
        if (name.endsWith(".class") && !name.endsWith("-info.class")) {
          classes.add(Class.forName(name.substring(0, name.lastIndexOf('.')), false, loader));
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
    return classes;
  }
}
