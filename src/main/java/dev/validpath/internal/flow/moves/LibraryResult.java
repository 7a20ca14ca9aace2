package dev.validpath.internal.flow.moves;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.flow.heap.Label;
import dev.validpath.internal.flow.heap.Move;
import dev.validpath.internal.flow.heap.Place;
import dev.validpath.internal.flow.moves.CallOperands.Given;
import dev.validpath.internal.flow.moves.LibraryTypes.Sort;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.model.Model;
import java.util.stream.Stream;

/** What the result of a library call holds. */
final class LibraryResult {
  private final CallOperands in;

  LibraryResult(CallOperands in) {
    this.in = in;
  }

  void give(Place result, boolean fresh) {
    if (in.subject != null
        && !fresh
        && result.isObject()
        && (in.isFluent()
            || (in.verbs.contains(MethodVerbs.VIEWS) && in.subject.place().isObject()))) {
      view(in.subject, result);
    } else if (in.resultSort == Sort.FUNCTION
        && (!in.functions.isEmpty()
            || (in.subject != null && in.subject.sort() == Sort.FUNCTION))) {
      combine(result);
    } else if (in.resultSort == Sort.CONTAINER) {
      in.moves.add(new Move.Create(result, null));
      gather(result);
    } else {
      giveOne(result, fresh);
    }
  }

  private void view(Given viewed, Place result) {
    in.copy(viewed.place(), result);
    if (viewed.type().startsWith("[")) {
      in.copy(CallOperands.elements(viewed), viewed.place().then(Label.ELEMENT));
    } else if (in.call.name().equals("clone")) {
      in.moves.add(new Move.Create(result, null));
    }
  }

  /** Functions that are composed become one, which may be given its own results. */
  private void combine(Place result) {
    Stream.concat(
            in.functions.stream(),
            in.operands().stream().filter(each -> each.sort() == Sort.FUNCTION))
        .forEach(each -> in.copy(each.place(), result));
    in.data.forEach(each -> in.derive(each, result));
    if (in.call.name().equals("andThen")
        || in.call.name().equals("compose")
        || in.functions.stream().anyMatch(each -> each.type().endsWith("/Collector;"))) {
      in.copy(result.then(Label.RESULT), result.then(Label.argument(0)));
    }
  }

  /** Fills a new container. */
  private void gather(Place result) {
    Place cell = result.then(Label.ELEMENT);
    boolean pairs =
        in.call.receiver() == null
            && in.resultType.startsWith("Ljava/util/Map")
            && in.call.arguments().size() % 2 == 0;
    for (Given each : in.operands()) {
      int position = each.position();
      if (in.isSubject(each)
          && in.verbs.contains(MethodVerbs.MAPS)
          && in.functions.stream().allMatch(function -> in.types.givesData(function.type()))
          && !in.functions.isEmpty()) {
        continue;
      }
      if (each.sort() == Sort.CONTAINER && in.call.name().equals("entrySet")) {
        // An entry is taken for its map, whose keys and elements are its key and value.
        in.copy(each.place(), cell);
      } else if (each.sort() == Sort.CONTAINER && in.verbs.contains(MethodVerbs.KEYS)) {
        in.copy(each.place().then(Label.KEYS), cell);
      } else if (each.sort() == Sort.CONTAINER && in.call.name().equals("ofEntries")) {
        in.copy(CallOperands.elements(each), result);
      } else if (each.sort() == Sort.CONTAINER && in.call.name().equals("values")) {
        in.copy(CallOperands.elements(each), cell);
      } else if (each.sort() == Sort.CONTAINER) {
        in.copyElements(each, result);
      } else if (each.sort() == Sort.ANY && pairs && !in.isSubject(each)) {
        in.copy(
            each.place(),
            result.then(
                position % 2 == 0
                    ? Label.KEYS
                    : in.call.arguments().get(position - 1) instanceof Constant key
                            && key.isString()
                        ? Label.keyed(key)
                        : Label.ELEMENT));
      } else if (each.sort() == Sort.ANY) {
        in.copy(each.place(), cell);
      } else if (in.subject == null || in.subject.sort() != Sort.CONTAINER) {
        in.derive(each, result);
      }
    }
    giveResultsOfFunctions(cell);
  }

