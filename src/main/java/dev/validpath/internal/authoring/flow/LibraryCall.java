package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.authoring.flow.CallOperands.Given;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.LibraryTypes.Sort;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a call does to values when its code is not followed, judged by its signature and effects.
 * The result depends on every operand, and a receiver that takes something in keeps it. Containers
 * hold the very objects that they are given, and functions are called with them.
 */
final class LibraryCall {
  private final CallOperands in;

  LibraryCall(CallOperands in) {
    this.in = in;
  }

  /**
   * Adds the moves.
   *
   * @param result null if it is dropped or cleared
   * @param fresh whether the result is known to be a new object
   * @param callsFunction whether its receiver may be a lambda, if that has a fitting method
   */
  void describe(@Nullable Place result, boolean fresh, boolean callsFunction) {
    if (in.does(Effect.COPIES_ARRAY)) {
      copyArray();
      return;
    }
    LibraryCallbacks callbacks = new LibraryCallbacks(in);
    if (in.subject != null && callsFunction && callbacks.isCallOfFunction()) {

      callbacks.applyFunction(in.subject.place(), result);
      return;
    }
    callbacks.callBack();
    if (in.subject != null && stores(result)) {
      store(in.subject);
    }
    fillOutputs();
    if (in.subject != null && in.does(Effect.JOINS)) {
      join(in.subject);
    }
    if (in.does(Effect.FEEDS) && result != null) {
      for (Given function : in.functions) {
        // The result stands for the consumer that the function is handed.
        in.copy(result, function.place().then(Label.argument(1)));
        in.copy(
            function.place().then(Label.argument(1)).then(Label.argument(0)),
            result.then(Label.ELEMENT));
      }
    }
    if (result != null && !in.resultType.equals("Z") && !in.does(Effect.MEASURES)) {
      new LibraryResult(in).give(result, fresh);
    } else if (in.does(Effect.COLLECTS)
        && in.subject != null
        && in.subject.sort() == Sort.CONTAINER) {
      for (Given collector : in.functions) {
        in.copy(
            CallOperands.elements(in.subject),
            collector.place().then(Label.RESULT).then(Label.ELEMENT));
      }
    }
    keepFailure(result);
    if (in.does(Effect.PARSES)) {
      in.data.forEach(each -> in.derive(each, Place.Root.THROWN));
    }
  }

  /**
   * A future keeps what its function throws, hands that on to later stages, and throws it when it
   * is asked.
   */
  private void keepFailure(@Nullable Place result) {
    Place own =
        in.subject != null && in.isFuture(in.subject.type())
            ? CallOperands.failureOf(in.subject.place())
            : null;
    Place next =
        result != null && result.isObject() && in.isFuture(in.resultType)
            ? CallOperands.failureOf(result)
            : own;
    if (next != null) {
      in.data.stream()
          .filter(each -> in.isA(each.type(), "java.lang.Throwable"))
          .forEach(each -> in.derive(each, next));
      in.moves.add(new RegionMove.Derive(Place.Root.THROWN.holding(false), next));
    }
    if (own != null) {
      in.moves.add(new RegionMove.Derive(own, Place.Root.THROWN));
      if (next != null && !next.equals(own)) {
        in.moves.add(new RegionMove.Derive(own, next));
      }
    }
  }

  /** From here on each stands for the other, as the two ends of a pipe do. */
  private void join(Given subject) {
    for (Given other : in.data) {
      if (other.place().isObject()) {
        in.copy(other.place(), subject.place());
        in.copy(subject.place(), other.place());
      }
    }
  }

  private void copyArray() {
    Given from = in.argument(0);
    Given to = in.argument(2);
    if (from != null && to != null) {
      in.copy(from.place().then(Label.ELEMENTS), to.place().then(Label.ELEMENT));
    }
  }

  private boolean stores(@Nullable Place result) {
    return in.call.isConstructor()
        || in.does(Effect.STORES)
        || (!in.does(Effect.INSPECTS)
            && (in.isFluent()
                || in.resultType.equals("V")
                || (result == null && in.call.target() == null)));
  }

  private void store(Given into) {
    if (!into.place().isObject() || in.call.owner().isSubtypeOf("java.lang.Throwable")) {
      // An exception is given its message and cause before anything else has it.
      if (in.call.isConstructor() || in.call.owner().isSubtypeOf("java.lang.Throwable")) {
        in.data.forEach(each -> in.derive(each, into.place()));
      }
      return;
    }
    Label label = requireNonNullElse(in.does(Effect.REPLACES) ? null : in.key(2), Label.ELEMENT);
    Place cell = into.place().then(label);
    for (Given each : in.data) {
      if (into.sort() == Sort.CONTAINER
          && in.isMap(into)
          && each.sort() != Sort.CONTAINER
          && in.call.arguments().size() > 1
          && each.position() == 0
          && !in.call.isConstructor()) {
        in.copy(each.place(), CallOperands.keyOf(into.place()));
      } else if (in.call.isConstructor()
          && (each.sort() == Sort.OUTPUT
              || (in.types.isInput(each.type()) && into.sort() == Sort.OTHER))) {
        // A wrapper stands for the stream that it wraps.
        in.copy(each.place(), into.place());
      } else if (each.sort() == Sort.ANY && into.sort() != Sort.OUTPUT && !in.does(Effect.EMITS)) {
        in.copy(each.place(), cell);
      } else if (each.sort() == Sort.CONTAINER && into.sort() == Sort.CONTAINER) {
        in.copyElements(each, into.place());
      } else if (into.sort() != Sort.CONTAINER
          || each.operand().kind() == ValueKind.REFERENCE
          || into.type().length() == 2) {
        in.derive(each, cell);
      }
      Label property = in.property(Effect.SETS, 1);
      if (property != null) {
        in.copy(each.place(), into.place().then(property));
      }
    }
    for (Given function : in.functions) {
      if (in.call.isConstructor() && into.sort() == Sort.OTHER) {
        // As a thread does, the new object stands for its function.
        in.copy(function.place(), into.place());
      } else if (in.types.givesData(function.type())) {
        in.copy(function.place().then(Label.RESULT), cell);
      }
    }
    if (into.type().startsWith("[")) {
      // Sorting or filling moves elements to other indexes.
      in.copy(CallOperands.elements(into), cell);
    }
  }

  private void fillOutputs() {
    for (Given output : in.call.isConstructor() ? List.<Given>of() : in.data) {
      boolean reflects =
          in.does(Effect.SETS_MEMBER) && output.position() == 0 && output.place().isObject();
      boolean filled =
          output.sort() == Sort.CONTAINER
              ? in.does(Effect.FILLS) && in.isCollection(output)
              : output.sort() == Sort.OUTPUT
                  && (in.subject == null
                      || in.subject.sort() != Sort.OUTPUT
                      || !in.does(Effect.STORES));
      for (Given each : reflects || filled ? in.operands() : List.<Given>of()) {
        if (each.position() == output.position()
            || (each.sort() == Sort.VALUE && each.operand().kind() == ValueKind.INT && !reflects)) {
          continue;
        }
        if (each.sort() == Sort.CONTAINER && output.sort() == Sort.CONTAINER) {
          in.copyElements(each, output.place());
        } else {
          in.derive(each, output.place().then(reflects ? Label.STATE : Label.ELEMENT));
        }
      }
    }
  }
}
