package dev.validpath.internal.shape.logic;

import java.util.function.BiFunction;
import java.util.function.Function;

/** A formula with its free variables. A unary one has only {@code to}. */
public record Query(Var from, Var to, Formula formula) {
  public static Query unary(Function<Var, Formula> body) {
    return binary((from, to) -> body.apply(to));
  }

  public static Query binary(BiFunction<Var, Var, Formula> body) {
    Var from = new Var();
    Var to = new Var();
    return new Query(from, to, body.apply(from, to));
  }

  /** The candidates for {@code to} at which the formula certainly has this value, as bits. */
  public int where(boolean value, Structure structure, int fromNode, int candidates) {
    from.node = fromNode;
    return candidates == 0 ? 0 : formula.where(value, structure, to, candidates);
  }

  public Truth at(Structure structure, int fromNode, int toNode) {
    return where(true, structure, fromNode, 1 << toNode) != 0
        ? Truth.TRUE
        : where(false, structure, fromNode, 1 << toNode) != 0 ? Truth.FALSE : Truth.UNKNOWN;
  }
}
