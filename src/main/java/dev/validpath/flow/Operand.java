package dev.validpath.flow;

/**
 * A value that a site takes or gives. Its {@code toString()} names it for a message. Only ValidPath
 * implements this; later releases may add methods.
 */
public interface Operand {
  /**
   * Returns its declared type, such as {@code java.lang.String} or {@code byte[]}. It is {@code
   * void} if the site has no such operand, and what an analysis says of it then has no effect.
   */
  String type();
}
