package dev.validpath.internal.core.library;

import dev.validpath.internal.core.library.Model.Trait;
import dev.validpath.internal.core.library.ModelFile.Entry;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * One overload that a bundled line gives a trait.
 *
 * @param owner the class that the line names, which may only inherit the method
 * @param values the trait's values
 */
record ModelledMethod(Class<?> owner, Executable member, List<String> values) {
  private static final List<Entry> BUNDLED =
      Models.bundled().stream().filter(entry -> !entry.model().has(Trait.DOES)).toList();

  /** The overloads with the trait, in the classes that are on the class path. */
  static List<ModelledMethod> with(Trait trait) {
    Map<String, ModelledMethod> bySignature = new LinkedHashMap<>();
    // The most specific line comes last, and so wins.
    BUNDLED.stream()
        .filter(entry -> entry.model().has(trait))
        .sorted(Comparator.comparingInt(Entry::specificity))
        .flatMap(entry -> load(entry).stream().flatMap(owner -> overloads(owner, entry, trait)))
        .forEach(method -> bySignature.put(method.toString(), method));
    return List.copyOf(bySignature.values());
  }

  private static Stream<ModelledMethod> overloads(Class<?> owner, Entry entry, Trait trait) {
    return Stream.<Executable[]>of(
            owner.getDeclaredConstructors(), owner.getDeclaredMethods(), owner.getMethods())
        .flatMap(Arrays::stream)
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(member -> matches(entry, member))
        // Arrays.toString does not mean the method that Arrays has from Object.
        .filter(member -> entry.parameters() != null || member.getDeclaringClass() != Object.class)
        .map(member -> new ModelledMethod(owner, member, entry.model().values(trait)));
  }

  private static boolean matches(Entry entry, Executable member) {
    return member instanceof Method method
        ? entry.matches(method.getName(), Type.getMethodDescriptor(method))
        : entry.matches("<init>", Type.getConstructorDescriptor((Constructor<?>) member));
  }

  private static Optional<Class<?>> load(Entry entry) {
    try {
      return Optional.of(
          Class.forName(entry.className(), false, ModelledMethod.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  String name() {
    return member instanceof Method ? member.getName() : "<init>";
  }

  boolean hasReceiver() {
    return member instanceof Method && !Modifier.isStatic(member.getModifiers());
  }

  List<Integer> positions() {
    return values.stream().map(Integer::valueOf).toList();
  }

  /** As in a model file. */
  @Override
  public String toString() {
    return Arrays.stream(member.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", owner.getName() + "." + name() + "(", ")"));
  }
}
