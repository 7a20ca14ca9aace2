package dev.validpath.internal.plugin;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The code of one module or source set.
 *
 * @param name its heading and its category in SARIF; empty at the top of a repository
 * @param home the module's folder
 * @param sources its own source folders come first
 * @param jdk the home of the JDK that compiles it
 */
public record Subject(
    String name,
    Path home,
    List<Path> classes,
    List<Path> classpath,
    List<Path> sources,
    EarlierBuild earlier,
    Path jdk) {
  private static final int MAJOR_VERSION_OFFSET = 6;

  /** A class file's major version is its Java release plus this. */
  private static final int MAJOR_VERSION_BASE = 44;

  /** Leaves out the folders that a build lists and never makes. */
  public Subject {
    classes = classes.stream().filter(folder -> holds(folder, ".class")).toList();
    classpath = classpath.stream().filter(Files::exists).distinct().toList();
    sources = sources.stream().filter(Files::isDirectory).distinct().toList();
  }

  /** A module's path in its Git repository, or else in its build. */
  public static String nameOf(Path home, Path root) {
    Path top = home;
    while (top != null && !Files.exists(top.resolve(".git"))) {
      top = top.getParent();
    }
    return requireNonNullElse(top, root)
        .relativize(home)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** Whether the folder has such a file, other than those that describe a module or a package. */
  public static boolean holds(Path folder, String... extensions) {
    try {
      return first(folder, file -> true, extensions).isPresent();
    } catch (IOException | UncheckedIOException unreadable) {
      // The check will say which file it cannot read.
      return true;
    }
  }

  private static Optional<Path> first(Path folder, Predicate<Path> test, String... extensions)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(
              file ->
                  Stream.of(extensions)
                      .anyMatch(
                          end ->
                              file.toString().endsWith(end)
                                  && !file.toString().endsWith("-info" + end)))
          .filter(test)
          .findFirst();
    }
  }

  /**
   * The Java release that it is compiled for, which decides what it sees of a multi-release JAR.
   */
  public OptionalInt release() {
    Path folder = classes.get(0);
    try {
      Optional<Path> sample =
          first(folder, file -> !file.startsWith(folder.resolve("META-INF")), ".class");
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(sample.orElseThrow(IOException::new)));
      return bytes.getInt() == 0xCAFEBABE
          ? OptionalInt.of(bytes.getShort(MAJOR_VERSION_OFFSET) - MAJOR_VERSION_BASE)
          : OptionalInt.empty();
    } catch (IOException
        | UncheckedIOException
        | BufferUnderflowException
        | IndexOutOfBoundsException damaged) {
      return OptionalInt.empty();
    }
  }
}
