package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.dataflow.EdgeSink;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Move;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.places.Tracking;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/** The integers that are the same on every valid path, through copies and linear arithmetic. */
public final class LinearConstantsProblem extends MoveFlow<EdgeSink<Flat>>
    implements IdeProblem<Flat> {
  public static final Tracking TRACKING =
      new Tracking(EnumSet.of(ValueKind.INT, ValueKind.LONG), field -> !field.isVolatile());

  public LinearConstantsProblem(AccessPaths places) {
    super(places, 0, EnumSet.complementOf(EnumSet.of(Move.Kind.NOTHING)));
  }

  @Override
  public int threads() {
    return program.threads();
  }

  @Override
  protected void generate(Node node, Move move, EdgeSink<Flat> out) {
    if (move.value() instanceof Constant constant && constant.kind().isIntegral()) {
      out.accept(fact(move.target(), 0), LinearFunction.constant(constant.number()));
    } else if (functionOf(move.value()) == null) {
      out.accept(fact(move.target(), 0), LinearFunction.unknown());
    }
  }

  @Override
  protected void transfer(Node node, Move move, int fact, EdgeSink<Flat> out) {
    LinearFunction function =
        move.source() != null ? LinearFunction.identity() : functionOf(move.value());
    if (function != null) {
      out.accept(fact(move.target(), 0), function);
    }
  }

  /** The expression as a function of its one variable, if it is linear in that. */
  private static @Nullable LinearFunction functionOf(@Nullable Expression value) {
    if (value == null || !value.kind().isIntegral()) {
      return null;
    }
    if (value instanceof Expression.Cast cast
        && cast.operand() instanceof LocalUse local
        && local.kind().isIntegral()) {
      return cast.kind() == ValueKind.LONG && local.kind() == ValueKind.LONG
          ? LinearFunction.identity()
          : LinearFunction.conversion(cast.type());
    }
    if (!(value instanceof Expression.Binary binary)
        || !binary.left().kind().isIntegral()
        || !binary.right().kind().isIntegral()) {
      return null;
    }
    ValueKind kind = binary.kind();
    boolean constantLeft = binary.left() instanceof Constant;
    if (constantLeft == binary.right() instanceof Constant) {
      boolean doubles =
          binary.operator() == Operator.ADD
              && binary.left() instanceof LocalUse left
              && left.index() == ((LocalUse) binary.right()).index();
      return doubles ? LinearFunction.line(2, 0, kind) : null;
    }
    long number = ((Constant) (constantLeft ? binary.left() : binary.right())).number();
    return switch (binary.operator()) {
      case ADD -> LinearFunction.line(1, number, kind);
      case SUBTRACT ->
          constantLeft
              ? LinearFunction.line(-1, number, kind)
              : LinearFunction.line(1, -number, kind);
      case MULTIPLY -> LinearFunction.line(number, 0, kind);
      case SHIFT_LEFT ->
          constantLeft
              ? null
              : LinearFunction.line(Operator.SHIFT_LEFT.apply(kind, 1, number), 0, kind);
      case XOR -> number == -1 ? LinearFunction.line(-1, -1, kind) : null;
      default -> null;
    };
  }

  @Override
  protected void keep(int fact, EdgeSink<Flat> out) {
    out.accept(fact, LinearFunction.identity());
  }

  @Override
  protected boolean flowsThroughExpressions() {
    return true;
  }

  @Override
  public Lattice<Flat> lattice() {
    return Flat.LATTICE;
  }

  @Override
  public Flat valueOfZero() {
    return Flat.UNKNOWN;
  }

  @Override
  public EdgeFunction<Flat> identity() {
    return LinearFunction.identity();
  }
}