  private void giveResultsOfFunctions(Place to) {
    for (Given function : in.functions) {
      if (in.types.givesData(function.type())) {
        Place given = function.place().then(Label.RESULT);
        in.copy(in.verbs.contains(MethodVerbs.FLATTENS) ? given.then(Label.ELEMENTS) : given, to);
      }
    }
  }

  private void giveOne(Place result, boolean fresh) {
    Label filed =
        requireNonNullElse(in.key(1), requireNonNullElse(in.property("get", 0), Label.ELEMENTS));
    boolean held = false;
    if (in.call.name().equals("collect")
        && in.subject != null
        && in.subject.sort() == Sort.CONTAINER
        && in.functions.size() == 1) {
      collect(in.subject, in.functions.get(0), result);
      return;
    }
    for (Given each : in.operands()) {
      boolean generic = in.resultSort == Sort.ANY && !fresh;
      if (each.sort() == Sort.CONTAINER && generic) {
        in.copy(
            in.verbs.contains(MethodVerbs.KEYS)
                ? each.place().then(Label.KEYS)
                : in.isSubject(each) ? each.place().then(filed) : CallOperands.elements(each),
            result);
        held = true;
      } else if (in.isSubject(each) && each.place().isObject() && !filed.isWildcard()) {
        in.moves.add(
            fresh
                ? new Move.Derive(each.place().then(filed), result)
                : new Move.Copy(each.place().then(filed), result));
        held = !fresh;
      } else if (each.sort() == Sort.ANY
          && generic
          && !in.isSubject(each)
          && in.depth.equals(Label.CONTENTS)) {
        if (mayReturn(each)) {
          in.copy(each.place(), result);
        }
      } else if (in.isSubject(each)
          && each.sort() == Sort.OTHER
          && generic
          && in.depth.equals(Label.CONTENTS)) {
        in.copy(each.place().then(Label.ELEMENTS), result);
        held = true;
      } else if (in.isSubject(each)
          || in.subject == null
          || in.subject.sort() != Sort.CONTAINER
          || in.resultSort != Sort.ANY) {
        in.derive(each, result);
        if (in.isSubject(each) && generic && each.place().isObject()) {
          in.copy(each.place().then(Label.ELEMENTS), result);
        }
      }
    }
    giveResultsOfFunctions(result);
    if (result.isObject() && !held && !in.node.site().model().has(Model.Trait.RETURNS)) {
      in.moves.add(new Move.Create(result, null));
    }
  }

  /** A container gives back an argument only as a default, never as a key or a value to store. */
  private boolean mayReturn(Given argument) {
    if (in.subject == null || in.subject.sort() != Sort.CONTAINER) {
      return true;
    } else if (in.isMap(in.subject) && argument.position() == 0) {
      return false;
    }
    return !in.verbs.contains(MethodVerbs.ASKS)
        && (!in.verbs.contains(MethodVerbs.STORES)
            || !in.call.name().matches("put.*|set|replace|getAndSet"));
  }

  /**
   * The result may be a container, a string or a number, and of a grouping a nest of containers.
   */
  private void collect(Given stream, Given collector, Place result) {
    boolean plain =
        in.node.procedure().code().sourcesOf(in.node, collector.operand()).stream()
            .allMatch(
                source ->
                    source.node().statement() instanceof Statement.Call maker
                        && maker
                            .name()
                            .matches("to(Unmodifiable)?(List|Set)|toCollection|joining"));
    in.moves.add(new Move.Create(result, null));
    in.copy(CallOperands.elements(stream), result.then(Label.ELEMENT));
    in.derive(CallOperands.elements(stream), plain ? Label.CONTENTS : Label.REACHABLE, result);
    in.derive(collector.place().then(Label.RESULT), Label.REACHABLE, result);
  }
}
