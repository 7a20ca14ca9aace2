package dev.validpath.internal.shape;

/** The analysis cannot follow a statement, so nothing after it is proved. */
public final class CannotModel extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CannotModel(String reason) {
    super(reason, null, false, false);
  }
}
