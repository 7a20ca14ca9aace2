package dev.validpath.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Compiles source that a test writes out. */
public final class Snippets {
  private Snippets() {}

  /** Writes a Maven-like module with one source file, and returns its folder of classes. */
  public static Path module(Path folder, String file, String source, String... flags)
      throws IOException {
    Path path = folder.resolve("src/main/java").resolve(file);
    Files.createDirectories(path.getParent());
    Files.writeString(path, source);
    Path classes = Files.createDirectories(folder.resolve("target/classes"));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-g",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "--release",
                "17",
                "-cp",
                classes.toString(),
                "-d",
                classes.toString(),
                path.toString()));
    arguments.addAll(List.of(flags));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return classes;
  }
}
