package dev.validpath.internal.core.ir;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A class or an interface: its members, and how the JVM finds them through its supertypes. */
public final class JavaClass {
  public static final String CONSTRUCTOR = "<init>";
  public static final String INITIALIZER = "<clinit>";
  public static final String OBJECT = "java.lang.Object";

  /** Where a class comes from. */
  public enum Origin {
    /** An input: findings in it are reported. */
    APPLICATION,
    /** The class path: calls into it are followed. */
    LIBRARY,
    /** Made up to stand for a lambda's class, or for the JVM's start. */
    GENERATED,
    /** The JDK: known by its headers and by models. */
    PLATFORM,
    MISSING
  }

  private final Hierarchy hierarchy;
  private final String name;
  private final Origin origin;
  private final int access;
  private final @Nullable String superName;
  private final List<String> interfaceNames;
  private final Map<String, Procedure> methods = new LinkedHashMap<>();
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final Map<String, Field> undeclaredFields = new ConcurrentHashMap<>();

  private final Map<String, Optional<Procedure>> interfaceMethods = new ConcurrentHashMap<>();
  private List<Annotation> annotations = List.of();
  private Generics generics = Generics.NONE;
  private List<Annotation> moduleAnnotations = List.of();
  private @Nullable String outerName;
  private final Supplier<JavaClass> packageInfo =
      Suppliers.memoize(
          () -> relative((packageName().isEmpty() ? "" : packageName() + ".") + "package-info"));
  private Supplier<SourceMap> sourceMap = () -> SourceMap.NONE;
  private Supplier<@Nullable Procedure> enclosingMethod = () -> null;
  private @Nullable String sourceFile;
  private @Nullable String sourcePath;
  private @Nullable Procedure host;
  private volatile @Nullable Ancestry ancestry;

  private record Ancestry(List<JavaClass> superclasses, Set<JavaClass> supertypes) {}

  public JavaClass(
      Hierarchy hierarchy,
      String name,
      Origin origin,
      int access,
      @Nullable String superName,
      List<String> interfaceNames) {
    this.hierarchy = hierarchy;
    this.name = name;
    this.origin = origin;
    this.access = access;
    this.superName = superName;
    this.interfaceNames = interfaceNames;
  }

  public Procedure declareMethod(String methodName, String descriptor, int flags) {
    Procedure method = new Procedure(this, methodName, descriptor, flags);
    methods.put(method.signature(), method);
    return method;
  }

  public Field declareField(
      String fieldName, String descriptor, int flags, @Nullable Constant constant) {
    Field field = new Field(this, fieldName, descriptor, flags, constant);
    fields.put(fieldName + ":" + descriptor, field);
    return field;
  }

  public void setSourceFile(String sourceFile) {
    this.sourceFile = sourceFile;
  }

  /** Names its source, wherever its package would put that. */
  public void setSourcePath(String sourcePath) {
    this.sourcePath = sourcePath;
  }

  public void setHost(Procedure host) {
    this.host = host;
  }

  /** For a lambda's class, the procedure that creates the lambda. */
  public @Nullable Procedure host() {
    return host;
  }

  /** The binary name, such as {@code a.B$C}. */
  public String name() {
    return name;
  }

