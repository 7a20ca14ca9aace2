package dev.validpath.internal.gradle;

import dev.validpath.internal.plugin.EarlierBuild;
import dev.validpath.internal.plugin.Subject;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Another compiled checkout of the build, in which each source set finds its old self.
 *
 * @param now the root of the checkout that is being built
 */
record Checkout(Path root, Path now) {
  private static final Pattern BUILD_SCRIPT =
      Pattern.compile(".*\\.(gradle|gradle\\.kts|toml|lockfile)|gradle\\.properties");

  /** Where shared build logic is kept, which may declare dependencies too. */
  private static final List<String> BUILD_LOGIC =
      List.of("gradle", "buildSrc/src", "build-logic/src");

  static boolean isAt(File folder) {
    return Stream.of("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts")
        .anyMatch(name -> new File(folder, name).isFile());
  }

  /**
   * The source set as it was there. Gradle cannot resolve another build's libraries, so today's
   * stand in for them if no build script that bears on them differs, and otherwise none do.
   */
  EarlierBuild find(Path home, List<Path> classes, List<Path> classpath) {
    List<Path> own = classpath.stream().filter(this::isOwn).toList();
    boolean sameLibraries =
        Stream.concat(Stream.of(home), own.stream())
                .flatMap(
                    path ->
                        Stream.iterate(
                            path, each -> each != null && each.startsWith(now), Path::getParent))
                .distinct()
                .allMatch(folder -> isUnchanged(folder, 1, BUILD_SCRIPT.asMatchPredicate()))
            && BUILD_LOGIC.stream()
                .allMatch(
                    folder -> isUnchanged(now.resolve(folder), Integer.MAX_VALUE, name -> true));
    return new EarlierBuild(
        classes.stream()
            .filter(this::isOwn)
            .map(this::there)
            .filter(each -> Subject.holds(each, ".class"))
            .toList(),
        classpath.stream()
            .flatMap(
                entry ->
                    isOwn(entry)
                        ? outputsThere(entry)
                        : sameLibraries ? Stream.of(entry) : Stream.of())
            .filter(Files::exists)
            .distinct()
            .toList());
  }

  /** CI often keeps Gradle's cache in the checkout, in a hidden folder. */
  private boolean isOwn(Path entry) {
    return entry.startsWith(now) && !now.relativize(entry).toString().startsWith(".");
  }

  private Path there(Path path) {
    return root.resolve(now.relativize(path));
  }

  /** A sibling's JAR may have had another version in its name, or may not have been packed. */
  private Stream<Path> outputsThere(Path entry) {
    Path old = there(entry);
    File[] languages =
        old.resolveSibling("../classes").normalize().toFile().listFiles(File::isDirectory);
    return Files.exists(old) || languages == null || !old.toString().endsWith(".jar")
        ? Stream.of(old)
        : Stream.of(languages).sorted().map(language -> language.toPath().resolve("main"));
  }

  private boolean isUnchanged(Path folder, int depth, Predicate<String> isScript) {
    try {
      return contents(folder, depth, isScript).equals(contents(there(folder), depth, isScript));
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private static Map<Path, ByteBuffer> contents(Path folder, int depth, Predicate<String> isScript)
      throws IOException {
    Map<Path, ByteBuffer> contents = new HashMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.walk(folder, depth)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (isScript.test(String.valueOf(file.getFileName()))) {
            contents.put(folder.relativize(file), ByteBuffer.wrap(Files.readAllBytes(file)));
          }
        }
      }
    }
    return contents;
  }
}
