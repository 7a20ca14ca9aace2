package dev.validpath.internal.load.archive;

import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells test classes from the application's, where a folder is or holds Maven's or Gradle's output.
 *
 * @param above the folder's own path, so that it counts whether it is called {@code target}
 * @param hasClasses whether it has the application's compiled classes
 */
record BuildFolder(String above, boolean hasClasses) {
  private static final Pattern MAIN =
      Pattern.compile("/(target/classes|build/classes/[^/]+/main)/");
  private static final Pattern TESTS =
      Pattern.compile("/(target/test-classes|build/classes/[^/]+/(test[^/]*|[^/]*Test))/");

  private static final Pattern COMPILED =
      Pattern.compile(
          "/((target|WEB-INF|BOOT-INF)/classes|target/test-classes|build/(classes|resources))/");

  /** From {@code build/classes/java/main} it is four names up to {@code build}. */
  private static final int MAX_NAMES_ABOVE = 4;

  static BuildFolder of(Path folder, Set<String> paths) {
    Path whole = folder.toAbsolutePath().normalize();
    StringBuilder above = new StringBuilder("/");
    for (int i = Math.max(0, whole.getNameCount() - MAX_NAMES_ABOVE);
        i < whole.getNameCount();
        i++) {
      above.append(whole.getName(i)).append('/');
    }
    return new BuildFolder(
        above.toString(),
        paths.stream().anyMatch(path -> Layout.isClass(path) && MAIN.matcher(above + path).find()));
  }

  /** A folder with nothing but tests was named for their sake. */
  boolean isLeftOut(String path) {
    return hasClasses && TESTS.matcher(above + path).find() && !TESTS.matcher(above).find();
  }

  /** Whether it lies among a compiler's output, where the JVM loads nothing but class files. */
  boolean isResource(String path) {
    return COMPILED.matcher(above + path).find();
  }
}
