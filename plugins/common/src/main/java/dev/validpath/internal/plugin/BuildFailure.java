package dev.validpath.internal.plugin;

/** Why the build must stop, in words for its user. */
public final class BuildFailure extends Exception {
  private static final long serialVersionUID = 1;

  public BuildFailure(String message) {
    super(message);
  }
}
