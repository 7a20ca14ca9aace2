package dev.validpath.internal.core.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The right-hand side of an assignment to a local. Types are descriptors. */
public sealed interface Expression
    permits Operand,
        Expression.Binary,
        Expression.Cast,
        Expression.InstanceOf,
        Expression.Length,
        Expression.FieldRead,
        Expression.ElementRead,
        Expression.New,
        Expression.NewArray,
        Expression.Caught,
        Expression.Opaque {
  ValueKind kind();

  default List<Operand> operands() {
    return List.of();
  }

  /** Arithmetic. Negation is multiplication by -1. */
  record Binary(Operator operator, Operand left, Operand right) implements Expression {
    @Override
    public ValueKind kind() {
      return operator == Operator.COMPARE ? ValueKind.INT : left.kind();
    }

    @Override
    public List<Operand> operands() {
      return List.of(left, right);
    }
  }

  /** A reference cast or a primitive conversion. */
  record Cast(Operand operand, String type) implements Expression {
    @Override
    public ValueKind kind() {
      return ValueKind.of(type);
    }

    @Override
    public List<Operand> operands() {
      return List.of(operand);
    }

    /** Converts an integral value. */
    public long apply(long value) {
      return switch (type.charAt(0)) {
        case 'B' -> (byte) value;
        case 'S' -> (short) value;
        case 'C' -> (char) value;
        default -> kind().wrap(value);
      };
    }
  }

  /** A type test, which yields 1 or 0. */
  record InstanceOf(Operand operand, String type) implements Expression {
    @Override
    public ValueKind kind() {
      return ValueKind.INT;
    }

    @Override
    public List<Operand> operands() {
      return List.of(operand);
    }
  }

  /** An array's length. */
  record Length(Operand array) implements Expression {
    @Override
    public ValueKind kind() {
      return ValueKind.INT;
    }

    @Override
    public List<Operand> operands() {
      return List.of(array);
    }
  }

  /** A read of a field, which has no base if it is static. */
  record FieldRead(@Nullable LocalUse base, Field field) implements Expression {
    @Override
    public ValueKind kind() {
      return field.kind();
    }

    @Override
    public List<Operand> operands() {
      return base == null ? List.of() : List.of(base);
    }
  }

  /** A read from an array. */
  record ElementRead(LocalUse array, Operand index, ValueKind kind) implements Expression {
    @Override
    public List<Operand> operands() {
      return List.of(array, index);
    }
  }

  /** An allocation. The constructor is a call of its own. */
  record New(JavaClass type) implements Expression {
    @Override
    public ValueKind kind() {
      return ValueKind.REFERENCE;
    }
  }

  /** An array's allocation, with a length for each dimension that is given one. */
  record NewArray(String type, List<Operand> operands) implements Expression {
    @Override
    public ValueKind kind() {
      return ValueKind.REFERENCE;
    }
  }

  /** The exception at the start of a handler. */
  record Caught() implements Expression {
    @Override
    public ValueKind kind() {
      return ValueKind.REFERENCE;
    }
  }

  /** A value that depends on its operands in a way that is not modelled. */
  record Opaque(ValueKind kind, List<Operand> operands) implements Expression {}
}
