package dev.validpath.internal.gradle;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.plugin.EarlierBuild;
import dev.validpath.internal.plugin.Subject;
import java.io.File;
import java.io.IOException;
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

  /** Folders of sources, outputs and caches. */
  private static final Pattern NO_PROJECT = Pattern.compile("\\..*|src|build|node_modules");

  static boolean isAt(File folder) {
    return Stream.of("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts")
        .anyMatch(name -> new File(folder, name).isFile());
  }

  /**
   * The source set as it was there. Gradle cannot resolve another build's libraries, so today's
   * stand in for them if no build script differs, and otherwise none do.
   */
  EarlierBuild find(Path home, List<Path> classes, List<Path> classpath) {
    boolean sameLibraries =
        isUnchanged(now, BUILD_SCRIPT.asMatchPredicate())
            && BUILD_LOGIC.stream()
                .allMatch(folder -> isUnchanged(now.resolve(folder), name -> true));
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

  /** A sibling's JAR may have had another version in its name, or be older than its classes. */
  private Stream<Path> outputsThere(Path entry) {
    Path old = there(entry);
    File[] languages =
        old.resolveSibling("../classes").normalize().toFile().listFiles(File::isDirectory);
    return languages == null || !old.toString().endsWith(".jar")
        ? Stream.of(old)
        : Stream.concat(
            Stream.of(languages).sorted().map(language -> language.toPath().resolve("main")),
            Stream.of(old));
  }

  private boolean isUnchanged(Path folder, Predicate<String> isScript) {
    try {
      return contents(folder.toFile(), isScript).equals(contents(there(folder).toFile(), isScript));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private Map<String, ByteBuffer> contents(File folder, Predicate<String> isScript)
      throws IOException {
    Map<String, ByteBuffer> contents = new HashMap<>();
    for (File file : requireNonNullElse(folder.listFiles(), new File[0])) {
      String name = file.getName();
      if (file.isFile() && isScript.test(name)) {
        contents.put(name, ByteBuffer.wrap(Files.readAllBytes(file.toPath())));
      } else if (!NO_PROJECT.matcher(name).matches()
          && !Files.isSymbolicLink(file.toPath())
          && !file.toPath().equals(root)) {
        contents(file, isScript).forEach((path, bytes) -> contents.put(name + "/" + path, bytes));
      }
    }
    return contents;
  }
}
