package dev.validpath.internal.core.ir;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.List;
import java.util.Map;

/**
 * What a declaration says beyond its erased types, as far as null depends on it.
 *
 * @param variables the type variable that stands at a position, which is that of a parameter
 *     without the receiver, or {@link #RESULT}
 * @param onElements the annotations on the elements of the array or container at a position
 * @param bounds the type variables that it declares, with the annotations on their bounds
 * @param boundedByVariable those of them whose bound is another one
 */
public record Generics(
    Map<Integer, String> variables,
    ListMultimap<Integer, Annotation> onElements,
    Map<String, List<Annotation>> bounds,
    Map<String, String> boundedByVariable) {
  /** The position of a method's result, and of a field's type. */
  public static final int RESULT = -1;

  public static final Generics NONE =
      new Generics(Map.of(), ImmutableListMultimap.of(), Map.of(), Map.of());
}
