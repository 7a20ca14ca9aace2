package dev.validpath.internal.flow.moves;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.flow.heap.Label;
import dev.validpath.internal.flow.heap.Move;
import dev.validpath.internal.flow.heap.Place;
import dev.validpath.internal.flow.moves.LibraryTypes.Sort;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a call does to values when its code is not followed, judged by its signature and name. The
 * result depends on every operand, and a receiver that takes something in keeps it. Containers hold
 * the very objects that they are given, and functions are called with them.
 */
final class LibraryCall {
  /** An operand that is no constant. */
  private record Given(Place place, String type, Sort sort, Operand operand) {}

  private final Node node;
  private final Statement.Call call;
  private final LibraryTypes types;
  private final Set<MethodVerbs> verbs;
  private final List<Move> moves;
  private final String resultType;
  private final Sort resultSort;
  private final Label depth;
  private final List<Given> data = new ArrayList<>(2);
  private final List<Given> functions = new ArrayList<>(0);

  /** The receiver, or else the first argument of a static method that works on it. */
  private @Nullable Given subject;

  LibraryCall(
      Node node,
      Statement.Call call,
      Places places,
      LibraryTypes types,
      Set<MethodVerbs> verbs,
      List<Move> moves) {
    this.node = node;
    this.call = call;
    this.types = types;
    this.verbs = verbs;
    this.moves = moves;
    resultType = Descriptors.result(call.descriptor());
    resultSort = types.sort(resultType);
    Procedure resolved = call.owner().resolveMethod(call.signature());
    // The JDK looks into the program's objects only by their methods, and those are called back.
    boolean blind =
        (resolved == null ? call.owner() : resolved.owner()).origin() == JavaClass.Origin.PLATFORM
            && !call.owner().packageName().equals("java.lang.reflect")
            && !call.name().equals("writeObject");
    depth = blind ? Label.CONTENTS : Label.REACHABLE;
    if (call.receiver() instanceof LocalUse receiver) {
      String type = Descriptors.ofClass(call.owner().name());
      subject =
          new Given(
              requireNonNull(places.of(receiver, type)), type, types.sort(call.owner()), receiver);
    }
    List<String> parameters = Descriptors.parameters(call.descriptor());
    for (int i = 0; i < parameters.size(); i++) {
      Operand argument = call.arguments().get(i);
      Place place = places.of(argument, parameters.get(i));
      if (place != null) {
        Given given = new Given(place, parameters.get(i), types.sort(parameters.get(i)), argument);
        if (i == 0
            && call.receiver() == null
            && (given.sort == Sort.CONTAINER || given.sort == Sort.OUTPUT)) {
          subject = given;
        } else {
          (given.sort == Sort.FUNCTION ? functions : data).add(given);
        }
      }
    }
  }

  /**
   * Adds the moves.
   *
   * @param result null if it is dropped or cleared
   * @param fresh whether the result is known to be a new object
   * @param ofLambdas whether it is known to call lambdas
   */
  void describe(@Nullable Place result, boolean fresh, boolean ofLambdas) {
    if (call.name().equals("arraycopy") && call.operands().size() == 5) {
      copyArray();
      return;
    }
    if (subject != null && (ofLambdas || subject.sort == Sort.FUNCTION) && isCallOfFunction()) {
      moves.add(new Move.Invoke(subject.place, call.name()));
      applyFunction(subject.place, result);
      return;
    }
    callBack();
    if (subject != null && stores(result)) {
      store(subject);
    }
    fillOutputs();
    if (result != null && !resultType.equals("Z") && !verbs.contains(MethodVerbs.MEASURES)) {
      give(result, fresh);
    }
    if (verbs.contains(MethodVerbs.PARSES)) {
      data.forEach(each -> derive(each, Place.Root.THROWN));
    }
  }

  private void copy(Place from, Place to) {
    moves.add(new Move.Copy(from, to));
  }

  private void derive(Given from, Place to) {
    derive(from.place, depth, to);
  }

