package dev.validpath.release;

import static java.util.stream.Collectors.joining;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;

/**
 * Spells generic types as one class sees them. Type variables go by position, because renaming one
 * breaks nothing: {@code T0} is a class's first, and {@code M0} a method's.
 */
record Signatures(Class<?> owner) {
  String of(Type type) {
    return spell(TypeToken.of(owner).resolveType(type).getType());
  }

  String of(Type[] types, String separator) {
    return Arrays.stream(types).map(this::of).collect(joining(separator));
  }

  /** For example {@code <java.lang.Object, java.lang.Number>}: each parameter's bounds. */
  String boundsOf(GenericDeclaration declaration) {
    return Arrays.stream(declaration.getTypeParameters())
        .map(variable -> of(variable.getBounds(), " & "))
        .collect(joining(", ", "<", ">"));
  }

  static String spell(Type type) {
    if (type instanceof ParameterizedType generic) {
      return spell(generic.getRawType()) + "<" + spell(generic.getActualTypeArguments()) + ">";
    }
    if (type instanceof GenericArrayType array) {
      return spell(array.getGenericComponentType()) + "[]";
    }
    if (type instanceof WildcardType wildcard) {
      return wildcard.getLowerBounds().length > 0
          ? "? super " + spell(wildcard.getLowerBounds())
          : "? extends " + spell(wildcard.getUpperBounds());
    }
    if (type instanceof TypeVariable<?> variable) {
      GenericDeclaration declaration = variable.getGenericDeclaration();
      return (declaration instanceof Class<?> ? "T" : "M")
          + Arrays.stream(declaration.getTypeParameters())
              .map(TypeVariable::getName)
              .toList()
              .indexOf(variable.getName());
    }
    return type.getTypeName();
  }

  static String spell(Type[] types) {
    return Arrays.stream(types).map(Signatures::spell).collect(joining(", "));
  }
}
