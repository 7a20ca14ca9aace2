package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.authoring.flow.CallOperands.Given;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.LibraryTypes.Sort;
import java.util.stream.Stream;

/** What the result of a library call holds. */
final class LibraryResult {
  private final CallOperands in;

  LibraryResult(CallOperands in) {
    this.in = in;
  }

  void give(Place result, boolean fresh) {
    for (Given each : in.operands()) {
      boolean wraps =
          each.sort() == Sort.OUTPUT
              ? in.resultSort == Sort.OUTPUT || in.resultSort == Sort.OTHER
              : in.types.isInput(each.type()) && in.types.isInput(in.resultType);
      if (wraps && each.position() >= 0 && !in.isFluent() && !fresh && result.isObject()) {
        in.copy(each.place(), result);
      }
    }
    if (in.does(Effect.RUNS_ELEMENTS)) {
      giveResultsOfTasks(result);
    } else if (in.subject != null
        && in.does(Effect.KEEPS_GLOBALLY)
        && in.resultSort == Sort.CONTAINER) {
      view(in.subject, result);
    } else if (in.subject != null
        && !fresh
        && result.isObject()
        && (in.isFluent() || (in.does(Effect.VIEWS) && in.subject.place().isObject()))) {
      view(in.subject, result);
    } else if (in.resultSort == Sort.FUNCTION
        && (!in.functions.isEmpty()
            || (in.subject != null && in.subject.sort() == Sort.FUNCTION))) {
      combine(result);
    } else if (in.resultSort == Sort.CONTAINER) {
      in.moves.add(new RegionMove.Create(result, null));
      gather(result, fresh);
    } else {
      giveOne(result, fresh);
    }
  }

  private void giveResultsOfTasks(Place result) {
    in.moves.add(new RegionMove.Create(result, null));
    Place to =
        in.resultSort == Sort.CONTAINER ? result.then(Label.ELEMENT).then(Label.ELEMENT) : result;
    in.data.stream()
        .filter(tasks -> tasks.sort() == Sort.CONTAINER)
        .forEach(tasks -> in.copy(CallOperands.elements(tasks).then(Label.RESULT), to));
  }

  private void view(Given viewed, Place result) {
    in.copy(viewed.place(), result);
    if (viewed.type().startsWith("[")) {
      in.copy(CallOperands.elements(viewed), viewed.place().then(Label.ELEMENT));
    } else if (in.does(Effect.CLONES)) {
      in.moves.add(new RegionMove.Create(result, null));
    }
  }

  /** Functions that are composed become one, which may be given its own results. */
  private void combine(Place result) {
    Stream.concat(
            in.functions.stream(),
            in.operands().stream().filter(each -> each.sort() == Sort.FUNCTION))
        .forEach(each -> in.copy(each.place(), result));
    in.data.forEach(each -> in.derive(each, result));
    if (in.does(Effect.COMPOSES)
        || in.functions.stream().anyMatch(each -> each.type().endsWith("/Collector;"))) {
      in.copy(result.then(Label.RESULT), result.then(Label.argument(0)));
    }
  }

  /** Fills a new container. */
  private void gather(Place result, boolean fresh) {
    Place cell = result.then(Label.ELEMENT);
    boolean pairs =
        in.call.receiver() == null
            && in.resultType.startsWith("Ljava/util/Map")
            && in.call.arguments().size() % 2 == 0;
    for (Given each : in.operands()) {
      int position = each.position();
      if (in.isSubject(each)
          && in.does(Effect.MAPS)
          && in.functions.stream().allMatch(function -> in.types.givesData(function.type()))
          && !in.functions.isEmpty()) {
        continue;
      }
      if (each.sort() == Sort.CONTAINER && in.does(Effect.GIVES_ENTRIES)) {
        // An entry is taken for its map, whose keys and elements are its key and value.
        in.copy(each.place(), cell);
      } else if (each.sort() == Sort.CONTAINER && in.does(Effect.GIVES_KEYS)) {
        in.copy(each.place().then(Label.KEYS), result);
      } else if (each.sort() == Sort.CONTAINER && in.does(Effect.TAKES_ENTRIES)) {
        in.copy(CallOperands.elements(each), result);
      } else if (each.sort() == Sort.CONTAINER
          && in.isSubject(each)
          && in.functions.isEmpty()
          && !fresh
          && !in.does(Effect.COPIES)
          && in.isResultKept()) {
        // What is not known to be a copy may be a view.
        in.copy(each.place(), result);
      } else if (each.sort() == Sort.CONTAINER && in.does(Effect.GIVES_VALUES)) {
        in.copy(CallOperands.elements(each), cell);
      } else if (each.sort() == Sort.CONTAINER) {
        in.copyElements(each, result);
      } else if (each.sort() == Sort.ANY && pairs && !in.isSubject(each)) {
        in.copy(
            each.place(),
            position % 2 == 0
                ? CallOperands.keyOf(result)
                : result.then(
                    in.call.arguments().get(position - 1) instanceof Constant key && key.isString()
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
        in.copy(in.does(Effect.FLATTENS) ? given.then(Label.ELEMENTS) : given, to);
      }
    }
  }

  private void giveOne(Place result, boolean fresh) {
    Label filed =
        requireNonNullElse(
            in.key(1), requireNonNullElse(in.property(Effect.GETS, 0), Label.ELEMENTS));
    boolean held = false;
    if (in.does(Effect.COLLECTS)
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
            in.does(Effect.GIVES_KEYS)
                ? CallOperands.keysIn(each.place())
                : in.isSubject(each) ? each.place().then(filed) : CallOperands.elements(each),
            result);
        held = true;
      } else if (in.isSubject(each) && each.place().isObject() && !filed.isWildcard()) {
        in.moves.add(
            fresh
                ? new RegionMove.Derive(each.place().then(filed), result)
                : new RegionMove.Copy(each.place().then(filed), result));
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
    if (result.isObject() && !held && in.node.site().effects().returned().isEmpty()) {
      in.moves.add(new RegionMove.Create(result, null));
    }
  }

  /** A container gives back an argument only as a default, never as a key or a value to store. */
  private boolean mayReturn(Given argument) {
    if (in.subject == null || in.subject.sort() != Sort.CONTAINER) {
      return true;
    } else if (in.isMap(in.subject) && argument.position() == 0) {
      return false;
    }
    return !in.does(Effect.INSPECTS) && !in.does(Effect.GIVES_OLD_VALUE);
  }

  /**
   * The result may be a container, a string or a number, and of a grouping a nest of containers.
   */
  private void collect(Given stream, Given collector, Place result) {
    boolean plain =
        in.node.procedure().code().sourcesOf(in.node, collector.operand()).stream()
            .allMatch(source -> source.effects().has(Effect.GATHERS));
    in.moves.add(new RegionMove.Create(result, null));
    in.copy(CallOperands.elements(stream), result.then(Label.ELEMENT));
    in.derive(CallOperands.elements(stream), plain ? Label.CONTENTS : Label.REACHABLE, result);
    in.derive(collector.place().then(Label.RESULT), Label.REACHABLE, result);
    if (in.node.procedure().code().sourcesOf(in.node, collector.operand()).stream()
        .anyMatch(
            source ->
                !(source.node().statement() instanceof Statement.Call made)
                    || made.descriptor().contains("/Supplier;"))) {
      // Its supplier may give a container that is there already.
      in.copy(collector.place().then(Label.RESULT), result);
    }
  }
}
