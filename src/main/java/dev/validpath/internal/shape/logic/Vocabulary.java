package dev.validpath.internal.shape.logic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The relations of a family of structures, and what holds in every concrete one. */
public final class Vocabulary {
  int unaryCount;
  int binaryCount;
  final List<Constraint> constraints = new ArrayList<>();

  /** Where the body is true, the head has this value. A null head stands for equality. */
  record Constraint(@Nullable Relation head, boolean value, Query body, long reads) {}

  public Relation unary(String name) {
    return new Relation(name, false, unaryCount++, unaryCount + binaryCount);
  }

  public Relation binary(String name) {
    return new Relation(name, true, binaryCount++, unaryCount + binaryCount);
  }

  /** Says that the body implies the head, or with {@code false} its negation. */
  public void require(Relation head, boolean value, Query body) {
    constraints.add(new Constraint(head, value, body, body.formula().reads() | head.bit));
  }

  public void requireEqual(Query body) {
    constraints.add(new Constraint(null, true, body, body.formula().reads()));
  }

  /**
   * Makes a relation an instrumentation predicate: one that is stored, and equals its definition.
   */
  public void define(Relation relation, Query definition) {
    require(relation, true, definition);
    require(
        relation, false, new Query(definition.from(), definition.to(), definition.formula().not()));
  }
}
