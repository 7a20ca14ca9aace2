package dev.validpath.internal.core.ir;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * An annotation, known by its simple name whichever library it comes from.
 *
 * @param elements those that are written out and are strings, numbers, booleans or enum constants,
 *     or arrays of those
 */
public record Annotation(String className, String name, Map<String, List<String>> elements) {
  public static Annotation of(String descriptor, Map<String, List<String>> elements) {
    return new Annotation(
        requireNonNull(Descriptors.className(descriptor)),
        Descriptors.simpleName(descriptor),
        Map.copyOf(elements));
  }

  /** None if the element is left at its default. */
  public List<String> values(String element) {
    return elements.getOrDefault(element, List.of());
  }

  public boolean sets(String element, boolean value) {
    return values(element).contains(String.valueOf(value));
  }
}
