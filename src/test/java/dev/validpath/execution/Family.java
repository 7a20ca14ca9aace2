package dev.validpath.execution;

import dev.validpath.execution.GeneratedProgram.Recursion;
import java.util.Locale;

/** A way to turn a seed into a program. */
enum Family {
  /** Dense arithmetic, control and aliasing, on one thread. */
  PLAIN,
  /** Threads, reflection, initializers and the JDK's callbacks. */
  RICH;

  static Family named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  GeneratedProgram program(long seed) {
    return switch (this) {
      case PLAIN -> GeneratedProgram.of(seed, Recursion.ALLOWED);
      case RICH -> GeneratedProgram.rich(seed);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
