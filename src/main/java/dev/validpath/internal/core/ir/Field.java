package dev.validpath.internal.core.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A field. Each has one instance, whichever subclass the code names it through. */
public final class Field extends Member {
  private final @Nullable Constant constant;

  Field(JavaClass owner, String name, String descriptor, int access, @Nullable Constant constant) {
    super(owner, name, descriptor, access);
    this.constant = constant;
  }

  public ValueKind kind() {
    return ValueKind.of(descriptor());
  }

  /** The constructors of its class, or for a static field its initializer. */
  public List<Procedure> initializers() {
    return owner().methods().stream()
        .filter(method -> isStatic() ? method.isClassInitializer() : method.isConstructor())
        .toList();
  }

  public boolean isVolatile() {
    return is(Opcodes.ACC_VOLATILE);
  }

  /** The value that the JVM gives a static field before its class's initializer runs. */
  public @Nullable Constant constant() {
    return constant;
  }

  /** The value before any write. */
  public Constant initialValue() {
    return constant != null ? constant : Constant.zero(kind());
  }
}
