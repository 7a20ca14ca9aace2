package dev.validpath.junit;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.InputException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a class and those nested in it were compiled to. */
final class ClassFiles {
  private ClassFiles() {}

  static List<Path> of(Class<?> type) {
    String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
    URL location = type.getResource(name + ".class");
    if (location == null || !location.getProtocol().equals("file")) {
      throw new InputException(
          type.getName() + " is not in a folder of classes; name its JAR instead");
    }
    try (Stream<Path> files = Files.list(requireNonNull(Path.of(location.toURI()).getParent()))) {
      Pattern own = Pattern.compile(Pattern.quote(name) + "(\\$.*)?\\.class");
      return files
          .filter(file -> own.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    } catch (IOException | URISyntaxException e) {
      throw new InputException(location + ": cannot be read (" + e.getMessage() + ")");
    }
  }
}
