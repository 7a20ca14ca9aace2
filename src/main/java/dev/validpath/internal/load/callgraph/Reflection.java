package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Sets;
import dev.validpath.check.Assumption;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.JdkPackages;
import dev.validpath.internal.core.program.Assumed;
import dev.validpath.internal.load.options.ClassSource;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * What reflection, handles and serialization let unknown code do. A member that the program looks
 * up counts as handed to unknown code: a method may then be called back, and a field written. So a
 * {@code Method} need not be followed to its {@code invoke}. Constant names narrow a lookup, as in
 * Livshits, Whaley and Lam (APLAS 2005).
 */
final class Reflection {
  private static final String ONLY_ENTRIES =
      "what this lookup finds is called only if outside code could call it too";
  private static final Pattern GIVES_CLASS =
      Pattern.compile(".*\\)\\[?Ljava/lang/(Class|reflect/Type);");
  private static final Set<String> STAYS_AMONG_SUPERTYPES =
      Set.of("getSuperclass", "getInterfaces", "asSubclass");
  private static final Pattern SETS_FIELDS =
      Pattern.compile(
          "java\\.lang\\.reflect\\.Field\\.set(?!Accessible).*|.*\\$Lookup\\.unreflect(Setter|VarHandle)|.*\\.Unsafe\\..*FieldOffset");
  private final Hierarchy hierarchy;
  private final List<JavaClass> classes;
  private final RapidTypeAnalysis instances;
  private final Predicate<Procedure> reach;
  private final boolean open;
  private final ReflectiveNames tracer;
  private final Serialization serialization;
  private final Map<Object, Lookup> lookups = new LinkedHashMap<>();
  private final IdentityHashMap<Lookup, Set<JavaClass>> searched = new IdentityHashMap<>();

  private final Set<Lookup> exhausted = Sets.newIdentityHashSet();
  private final AllMembers everywhere;
  private final Set<RapidTypeAnalysis.Selection> overrides = new LinkedHashSet<>();

  /** The classes whose {@code Class} objects the program holds, unless it can get any. */
  private final Set<JavaClass> named = new LinkedHashSet<>();

  private final Set<Procedure> called = new LinkedHashSet<>();
  private final Set<Procedure> initializers = new LinkedHashSet<>();
  private final Set<Field> written = new LinkedHashSet<>();
  private final Set<JavaClass> built = new LinkedHashSet<>();
  private final Set<Assumption> assumptions = new LinkedHashSet<>();

  /** The types of the objects that are handed to code which may look into them. */
  private final Set<JavaClass> inspected = new LinkedHashSet<>();

  private boolean makesProxies;
  private boolean anyClass;
  private boolean classesOfObjects;
  private boolean setsFields;
  private boolean implementsInterfaces;

  /** Takes the action that makes a procedure reachable and says whether it has code. */
  Reflection(
      ClassSource source,
      List<JavaClass> classes,
      RapidTypeAnalysis instances,
      Predicate<Procedure> reach,
      boolean open) {
    hierarchy = source.hierarchy();
    this.classes = classes;
    this.instances = instances;
    this.reach = reach;
    this.open = open;
    anyClass = open;
    everywhere = new AllMembers(classes);
    tracer = new ReflectiveNames(source);
    serialization = new Serialization(hierarchy);
  }

  void visit(Node node) {
    Statement statement = node.statement();
    if (!open) {
      for (Operand operand : statement.operands()) {
        name(operand instanceof Constant constant ? tracer.literal(constant) : null);
      }
    }
    if (!(statement instanceof Statement.Call call)) {
      return;
    }
    serialization.visit(call);
    Procedure resolved =
        call.owner().origin() == JavaClass.Origin.PLATFORM ? null : call.resolved();
    if (call.owner().is(Opcodes.ACC_ANNOTATION)) {
      name(hierarchy.ofType(Descriptors.result(call.descriptor())));
    } else if (resolved != null && !resolved.owner().isExternal()) {
      return;
    }
    Lookup lookup = Lookup.at(node, call, tracer);
    String method = call.owner().name() + "." + call.name();
    if (lookup != null) {
      add(lookup);
    } else if (ReflectiveNames.loadsByName(call)) {
      Set<JavaClass> loaded = tracer.loaded(node, call);
      anyClass |= loaded == null;
      requireNonNullElse(loaded, Set.<JavaClass>of()).forEach(this::name);
      if (call.name().equals("forName")) {
        add(new Lookup(node, Lookup.Kind.CLASS, loaded, null, -1, false));
      }
    } else if (method.equals("java.util.ResourceBundle.getBundle")) {
      add(new Lookup(node, Lookup.Kind.SERVICE, Set.of(call.owner()), null, 0, true));
    } else if (ReflectiveNames.isGetClass(call)) {
      classesOfObjects |= call.target() != null;
    } else {
      anyClass |=
          !anyClass
              && GIVES_CLASS.matcher(call.descriptor()).matches()
              && !STAYS_AMONG_SUPERTYPES.contains(call.name());
      if (!setsFields
          && call.owner().origin() == JavaClass.Origin.PLATFORM
          && (call.name().startsWith("set") || call.descriptor().contains("reflect/Field;"))
          && SETS_FIELDS.matcher(method).matches()) {
        setsFields = true;
        // The fields that were found so far counted as read only.
        searched.clear();
        exhausted.clear();
        everywhere.forgetFields();
      }
    }
  }

