package dev.validpath.internal.core.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node does: Jimple, decoded once into a few shapes. One that throws has had no effect. */
public sealed interface Statement {
  /** The local that it assigns. */
  default @Nullable LocalUse target() {
    return null;
  }

  /** The locals and constants that it reads. */
  default List<Operand> operands() {
    return List.of();
  }

  /** The reference that must not be null for it to complete. */
  default @Nullable Operand dereferenced() {
    return null;
  }

  /** The field that it reads or writes. */
  default @Nullable Field accessedField() {
    if (this instanceof Assign assign && assign.value() instanceof Expression.FieldRead read) {
      return read.field();
    }
    return this instanceof FieldWrite write ? write.field() : null;
  }

  /** False if it cannot throw, whatever its operands hold. */
  default boolean mayThrow() {
    if (this instanceof Assign assign) {
      Expression value = assign.value();
      return value instanceof Expression.Binary binary
          ? binary.operator().divides()
          : !(value instanceof Operand || value instanceof Expression.Caught);
    }
    return !(this instanceof Skip
        || this instanceof Branch
        || this instanceof Switch
        || this instanceof Return
        || this instanceof Publish);
  }

  /** Whether the JVM may run out of stack or memory in it, or fail to link a class. */
  default boolean mayMeetError() {
    return this instanceof Call
        || this instanceof Initialize
        || (this instanceof Assign assign
            && (assign.value() instanceof Expression.New
                || assign.value() instanceof Expression.NewArray
                || (assign.value() instanceof Expression.FieldRead read && read.base() == null)));
  }

  /** An assignment to a local. */
  record Assign(LocalUse target, Expression value) implements Statement {
    @Override
    public List<Operand> operands() {
      return value.operands();
    }

    @Override
    public @Nullable Operand dereferenced() {
      boolean reads =
          value instanceof Expression.FieldRead
              || value instanceof Expression.ElementRead
              || value instanceof Expression.Length;
      return reads && !value.operands().isEmpty() ? value.operands().get(0) : null;
    }

    /** The operand whose very value is assigned: by a copy, or a cast of a reference. */
    public @Nullable Operand copied() {
      if (value instanceof Expression.Cast cast && cast.kind() == ValueKind.REFERENCE) {
        return cast.operand();
      }
      return value instanceof Operand operand ? operand : null;
    }
  }

  /** A write of a field, which has no base if it is static. */
  record FieldWrite(@Nullable LocalUse base, Field field, Operand value) implements Statement {
    @Override
    public List<Operand> operands() {
      return base == null ? List.of(value) : List.of(base, value);
    }

    @Override
    public @Nullable Operand dereferenced() {
      return base;
    }
  }

  /** A write to an array. */
  record ElementWrite(LocalUse array, Operand index, Operand value) implements Statement {
    @Override
    public List<Operand> operands() {
      return List.of(array, index, value);
    }

    @Override
    public Operand dereferenced() {
      return array;
    }
  }

  /** How a call finds its method. */
  enum Dispatch {
    STATIC,
    SPECIAL,
    VIRTUAL
  }

  /**
   * A call.
   *
   * @param owner the class that the call names, which may inherit the method
   * @param operands the receiver, if there is one, then the arguments
   */
  record Call(
      @Nullable LocalUse target,
      Dispatch dispatch,
      JavaClass owner,
      String name,
      String descriptor,
      List<Operand> operands,
      String signature)
      implements Statement {
    public Call(
        @Nullable LocalUse target,
        Dispatch dispatch,
        JavaClass owner,
        String name,
        String descriptor,
        List<Operand> operands) {
      this(target, dispatch, owner, name, descriptor, operands, name.concat(descriptor));
    }

    public @Nullable Operand receiver() {
      return dispatch == Dispatch.STATIC ? null : operands.get(0);
    }

    public List<Operand> arguments() {
      return dispatch == Dispatch.STATIC ? operands : operands.subList(1, operands.size());
    }

    /** The method that it refers to (JVMS 5.4.3.3), if that is known. */
    public @Nullable Procedure resolved() {
      return owner.resolveMethod(signature);
    }

    public boolean hasSignatureOf(Procedure method) {
      return signature.equals(method.signature());
    }

    /** Whether it is what the compiler makes of {@code +} on strings. */
    public boolean isConcatenation() {
      return name.startsWith("makeConcat");
    }

    /** As in a message: {@code trim()}, or {@code new Cart()}. */
    public String displayName() {
      return (isConstructor() ? "new " + owner.simpleName() : name) + "()";
    }

    public boolean isConstructor() {
      return name.equals(JavaClass.CONSTRUCTOR);
    }

    @Override
    public @Nullable Operand dereferenced() {
      return isConstructor() ? null : receiver();
    }
  }

  /** Runs a class's initializer, unless that has started already. */
  record Initialize(JavaClass type) implements Statement {}

  /** Marks a lambda as complete: from here on, whoever is handed it may call it. */
  record Publish(LocalUse lambda, JavaClass type) implements Statement {
    @Override
    public List<Operand> operands() {
      return List.of(lambda);
    }
  }

  /** Goes to its second successor if the test holds, and to its first otherwise. */
  record Branch(Comparison comparison, Operand left, Operand right) implements Statement {
    @Override
    public List<Operand> operands() {
      return List.of(left, right);
    }

    /** The local that is compared with null, if this is such a test. */
    public @Nullable LocalUse nullTested() {
      Operand other =
          right.equals(Constant.NULL) ? left : left.equals(Constant.NULL) ? right : null;
      return other instanceof LocalUse local ? local : null;
    }
  }

  /** Has a successor for each case, and then the default. */
  record Switch(Operand key, List<Integer> cases) implements Statement {
    @Override
    public List<Operand> operands() {
      return List.of(key);
    }
  }

  /** A return, with a value unless the method is void. */
  record Return(@Nullable Operand value) implements Statement {
    @Override
    public List<Operand> operands() {
      return value == null ? List.of() : List.of(value);
    }
  }

  /** A throw. */
  record Throw(Operand exception) implements Statement {
    @Override
    public List<Operand> operands() {
      return List.of(exception);
    }

    @Override
    public Operand dereferenced() {
      return exception;
    }
  }

  /** The start of a synchronized block. */
  record Lock(Operand monitor) implements Statement {
    @Override
    public List<Operand> operands() {
      return List.of(monitor);
    }

    @Override
    public Operand dereferenced() {
      return monitor;
    }
  }

  /** A node that does nothing: a jump, an unlock, or a procedure's start or exit. */
  record Skip() implements Statement {
    public static final Skip INSTANCE = new Skip();
  }
}
