package dev.validpath.internal.plugin;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a build script chooses. {@code docs/ci.md} explains each.
 *
 * @param heap null for the JVM's default
 */
public record Settings(
    String confidence,
    String failOn,
    boolean allowIncomplete,
    List<String> rules,
    List<Path> models,
    @Nullable String heap,
    List<String> arguments) {

  /** Whether the further arguments give this option, which may be given only once. */
  boolean gives(String option) {
    return arguments.stream()
        .anyMatch(each -> each.equals(option) || each.startsWith(option + "="));
  }

  Level lowestThatFails() throws BuildFailure {
    return Level.of("failOn", failOn, Level.NEVER);
  }

  /** What fails the build is always shown. */
  Level lowestShown() throws BuildFailure {
    return lowestThatFails().reaches(chosen()) ? chosen() : lowestThatFails();
  }

  private Level chosen() throws BuildFailure {
    return Level.of("confidence", confidence, Level.HIGH);
  }
}
