package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.EffectsResolver;
import dev.validpath.internal.core.library.JdkPackages;
import dev.validpath.internal.core.library.Models;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** What a call does when its body is not followed: what it can touch, and what it calls back. */
final class UnknownCalls {
  private static final String THREAD = "java.lang.Thread";
  private static final String SYSTEM = "java.lang.System";

  private final Hierarchy hierarchy;
  private final EffectsResolver effects;
  private final Receivers receivers;
  private final RapidTypeAnalysis instances;
  private final Set<JavaClass> wrappers = new HashSet<>();
  private final Map<JavaClass, Boolean> plainValues = new HashMap<>();

  private boolean foreignSubclasses;
  private boolean redirected;

  /** By type and names. It is asked only once every instance is known. */
  private final Map<List<?>, Boolean> overriding = new HashMap<>();

  UnknownCalls(
      Hierarchy hierarchy,
      Models models,
      Receivers receivers,
      RapidTypeAnalysis instances,
      boolean open) {
    this.hierarchy = hierarchy;
    this.instances = instances;
    foreignSubclasses = open;
    effects = new EffectsResolver(models);
    this.receivers = receivers;
  }

  CallEffects effectsOf(Statement.Call call) {
    return effects.of(call);
  }

  /** Lets authors' analyses see what the models say of the starts of methods. */
  void describeStarts(List<Procedure> methods) {
    effects
        .atStarts(methods)
        .forEach(
            (method, known) ->
                method
                    .code()
                    .start()
                    .setSite(new CallSite(List.of(), List.of(), false, known, true)));
  }

  /** Notes what a call of external code does to the JDK's objects. */
  void visit(Node node, Statement.Call call) {
    foreignSubclasses |= call.owner().origin() == JavaClass.Origin.MISSING;
    if (call.isConstructor()
        && effectsOf(call).has(Effect.SELF_CONTAINED)
        && !hasInertArguments(node, call)) {
      wrappers.add(call.owner());
    } else if (effectsOf(call).has(Effect.REDIRECTS)) {
      redirected |= !hasInertArguments(node, call);
      Descriptors.parameters(call.descriptor()).stream()
          .map(hierarchy::ofType)
          .filter(type -> type != null && !type.is(Opcodes.ACC_FINAL))
          .forEach(wrappers::add);
    }
  }

  /** Overrides of {@code clone} may call back, so this cannot be said in a model. */
  boolean isPure(Statement.Call call) {
    Procedure resolved = effectsOf(call).has(Effect.CLONES) ? call.resolved() : null;
    return effectsOf(call).has(Effect.PURE)
        || (resolved != null && resolved.owner().name().equals(JavaClass.OBJECT));
  }

  /** Whether it is pure, or is handed nothing through which to reach the program. */
  boolean isHarmless(Node node, Statement.Call call) {
    CallEffects known = effectsOf(call);
    if (redirected && known.has(Effect.USES_REDIRECTED)) {
      return false;
    } else if (isPure(call)) {
      return true;
    } else if (known.interferes()
        || known.has(Effect.RUNS_ARGUMENTS)
        || !hasInertArguments(node, call)) {
      return false;
    }
    Operand receiver = call.receiver();
    boolean creates = call.isConstructor() && node.procedure().code().isFresh(node, receiver);
    if (known.has(Effect.SELF_CONTAINED)) {
      return receiver == null || creates || isPlainObject(node, call.owner(), receiver);
    }
    JavaClass owner = declaringClass(call);
    return (creates || receiver == null)
        && (JdkPackages.isPlain(owner)
            || (creates
                && owner.origin() == JavaClass.Origin.PLATFORM
                && owner.isSubtypeOf("java.lang.Throwable")));
  }

  JavaClass declaringClass(Statement.Call call) {
    Procedure resolved = call.resolved();
    return resolved != null ? resolved.owner() : call.owner();
  }

  /** Whether an object of a self-contained class neither is nor wraps one of the program's. */
  private boolean isPlainObject(Node node, JavaClass type, Operand object) {
    if (type.is(Opcodes.ACC_FINAL)) {
      return type.isExternal();
    }
    if (type.superclasses().stream().anyMatch(wrappers::contains)) {
      return false;
    }
    Set<JavaClass> exact = receivers.exactClasses(node, object);
    if (exact != null) {
      return exact.stream().allMatch(JavaClass::isExternal);
    }
    boolean isStandardStream =
        node.procedure().code().sourcesOf(node, object).stream()
            .allMatch(
                source ->
                    source.value() instanceof Expression.FieldRead read
                        && read.field().owner().name().equals(SYSTEM));
    // What a user says of a missing class holds for the subclasses that come with it.
    boolean extensible =
        type.origin() == JavaClass.Origin.PLATFORM
            && type.methods().stream()
                .anyMatch(method -> method.isConstructor() && method.isVisibleOutside());
    return isStandardStream
        || (type.isExternal()
            && instances.instancesOf(type).isEmpty()
            && !(foreignSubclasses && extensible));
  }

  /** A method that calls back throws whatever the override throws. */
  CallEffects effectsAt(Node node, List<Procedure> targets, boolean opaque) {
    Statement.Call call = (Statement.Call) node.statement();
    CallEffects known = effectsOf(call);
    return effects.at(
        node,
        targets,
        opaque,
        type -> mayBe(node, requireNonNull(call.receiver()), type),
        () -> receivers.constructors(node, requireNonNull(call.receiver())),
        known.has(Effect.NEVER_THROWS)
            && !known.callsBack().isEmpty()
            && call.operands().stream()
                .anyMatch(operand -> mayOverride(node, operand, known.callsBack())));
  }