  public String packageName() {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  public String simpleName() {
    String nested = name.substring(name.lastIndexOf('.') + 1);
    String last = nested.substring(nested.lastIndexOf('$') + 1);
    return last.isEmpty() || Character.isDigit(last.charAt(0)) ? nested : last;
  }

  /** The source file below its source root, guessed from the name without debug information. */
  public String sourcePath() {
    if (sourcePath != null) {
      return sourcePath;
    }
    String folder = name.substring(0, name.lastIndexOf('.') + 1);
    int nested = name.indexOf('$', folder.length() + 1);
    String outermost = name.substring(folder.length(), nested < 0 ? name.length() : nested);
    return folder.replace('.', '/') + (sourceFile != null ? sourceFile : outermost + ".java");
  }

  /** Takes the text of the attribute {@code SourceDebugExtension}. */
  public void setSourceMap(String text) {
    sourceMap = Suppliers.memoize(() -> SourceMap.parse(text));
  }

  public SourceMap sourceMap() {
    return sourceMap.get();
  }

  public List<Annotation> annotations() {
    return annotations;
  }

  public void annotate(Annotation annotation) {
    annotations = Stream.concat(annotations.stream(), Stream.of(annotation)).toList();
  }

  public void setEnclosingMethod(String className, String signature) {
    enclosingMethod = () -> hierarchy.get(className).declaredMethod(signature);
  }

  public Generics generics() {
    return generics;
  }

  public void setGenerics(Generics generics) {
    this.generics = generics;
  }

  public void setOuter(String className) {
    outerName = className;
  }

  /** The class that it is declared in. */
  public @Nullable JavaClass outer() {
    return outerName == null ? null : hierarchy.get(outerName);
  }

  /** The class that carries its package's annotations. */
  public JavaClass packageInfo() {
    return packageInfo.get();
  }

  public List<Annotation> moduleAnnotations() {
    return moduleAnnotations;
  }

  public void setModuleAnnotations(List<Annotation> annotations) {
    moduleAnnotations = annotations;
  }

  /** Reads the other classes that say what its declarations mean. */
  void readContext() {
    supertypes();
    if (origin == Origin.APPLICATION || origin == Origin.LIBRARY) {
      Stream.ofNullable(outer()).forEach(JavaClass::supertypes);
      packageInfo().supertypes();
      Stream.of(
              annotations.stream(),
              Stream.concat(fields.values().stream(), methods.values().stream())
                  .flatMap(member -> member.annotations().stream()),
              methods.values().stream().flatMap(method -> method.parameterAnnotations().stream()))
          .flatMap(some -> some)
          .forEach(annotation -> hierarchy.get(annotation.className()));
    }
  }

  /** The method that a local or anonymous class is declared in. */
  public @Nullable Procedure enclosingMethod() {
    return enclosingMethod.get();
  }

  public Origin origin() {
    return origin;
  }

  /** Whether its code is out of sight. */
  public boolean isExternal() {
    return origin == Origin.PLATFORM || origin == Origin.MISSING;
  }

  public boolean isLambda() {
    return host != null;
  }

  /** Whether any of these {@link Opcodes} access flags is set. */
  public boolean is(int flags) {
    return (access & flags) != 0;
  }

  public boolean isInterface() {
    return is(Opcodes.ACC_INTERFACE);
  }

  public boolean isConcrete() {
    return !is(Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT);
  }

  public Collection<Procedure> methods() {
    return Collections.unmodifiableCollection(methods.values());
  }

  /** The methods of these classes that have a body. */
  public static List<Procedure> bodiesIn(List<JavaClass> classes) {
    return classes.stream()
        .flatMap(type -> type.methods().stream())
        .filter(Procedure::hasBody)
        .toList();
  }

  public @Nullable Field declaredField(String fieldName, String descriptor) {
    return fields.get(fieldName + ":" + descriptor);
  }

  public Collection<Field> fields() {
    return Collections.unmodifiableCollection(fields.values());
  }

  public @Nullable Procedure declaredMethod(String signature) {
    return methods.get(signature);
  }

  public @Nullable Procedure initializer() {
    return methods.get(INITIALIZER + "()V");
  }

  /** The program's initializers that run when this class is initialized, in order (JVMS 5.5). */
  public List<Procedure> initializers() {
    Set<JavaClass> order = new LinkedHashSet<>();
    Set<JavaClass> seen = new HashSet<>();
    for (JavaClass type : isInterface() ? List.<JavaClass>of() : Lists.reverse(superclasses())) {
      type.addInterfaces(order, seen);
      order.add(type);
    }
    order.add(this);
    return order.stream()
        .filter(each -> !each.isExternal() && (each == this || each.initializesWithSubclass()))
        .map(JavaClass::initializer)
        .filter(Objects::nonNull)
        .toList();
  }

  /** In the order of declaration, each after its own superinterfaces. */
  private void addInterfaces(Set<JavaClass> order, Set<JavaClass> seen) {
    for (String interfaceName : isExternal() ? List.<String>of() : interfaceNames) {
      JavaClass implemented = hierarchy.get(interfaceName);
      if (seen.add(implemented)) {
        implemented.addInterfaces(order, seen);
        order.add(implemented);
      }
    }
  }

  /**
   * Those that run before its own. The class counts as initialized meanwhile, so they can read and
   * write its fields first.
   */
  public List<Procedure> earlierInitializers() {
    return initializers().stream().filter(each -> each.owner() != this).toList();
  }

  private boolean initializesWithSubclass() {
    return !isInterface()
        || methods().stream().anyMatch(method -> !method.isAbstract() && !method.isStatic());
  }

  /** Another class of the same program. */
  public JavaClass relative(String binaryName) {
    return hierarchy.get(binaryName);
  }

  /** The class of the same program that a descriptor names; null for a primitive or an array. */
  public @Nullable JavaClass named(String descriptor) {
    return descriptor.startsWith("L") ? hierarchy.ofType(descriptor) : null;
  }

  /** This class, then its superclass, and so on. */
  public List<JavaClass> superclasses() {
    return ancestry().superclasses();
  }

  /** Its superclasses from itself upwards, then all their interfaces. */
  public Set<JavaClass> supertypes() {
    return ancestry().supertypes();
  }

  public boolean isSubtypeOf(JavaClass other) {
    return supertypes().contains(other);
  }

  public boolean isSubtypeOf(String binaryName) {
    return supertypes().stream().anyMatch(each -> each.name().equals(binaryName));
  }

  /** Whether it is a subtype, or could be through a supertype that is missing. */
  public boolean mayBeSubtypeOf(JavaClass other) {
    return isSubtypeOf(other)
        || supertypes().stream().anyMatch(type -> type.origin == Origin.MISSING);
  }

  // Built without recursion, so that a damaged input whose classes extend each other still loads.
  private Ancestry ancestry() {
    Ancestry known = ancestry;
    if (known == null) {
      Set<JavaClass> all = new LinkedHashSet<>();
      JavaClass at = this;
      while (all.add(at) && at.superName != null) {
        at = hierarchy.get(at.superName);
      }
      List<JavaClass> superclasses = List.copyOf(all);
      Deque<JavaClass> pending = new ArrayDeque<>(superclasses);
      while (!pending.isEmpty()) {
        for (String interfaceName : pending.poll().interfaceNames) {
          JavaClass implemented = hierarchy.get(interfaceName);
          if (all.add(implemented)) {
            pending.add(implemented);
          }
        }
      }
      known = new Ancestry(superclasses, Collections.unmodifiableSet(all));
      ancestry = known;
    }
    return known;
  }

  /** Finds a field through inheritance. One that no known class declares is made up. */
  public Field resolveField(String fieldName, String descriptor, boolean isStatic) {
    String key = fieldName + ":" + descriptor;
    for (JavaClass type : superclasses()) {
      Field field = type.fields.get(key);
      if (field == null && isStatic) {
        field = type.interfaceField(key);
      }
      if (field != null && field.isStatic() == isStatic) {
        return field;
      }
    }
    JavaClass home =
        superclasses().stream()
            .filter(type -> type.origin == Origin.MISSING)
            .findFirst()
            .orElse(this);
    int flags = Opcodes.ACC_PUBLIC | (isStatic ? Opcodes.ACC_STATIC : 0);
    return home.undeclaredFields.computeIfAbsent(
        key + flags, unused -> new Field(home, fieldName, descriptor, flags, null));
  }

  private @Nullable Field interfaceField(String key) {
    for (String interfaceName : interfaceNames) {
      for (JavaClass type : hierarchy.get(interfaceName).supertypes()) {
        Field field = type.fields.get(key);
        if (field != null) {
          return field;
        }
      }
    }
    return null;
  }

  /** The method that a call naming this class refers to (JVMS 5.4.3.3), if it is known. */
  public @Nullable Procedure resolveMethod(String signature) {
    for (JavaClass type : superclasses()) {
      Procedure method = type.methods.get(signature);
      if (method != null) {
        return method;
      }
    }
    return interfaceMethod(signature);
  }

  /**
   * The method that runs on an instance of exactly this class (JVMS 5.4.6), if it is known.
   *
   * @param resolved what the call refers to; a package-private method limits who overrides it
   */
  public @Nullable Procedure dispatch(String signature, @Nullable Procedure resolved) {
    if (resolved != null && resolved.is(Opcodes.ACC_PRIVATE)) {
      return resolved;
    }
    for (JavaClass type : superclasses()) {
      Procedure method = type.methods.get(signature);
      if (method != null
          && !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
          && (resolved == null || type.canOverride(resolved))) {
        return method;
      }
    }
    return interfaceMethod(signature);
  }

  private boolean canOverride(Procedure inherited) {
    if (inherited.isVisibleOutside()) {
      return true;
    }
    String home = inherited.owner().packageName();
    for (JavaClass type : superclasses()) {
      Procedure between = type.methods.get(inherited.signature());
      if (between != null
          && type.packageName().equals(home)
          && (type == this || between.isVisibleOutside())) {
        return true;
      }
    }
    return false;
  }

  /** The most specific method among its interfaces, a default one before an abstract one. */
  private @Nullable Procedure interfaceMethod(String signature) {
    return interfaceMethods
        .computeIfAbsent(signature, unused -> Optional.ofNullable(findInterfaceMethod(signature)))
        .orElse(null);
  }

  private @Nullable Procedure findInterfaceMethod(String signature) {
    List<Procedure> candidates = new ArrayList<>();
    for (JavaClass type : supertypes()) {
      Procedure method = type.isInterface() ? type.methods.get(signature) : null;
      if (method != null && !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
        candidates.add(method);
      }
    }
    Procedure best = null;
    for (Procedure method : candidates) {
      boolean hidden =
          candidates.stream()
              .anyMatch(other -> other != method && other.owner().isSubtypeOf(method.owner()));
      if (!hidden && (best == null || best.isAbstract())) {
        best = method;
      }
    }
    return best;
  }

  /** Its methods that code which knows only its external supertypes can call. */
  public List<Procedure> overridesOfExternalMethods() {
    boolean blind = supertypes().stream().anyMatch(each -> each.origin == Origin.MISSING);
    List<Procedure> found = new ArrayList<>();
    for (JavaClass owner : supertypes()) {
      for (Procedure method : owner.isExternal() ? List.<Procedure>of() : owner.methods()) {
        if (method.isVisibleOutside()
            && !method.isStatic()
            && !method.isConstructor()
            && !method.isAbstract()) {
          String signature = method.signature();
          boolean overrides =
              blind
                  || supertypes().stream()
                      .anyMatch(
                          each -> each.isExternal() && each.declaredMethod(signature) != null);
          if (overrides && dispatch(signature, null) == method) {
            found.add(method);
          }
        }
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return name;
  }

  public boolean hasMissingSuperclass() {
    return superclasses().stream().anyMatch(each -> each.origin() == Origin.MISSING);
  }
}
