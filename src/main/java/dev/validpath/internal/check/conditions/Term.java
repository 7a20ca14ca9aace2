package dev.validpath.internal.check.conditions;

import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.model.Model;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value, in terms of the state at some point of a path. Terms are compared in the search's
 * innermost loop, so {@code equals} and {@code hashCode} are written by hand: a record's own are
 * slow until the optimizing compiler has run.
 */
public sealed interface Term {

  /** An integer. */
  record Integral(long value) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Integral that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(value);
    }
  }

  /** The null reference. */
  record Null() implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Null;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /**
   * An object, and so not null.
   *
   * @param identity an enum constant or a literal; null for some object that is not known further
   */
  record Instance(@Nullable Object identity) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Instance that && Objects.equals(identity, that.identity);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(identity);
    }
  }

  /**
   * A variable of one activation.
   *
   * @param variable null for the result
   * @param depth tells the activations of a recursive procedure apart
   */
  record Slot(@Nullable LocalVariable variable, int depth) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Slot that && variable == that.variable && depth == that.depth;
    }

    @Override
    public int hashCode() {
      return 31 * Objects.hashCode(variable) + depth;
    }
  }

  /** A field of the one operand, or a static field if there is none. */
  record Read(Field field, List<Term> operands) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Read that && field == that.field && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
      return 31 * field.hashCode() + operands.hashCode();
    }
  }

  /** An operator, or a method that gives the same result for the same operands. */
  record Apply(Object function, List<Term> operands) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Apply that
          && function.equals(that.function)
          && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
      return 31 * function.hashCode() + operands.hashCode();
    }
  }

  /** The operators that are reasoned about. */
  enum Function {
    PLUS,
    COMPARE,
    INSTANCE_OF,
    LENGTH,
    ELEMENT
  }

  /**
   * A method as a function of its operands.
   *
   * @param external whether its body is out of sight
   * @param model what is known of it then
   * @param givesEqualObjects whether two results are equal but may be two objects, as those of
   *     {@code Integer.valueOf} are
   */
  record Method(String name, int arity, boolean external, Model model, boolean givesEqualObjects) {
    // One method has different models when it is called through different supertypes.

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Method method && name.equals(method.name) && arity == method.arity;
    }

    @Override
    public int hashCode() {
      return name.hashCode() + arity;
    }
  }

  default List<Term> operands() {
    return List.of();
  }
}
