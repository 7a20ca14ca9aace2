package dev.validpath.internal.load.archive;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts the files of a folder or an archive into classes and nested libraries, by their paths. */
final class Layout {
  private static final Pattern OWN_CLASSES = Pattern.compile("^(BOOT-INF|WEB-INF)/classes/");
  private static final Pattern LIBRARY =
      Pattern.compile("(BOOT-INF/lib|WEB-INF/lib|WEB-INF/lib-provided)/[^/]+\\.(?i:jar)");
  private static final Pattern VERSIONED =
      Pattern.compile("(|.*/)META-INF/versions/(\\d{1,6})/(.*)");

  private static final String BOOT_LOADER = "org/springframework/boot/loader/";

  private Layout() {}

  /** It is asked a dozen times of each file on a class path, so it allocates nothing. */
  static boolean hasExtension(String path, String... extensions) {
    for (String extension : extensions) {
      if (path.regionMatches(
          true, path.length() - extension.length(), extension, 0, extension.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLitter(String path) {
    return path.startsWith("__MACOSX/")
        || path.contains("/__MACOSX/")
        || path.startsWith("._")
        || path.contains("/._");
  }

  static boolean isClass(String path) {
    return hasExtension(path, ".class")
        && !hasExtension(path, "module-info.class")
        && !isLitter(path);
  }

  static boolean isArchive(String path) {
    return hasExtension(path, ".jar", ".war", ".ear", ".aar") && !isLitter(path);
  }

  /** Whether an entry of an archive is a dependency that is packed with it. */
  static boolean isLibrary(String path, String archive) {
    return isLibrary(path)
        || (isArchive(path)
            && (hasExtension(archive, ".ear")
                ? path.startsWith("lib/") || path.startsWith("APP-INF/lib/")
                : hasExtension(archive, ".aar") && path.startsWith("libs/")));
  }

  static Optional<String> moduleDescriptor(List<String> paths) {
    return paths.stream()
        .filter(
            path ->
                path.endsWith("module-info.class")
                    && path.matches("(META-INF/versions/\\d+/|classes/)?module-info.class"))
        .min(Comparator.naturalOrder());
  }

  /** Whether an entry of an archive holds more of its own classes, unless it is a library. */
  static boolean isModule(String path, String archive) {
    return hasExtension(archive, ".ear")
        ? isArchive(path)
        : hasExtension(archive, ".aar") && path.equals("classes.jar");
  }

  /** Whether it is laid out as a WAR or a Spring Boot JAR is. */
  static boolean isPackaged(List<String> paths) {
    return paths.stream().anyMatch(Layout::isLibrary) || hasPackedClasses(paths);
  }

  private static boolean hasPackedClasses(List<String> paths) {
    return paths.stream()
        .anyMatch(
            path -> path.contains("-INF/") && isClass(path) && OWN_CLASSES.matcher(path).find());
  }

  /** The classes of an archive that stand beside its application's, as those of its server do. */
  static List<String> launcherClasses(List<String> paths) {
    return !hasPackedClasses(paths)
        ? List.of()
        : paths.stream()
            .filter(path -> isClass(path) && !OWN_CLASSES.matcher(path).find())
            .toList();
  }

  /** Spring Boot puts these into every executable archive. */
  static boolean isBootLoader(String path) {
    return path.startsWith(BOOT_LOADER);
  }

  private static boolean isLibrary(String path) {
    return path.contains("-INF/lib") && LIBRARY.matcher(path).matches() && !isLitter(path);
  }

  /**
   * Picks the class files, and maps the path at which a class loader would look for each to its
   * own.
   *
   * @param release the newest version to take from {@code META-INF/versions}, or 0 for none
   */
  static Map<String, String> classes(List<String> paths, int release, boolean isModule) {
    boolean packaged = isPackaged(paths);
    Map<String, String> chosen = new TreeMap<>();
    Map<String, Integer> versions = new HashMap<>();
    for (String path : paths) {
      if (!isClass(path)
          || (packaged && isBootLoader(path))
          || path.contains("spring-boot-loader/" + BOOT_LOADER)) {
        continue;
      }
      String name =
          packaged
              ? OWN_CLASSES.matcher(path).replaceFirst("")
              : isModule ? path.replaceFirst("^classes/", "") : path;
      int version = -1;
      Matcher versioned = name.contains("META-INF/") ? VERSIONED.matcher(name) : null;
      if (versioned != null && versioned.matches()) {
        version = Integer.parseInt(versioned.group(2));
        name = versioned.group(1) + versioned.group(3);
      }
      name = name.substring(0, name.length() - ".class".length()) + ".class";
      if (version <= release && version >= versions.getOrDefault(name, -1)) {
        chosen.put(name, path);
        versions.put(name, version);
      }
    }
    return chosen;
  }

  /** Says what to pass in place of files that hold no classes. */
  static String advice(List<String> paths) {
    Predicate<String[]> has =
        extensions -> paths.stream().anyMatch(path -> hasExtension(path, extensions));
    if (has.test(new String[] {".dex", ".apk"})) {
      return "this is Android's DEX code; pass the JAR or folder of classes that it was made from";
    }
    if (has.test(new String[] {".jar", ".war"})) {
      return "contains no class files, only archives; unpack it, and pass those or their folder";
    }
    return has.test(new String[] {".java", ".kt", ".scala", ".groovy"})
        ? "this is source code, with no class files; compile it, and pass the JAR or the folder of classes"
        : "contains no class files or Jimple files";
  }
}
