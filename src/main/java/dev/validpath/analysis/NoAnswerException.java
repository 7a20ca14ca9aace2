package dev.validpath.analysis;

/** A solver refused a problem, or the time ran out. The message says which. */
public final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception, with its reason in one line. */
  public NoAnswerException(String reason) {
    super(reason);
  }
}