  private void derive(Place from, Label wildcard, Place to) {
    moves.add(new Move.Derive(from.isObject() ? from.then(wildcard) : from, to));
  }

  private List<Given> operands() {
    return subject == null ? data : Stream.concat(Stream.of(subject), data.stream()).toList();
  }

  private static Place elements(Given container) {
    return container.place.then(Label.ELEMENTS).holding(container.type.length() > 2);
  }

  private void copyArray() {
    if (data.size() >= 2
        && call.operands().get(2) instanceof LocalUse
        && call.operands().get(0) instanceof LocalUse) {
      Place to =
          data.stream()
              .filter(each -> each.operand == call.operands().get(2))
              .findFirst()
              .orElseThrow()
              .place;
      copy(data.get(0).place.then(Label.ELEMENTS), to.then(Label.ELEMENT));
    }
  }

  private boolean isCallOfFunction() {
    Procedure resolved = call.owner().resolveMethod(call.signature());
    return resolved != null && resolved.isAbstract() && call.receiver() != null;
  }

  private void applyFunction(Place function, @Nullable Place result) {
    for (Given each : Stream.concat(data.stream(), functions.stream()).toList()) {
      copy(each.place, function.then(Label.argument(call.arguments().indexOf(each.operand))));
    }
    if (result != null && !resultType.equals("Z")) {
      copy(function.then(Label.RESULT), result);
    }
  }

  /** Says which methods of its operands it may call, and gives its functions their arguments. */
  private void callBack() {
    if (subject != null
        && call.receiver() != null
        && subject.place.isObject()
        && !call.isConstructor()) {
      moves.add(new Move.Invoke(subject.place, call.name().equals("start") ? "run" : call.name()));
    }
    boolean prints =
        verbs.contains(MethodVerbs.PRINTS)
            || depth.equals(Label.REACHABLE)
            || node.site().model().values(Model.Trait.CALLS).contains(Move.Invoke.TO_STRING);
    for (Given each : operands()) {
      if (prints && each.place.isObject() && each.sort != Sort.OUTPUT) {
        moves.add(new Move.Invoke(each.place, Move.Invoke.TO_STRING));
        if (each.sort == Sort.CONTAINER && elements(each).isObject()) {
          moves.add(new Move.Invoke(elements(each), Move.Invoke.TO_STRING));
        }
      }
      if (each != subject
          && each.sort == Sort.OTHER
          && each.place.isObject()
          && (types.classOf(each.type).isInterface()
              || !types.classOf(each.type).isConcrete()
              || depth.equals(Label.REACHABLE))) {
        moves.add(new Move.Invoke(each.place, Move.Invoke.ANY));
      }
    }
    functions.forEach(this::feed);
  }

  private void feed(Given function) {
    if (resultSort == Sort.FUNCTION) {
      return;
    }
    moves.add(new Move.Invoke(function.place, Move.Invoke.ANY));
    Place first = function.place.then(Label.argument(0));
    Place later = function.place.then(Label.argument(1));
    boolean byKey = subject != null && isMap(subject) && !call.name().equals("merge");
    for (Given each : operands()) {
      if (each.sort == Sort.CONTAINER) {
        copy(byKey ? each.place.then(Label.KEYS) : elements(each), first);
        copy(elements(each), later);
      } else if (each.sort == Sort.ANY) {
        copy(each.place, first);
        copy(each.place, byKey ? first : later);
      } else {
        derive(each, first);
      }
    }
    if (call.name().equals("reduce")
        || call.name().equals("iterate")
        || call.name().equals("collect")) {
      functions.forEach(other -> copy(other.place.then(Label.RESULT), first));
    }
    boolean runsLater =
        (call.owner().packageName().equals("java.util.concurrent")
                && (subject == null || !isCollection(subject)))
            || (resultType.equals("V")
                && !call.isConstructor()
                && !node.site().model().has(Model.Trait.RUNS_ARGUMENTS)
                && (subject == null || subject.sort != Sort.CONTAINER));
    if (runsLater && !types.givesData(function.type)) {
      moves.add(new Move.Share(function.place));
    }
  }

