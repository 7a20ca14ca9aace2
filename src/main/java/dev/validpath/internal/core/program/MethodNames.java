package dev.validpath.internal.core.program;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.support.Suggestions;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Finds the methods that a user means by {@code Class.method}. */
public final class MethodNames {
  private MethodNames() {}

  /** The overloads of a method that the class declares or inherits, if they are not abstract. */
  public static List<Procedure> findWithBody(Collection<JavaClass> classes, String qualified) {
    List<Procedure> found =
        find(classes, qualified).stream()
            .filter(
                method ->
                    !method.is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)
                        && !method.owner().isExternal())
            .toList();
    if (found.isEmpty()) {
      throw new InputException("'" + qualified + "' has no code in the inputs");
    }
    return found;
  }

  private static List<Procedure> find(Collection<JavaClass> classes, String qualified) {
    JavaClass type = classOf(classes, qualified);
    String name = methodOf(qualified);
    for (JavaClass owner : type.supertypes()) {
      List<Procedure> overloads =
          owner.methods().stream().filter(method -> method.name().equals(name)).toList();
      if (!overloads.isEmpty()) {
        return overloads;
      }
    }
    throw unknownMethod(type, name, List.of());
  }

  /** An error that offers the nearest of the class's methods and the given further names. */
  public static InputException unknownMethod(
      JavaClass type, String name, Collection<String> further) {
    Set<String> known = new HashSet<>(further);
    type.methods().forEach(method -> known.add(method.name()));
    return new InputException(type.name() + ": " + Suggestions.unknown("method", name, known));
  }

  public static String methodOf(String qualified) {
    return qualified.substring(separator(qualified) + 1);
  }

  /** Like the other, but a class of the JDK need not be among those given. */
  public static JavaClass classOf(
      Collection<JavaClass> classes, String qualified, Hierarchy hierarchy) {
    String name = qualified.substring(0, separator(qualified));
    Set<JavaClass> all = new HashSet<>(classes);
    if (classes.stream().noneMatch(type -> type.simpleName().equals(name))) {
      Stream.of(name, "java.lang." + name)
          .map(hierarchy::get)
          .filter(type -> type.origin() != JavaClass.Origin.MISSING)
          .forEach(all::add);
    }
    return classOf(all, qualified);
  }

  /** The class, by its binary or source name, or by as much of the end of it as is unique. */
  public static JavaClass classOf(Collection<JavaClass> classes, String qualified) {
    String name = qualified.substring(0, separator(qualified));
    String dotted = name.replace('$', '.');
    List<JavaClass> matches = classes.stream().filter(type -> type.name().equals(name)).toList();
    if (matches.isEmpty()) {
      matches =
          classes.stream()
              .filter(type -> ("." + type.name().replace('$', '.')).endsWith("." + dotted))
              .toList();
    }
    if (matches.isEmpty()) {
      throw new InputException(
          Suggestions.unknown("class", name, classes.stream().map(JavaClass::name).toList()));
    }
    if (matches.size() > 1) {
      throw new InputException(
          "'"
              + name
              + "' could be "
              + matches.stream()
                  .map(JavaClass::name)
                  .sorted()
                  .limit(5)
                  .collect(Collectors.joining(" or ")));
    }
    return matches.get(0);
  }

  private static int separator(String qualified) {
    int separator = Math.max(qualified.lastIndexOf('.'), qualified.lastIndexOf('#'));
    if (separator <= 0 || separator == qualified.length() - 1) {
      throw new InputException("'" + qualified + "' is not of the form Class.method");
    }
    return separator;
  }
}
