package dev.validpath.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The code whose findings count as old.
 *
 * @param classpath its own libraries; null if they are not known
 */
public record EarlierBuild(List<Path> classes, @Nullable List<Path> classpath) {
  public static final EarlierBuild NONE = new EarlierBuild(List.of(), null);

  /** Several as one, whose libraries are known only if those of each are. */
  public static EarlierBuild of(List<EarlierBuild> builds) {
    return new EarlierBuild(
        builds.stream().flatMap(each -> each.classes.stream()).toList(),
        builds.stream().anyMatch(each -> each.classpath == null)
            ? null
            : builds.stream().flatMap(each -> requireNonNull(each.classpath).stream()).toList());
  }
}
