package dev.validpath;

import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.frontend.LoadOptions;
import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.frontend.Translation;
import java.nio.file.Path;

/** The short way to use ValidPath as a library. */
public final class ValidPath {
  private ValidPath() {}

  /**
   * Checks JARs, folders of classes or class files, as {@code validpath check} does by default.
   *
   * @param inputs the code to check
   * @return the findings of high and medium confidence
   * @throws InputException if none of the inputs can be used
   */
  public static Report check(Path... inputs) {
    return Checker.check(LoadOptions.of(inputs), Confidence.MEDIUM);
  }

  /**
   * Reads and links a program in an open world, to get at its supergraph.
   *
   * @param inputs the code to analyse
   * @return the program
   * @throws InputException if none of the inputs can be used
   */
  public static LoadedProgram load(Path... inputs) {
    return new LoadedProgram(Loader.load(LoadOptions.of(inputs), Translation.WITH_JIMPLE));
  }
}
