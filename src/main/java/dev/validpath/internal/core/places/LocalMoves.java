package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Cells;
import dev.validpath.internal.core.program.ModSets;
import dev.validpath.internal.core.program.NarrowTypes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The moves of statements that stay within one procedure. */
final class LocalMoves {
  private final AccessPaths places;
  private final Frame frame;
  private final Node node;
  private final List<Move> moves = new ArrayList<>(2);

  private LocalMoves(AccessPaths places, Node node) {
    this.places = places;
    this.node = node;
    frame = places.frame(node.procedure());
  }

  /** The moves when the statement completes. */
  static Moves of(AccessPaths places, Node node) {
    LocalMoves builder = new LocalMoves(places, node);
    builder.build();
    return Moves.of(builder.moves);
  }

  private void build() {
    Statement statement = frame.statement(node);
    if (statement instanceof Statement.Assign assign) {
      assign(assign);
    } else if (statement instanceof Statement.FieldWrite write) {
      write(write.base(), field -> field == write.field(), write.value(), true);
    } else if (statement instanceof Statement.ElementWrite write) {
      write(
          write.array(),
          field -> Cells.isElement(field) && field.kind() == write.value().kind(),
          frame.trackedFields().isEmpty() || !CellAccesses.isStoredAsItIs(node, write)
              ? null
              : write.value(),
          false);
    } else if (statement instanceof Statement.Call boxing) {
      Operand number = boxing.operands().get(0);
      frame
          .of(requireNonNull(boxing.target()))
          .forEachTracked(
              place ->
                  moves.add(
                      place.field() == places.program().cells().boxed(number.kind())
                              && place.path().size() == 1
                          ? places.take(node, number, List.of(), place, Move.Kind.COPY)
                          : Move.of(place, Move.Kind.UNKNOWN)));
    } else if (statement instanceof Statement.Return result && result.value() != null) {
      Operand value = result.value();
      frame
          .result()
          .forEachTracked(place -> moves.add(passOn(value, place.path(), place, Move.Kind.COPY)));
    }
    if (ModSets.yieldsToUnknownCode(node)) {
      LocalUse target = statement.target();
      for (AccessPath place : frame.trackedFields()) {
        if (place.isLiveAt(node)
            && places.isExposed(node.procedure(), place.path())
            && (target == null || place.root() != target.variable())) {
          moves.add(Move.from(place, Move.Kind.STALE, place));
          moves.add(Move.of(place, Move.Kind.UNKNOWN));
        }
      }
    }
  }

  /** The move for a returned or stored value, which the JVM narrows to the declared type. */
  private Move passOn(Operand value, List<Field> path, AccessPath target, Move.Kind kind) {
    Expression narrowed =
        value.kind() == ValueKind.INT && !(node.statement() instanceof Statement.ElementWrite)
            ? new NarrowTypes(places.program()).narrowed(node)
            : null;
    return narrowed != null
        ? Move.value(target, narrowed)
        : places.take(node, value, path, target, kind);
  }

  private void assign(Statement.Assign assign) {
    Operand copied = assign.copied();
    frame
        .of(assign.target())
        .forEachTracked(
            place -> {
              List<Field> path = place.path();
              Constant fixed = places.fixedValue(node, assign.value(), path);
              if (fixed != null) {
                moves.add(Move.value(place, fixed));
              } else if (copied != null) {
                moves.add(places.take(node, copied, path, place, Move.Kind.COPY));
              } else if (assign.value() instanceof Expression.FieldRead read) {
                AccessPath field = frame.of(read.base(), read.field());
                AccessPath source = field == null ? null : field.follow(path);
                boolean stale =
                    source != null
                        && read.field().isVolatile()
                        && places.isExposed(node.procedure(), source.path());
                moves.add(
                    AccessPaths.copy(source, stale ? Move.Kind.STALE : Move.Kind.COPY, place));
                if (stale) {
                  moves.add(Move.of(place, Move.Kind.UNKNOWN));
                }
              } else if (path.isEmpty()) {
                moves.add(Move.value(place, assign.value()));
              } else if (assign.value() instanceof Expression.New created
                  && (!Cells.isCell(path.get(0)) || Cells.isElement(path.get(0)))) {
                moves.add(
                    path.size() == 1 && created.type().isSubtypeOf(path.get(0).owner())
                        ? Move.initial(place)
                        : Move.of(place, Move.Kind.NOTHING));
              } else if (assign.value() instanceof Expression.NewArray array
                  && array.operands().size() == 1
                  && Cells.isElement(path.get(0))) {
                moves.add(
                    path.size() == 1 ? Move.initial(place) : Move.of(place, Move.Kind.NOTHING));
              } else {
                moves.add(Move.of(place, Move.Kind.UNKNOWN));
              }
            });
  }

  /**
   * Takes the fields that may be written, whether there is just one, and null for an unknown value.
   */
  private void write(
      @Nullable LocalUse base, Predicate<Field> written, @Nullable Operand value, boolean single) {
    for (AccessPath place : frame.trackedFields()) {
      if (!place.passes(written) || !place.isLiveAt(node)) {
        continue;
      }
      List<Move> possible = new ArrayList<>();
      boolean certain = false;
      // From the root outwards: a certain write to a prefix makes deeper ones irrelevant.
      for (AccessPath step : prefixes(place)) {
        if (step.field() != null && written.test(requireNonNull(step.field())) && !certain) {
          AccessPath holder = step.base();
          certain =
              single
                  && (base == null
                      || places.aliases(frame).same(node, frame.of(base)).contains(holder));
          if (certain
              || places
                  .aliases(frame)
                  .mayBeSame(node, requireNonNull(holder), requireNonNull(base))) {
            possible.add(
                value == null
                    ? Move.of(place, Move.Kind.UNKNOWN)
                    : passOn(
                        value,
                        place.pathFrom(step),
                        place,
                        certain ? Move.Kind.COPY : Move.Kind.MAYBE));
          }
        }
      }
      if (!certain && !possible.isEmpty()) {
        moves.add(Move.from(place, Move.Kind.COPY, place));
      }
      moves.addAll(possible);
    }
  }

  private static Deque<AccessPath> prefixes(AccessPath place) {
    Deque<AccessPath> prefixes = new ArrayDeque<>(4);
    for (AccessPath step = place; step != null; step = step.base()) {
      prefixes.push(step);
    }
    return prefixes;
  }
}
