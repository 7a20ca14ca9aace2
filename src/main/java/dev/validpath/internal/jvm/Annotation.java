package dev.validpath.internal.jvm;

import java.util.Map;

/**
 * An annotation, known by its simple name whichever library it comes from.
 *
 * @param values its elements that are written out and are strings, numbers or booleans
 */
public record Annotation(String name, Map<String, String> values) {
  public boolean sets(String element, boolean value) {
    return String.valueOf(value).equals(values.get(element));
  }
}
