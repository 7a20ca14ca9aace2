package dev.validpath.internal.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The code of one module or source set.
 *
 * @param home the module's folder
 * @param sources its own source folders come first
 */
public record Subject(Path home, List<Path> classes, List<Path> classpath, List<Path> sources) {
  /** Leaves out the folders that a build lists and never makes. */
  public Subject {
    classes = classes.stream().filter(folder -> holds(folder, ".class")).toList();
    classpath = classpath.stream().filter(Files::exists).distinct().toList();
    sources = sources.stream().filter(Files::isDirectory).distinct().toList();
  }

  /** Whether the folder has such a file, other than those that describe a module or a package. */
  public static boolean holds(Path folder, String extension) {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .map(Path::toString)
          .anyMatch(name -> name.endsWith(extension) && !name.endsWith("-info" + extension));
    } catch (IOException | UncheckedIOException unreadable) {
      // The check will say which file it cannot read.
      return true;
    }
  }

  /** The whole path of a source file that a class file names, if it can be found. */
  String pathOf(String file) {
    try {
      for (Path root : sources) {
        Path path = root.resolve(file).normalize();
        if (path.startsWith(root.normalize()) && Files.isRegularFile(path)) {
          return path.toString();
        }
      }
      return file;
    } catch (InvalidPathException noName) {
      return file;
    }
  }
}