  private boolean isMap(Given given) {
    return given.type.startsWith("L")
        && (LibraryTypes.isA(types.classOf(given.type), "java.util.Map")
            || LibraryTypes.isA(types.classOf(given.type), "java.util.Dictionary"));
  }

  private boolean isCollection(Given given) {
    return isMap(given)
        || given.type.startsWith("[")
        || LibraryTypes.isA(types.classOf(given.type), "java.lang.Iterable");
  }

  private boolean isFluent() {
    return subject != null
        && call.receiver() != null
        && resultType.startsWith("L")
        && (subject.sort == Sort.OUTPUT
            || subject.sort == Sort.OTHER
            || verbs.contains(MethodVerbs.STORES))
        && subject.place.isObject()
        && resultSort != Sort.ANY
        && resultSort != Sort.VALUE
        && call.owner().isSubtypeOf(types.classOf(resultType));
  }

  private boolean stores(@Nullable Place result) {
    return call.isConstructor()
        || verbs.contains(MethodVerbs.STORES)
        || (!verbs.contains(MethodVerbs.ASKS)
            && (isFluent() || resultType.equals("V") || (result == null && call.target() == null)));
  }

  /** The constant by which a map, or a library's object with attributes, files a value. */
  private @Nullable Label key(int arguments) {
    boolean named =
        call.receiver() != null
            && call.arguments().size() >= arguments
            && subject != null
            && call.arguments().get(0) instanceof Constant constant
            && constant.isString()
            && (isMap(subject)
                || (subject.sort == Sort.OTHER
                    && call.arguments().size() == arguments
                    && call.name().matches("(get|set|put).*")));
    return named ? Label.keyed(call.arguments().get(0)) : null;
  }

  private @Nullable Label property(String verb, int arguments) {
    return subject != null
            && subject.sort == Sort.OTHER
            && call.receiver() != null
            && call.arguments().size() == arguments
            && call.name().startsWith(verb)
            && call.name().length() > verb.length()
        ? Label.property(call.name().substring(verb.length()))
        : null;
  }

  private void store(Given into) {
    if (!into.place.isObject() || LibraryTypes.isA(call.owner(), "java.lang.Throwable")) {
      // An exception is given its message and cause before anything else has it.
      if (call.isConstructor() || LibraryTypes.isA(call.owner(), "java.lang.Throwable")) {
        data.forEach(each -> derive(each, into.place));
      }
      return;
    }
    Label label = requireNonNullElse(call.name().equals("replace") ? null : key(2), Label.ELEMENT);
    Place cell = into.place.then(label);
    for (Given each : data) {
      if (into.sort == Sort.CONTAINER
          && isMap(into)
          && each.sort != Sort.CONTAINER
          && call.arguments().size() > 1
          && each.operand == call.arguments().get(0)
          && !call.isConstructor()) {
        copy(each.place, into.place.then(Label.KEYS));
      } else if (call.isConstructor() && each.sort == Sort.OUTPUT && into.sort == Sort.OUTPUT) {
        copy(each.place, into.place);
      } else if (each.sort == Sort.ANY && into.sort != Sort.OUTPUT) {
        copy(each.place, cell);
      } else if (each.sort == Sort.CONTAINER && into.sort == Sort.CONTAINER) {
        copyElements(each, into.place);
      } else if (into.sort != Sort.CONTAINER
          || each.operand.kind() == ValueKind.REFERENCE
          || into.type.length() == 2) {
        derive(each, cell);
      }
      Label property = property("set", 1);
      if (property != null) {
        copy(each.place, into.place.then(property));
      }
    }
    for (Given function : functions) {
      if (call.isConstructor() && into.sort == Sort.OTHER) {
        // As a thread does, the new object stands for its function.
        copy(function.place, into.place);
      } else if (types.givesData(function.type)) {
        copy(function.place.then(Label.RESULT), cell);
      }
    }
    if (into.type.startsWith("[")) {
      // Sorting or filling moves elements to other indexes.
      copy(elements(into), cell);
    }
  }