  private void add(Lookup lookup) {
    lookups.putIfAbsent(lookup.question(), lookup);
  }

  /** The JDK gets an enum's constants from its class alone, as in {@code EnumSet.allOf}. */
  private void name(@Nullable JavaClass type) {
    if (type != null && !type.isExternal() && named.add(type) && type.is(Opcodes.ACC_ENUM)) {
      initialize(type);
    }
  }

  void exposeByHandle(Member member) {
    if (member instanceof Procedure method) {
      call(method);
    } else {
      write((Field) member);
    }
    anyClass = true;
  }

  /** Notes what a call whose code is not followed may do by reflection. */
  void visitUnknown(Node node, Statement.Call call, CallEffects effects) {
    boolean reflects = JdkPackages.mayReflect(call.owner());
    boolean proxies =
        effects.has(Effect.PROXIES)
            || (reflects
                && call.descriptor().contains("Ljava/lang/Class;")
                && call.descriptor().endsWith(Descriptors.OBJECT));
    implementsInterfaces |= proxies || effects.has(Effect.REFLECTIVE);
    if (effects.has(Effect.READS_FIELDS)) {
      node.procedure().owner().fields().stream()
          .filter(field -> !field.is(Opcodes.ACC_STATIC | Opcodes.ACC_TRANSIENT))
          .forEach(this::write);
    }
    if (open) {
      return;
    }
    makesProxies |= proxies;
    if (effects.has(Effect.REFLECTIVE)) {
      classes.forEach(type -> constructors(type).forEach(this::call));
    } else if (effects.has(Effect.READS_ANNOTATIONS)) {
      // All the annotations of an element are made at once, each with its enum constants.
      classes.stream()
          .filter(type -> type.is(Opcodes.ACC_ANNOTATION))
          .flatMap(type -> type.methods().stream())
          .forEach(member -> name(hierarchy.ofType(Descriptors.result(member.descriptor()))));
    }
    List<String> types = Descriptors.parameters(call.descriptor());
    for (int i = 0; reflects && i < types.size(); i++) {
      if (types.get(i).endsWith(Descriptors.OBJECT)) {
        Stream.ofNullable(hierarchy.ofType(DeclaredTypes.of(node, call.arguments().get(i))))
            .forEach(inspected::add);
      } else if (types.get(i).equals("Ljava/lang/Class;")) {
        add(
            new Lookup(
                node,
                Lookup.Kind.CONSTRUCTOR,
                tracer.classes(node, call.arguments().get(i)),
                null,
                -1,
                true));
        inspected.addAll(
            requireNonNullElse(
                tracer.classes(node, call.arguments().get(i)),
                Set.of(hierarchy.get(JavaClass.OBJECT))));
      }
    }
  }

  /**
   * A bean's public methods are called by name, and a proxy's handler is given those of its
   * interfaces.
   */
  private void callUnnamed() {
    for (JavaClass type : List.copyOf(inspected)) {
      for (JavaClass instance : List.copyOf(instances.instancesOf(type))) {
        instance.supertypes().stream()
            .flatMap(AllMembers::ordinaryMethods)
            .filter(method -> method.is(Opcodes.ACC_PUBLIC))
            .forEach(
                method -> {
                  call(method);
                  Stream.ofNullable(hierarchy.ofType(Descriptors.result(method.descriptor())))
                      .forEach(inspected::add);
                });
      }
    }
    if (makesProxies) {
      (anyClass || classesOfObjects ? classes : List.copyOf(named))
          .stream()
              .filter(JavaClass::isInterface)
              .flatMap(type -> type.supertypes().stream())
              .flatMap(AllMembers::ordinaryMethods)
              .forEach(this::call);
    }
  }

  /** Applies each lookup to the classes that it can see by now, and says whether that added any. */
  boolean resolve() {
    int before = size();
    for (Lookup lookup : List.copyOf(lookups.values())) {
      if (lookup.kind() != Lookup.Kind.FIELD || setsFields || !open) {
        search(lookup, scope(lookup));
      }
    }
    if (!open) {
      callUnnamed();
      serialization.hooks(classes, instances, this::build).forEach(this::call);
    }
    List.copyOf(overrides).forEach(selection -> called.addAll(selection.targets));
    return size() > before;
  }

  private int size() {
    return called.size()
        + inspected.size()
        + initializers.size()
        + built.size()
        + instances.instantiated().size()
        + instances.callbacks().size();
  }

