package dev.validpath.internal.flow.heap;

import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.Procedure;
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
      Set.of("equals", "hashCode", "clone", "finalize", Move.Invoke.TO_STRING);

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
    return method.name().equals(Move.Invoke.TO_STRING);
  }

  /** The methods that run when these names are called on an object of the class. */
  List<Procedure> selected(JavaClass type, Set<String> names) {
    return methodsOf(type).stream()
        .filter(
            method ->
                names.contains(method.name())
                    || (names.contains(Move.Invoke.ANY) && !isText(method)))
        .toList();
  }

  /** A call whose arguments and result are cells of its receiver. */
  static Call call(Procedure method, Region receiver) {
    Place object = new Place.Unnamed(receiver);
    List<Optional<Place>> arguments = new ArrayList<>(List.of(Optional.of(object)));
    for (int i = 1; i < method.code().parameters().size(); i++) {
      arguments.add(Optional.of(object.then(Label.argument(i - 1))));
    }
    return new Call(
        method,
        arguments,
        isText(method) ? object.then(Label.TEXT).holding(false) : object.then(Label.RESULT));
  }

  /** What a function of unknown code does: its result may depend on its arguments. */
  static List<Move> ofUnknownFunction(Region function) {
    Place object = new Place.Unnamed(function);
    return IntStream.range(0, Label.ARGUMENTS)
        .<Move>mapToObj(
            i ->
                new Move.Derive(
                    object.then(Label.argument(i)).then(Label.REACHABLE),
                    object.then(Label.RESULT)))
        .toList();
  }
}
