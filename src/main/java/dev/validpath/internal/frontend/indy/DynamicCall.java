package dev.validpath.internal.frontend.indy;

import dev.validpath.internal.ir.JavaClass;
import java.util.List;

/**
 * An {@code invokedynamic} instruction.
 *
 * @param bootstrap the class and name of the bootstrap method, as {@code a.B.method}
 * @param arguments its static arguments, as far as they are of the kinds below
 */
public record DynamicCall(
    String bootstrap, String name, String descriptor, List<Argument> arguments) {
  /** A static argument of a bootstrap method. */
  public sealed interface Argument {}

  /**
   * A method handle.
   *
   * @param kind one of the {@code H_} constants of {@link Opcodes}
   */
  public record Handle(int kind, JavaClass owner, String name, String descriptor)
      implements Argument {}

  /** A method type. */
  public record Signature(String descriptor) implements Argument {}

  /** A class literal. */
  public record Literal(String descriptor) implements Argument {}

  /** A string. */
  public record Text(String value) implements Argument {}

  <Kind extends Argument> List<Kind> all(Class<Kind> kind) {
    return arguments.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
