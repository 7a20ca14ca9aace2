package dev.validpath.internal.maven;

import dev.validpath.internal.plugin.EarlierBuild;
import dev.validpath.internal.plugin.Subject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The classes that a multi-release module has for later releases, each set a subject of its own.
 */
final class MultiRelease {
  private static final String VERSIONS = "META-INF/versions";

  private MultiRelease() {}

  /** By the suffix that tells each one's files from the module's, such as {@code java21}. */
  static Map<String, Subject> versionsOf(Subject base) {
    Map<String, Subject> versions = new TreeMap<>();
    String[] names =
        base.classes()
            .get(0)
            .resolve(VERSIONS)
            .toFile()
            .list((folder, name) -> name.matches("\\d{1,4}"));
    for (String release : names == null ? List.<String>of() : List.of(names)) {
      Path inside = Path.of(VERSIONS, release);
      EarlierBuild old = base.earlier();
      List<Path> oldLibraries = old.classpath();
      Subject version =
          new Subject(
              base.name() + ":java" + release,
              base.home(),
              List.of(base.classes().get(0).resolve(inside)),
              joined(base.classes(), base.classpath()),
              base.sources(),
              new EarlierBuild(
                  old.classes().stream()
                      .map(each -> Files.isDirectory(each) ? each.resolve(inside) : each)
                      .filter(Files::exists)
                      .toList(),
                  oldLibraries == null ? null : joined(old.classes(), oldLibraries)),
              base.jdk());
      if (!version.classes().isEmpty()
          && Integer.parseInt(release) > base.release().orElse(Integer.MAX_VALUE)) {
        versions.put("java" + release, version);
      }
    }
    return versions;
  }

  private static List<Path> joined(List<Path> first, List<Path> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
