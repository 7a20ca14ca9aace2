package dev.validpath.internal.analysis.shape;

/** The analysis cannot follow a statement, so nothing after it is proved. */
final class CannotModel extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CannotModel(String reason) {
    super(reason, null, false, false);
  }
}
