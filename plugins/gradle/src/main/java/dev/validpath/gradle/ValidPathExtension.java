package dev.validpath.gradle;

import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** The {@code validpath} block of a build script. It holds for every source set. */
public interface ValidPathExtension {
  /** The lowest confidence to show: low, medium or high. Default: medium. */
  @Input
  Property<String> getConfidence();

  /** The lowest confidence that fails the build, or never. Default: high. */
  @Input
  Property<String> getFailOn();

  /** Whether a check that had to leave something out only warns. */
  @Input
  Property<Boolean> getAllowIncomplete();

  /** The rules to check, or all. Default: as on the command line. */
  @Input
  ListProperty<String> getRules();

  /** Files of library models. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  ConfigurableFileCollection getModels();

  /**
   * The root of another compiled checkout, or earlier JARs or classes, whose findings are not
   * shown.
   */
  @Internal
  ConfigurableFileCollection getSince();

  /** The largest heap for a check, such as 4g. Default: a quarter of the memory. */
  @Input
  @Optional
  Property<String> getHeap();

  /** More arguments for {@code validpath check}. */
  @Input
  ListProperty<String> getArguments();
}
