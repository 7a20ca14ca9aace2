package dev.validpath.internal.core.location;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.InputException;
import dev.validpath.check.Location;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds source files, in the folders and JARs that the user names and where builds keep them. */
public final class Sources {
  public static final Sources NONE = new Sources(List.of(), null);

  private static final List<String> LAYOUTS =
      List.of(
          "src/main/java",
          "src/main/kotlin",
          "src/main/scala",
          "src/main/groovy",
          "src/test/java",
          "src/test/kotlin",
          "src");

  /** From {@code module/build/classes/java/main} it is four steps up to the module. */
  private static final int MAX_STEPS_UP = 4;

  private static final int MAX_MODULE_DEPTH = 2;

  private final List<Path> roots;
  private final @Nullable Path module;
  private final Map<String, List<String>> read = new ConcurrentHashMap<>();
  private final Map<String, Optional<Path>> located = new ConcurrentHashMap<>();
  private final Map<Path, SourceFolder> folders = new ConcurrentHashMap<>();

  private Sources(List<Path> roots, @Nullable Path module) {
    this.roots = roots;
    this.module = module;
  }

  public static Sources find(List<Path> given, List<Path> inputs) {
    Set<Path> roots = new LinkedHashSet<>();
    for (Path path : given) {
      if (Files.isDirectory(path)) {
        roots.add(path.toAbsolutePath().normalize());
        addModules(path.toAbsolutePath().normalize(), MAX_MODULE_DEPTH, roots);
      } else {
        try (ZipFile archive = new ZipFile(path.toFile())) {
          roots.add(Path.of(archive.getName()));
        } catch (IOException e) {
          throw new InputException(
              path
                  + ": "
                  + (Files.exists(path)
                      ? "neither a folder nor a JAR of sources"
                      : "no such file"));
        }
      }
    }
    List<Path> modules = new ArrayList<>();
    for (Path input : inputs) {
      Path at = input.toAbsolutePath().normalize();
      Path beside =
          at.resolveSibling(
              String.valueOf(at.getFileName()).replaceFirst("(?i)\\.jar$", "") + "-sources.jar");
      if (Files.isRegularFile(beside)) {
        roots.add(beside);
      }
      for (int steps = 0; at != null && steps <= MAX_STEPS_UP; steps++, at = at.getParent()) {
        if (at.getParent() != null && (at.endsWith("target") || at.endsWith("build"))) {
          modules.add(requireNonNull(at.getParent()));
        } else if (steps == 0 && Files.isDirectory(at.resolve("src"))) {
          modules.add(at);
        }
      }
    }
    modules.forEach(module -> addModules(module, 0, roots));
    if (!inputs.isEmpty()) {
      addModules(Path.of("").toAbsolutePath(), 1, roots);
    }
    // Modules may have files of the same name, so those that were checked come first.
    return new Sources(
        roots.stream()
            .sorted(
                Comparator.comparingInt(root -> Files.isDirectory(root) ? rank(root, modules) : 0))
            .toList(),
        modules.isEmpty() ? null : modules.get(0));
  }

  private static int rank(Path root, List<Path> modules) {
    for (int i = 0; i < modules.size(); i++) {
      if (root.startsWith(modules.get(i).resolve("src"))) {
        return i;
      }
    }
    // A folder that the user has named, in no module's layout, is theirs to order.
    return LAYOUTS.stream().anyMatch(root::endsWith) ? modules.size() : 0;
  }

  /**
   * The path of the module that was checked, in its repository; empty at the top, or if it is not
   * known.
   */
  public String module() {
    return module == null ? "" : fromTop(module).orElse("");
  }

  private static void addModules(Path folder, int depth, Set<Path> roots) {
    LAYOUTS.stream().map(folder::resolve).filter(Files::isDirectory).forEach(roots::add);
    children(folder.resolve("src/main"), "java[-_]?\\d+").forEach(roots::add);
    if (depth > 0) {
      children(folder, "[^.].*").forEach(child -> addModules(child, depth - 1, roots));
    }
  }

  private static Stream<Path> children(Path folder, String regex) {
    File[] children =
        folder.toFile().listFiles(child -> child.getName().matches(regex) && child.isDirectory());
    return children == null ? Stream.of() : Arrays.stream(children).sorted().map(File::toPath);
  }

  /** The file, if it is in a folder. Unlike a JAR of sources, that is code which the team edits. */
  public Optional<Path> inFolder(String file) {
    return located.computeIfAbsent(
        file,
        unused ->
            roots.stream()
                .filter(Files::isDirectory)
                .flatMap(root -> folder(root).find(file).stream())
                .findFirst());
  }

  private SourceFolder folder(Path root) {
    return folders.computeIfAbsent(root, SourceFolder::new);
  }

  /** The file's lines; none if it is not at hand. */
  public List<String> lines(String file) {
    return read.computeIfAbsent(
        file,
        unused ->
            roots.stream()
                .map(root -> linesIn(root, file))
                .filter(lines -> !lines.isEmpty())
                .findFirst()
                .orElse(List.of()));
  }

  public Optional<String> line(Location location) {
    int number = location.line().orElse(0);
    List<String> lines = number > 0 ? lines(location.file()) : List.of();
    return number > 0 && number <= lines.size()
        ? Optional.of(lines.get(number - 1))
        : Optional.empty();
  }

  private List<String> linesIn(Path root, String file) {
    try {
      if (Files.isDirectory(root)) {
        return folder(root).find(file).map(SourceFolder::linesOf).orElse(List.of());
      }
      try (ZipFile archive = new ZipFile(root.toFile())) {
        ZipEntry entry = archive.getEntry(file);
        return entry == null ? List.of() : SourceFolder.linesOf(archive.getInputStream(entry));
      }
    } catch (IOException e) {
      return List.of(); // The finding is whole without its source.
    }
  }

  /** The path from the top of the Git repository, or else from the working folder. */
  public Optional<String> pathInRepository(String file) {
    return inFolder(file).flatMap(Sources::fromTop);
  }

  private static Optional<String> fromTop(Path path) {
    Path top = path;
    while (top != null && !Files.exists(top.resolve(".git"))) {
      top = top.getParent();
    }
    top = top != null ? top : Path.of("").toAbsolutePath();
    return path.startsWith(top)
        ? Optional.of(top.relativize(path).toString().replace(File.separatorChar, '/'))
        : Optional.empty();
  }
}
