package dev.validpath.internal.ir;

import dev.validpath.internal.jvm.ValueKind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A literal.
 *
 * @param number the value of an integral constant
 * @param text a string's content, or how another non-null constant is spelled
 */
public record Constant(ValueKind kind, long number, @Nullable String text, boolean isString)
    implements Operand {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constant that
        && kind == that.kind
        && number == that.number
        && isString == that.isString
        && Objects.equals(text, that.text);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(number) + Objects.hashCode(text);
  }

  public static final Constant NULL = new Constant(ValueKind.REFERENCE, 0, null, false);

  public static Constant integral(ValueKind kind, long number) {
    return new Constant(kind, kind.wrap(number), null, false);
  }

  public static Constant string(String content) {
    return new Constant(ValueKind.REFERENCE, 0, content, true);
  }

  /** A floating-point number, class or method handle: no analysis computes with these. */
  public static Constant other(ValueKind kind, String spelling) {
    return new Constant(kind, 0, spelling, false);
  }

  public static Constant zero(ValueKind kind) {
    return kind.isIntegral()
        ? integral(kind, 0)
        : kind == ValueKind.REFERENCE ? NULL : other(kind, "0.0");
  }

  public boolean isNull() {
    return kind == ValueKind.REFERENCE && text == null;
  }

  @Override
  public String toString() {
    if (text != null) {
      return isString ? '"' + text + '"' : text;
    }
    return isNull() ? "null" : Long.toString(number);
  }
}
