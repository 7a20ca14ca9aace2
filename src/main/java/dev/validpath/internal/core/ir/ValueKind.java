package dev.validpath.internal.core.ir;

/** The JVM's computational types. Booleans, bytes, chars and shorts are {@link #INT}. */
public enum ValueKind {
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  REFERENCE,
  /** Void, or a type that the input does not give. */
  NONE;

  public static ValueKind of(String descriptor) {
    return switch (descriptor.charAt(0)) {
      case 'Z', 'B', 'C', 'S', 'I' -> INT;
      case 'J' -> LONG;
      case 'F' -> FLOAT;
      case 'D' -> DOUBLE;
      case 'L', '[' -> REFERENCE;
      default -> NONE;
    };
  }

  public boolean isIntegral() {
    return this == INT || this == LONG;
  }

  /** Wraps a number around to this width, as the JVM does. */
  public long wrap(long value) {
    return this == INT ? (int) value : value;
  }
}
