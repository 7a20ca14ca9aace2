package dev.validpath.internal.core.location;

import com.google.common.base.Suppliers;
import dev.validpath.internal.support.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A source root. */
final class SourceFolder {
  /** A class file can name any path as its source, so only source files below a root are opened. */
  private static final Pattern SOURCE_NAME =
      Pattern.compile("(?!/)(?!(.*/)?\\.\\./)[^\\\\:]*\\.(java|kt|kts|scala|groovy)");

  /** Builds keep the source of such a class in a root such as {@code src/main/java11}. */
  private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/(\\d+)/(.*)");

  private static final Pattern PACKAGE = Pattern.compile("\\s*package\\s+([^\\s;/{]+).*");
  private static final int MAX_FILE_SIZE = 8 << 20;

  private final Path root;
  private final Supplier<Map<String, List<Path>>> byName = Suppliers.memoize(this::list);

  SourceFolder(Path root) {
    this.root = root;
  }

  /** Takes the folders of a class's package, and its file's name. */
  Optional<Path> find(String file) {
    try {
      if (!SOURCE_NAME.matcher(file).matches()) {
        return Optional.empty();
      } else if (Files.isRegularFile(root.resolve(file))) {
        return Optional.of(root.resolve(file));
      }
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    Matcher versioned = VERSIONED.matcher(file);
    if (versioned.matches()) {
      return root.toString().matches(".*java[-_]?" + versioned.group(1) + "([/\\\\]java)?")
          ? find(versioned.group(2))
          : Optional.empty();
    }
    // The other languages put a file anywhere, and Kotlin's style leaves out the root package.
    int slash = file.lastIndexOf('/');
    String wanted = file.substring(0, Math.max(0, slash)).replace('/', '.');
    return file.endsWith(".java")
        ? Optional.empty()
        : byName.get().getOrDefault(file.substring(slash + 1), List.of()).stream()
            .filter(candidate -> packageOf(candidate).equals(wanted))
            .findFirst();
  }

  private Map<String, List<Path>> list() {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(file -> SOURCE_NAME.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .collect(Collectors.groupingBy(file -> String.valueOf(file.getFileName())));
    } catch (IOException | UncheckedIOException e) {
      return Map.of(); // A finding is whole without its source.
    }
  }

  /** Scala may spell it in several clauses. */
  private static String packageOf(Path file) {
    return linesOf(file).stream()
        .map(PACKAGE::matcher)
        .filter(Matcher::matches)
        .map(clause -> clause.group(1).replace("`", ""))
        .filter(name -> !name.equals("object"))
        .collect(Collectors.joining("."));
  }

  static List<String> linesOf(Path file) {
    try {
      return linesOf(Files.newInputStream(file));
    } catch (IOException e) {
      return List.of();
    }
  }

  static List<String> linesOf(InputStream stream) throws IOException {
    try (stream) {
      return TextFiles.decode(stream.readNBytes(MAX_FILE_SIZE)).lines().toList();
    }
  }
}
