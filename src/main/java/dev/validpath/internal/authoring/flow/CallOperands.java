package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.library.LibraryTypes.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operands of a call whose code is not followed, sorted by type, and the moves made of them.
 */
final class CallOperands {
  /**
   * An operand that is no constant.
   *
   * @param position among the arguments, or -1 for the receiver
   */
  record Given(Place place, String type, Sort sort, Operand operand, int position) {}

  final Node node;
  final Statement.Call call;
  final LibraryTypes types;

  final List<RegionMove> moves;
  final String resultType;
  final Sort resultSort;
  final Label depth;
  final List<Given> data = new ArrayList<>(2);
  final List<Given> functions = new ArrayList<>(0);

  /** The receiver, or else the first argument of a static method that works on it. */
  final @Nullable Given subject;

  CallOperands(
      Node node, Statement.Call call, Places places, LibraryTypes types, List<RegionMove> moves) {

    this.node = node;
    this.call = call;
    this.types = types;

    this.moves = moves;
    resultType = Descriptors.result(call.descriptor());
    resultSort = types.sort(resultType);
    Procedure resolved = call.resolved();
    // The JDK looks into the program's objects only by their methods, and those are called back.
    boolean blind =
        (resolved == null ? call.owner() : resolved.owner()).origin() == JavaClass.Origin.PLATFORM
            && !does(Effect.LOOKS_INSIDE);
    depth = blind ? Label.CONTENTS : Label.REACHABLE;
    Given found = null;
    if (call.receiver() instanceof LocalUse receiver) {
      String type = Descriptors.ofClass(call.owner().name());
      found =
          new Given(
              requireNonNull(places.of(receiver, type)),
              type,
              types.sort(call.owner()),
              receiver,
              -1);
    }
    if (does(Effect.KEEPS_GLOBALLY)) {
      found =
          new Given(
              Place.Unnamed.SHARED.then(new Label(Label.Kind.SLOT, call.owner().name())),
              "Ljava/util/Map;",
              Sort.CONTAINER,
              Constant.NULL,
              -1);
    }
    List<String> parameters = Descriptors.parameters(call.descriptor());
    for (int i = 0; i < parameters.size(); i++) {
      Operand argument = call.arguments().get(i);
      Place place = places.of(argument, parameters.get(i));
      if (place != null) {
        Given given =
            new Given(place, parameters.get(i), types.sort(parameters.get(i)), argument, i);
        if (i == 0
            && found == null
            && call.receiver() == null
            && (given.sort() == Sort.CONTAINER || given.sort() == Sort.OUTPUT)) {
          found = given;
        } else {
          (given.sort() == Sort.FUNCTION ? functions : data).add(given);
        }
      }
    }
    subject = found;
  }

  boolean does(Effect effect) {
    return node.site().effects().has(effect);
  }

  void copy(Place from, Place to) {
    moves.add(new RegionMove.Copy(from, to));
  }

  void derive(Given from, Place to) {
    derive(from.place(), depth, to);
  }

  void derive(Place from, Label wildcard, Place to) {
    moves.add(new RegionMove.Derive(from.isObject() ? from.then(wildcard) : from, to));
  }

  boolean isSubject(Given given) {
    return subject != null && given.position == subject.position;
  }

  /** Null for a constant, a function or the subject. */
  @Nullable Given argument(int position) {
    return data.stream().filter(each -> each.position == position).findFirst().orElse(null);
  }

  List<Given> operands() {
    return subject == null ? data : Stream.concat(Stream.of(subject), data.stream()).toList();
  }

  static Place elements(Given container) {
    return container.place().then(Label.ELEMENTS).holding(container.type().length() > 2);
  }

  static Place keysIn(Place map) {
    return map.then(Label.KEYS).then(Label.ELEMENTS);
  }

  /** Where a key goes. */
  static Place keyOf(Place map) {
    return map.then(Label.KEYS).then(Label.ELEMENT);
  }

  /** Where a future keeps the exception that has ended it. */
  static Place failureOf(Place future) {
    return future.then(Label.property("Failure")).holding(false);
  }

  boolean isA(String descriptor, String type) {
    return descriptor.startsWith("L") && types.classOf(descriptor).isSubtypeOf(type);
  }

  boolean isFuture(String descriptor) {
    return isA(descriptor, "java.util.concurrent.Future")
        || isA(descriptor, "java.util.concurrent.CompletionStage");
  }

  /**
   * Whether other code may run between this call and the last use of its result, or of the stream
   * that is made of that.
   */
  boolean isResultKept() {
    List<Node> nodes = node.procedure().code().nodes();
    Node at = node;
    do {
      LocalUse result = at.statement().target();
      List<Node> uses = result == null ? List.of() : result.variable().uses();
      if (uses.size() != 1 || uses.get(0).index() <= at.index()) {
        return !uses.isEmpty();
      }
      if (nodes.subList(at.index() + 1, uses.get(0).index()).stream()
              .anyMatch(CallOperands::mayChangeObjects)
          || uses.get(0).statement() instanceof Statement.FieldWrite) {
        return true;
      }
      at = uses.get(0);
    } while (at.statement() instanceof Statement.Call stage
        ? stage.descriptor().endsWith("Stream;")
        : at.statement() instanceof Statement.Assign);
    return false;
  }

  private static boolean mayChangeObjects(Node node) {
    return node.statement() instanceof Statement.Call call
        ? call.receiver() != null || !node.site().targets().isEmpty() || call.target() == null
        : node.statement() instanceof Statement.ElementWrite;
  }

  boolean isMap(Given given) {
    return given.type().startsWith("L")
        && (types.classOf(given.type()).isSubtypeOf("java.util.Map")
            || types.classOf(given.type()).isSubtypeOf("java.util.Dictionary"));
  }

  boolean isCollection(Given given) {
    return isMap(given)
        || given.type().startsWith("[")
        || types.classOf(given.type()).isSubtypeOf("java.lang.Iterable");
  }

  boolean isFluent() {
    return subject != null
        && call.receiver() != null
        && resultType.startsWith("L")
        && (subject.sort() == Sort.OUTPUT || subject.sort() == Sort.OTHER || does(Effect.STORES))
        && subject.place().isObject()
        && resultSort != Sort.ANY
        && resultSort != Sort.VALUE
        && call.owner().isSubtypeOf(types.classOf(resultType));
  }

  /** The constant by which a map, or a library's object with attributes, files a value. */
  @Nullable Label key(int arguments) {
    boolean named =
        (call.receiver() != null || does(Effect.KEEPS_GLOBALLY))
            && call.arguments().size() >= arguments
            && subject != null
            && call.arguments().get(0) instanceof Constant constant
            && constant.isString()
            && (isMap(subject)
                || (subject.sort() == Sort.OTHER
                    && call.arguments().size() == arguments
                    && (does(Effect.GETS) || does(Effect.SETS) || does(Effect.PUTS))));
    return named ? Label.keyed(call.arguments().get(0)) : null;
  }

  @Nullable Label property(Effect access, int arguments) {
    String name = node.site().effects().property();
    return subject != null
            && subject.sort() == Sort.OTHER
            && call.receiver() != null
            && call.arguments().size() == arguments
            && does(access)
            && !name.isEmpty()
        ? Label.property(name)
        : null;
  }

  void copyElements(Given from, Place to) {
    copy(elements(from), to.then(Label.ELEMENT));
    if (isMap(from)) {
      copy(keysIn(from.place()), keyOf(to));
    }
  }
}
