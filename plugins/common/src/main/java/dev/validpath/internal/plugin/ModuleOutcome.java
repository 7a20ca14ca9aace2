package dev.validpath.internal.plugin;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one check adds to its build's verdict. It travels as JSON, because a build tool may load the
 * plugin once for each module.
 *
 * @param report the path of its JSON report; null if it made none
 * @param failing how many of its findings fail the build
 * @param failure another reason for the build to fail, if there is one
 */
public record ModuleOutcome(
    String module,
    String executable,
    @Nullable String report,
    List<String> sources,
    int failing,
    @Nullable String failure) {
  /** For a module with nothing to check, or one whose check could not run. */
  public static ModuleOutcome unchecked(String module, Path executable, @Nullable String failure) {
    return new ModuleOutcome(module, executable.toString(), null, List.of(), 0, failure);
  }

  public static ModuleOutcome fromJson(String json) {
    return new Gson().fromJson(json, ModuleOutcome.class);
  }

  public String toJson() {
    return new Gson().toJson(this);
  }

  public boolean fails() {
    return failing > 0 || failure != null;
  }
}
