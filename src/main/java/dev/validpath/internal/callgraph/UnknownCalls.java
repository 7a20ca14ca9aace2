package dev.validpath.internal.callgraph;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.DeclaredTypes;
import dev.validpath.internal.ir.Hierarchy;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.model.Models;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** What a call does when its body is not followed: what it can touch, and what it calls back. */
final class UnknownCalls {
  private static final String THREAD = "java.lang.Thread";

  private final Hierarchy hierarchy;
  private final InheritedModels models;
  private final Receivers receivers;
  private final Map<JavaClass, Map<String, Model>> known = new HashMap<>();

  UnknownCalls(Hierarchy hierarchy, Models models, Receivers receivers) {
    this.hierarchy = hierarchy;
    this.models = new InheritedModels(models);
    this.receivers = receivers;
  }

  Model model(Statement.Call call) {
    return known
        .computeIfAbsent(call.owner(), unused -> new HashMap<>())
        .computeIfAbsent(
            call.signature(), unused -> models.of(call.owner(), call.name(), call.descriptor()));
  }

  /** Whether it is pure by its model, or is handed nothing through which to reach the program. */
  boolean isHarmless(Node node, Statement.Call call) {
    Model model = model(call);
    if (model.has(Model.Trait.PURE)) {
      return true;
    }
    Procedure resolved = call.owner().resolveMethod(call.signature());
    boolean platform =
        (resolved != null ? resolved.owner() : call.owner()).origin() == JavaClass.Origin.PLATFORM;
    Operand receiver = call.receiver();
    boolean inertReceiver =
        receiver == null
            || model.has(Model.Trait.SELF_CONTAINED)
            || (call.isConstructor() && node.procedure().code().isFresh(node, receiver));
    return (platform || model.has(Model.Trait.SELF_CONTAINED))
        && !model.has(Model.Trait.REFLECTIVE)
        && !model.has(Model.Trait.RUNS_ARGUMENTS)
        && inertReceiver
        && call.arguments().stream().allMatch(argument -> isInert(node, argument));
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
    return model(call).has(Model.Trait.PURE)
        && (wraps || stores)
        && call.arguments().stream().anyMatch(argument -> argument.kind() == ValueKind.REFERENCE);
  }

  private boolean isInert(Node node, Operand operand) {
    if (operand.kind() != ValueKind.REFERENCE) {
      return true;
    }
    JavaClass type = hierarchy.ofType(DeclaredTypes.of(node, operand));
    return type == null
        || (type.isExternal()
            && type.is(Opcodes.ACC_FINAL)
            && models.of(type, "toString", "()Ljava/lang/String;").has(Model.Trait.SELF_CONTAINED));
  }

  /** The methods of the program that this very call is known to be able to run. */
  List<CallSite.Callback> callbacks(Node node, Statement.Call call) {
    List<CallSite.Callback> found = new ArrayList<>(0);
    Model model = model(call);
    List<String> types = Descriptors.parameters(call.descriptor());
    for (int i = 0; i < types.size(); i++) {
      if (call.arguments().get(i) instanceof LocalUse argument && types.get(i).startsWith("L")) {
        JavaClass parameter = requireNonNull(hierarchy.ofType(types.get(i)));
        for (Procedure method : overridesIn(node, argument)) {
          boolean named = model.values(Model.Trait.CALLS).contains(method.name());
          Procedure declared =
              parameter.isInterface() ? parameter.resolveMethod(method.signature()) : null;
          if (named
              || (declared != null
                  && declared.isAbstract()
                  && declared.owner().isInterface()
                  && !method.name().equals("equals"))) {
            found.add(
                new CallSite.Callback(
                    method, argument, named || model.has(Model.Trait.RUNS_ARGUMENTS)));
          }
        }
      }
    }
    if (call.name().equals("start")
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
        .flatMap(type -> RapidTypeAnalysis.overridesOfExternalMethods(type).stream())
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