  private void copyElements(Given from, Place to) {
    copy(elements(from), to.then(Label.ELEMENT));
    if (isMap(from)) {
      copy(from.place.then(Label.KEYS), to.then(Label.KEYS));
    }
  }

  private void fillOutputs() {
    for (Given output : call.isConstructor() ? List.<Given>of() : data) {
      boolean reflects =
          call.owner().packageName().equals("java.lang.reflect")
              && call.name().startsWith("set")
              && output == data.get(0)
              && output.place.isObject();
      boolean filled =
          output.sort == Sort.CONTAINER
              ? verbs.contains(MethodVerbs.FILLS) && isCollection(output)
              : output.sort == Sort.OUTPUT
                  && (subject == null
                      || subject.sort != Sort.OUTPUT
                      || !verbs.contains(MethodVerbs.STORES));
      for (Given each : reflects || filled ? operands() : List.<Given>of()) {
        if (each == output
            || (each.sort == Sort.VALUE && each.operand.kind() == ValueKind.INT && !reflects)) {
          continue;
        } else if (each.sort == Sort.CONTAINER && output.sort == Sort.CONTAINER) {
          copyElements(each, output.place);
        } else {
          derive(each, output.place.then(reflects ? Label.STATE : Label.ELEMENT));
        }
      }
    }
  }

  private void give(Place result, boolean fresh) {
    if (subject != null
        && !fresh
        && result.isObject()
        && (isFluent() || (verbs.contains(MethodVerbs.VIEWS) && subject.place.isObject()))) {
      view(subject, result);
    } else if (resultSort == Sort.FUNCTION
        && (!functions.isEmpty() || (subject != null && subject.sort == Sort.FUNCTION))) {
      combine(result);
    } else if (resultSort == Sort.CONTAINER) {
      moves.add(new Move.Create(result, null));
      gather(result);
    } else {
      giveOne(result, fresh);
    }
  }

  private void view(Given viewed, Place result) {
    copy(viewed.place, result);
    if (viewed.type.startsWith("[")) {
      copy(elements(viewed), viewed.place.then(Label.ELEMENT));
    } else if (call.name().equals("clone")) {
      moves.add(new Move.Create(result, null));
    }
  }

  /** Functions that are composed become one, which may be given its own results. */
  private void combine(Place result) {
    Stream.concat(
            functions.stream(), operands().stream().filter(each -> each.sort == Sort.FUNCTION))
        .forEach(each -> copy(each.place, result));
    data.forEach(each -> derive(each, result));
    if (call.name().equals("andThen")
        || call.name().equals("compose")
        || functions.stream().anyMatch(each -> each.type.endsWith("/Collector;"))) {
      copy(result.then(Label.RESULT), result.then(Label.argument(0)));
    }
  }

  /** Fills a new container. */
  private void gather(Place result) {
    Place cell = result.then(Label.ELEMENT);
    boolean pairs =
        call.receiver() == null
            && resultType.startsWith("Ljava/util/Map")
            && call.arguments().size() % 2 == 0;
    for (Given each : operands()) {
      int position = call.arguments().indexOf(each.operand);
      if (each == subject
          && verbs.contains(MethodVerbs.MAPS)
          && functions.stream().allMatch(function -> types.givesData(function.type))
          && !functions.isEmpty()) {
        continue;
      } else if (each.sort == Sort.CONTAINER && call.name().equals("entrySet")) {
        // An entry is taken for its map, whose keys and elements are its key and value.
        copy(each.place, cell);
      } else if (each.sort == Sort.CONTAINER && verbs.contains(MethodVerbs.KEYS)) {
        copy(each.place.then(Label.KEYS), cell);
      } else if (each.sort == Sort.CONTAINER && call.name().equals("ofEntries")) {
        copy(elements(each), result);
      } else if (each.sort == Sort.CONTAINER && call.name().equals("values")) {
        copy(elements(each), cell);
      } else if (each.sort == Sort.CONTAINER) {
        copyElements(each, result);
      } else if (each.sort == Sort.ANY && pairs && each != subject) {
        copy(
            each.place,
            result.then(
                position % 2 == 0
                    ? Label.KEYS
                    : call.arguments().get(position - 1) instanceof Constant key && key.isString()
                        ? Label.keyed(key)
                        : Label.ELEMENT));
      } else if (each.sort == Sort.ANY) {
        copy(each.place, cell);
      } else if (subject == null || subject.sort != Sort.CONTAINER) {
        derive(each, result);
      }
    }
    giveResultsOfFunctions(cell);
  }

