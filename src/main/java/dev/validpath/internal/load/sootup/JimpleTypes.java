package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sootup.core.signatures.MethodSignature;
import sootup.core.types.ArrayType;
import sootup.core.types.ClassType;
import sootup.core.types.Type;

/** Turns SootUp's types into descriptors. */
public final class JimpleTypes {
  private static final Map<String, String> PRIMITIVES =
      Map.of(
          "boolean", "Z", "byte", "B", "char", "C", "short", "S", "int", "I", "long", "J", "float",
          "F", "double", "D", "void", "V");

  private JimpleTypes() {}

  public static String descriptor(Type type) {
    if (type instanceof ArrayType array) {
      return "[".repeat(array.getDimension()) + descriptor(array.getBaseType());
    }
    if (type instanceof ClassType named) {
      return ofClassName(named.getFullyQualifiedName());
    }
    return primitive(type.toString());
  }

  /** SootUp takes the array type in {@code instanceof int[]} for the name of a class. */
  private static String ofClassName(String name) {
    if (name.endsWith("[]")) {
      String element = name.substring(0, name.length() - "[]".length());
      return "[" + (PRIMITIVES.containsKey(element) ? primitive(element) : ofClassName(element));
    }
    return name.startsWith("[") ? name.replace('.', '/') : Descriptors.ofClass(name);
  }

  public static String primitive(String name) {
    return PRIMITIVES.getOrDefault(name, "V");
  }

  public static String descriptor(List<Type> parameters, Type result) {
    return parameters.stream()
            .map(JimpleTypes::descriptor)
            .collect(Collectors.joining("", "(", ")"))
        + descriptor(result);
  }

  public static String descriptor(MethodSignature method) {
    return descriptor(method.getParameterTypes(), method.getType());
  }

  static ValueKind kind(Type type) {
    return ValueKind.of(descriptor(type));
  }
}
