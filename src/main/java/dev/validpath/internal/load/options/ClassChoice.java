package dev.validpath.internal.load.options;

import java.util.List;

/**
 * Which of the inputs' classes are the application.
 *
 * @param release the Java release whose version of each class a multi-release JAR gives
 * @param include packages, each with those below it; none means all
 */
public record ClassChoice(int release, List<String> include, List<String> exclude) {
  public static final ClassChoice ALL =
      new ClassChoice(Runtime.version().feature(), List.of(), List.of());

  public boolean chooses(String className) {
    return (include.isEmpty() || covers(include, className)) && !covers(exclude, className);
  }

  private static boolean covers(List<String> packages, String className) {
    for (String given : packages) {
      String name = given.replace('/', '.').replaceFirst("\\.?\\**$", "");
      if (name.isEmpty()
          || className.equals(name)
          || className.startsWith(name + ".")
          || className.startsWith(name + "$")) {
        return true;
      }
    }
    return false;
  }
}
