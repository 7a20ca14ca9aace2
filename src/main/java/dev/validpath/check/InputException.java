package dev.validpath.check;

/** There is nothing to analyse, or an option makes no sense. The message names the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message one line for the user, naming the file or option at fault
   */
  public InputException(String message) {
    super(message);
  }
}
