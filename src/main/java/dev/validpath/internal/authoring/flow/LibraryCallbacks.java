package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.authoring.flow.CallOperands.Given;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.LibraryTypes.Sort;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What a library call does with the functions and objects that it may call. */
final class LibraryCallbacks {
  private final CallOperands in;

  LibraryCallbacks(CallOperands in) {
    this.in = in;
  }

  boolean isCallOfFunction() {
    Procedure resolved = in.call.owner().resolveMethod(in.call.signature());
    return resolved != null && resolved.isAbstract() && in.call.receiver() != null;
  }

  void applyFunction(Place function, @Nullable Place result) {
    invoke(function);
    for (Given each : Stream.concat(in.data.stream(), in.functions.stream()).toList()) {
      in.copy(each.place(), function.then(Label.argument(each.position())));
    }
    if (result != null && !in.resultType.equals("Z")) {
      in.copy(function.then(Label.RESULT), result);
    }
  }

  /** Says which methods of its operands it may call, and gives its functions their arguments. */
  void callBack() {
    if (in.subject != null
        && in.call.receiver() != null
        && in.subject.place().isObject()
        && !in.call.isConstructor()) {
      invoke(in.subject.place());
      callWrapped(in.subject);
      if (in.does(Effect.PUTS) && in.isMap(in.subject)) {
        // A map of the program's own is shown its entries, as by `removeEldestEntry`.
        in.moves.add(new RegionMove.Invoke(in.subject.place(), RegionMove.Invoke.ANY));
        in.data.forEach(
            each ->
                in.copy(
                    each.place(),
                    requireNonNull(in.subject)
                        .place()
                        .then(Label.argument(0))
                        .then(Label.ELEMENT)));
      }
      if (in.does(Effect.STARTS)) {
        in.moves.add(new RegionMove.Share(in.subject.place()));
      }
    }
    if (in.subject != null && in.subject.sort() == Sort.CONTAINER && runsLater(in.subject)) {
      // What it is given afterwards still gets through.
      in.moves.add(new RegionMove.Share(in.subject.place()));
    }
    for (Given tasks : in.does(Effect.RUNS_ELEMENTS) ? in.data : List.<Given>of()) {
      if (tasks.sort() == Sort.CONTAINER) {
        in.moves.add(new RegionMove.Invoke(CallOperands.elements(tasks), RegionMove.Invoke.ANY));
      }
    }
    boolean prints =
        in.does(Effect.PRINTS)
            || in.depth.equals(Label.REACHABLE)
            || in.node.site().effects().callsBack().contains(RegionMove.Invoke.TO_STRING);
    for (Given each : in.operands()) {
      if (prints && each.place().isObject() && each.sort() != Sort.OUTPUT) {
        in.moves.add(new RegionMove.Invoke(each.place(), RegionMove.Invoke.TO_STRING));
        if (each.sort() == Sort.CONTAINER && CallOperands.elements(each).isObject()) {
          in.moves.add(
              new RegionMove.Invoke(CallOperands.elements(each), RegionMove.Invoke.TO_STRING));
        }
      }
      if (!in.isSubject(each)
          && each.sort() == Sort.OTHER
          && each.place().isObject()
          && (in.types.classOf(each.type()).isInterface()
              || !in.types.classOf(each.type()).isConcrete()
              || in.depth.equals(Label.REACHABLE))) {
        in.moves.add(new RegionMove.Invoke(each.place(), RegionMove.Invoke.ANY));
      }
    }
    in.functions.forEach(this::feed);
  }

  /**
   * Whether the call gives a function to a new container, to a stream that is kept, or to a future
   * that others may complete.
   */
  private boolean runsLater(Given source) {
    if (in.call.isConstructor()) {
      return !in.functions.isEmpty();
    }
    if (in.isFuture(source.type())) {
      return in.isFuture(in.resultType)
          && !in.node.procedure().code().sourcesOf(in.node, source.operand()).stream()
              .allMatch(
                  made ->
                      made.node().statement() instanceof Statement.Call
                          && made.variable().uses().size() == 1);
    }
    return in.resultType.endsWith("Stream;") && !in.does(Effect.VIEWS) && in.isResultKept();
  }

  /**
   * A stream may be, or wrap, one of the program's, of which it calls whichever methods it likes.
   */
  private void callWrapped(Given stream) {
    boolean reads = in.types.isInput(stream.type());
    if ((!reads && stream.sort() != Sort.OUTPUT)
        || (in.call.owner().is(Opcodes.ACC_FINAL) && in.does(Effect.COMPUTES))) {
      return;
    }
    Place buffer = stream.place().then(Label.argument(0));
    in.moves.add(new RegionMove.Invoke(stream.place(), RegionMove.Invoke.ANY));
    if (reads) {
      in.derive(buffer, Label.CONTENTS, stream.place().then(Label.ELEMENT));
      in.derive(
          stream.place().then(Label.RESULT), Label.CONTENTS, stream.place().then(Label.ELEMENT));
    } else {
      in.data.forEach(
          each -> {
            in.derive(each, buffer);
            in.derive(each, buffer.then(Label.ELEMENT));
          });
    }
  }

  private void invoke(Place object) {
    in.moves.add(new RegionMove.Invoke(object, in.does(Effect.STARTS) ? "run" : in.call.name()));
  }

  private void feed(Given function) {
    if (in.resultSort == Sort.FUNCTION) {
      return;
    }
    in.moves.add(new RegionMove.Invoke(function.place(), RegionMove.Invoke.ANY));
    Place first = function.place().then(Label.argument(0));
    Place later = function.place().then(Label.argument(1));
    boolean byKey = in.subject != null && in.isMap(in.subject) && !in.does(Effect.MERGES);
    for (Given each : in.operands()) {
      if (each.sort() == Sort.CONTAINER) {
        in.copy(byKey ? CallOperands.keysIn(each.place()) : CallOperands.elements(each), first);
        in.copy(CallOperands.elements(each), later);
        if (in.does(Effect.FOLDS) && in.isMap(each)) {
          // It folds the keys, the values or the entries, and an entry is taken for its map.
          for (Place argument : List.of(first, later)) {
            in.copy(CallOperands.keysIn(each.place()), argument);
            in.copy(CallOperands.elements(each), argument);
            in.copy(each.place(), argument);
          }
        }
      } else if (each.sort() == Sort.ANY) {
        in.copy(each.place(), first);
        in.copy(each.place(), byKey ? first : later);
      } else {
        in.derive(each, first);
      }
    }
    if (in.does(Effect.FOLDS)) {
      for (Given other : in.functions) {
        in.copy(other.place().then(Label.RESULT), first);
        if (in.functions.size() > 1) {
          in.copy(other.place().then(Label.RESULT), later);
        }
      }
    }
    boolean runsLater =
        (in.call.owner().packageName().equals("java.util.concurrent")
                && (in.subject == null || !in.isCollection(in.subject)))
            || (in.resultType.equals("V")
                && !in.call.isConstructor()
                && !in.does(Effect.RUNS_ARGUMENTS)
                && (in.subject == null || in.subject.sort() != Sort.CONTAINER));
    if (runsLater && !in.types.givesData(function.type())) {
      in.moves.add(new RegionMove.Share(function.place()));
    }
  }
}
