package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import java.util.List;
import org.objectweb.asm.Opcodes;

/**
 * An {@code invokedynamic} instruction.
 *
 * @param bootstrap the class and name of the bootstrap method, as {@code a.B.method}
 * @param arguments its static arguments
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
      implements Argument {
    /** The member that it stands for, if that is known. */
    public List<Member> members() {
      Member member =
          kind <= Opcodes.H_PUTSTATIC
              ? owner.resolveField(
                  name, descriptor, kind == Opcodes.H_GETSTATIC || kind == Opcodes.H_PUTSTATIC)
              : owner.resolveMethod(name + descriptor);
      return member == null ? List.of() : List.of(member);
    }
  }

  /** A method type. */
  public record Signature(String descriptor) implements Argument {}

  /** A class literal. */
  public record Literal(String descriptor) implements Argument {}

  /** Any other constant. */
  public record Other() implements Argument {}

  /** A string. */
  public record Text(String value) implements Argument {}

  <Kind extends Argument> List<Kind> all(Class<Kind> kind) {
    return arguments.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
