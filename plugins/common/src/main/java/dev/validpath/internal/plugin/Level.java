package dev.validpath.internal.plugin;

import java.util.Locale;

/** A confidence, or one that no finding reaches. */
enum Level {
  LOW,
  MEDIUM,
  HIGH,
  NEVER;

  static Level of(String setting, String name, Level highest) throws BuildFailure {
    for (Level level : values()) {
      if (level.name().equalsIgnoreCase(name.strip()) && highest.reaches(level)) {
        return level;
      }
    }
    throw new BuildFailure(
        "%s must be %s, not '%s'"
            .formatted(
                setting,
                highest == NEVER ? "low, medium, high or never" : "low, medium or high",
                name));
  }

  boolean reaches(Level other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
