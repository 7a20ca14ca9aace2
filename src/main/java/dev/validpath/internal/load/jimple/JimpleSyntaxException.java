package dev.validpath.internal.load.jimple;

/** A fault in Jimple text. */
final class JimpleSyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;

  JimpleSyntaxException(int line, String fault) {
    super("syntax error: " + fault);
    this.line = line;
  }

  int line() {
    return line;
  }
}