  private Collection<JavaClass> scope(Lookup lookup) {
    if (lookup.classes() != null) {
      return requireNonNull(lookup.classes());
    } else if (!anyClass) {
      return Stream.concat(
              named.stream(), classesOfObjects ? instances.instantiated().stream() : Stream.of())
          .toList();
    }
    // A class of a library may be among them, and is not known.
    implementsInterfaces |= lookup.kind() == Lookup.Kind.CONSTRUCTOR;
    if (lookup.names() == null && lookup.kind() == Lookup.Kind.METHOD) {
      assumptions.add(
          Assumed.at(
              lookup.node(),
              open
                  ? ONLY_ENTRIES
                  : "no method of the program is called by what this lookup finds"));
      return List.of();
    } else if (open && lookup.kind() == Lookup.Kind.CONSTRUCTOR && !lookup.publicOnly()) {
      assumptions.add(Assumed.at(lookup.node(), ONLY_ENTRIES));
      return List.of();
    }
    return classes;
  }

  @SuppressWarnings("ReferenceEquality")
  private void search(Lookup lookup, Collection<JavaClass> scope) {
    if (scope != classes) {
      Set<JavaClass> done = searched.computeIfAbsent(lookup, unused -> new HashSet<>());
      scope.stream().filter(done::add).toList().forEach(type -> search(lookup, type));
    } else if (exhausted.add(lookup)) {
      switch (lookup.kind()) {
        case METHOD -> everywhere.methods(lookup).forEach(this::call);
        case FIELD, WRITER -> everywhere.newFields(lookup).forEach(field -> found(lookup, field));
        default -> scope.forEach(type -> search(lookup, type));
      }
    }
  }

  private void search(Lookup lookup, JavaClass type) {

    switch (lookup.kind()) {
      case METHOD ->
          type.supertypes().stream()
              .flatMap(AllMembers::ordinaryMethods)
              .filter(lookup::finds)
              .forEach(this::call);
      case CONSTRUCTOR -> constructors(type).filter(lookup::finds).forEach(this::call);
      case FIELD, WRITER ->
          type.supertypes().stream()
              .filter(each -> !each.isExternal())
              .flatMap(each -> each.fields().stream())
              .filter(lookup::finds)
              .forEach(field -> found(lookup, field));
      case CLASS -> initialize(type);
      case ALLOCATION -> build(type);
      case SERVICE -> {
        implementsInterfaces = true;
        // A lookup that sees every class comes to each subtype by itself.
        Stream<JavaClass> providers =
            lookup.classes() == null && anyClass
                ? Stream.of(type)
                : classes.stream().filter(each -> each.isSubtypeOf(type));
        providers
            .flatMap(Reflection::constructors)
            .filter(each -> each.descriptor().equals("()V"))
            .forEach(this::call);
      }
    }
  }

  private static Stream<Procedure> constructors(JavaClass type) {
    return type.isConcrete() && !type.is(Opcodes.ACC_ENUM)
        ? type.methods().stream().filter(Procedure::isConstructor)
        : Stream.of();
  }

  private void found(Lookup lookup, Field field) {
    if (field.isStatic()) {
      initialize(field.owner());
    }
    if ((lookup.kind() == Lookup.Kind.FIELD && !setsFields)
        || (field.isStatic() && field.isFinal())) {
      return;
    }
    if (field.isFinal() && anyClass && lookup.classes() == null && lookup.names() == null) {
      assumptions.add(
          Assumed.at(lookup.node(), "no final field is set through what this lookup finds"));
      return;
    } else if (field.isFinal()) {
      assumptions.add(
          Assumed.at(
              lookup.node(), "a final field that reflection sets keeps the class of its object"));
    }
    write(field);
  }

  private void write(Field field) {
    if (!field.owner().isExternal()) {
      written.add(field);
    }
    if (field.isStatic()) {
      initialize(field.owner());
    }
  }

  private void call(Procedure method) {
    if (method.owner().isExternal() || called.contains(method)) {
      return;
    }
    if (method.isConstructor() && method.owner().isConcrete()) {
      instances.instantiate(method.owner());
    }
    if (method.isStatic() || method.isConstructor()) {
      initialize(method.owner());
    } else if (!method.is(Opcodes.ACC_PRIVATE)) {
      overrides.add(instances.select(method.owner(), method.signature(), method));
    }
    if (reach.test(method)) {
      called.add(method);
    }
  }

  private void build(JavaClass type) {
    if (!type.isExternal() && type.isConcrete() && built.add(type)) {
      initialize(type);
      instances.instantiate(type);
    }
  }

  /** In an open world every initializer is an entry already. */
  private void initialize(JavaClass type) {
    if (!open) {
      type.initializers().stream().filter(reach).forEach(initializers::add);
    }
  }

  Set<Procedure> called() {
    return called;
  }

  /** The class initializers that unknown code may trigger. */
  Set<Procedure> initializers() {
    return initializers;
  }

  Set<Field> written() {
    return written;
  }

  Set<JavaClass> built() {
    return built;
  }

  /** The fields that may hold objects which no statement put there. */
  Stream<Field> filledFields() {
    return Stream.concat(
        written.stream(),
        built.stream()
            .flatMap(type -> type.superclasses().stream())
            .flatMap(type -> type.fields().stream()));
  }

  /** Whether an interface may have implementations that are out of sight. */
  boolean implementsInterfaces() {
    return implementsInterfaces;
  }

  Set<Assumption> assumptions() {
    return assumptions;
  }
}