  private boolean mayBe(Node node, Operand object, JavaClass type) {
    Set<JavaClass> exact = receivers.exactClasses(node, object);
    JavaClass declared = hierarchy.ofType(DeclaredTypes.of(node, object));
    return exact != null
        ? exact.stream().anyMatch(each -> each.isSubtypeOf(type))
        : declared == null || type.isSubtypeOf(declared) || declared.isSubtypeOf(type);
  }

  private boolean mayOverride(Node node, Operand operand, List<String> names) {
    if (isInert(node, operand)) {
      return false;
    }
    Set<JavaClass> exact = receivers.exactClasses(node, operand);
    JavaClass declared = hierarchy.ofType(DeclaredTypes.of(node, operand));
    return exact != null
        ? overrides(exact, names)
        : declared != null
            && overriding.computeIfAbsent(
                List.of(declared, names),
                unused -> overrides(instances.instancesOf(declared), names));
  }

  private static boolean overrides(Collection<JavaClass> classes, List<String> names) {
    return classes.stream()
        .flatMap(type -> type.supertypes().stream())
        .filter(type -> !type.isExternal())
        .flatMap(type -> type.methods().stream())
        .anyMatch(method -> names.contains(method.name()));
  }

  boolean hasInertArguments(Node node, Statement.Call call) {
    return call.arguments().stream().allMatch(argument -> isInert(node, argument));
  }

  /**
   * Whether a pure method may put its arguments in an object of unknown code, which can call them
   * later. A result of type Object or an array is the program's to use, and leaks when it is
   * passed.
   */
  boolean mayKeepArguments(Statement.Call call) {
    String result = Descriptors.result(call.descriptor());
    boolean wraps = result.startsWith("L") && !result.equals(Descriptors.OBJECT);
    boolean stores = result.equals("V") && call.receiver() != null;
    return effectsOf(call).has(Effect.PURE)
        && (wraps || stores)
        && call.arguments().stream().anyMatch(argument -> argument.kind() == ValueKind.REFERENCE);
  }

  private boolean isInert(Node node, Operand operand) {
    if (operand.kind() != ValueKind.REFERENCE) {
      return true;
    }
    JavaClass type = hierarchy.ofType(DeclaredTypes.of(node, operand));
    return type == null || plainValues.computeIfAbsent(type, effects::isPlainValue);
  }

  /** The methods of the program that this very call is known to be able to run. */
  List<CallSite.Callback> callbacks(Node node, Statement.Call call) {
    List<CallSite.Callback> found = new ArrayList<>(0);
    CallEffects known = effectsOf(call);
    List<String> types = Descriptors.parameters(call.descriptor());
    for (int i = 0; i < types.size(); i++) {
      if (call.arguments().get(i) instanceof LocalUse argument && types.get(i).startsWith("L")) {
        JavaClass parameter = requireNonNull(hierarchy.ofType(types.get(i)));
        for (Procedure method : overridesIn(node, argument)) {
          boolean named = known.callsBack().contains(method.name());
          Procedure declared =
              parameter.isInterface() ? parameter.resolveMethod(method.signature()) : null;
          if (named
              || (declared != null
                  && declared.isAbstract()
                  && declared.owner().isInterface()
                  && !method.name().equals("equals"))) {
            found.add(
                new CallSite.Callback(method, argument, named || known.has(Effect.RUNS_ARGUMENTS)));
          }
        }
      }
    }
    if (known.has(Effect.STARTS)
        && call.owner().isSubtypeOf(hierarchy.get(THREAD))
        && call.receiver() instanceof LocalUse thread) {
      for (LocalUse runnable : runnablesOf(node, thread)) {
        overridesIn(node, runnable).stream()
            .filter(method -> method.signature().equals("run()V"))
            .forEach(run -> found.add(new CallSite.Callback(run, runnable, true)));
      }
    }
    return found;
  }

  private List<Procedure> overridesIn(Node node, LocalUse object) {
    Set<JavaClass> classes = receivers.exactClasses(node, object);
    if (classes == null) {
      String type = DeclaredTypes.of(node, object);
      classes = type.startsWith("L") ? Set.of(requireNonNull(hierarchy.ofType(type))) : Set.of();
    }
    return classes.stream()
        .filter(type -> !type.isExternal())
        .flatMap(type -> type.overridesOfExternalMethods().stream())
        .distinct()
        .toList();
  }

  /** The thread itself, and what its constructor was given if that variable is still there. */
  private static List<LocalUse> runnablesOf(Node start, LocalUse thread) {
    List<LocalUse> found = new ArrayList<>(List.of(thread));
    Code code = start.procedure().code();
    for (Code.Source source : code.sourcesOf(start, thread)) {
      for (Node use : source.variable().uses()) {
        if (use.statement() instanceof Statement.Call call
            && call.isConstructor()
            && call.receiver() instanceof LocalUse created
            && created.variable() == source.variable()) {
          for (Operand argument : call.arguments()) {
            if (argument instanceof LocalUse local
                && local.variable().onlyDefinition() != null
                && source.variable().onlyDefinition() != null) {

              found.add(local);
            }
          }
        }
      }
    }
    return found;
  }
}
