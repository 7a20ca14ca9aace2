package dev.validpath.flow;

import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  /**
   * Returns its value, if that is the same on every valid path, as the analysis {@code constants}
   * finds it: a {@link String}, a {@link Long} or an {@link Integer}. The first question about a
   * variable runs that analysis.
   */
  Optional<Object> constant();

  /**
   * Returns an annotation of the parameter that it is, or is passed as; see {@link
   * Site#annotation}.
   */
  Optional<Map<String, List<String>>> annotation(String name);
}
