package dev.validpath.internal.core.ir;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A literal.
 *
 * @param number the value of an integral constant, or a floating-point one's bits as a double
 * @param text a string's content, or how another non-null constant is spelled
 */
public record Constant(ValueKind kind, long number, @Nullable String text, Sort sort)
    implements Operand {
  /** What a constant is, where its kind does not say. */
  public enum Sort {
    PLAIN,
    STRING,
    /** A class literal, whose text is a descriptor. */
    CLASS,
    /** A field's constant value that the source of its class did not keep. */
    UNKNOWN
  }

  public static final Constant NULL = new Constant(ValueKind.REFERENCE, 0, null, Sort.PLAIN);

  public static Constant integral(ValueKind kind, long number) {
    return new Constant(kind, kind.wrap(number), null, Sort.PLAIN);
  }

  public static Constant floating(ValueKind kind, double value, String spelling) {
    return new Constant(kind, Double.doubleToLongBits(value), spelling, Sort.PLAIN);
  }

  public static Constant string(String content) {
    return new Constant(ValueKind.REFERENCE, 0, content, Sort.STRING);
  }

  public static Constant classLiteral(String descriptor) {
    return new Constant(ValueKind.REFERENCE, 0, descriptor, Sort.CLASS);
  }

  /** A constant that no analysis computes with, such as a method handle. */
  public static Constant other(ValueKind kind, String spelling) {
    return new Constant(kind, 0, spelling, Sort.PLAIN);
  }

  public static Constant unknown(ValueKind kind) {
    return new Constant(kind, 0, "an unknown constant", Sort.UNKNOWN);
  }

  public static Constant zero(ValueKind kind) {
    return kind.isIntegral()
        ? integral(kind, 0)
        : kind == ValueKind.REFERENCE ? NULL : floating(kind, 0, "0.0");
  }

  public boolean isNull() {
    return kind == ValueKind.REFERENCE && text == null;
  }

  public boolean isString() {
    return sort == Sort.STRING;
  }

  /** A string, or an integer as the Java API gives it. */
  public Optional<Object> boxed() {
    return sort == Sort.STRING
        ? Optional.ofNullable(text)
        : sort != Sort.PLAIN || !kind.isIntegral()
            ? Optional.empty()
            : kind == ValueKind.LONG ? Optional.of(number) : Optional.of((int) number);
  }

  public double floatingValue() {
    return Double.longBitsToDouble(number);
  }

  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constant that
        && kind == that.kind
        && number == that.number
        && sort == that.sort
        && Objects.equals(text, that.text);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(number) + Objects.hashCode(text);
  }

  @Override
  public String toString() {
    if (text != null) {
      return isString() ? '"' + text + '"' : sort == Sort.CLASS ? "class \"" + text + '"' : text;
    }
    return isNull() ? "null" : Long.toString(number);
  }
}
