package dev.validpath.internal.core.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Reads the type descriptors of class files. */
public final class Descriptors {
  public static final String OBJECT = "Ljava/lang/Object;";

  private Descriptors() {}

  public static String ofClass(String binaryName) {
    return "L" + binaryName.replace('.', '/') + ";";
  }

  public static List<String> parameters(String method) {
    List<String> types = new ArrayList<>();
    for (int start = 1; method.charAt(start) != ')'; ) {
      int end = start;
      while (method.charAt(end) == '[') {
        end++;
      }
      end = (method.charAt(end) == 'L' ? method.indexOf(';', end) : end) + 1;
      types.add(method.substring(start, end));
      start = end;
    }
    return List.copyOf(types);
  }

  public static String result(String method) {
    return method.substring(method.lastIndexOf(')') + 1);
  }

  /** The class that a type names, looking through arrays; null if that is a primitive. */
  public static @Nullable String className(String type) {
    int start = type.lastIndexOf('[') + 1;
    return type.charAt(start) == 'L'
        ? type.substring(start + 1, type.length() - 1).replace('/', '.')
        : null;
  }

  /** The type as source code spells it without imports, such as {@code String[]}. */
  public static String simpleName(String type) {
    String name = Type.getType(type).getClassName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }
}
