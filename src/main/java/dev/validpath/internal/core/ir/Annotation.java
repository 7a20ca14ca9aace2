package dev.validpath.internal.core.ir;

import java.util.List;
import java.util.Map;

/**
 * An annotation, known by its simple name whichever library it comes from.
 *
 * @param elements those that are written out and are strings, numbers, booleans or enum constants,
 *     or arrays of those
 */
public record Annotation(String name, Map<String, List<String>> elements) {
  /** None if the element is left at its default. */
  public List<String> values(String element) {
    return elements.getOrDefault(element, List.of());
  }

  public boolean sets(String element, boolean value) {
    return values(element).contains(String.valueOf(value));
  }
}
