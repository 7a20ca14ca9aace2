package dev.validpath.internal.flow.moves;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.Hierarchy;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.Procedure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts the types in a library's signatures by how values pass through their objects. */
final class LibraryTypes {
  /** What a type is to a flow. */
  enum Sort {
    /** A number, a string or another value that never changes. It carries its mark itself. */
    VALUE,
    /** {@code Object}, which in a signature mostly stands for a type variable. */
    ANY,
    /** It holds the very objects that it is given: an array, a collection, a stream, a future. */
    CONTAINER,
    /** An interface with one method, or a collector. */
    FUNCTION,
    /** Text or bytes are written to it. */
    OUTPUT,
    OTHER
  }

  private static final Set<String> VALUES =
      named(
          "java.lang: String Boolean Byte Character Short Integer Long Float Double Class Enum Throwable StackTraceElement",
          "java.math: BigInteger BigDecimal",
          "java.io: File",
          "java.net: URI URL InetAddress",
          "java.nio.file: Path",
          "java.nio.charset: Charset",
          "java.util: Locale UUID OptionalInt OptionalLong OptionalDouble",
          "java.util.regex: Pattern");

  private static final Set<String> CONTAINERS =
      named(
          "java.lang: Iterable ThreadLocal",
          "java.lang.ref: Reference",
          "java.util: Map Map$Entry Dictionary Iterator Enumeration Spliterator Optional",
          "java.util.stream: BaseStream Stream$Builder",
          "java.util.concurrent: Future CompletionStage CompletionService Exchanger",
          "java.util.concurrent.atomic: AtomicReference AtomicReferenceArray");

  private static final Set<String> OUTPUTS =
      named(
          "java.lang: Appendable",
          "java.io: OutputStream DataOutput",
          "java.nio: Buffer",
          "java.util: Formatter StringJoiner");

  /** These have one method, but are no functions. */
  private static final Set<String> CAPABILITIES =
      named("java.lang: Comparable AutoCloseable Readable", "java.io: Closeable Flushable");

  private final Hierarchy hierarchy;
  private final Map<String, Sort> byDescriptor = new HashMap<>();
  private final Map<JavaClass, Sort> byClass = new HashMap<>();

  LibraryTypes(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  private static Set<String> named(String... packages) {
    Set<String> names = new HashSet<>();
    for (String line : packages) {
      List<String> words = List.of(line.split(":? "));
      words.subList(1, words.size()).forEach(name -> names.add(words.get(0) + "." + name));
    }
    return names;
  }

  boolean isObject(String descriptor) {
    return sort(descriptor) != Sort.VALUE;
  }

  Sort sort(String descriptor) {
    if (descriptor.charAt(0) != 'L') {
      return descriptor.charAt(0) == '[' ? Sort.CONTAINER : Sort.VALUE;
    }
    return byDescriptor.computeIfAbsent(descriptor, unused -> sort(classOf(descriptor)));
  }

  Sort sort(JavaClass type) {
    return byClass.computeIfAbsent(type, LibraryTypes::classify);
  }

  private static Sort classify(JavaClass type) {
    if (type.name().equals(JavaClass.OBJECT)) {
      return Sort.ANY;
    } else if (type.isExternal()
        && (extendsAny(type, VALUES) || type.packageName().equals("java.time"))) {
      return Sort.VALUE;
    } else if (extendsAny(type, CONTAINERS)) {
      return Sort.CONTAINER;
    } else if (extendsAny(type, OUTPUTS)) {
      return Sort.OUTPUT;
    }
    boolean function =
        type.name().equals("java.util.stream.Collector")
            || (type.isInterface()
                && abstractMethods(type).size() == 1
                && !extendsAny(type, CAPABILITIES));
    return function ? Sort.FUNCTION : Sort.OTHER;
  }

  private static boolean extendsAny(JavaClass type, Set<String> names) {
    return type.supertypes().stream().anyMatch(each -> names.contains(each.name()));
  }

  static List<Procedure> abstractMethods(JavaClass type) {
    Map<String, Procedure> byName = new LinkedHashMap<>();
    type.supertypes().stream()
        .flatMap(each -> each.methods().stream())
        .filter(method -> method.isAbstract() && !method.name().equals("equals"))
        .forEach(method -> byName.putIfAbsent(method.name(), method));
    return List.copyOf(byName.values());
  }

  /** Whether a function's result is data, rather than nothing, a test or an order. */
  boolean givesData(String function) {
    JavaClass type = classOf(function);
    return !type.name().equals("java.util.Comparator")
        && abstractMethods(type).stream()
            .noneMatch(
                method -> method.descriptor().endsWith(")V") || method.descriptor().endsWith(")Z"));
  }

  JavaClass classOf(String descriptor) {
    return requireNonNull(hierarchy.ofType(descriptor));
  }
}
