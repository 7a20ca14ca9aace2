package dev.validpath.analysis;

import java.util.Locale;

/**
 * An analysis of your own, of any kind. The command line makes one with its public constructor,
 * which takes no arguments. ValidPath calls it on one thread at a time.
 */
public interface CustomAnalysis {
  /**
   * Returns the name of its findings' rule, which baselines and suppressions depend on. For a class
   * {@code UseAfterClose} it is {@code use-after-close} by default.
   */
  default String analysisName() {
    return getClass().isHidden() || getClass().isAnonymousClass()
        ? "custom"
        : getClass()
            .getSimpleName()
            .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
            .toLowerCase(Locale.ROOT);
  }
}
