package dev.validpath.internal.shape.logic;

/** A unary or binary predicate, which a {@link Vocabulary} has made. */
public final class Relation {
  final boolean binary;

  /** Its place among the vocabulary's relations of its arity. */
  final int index;

  /** A bit for sets of relations. Several may share one, which only costs time. */
  final long bit;

  private final String name;

  Relation(String name, boolean binary, int index, int serial) {
    this.name = name;
    this.binary = binary;
    this.index = index;
    bit = 1L << serial;
  }

  public Formula of(Var node) {
    return new Formula.Atom(this, node, node);
  }

  public Formula of(Var from, Var to) {
    return new Formula.Atom(this, from, to);
  }

  @Override
  public String toString() {
    return name;
  }
}
