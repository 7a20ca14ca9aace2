package dev.validpath.internal.plugin;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a build script chooses. {@code docs/ci.md} explains each.
 *
 * @param failOn null if whatever is shown fails the build
 * @param heap null for the JVM's default
 */
public record Settings(
    String confidence,
    @Nullable String failOn,
    boolean allowIncomplete,
    List<String> rules,
    List<Path> models,
    List<Path> since,
    @Nullable String heap,
    List<String> arguments) {

  Level lowestThatFails() throws BuildFailure {
    return failOn == null ? chosen() : Level.of("failOn", failOn, Level.NEVER);
  }

  /** What fails the build is always shown. */
  Level lowestShown() throws BuildFailure {
    return lowestThatFails().reaches(chosen()) ? chosen() : lowestThatFails();
  }

  private Level chosen() throws BuildFailure {
    return Level.of("confidence", confidence, Level.HIGH);
  }
}