  private void giveResultsOfFunctions(Place to) {
    for (Given function : functions) {
      if (types.givesData(function.type)) {
        Place given = function.place.then(Label.RESULT);
        copy(verbs.contains(MethodVerbs.FLATTENS) ? given.then(Label.ELEMENTS) : given, to);
      }
    }
  }

  private void giveOne(Place result, boolean fresh) {
    Label filed =
        requireNonNullElse(key(1), requireNonNullElse(property("get", 0), Label.ELEMENTS));
    boolean held = false;
    if (call.name().equals("collect")
        && subject != null
        && subject.sort == Sort.CONTAINER
        && functions.size() == 1) {
      collect(subject, functions.get(0), result);
      return;
    }
    for (Given each : operands()) {
      boolean generic = resultSort == Sort.ANY && !fresh;
      if (each.sort == Sort.CONTAINER && generic) {
        copy(
            verbs.contains(MethodVerbs.KEYS)
                ? each.place.then(Label.KEYS)
                : each == subject ? each.place.then(filed) : elements(each),
            result);
        held = true;
      } else if (each == subject && each.place.isObject() && !filed.isWildcard()) {
        moves.add(
            fresh
                ? new Move.Derive(each.place.then(filed), result)
                : new Move.Copy(each.place.then(filed), result));
        held = !fresh;
      } else if (each.sort == Sort.ANY
          && generic
          && each != subject
          && depth.equals(Label.CONTENTS)) {
        if (mayReturn(each)) {
          copy(each.place, result);
        }
      } else if (each == subject
          && each.sort == Sort.OTHER
          && generic
          && depth.equals(Label.CONTENTS)) {
        copy(each.place.then(Label.ELEMENTS), result);
        held = true;
      } else if (each == subject
          || subject == null
          || subject.sort != Sort.CONTAINER
          || resultSort != Sort.ANY) {
        derive(each, result);
        if (each == subject && generic && each.place.isObject()) {
          copy(each.place.then(Label.ELEMENTS), result);
        }
      }
    }
    giveResultsOfFunctions(result);
    if (result.isObject() && !held && !node.site().model().has(Model.Trait.RETURNS)) {
      moves.add(new Move.Create(result, null));
    }
  }

  /** A container gives back an argument only as a default, never as a key or a value to store. */
  private boolean mayReturn(Given argument) {
    if (subject == null || subject.sort != Sort.CONTAINER) {
      return true;
    } else if (isMap(subject) && argument.operand == call.arguments().get(0)) {
      return false;
    }
    return !verbs.contains(MethodVerbs.ASKS)
        && (!verbs.contains(MethodVerbs.STORES)
            || !call.name().matches("put.*|set|replace|getAndSet"));
  }

  /**
   * The result may be a container, a string or a number, and of a grouping a nest of containers.
   */
  private void collect(Given stream, Given collector, Place result) {
    boolean plain =
        node.procedure().code().sourcesOf(node, collector.operand).stream()
            .allMatch(
                source ->
                    source.node().statement() instanceof Statement.Call maker
                        && maker
                            .name()
                            .matches("to(Unmodifiable)?(List|Set)|toCollection|joining"));
    moves.add(new Move.Create(result, null));
    copy(elements(stream), result.then(Label.ELEMENT));
    derive(elements(stream), plain ? Label.CONTENTS : Label.REACHABLE, result);
    derive(collector.place.then(Label.RESULT), Label.REACHABLE, result);
  }
}
