package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.LibraryTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Which methods of the program unknown code runs when it calls an object, and with what. */
final class Callbacks {
  /** These only look at an object, and are called on anything. */
  private static final Set<String> INSPECTING =
      Set.of("equals", "hashCode", "clone", "finalize", RegionMove.Invoke.TO_STRING);

  private final Map<JavaClass, List<Procedure>> known = new HashMap<>();

  boolean isCalledBack(JavaClass type) {
    return !methodsOf(type).isEmpty();
  }

  private List<Procedure> methodsOf(JavaClass type) {
    return known.computeIfAbsent(
        type,
        unused ->
            (type.isLambda()
                    ? type.methods()
                    : type.isExternal() ? List.<Procedure>of() : type.overridesOfExternalMethods())
                .stream()
                    .filter(method -> method.id() >= 0)
                    .filter(method -> !INSPECTING.contains(method.name()) || isText(method))
                    .toList());
  }

  private static boolean isText(Procedure method) {
    return method.name().equals(RegionMove.Invoke.TO_STRING);
  }

  /** The methods that run when these names are called on an object of the class. */
  List<Procedure> selected(JavaClass type, Set<String> names) {
    boolean any = names.contains(RegionMove.Invoke.ANY) || inheritsCode(type, names);
    return methodsOf(type).stream()
        .filter(method -> names.contains(method.name()) || (any && !isText(method)))
        .toList();
  }

  /**
   * A method that it inherits from a skeleton such as {@code AbstractList} may call any of its own.
   */
  private boolean inheritsCode(JavaClass type, Set<String> names) {
    return type.superclasses().stream()
        .filter(each -> each.isExternal() && !each.isConcrete())
        .flatMap(each -> each.methods().stream())
        .filter(method -> names.contains(method.name()) && !method.isAbstract())
        .anyMatch(
            method ->
                methodsOf(type).stream()
                    .noneMatch(own -> own.signature().equals(method.signature())));
  }

  /** A call whose arguments and result are cells of its receiver. */
  static Call call(Procedure method, Region receiver) {
    Place object = new Place.Unnamed(receiver);
    List<Optional<Place>> arguments = new ArrayList<>(List.of(Optional.of(object)));
    for (int i = 1; i < method.code().parameters().size(); i++) {
      arguments.add(Optional.of(object.then(Label.argument(i - 1))));
    }
    // What a container's own method gives is what the JDK's code takes for its element.
    boolean givesElement =
        method.descriptor().endsWith(")" + Descriptors.OBJECT)
            && LibraryTypes.isContainer(method.owner());
    return new Call(
        method,
        arguments,
        isText(method)
            ? object.then(Label.TEXT).holding(false)
            : object.then(givesElement ? Label.ELEMENT : Label.RESULT));
  }

  /** What a function of unknown code does: its result may depend on its arguments. */
  static List<RegionMove> ofUnknownFunction(Region function) {
    Place object = new Place.Unnamed(function);
    return IntStream.range(0, Label.ARGUMENTS)
        .<RegionMove>mapToObj(
            i ->
                new RegionMove.Derive(
                    object.then(Label.argument(i)).then(Label.REACHABLE),
                    object.then(Label.RESULT)))
        .toList();
  }
}
