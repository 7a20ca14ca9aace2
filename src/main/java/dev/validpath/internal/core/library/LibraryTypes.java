package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts the types in a library's signatures by how values pass through their objects. */
public final class LibraryTypes {
  /** What a type is to a flow. */
  public enum Sort {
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

  private static final NameTable NAMES = NameTable.read("types.txt");
  private static final Set<String> VALUES = NAMES.get("values");
  private static final Set<String> CONTAINERS = NAMES.get("containers");
  private static final Set<String> OUTPUTS = NAMES.get("outputs");
  private static final Set<String> INPUTS = NAMES.get("inputs");
  private static final Set<String> CAPABILITIES = NAMES.get("capabilities");

  private static final Set<String> REQUESTS = NAMES.get("requests");
  private static final Set<String> SERVLETS = NAMES.get("servlets");
  private static final Set<String> PAGES = NAMES.get("pages");
  private static final Set<String> LISTENERS = NAMES.get("listeners");
  private static final Set<String> STORES = NAMES.get("stores");
  private static final Set<String> FILES = NAMES.get("files");

  private final Hierarchy hierarchy;
  private final Map<String, Sort> byDescriptor = new HashMap<>();
  private final Map<JavaClass, Sort> byClass = new HashMap<>();

  public LibraryTypes(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  public boolean isObject(String descriptor) {
    return sort(descriptor) != Sort.VALUE;
  }

  public Sort sort(String descriptor) {
    if (descriptor.charAt(0) != 'L') {
      return descriptor.charAt(0) == '[' ? Sort.CONTAINER : Sort.VALUE;
    }
    return byDescriptor.computeIfAbsent(descriptor, unused -> sort(classOf(descriptor)));
  }

  public Sort sort(JavaClass type) {
    return byClass.computeIfAbsent(type, LibraryTypes::classify);
  }

  private static Sort classify(JavaClass type) {
    if (type.name().equals(JavaClass.OBJECT)) {
      return Sort.ANY;
    } else if (isValue(type)) {
      return Sort.VALUE;
    } else if (isContainer(type)) {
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

  /** Whether text or bytes are read from it. */
  public boolean isInput(String descriptor) {
    return descriptor.startsWith("L") && extendsAny(classOf(descriptor), INPUTS);
  }

  /** Whether text or bytes are read from it, or written to it. */
  public boolean isStream(String descriptor) {
    return isInput(descriptor) || sort(descriptor) == Sort.OUTPUT;
  }

  public static boolean isValue(JavaClass type) {
    return type.isExternal()
        && (extendsAny(type, VALUES) || type.packageName().equals("java.time"));
  }

  public static boolean isContainer(JavaClass type) {
    return extendsAny(type, CONTAINERS);
  }

  public static boolean isRequest(JavaClass type) {
    return extendsAny(type, REQUESTS);
  }

  static boolean isServlet(JavaClass type) {
    return extendsAny(type, SERVLETS);
  }

  /** Whether a store gives one also when nothing matches, as it does a list, a page or a count. */
  public static boolean tellsOfNoMatch(JavaClass type) {
    return isContainer(type)
        || extendsAny(type, PAGES)
        || type.simpleName().matches(".*(Page|Paged|Results?|List)([A-Z].*)?");
  }

  static boolean isListener(JavaClass type) {
    return extendsAny(type, LISTENERS);
  }

  /**
   * Whether a framework writes the type's finders. The code of a library's own interface may be in
   * a plugin, and throw instead.
   */
  public static boolean isGeneratedStore(JavaClass type) {
    return type.origin() == JavaClass.Origin.APPLICATION
        || type.simpleName().endsWith("Mapper")
        || extendsAny(type, STORES);
  }

  public static boolean isFile(JavaClass type) {
    return extendsAny(type, FILES);
  }

  private static boolean extendsAny(JavaClass type, Set<String> names) {
    return type.supertypes().stream().anyMatch(each -> names.contains(each.name()));
  }

  public static List<Procedure> abstractMethods(JavaClass type) {
    Map<String, Procedure> byName = new LinkedHashMap<>();
    type.supertypes().stream()
        .flatMap(each -> each.methods().stream())
        .filter(method -> method.isAbstract() && !method.name().equals("equals"))
        .forEach(method -> byName.putIfAbsent(method.name(), method));
    return List.copyOf(byName.values());
  }

  /** Whether a function's result is data, rather than nothing, a test or an order. */
  public boolean givesData(String function) {
    JavaClass type = classOf(function);
    return !type.name().equals("java.util.Comparator")
        && abstractMethods(type).stream()
            .noneMatch(
                method -> method.descriptor().endsWith(")V") || method.descriptor().endsWith(")Z"));
  }

  public JavaClass classOf(String descriptor) {
    return requireNonNull(hierarchy.ofType(descriptor));
  }
}
