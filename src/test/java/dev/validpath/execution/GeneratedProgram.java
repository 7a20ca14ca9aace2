package dev.validpath.execution;

/**
 * A Java program that always ends. It is one class in the default package, with at most one call of
 * {@code Probe.see} on each line.
 */
public record GeneratedProgram(long seed, String mainClass, String source) {
  /** Whether methods may call themselves, and class initializers may form cycles. */
  public enum Recursion {
    ALLOWED,
    NONE
  }

  public static GeneratedProgram of(long seed, Recursion recursion) {
    String mainClass = "Sample" + Long.toUnsignedString(seed);
    return new GeneratedProgram(
        seed, mainClass, new ProgramWriter(new Dice(seed), mainClass, recursion).write());
  }

  /** The name to give {@code --entry}. */
  public String entry() {
    return mainClass + ".main";
  }
}
