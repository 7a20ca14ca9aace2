package dev.validpath.execution;

import static java.util.stream.Collectors.toCollection;

import dev.validpath.internal.core.library.Model.Trait;
import dev.validpath.internal.core.library.ModelFile.Entry;
import dev.validpath.internal.core.library.Models;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * The JDK's methods that generated sequences call: those that a model gives a behaviour, and all
 * the others of their classes, of which the analyses must then assume the worst.
 */
final class JdkOperations {
  /** What the modelled classes hand out, and some that have no model at all. */
  private static final List<Class<?>> FURTHER =
      List.of(
          Map.Entry.class,
          ListIterator.class,
          NavigableMap.class,
          NavigableSet.class,
          SortedMap.class,
          SortedSet.class,
          StringBuilder.class,
          StringJoiner.class);

  /** These wait, never end, or ask the system. */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "generate|iterate|newIncompleteFuture|anyOf|getBoolean|getInteger|getLong|shuffle|parallel[SP].*|finalize");

  static final List<Entry> BEHAVIOURS =
      Models.bundled().stream().filter(entry -> entry.model().has(Trait.BEHAVES)).toList();

  static final Set<Class<?>> TYPES =
      Stream.<Class<?>>concat(BEHAVIOURS.stream().map(JdkOperations::classOf), FURTHER.stream())
          .collect(toCollection(LinkedHashSet::new));

  /** The overloads of each line with a behaviour. */
  static final Map<Entry, List<Executable>> MODELLED = new LinkedHashMap<>();

  /** By the class that declares them. */
  static final Map<Class<?>, List<Executable>> ALL = new LinkedHashMap<>();

  static {
    TYPES.forEach(type -> ALL.put(type, membersOf(type)));
    BEHAVIOURS.forEach(
        entry ->
            MODELLED.put(
                entry,
                ALL.get(classOf(entry)).stream()
                    .filter(member -> matches(entry, member))
                    .toList()));
  }

  private JdkOperations() {}

  private static Class<?> classOf(Entry entry) {
    try {
      return Class.forName(entry.className());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private static List<Executable> membersOf(Class<?> type) {
    // A future that nothing completes would be waited for.
    boolean constructs =
        !Modifier.isAbstract(type.getModifiers())
            && !java.util.concurrent.Future.class.isAssignableFrom(type);
    return Stream.<Executable>concat(
            constructs ? Stream.of(type.getConstructors()) : Stream.of(),
            Stream.of(type.getDeclaredMethods()))
        .filter(
            member ->
                Modifier.isPublic(member.getModifiers())
                    && !member.isSynthetic()
                    && !member.isAnnotationPresent(Deprecated.class)
                    && (member.getName().equals("parallelStream")
                        || !LEFT_OUT.matcher(member.getName()).matches()))
        .sorted(Comparator.comparing(Executable::toString))
        .toList();
  }

  static boolean matches(Entry entry, Executable member) {
    return entry.className().equals(member.getDeclaringClass().getName())
        && (member instanceof Method method
            ? entry.matches(method.getName(), Type.getMethodDescriptor(method))
            : entry.matches("<init>", Type.getConstructorDescriptor((Constructor<?>) member)));
  }
}
