package dev.validpath.flow;

import dev.validpath.check.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A call, an access of a field, or the start of a method.
 *
 * <p>Members are named {@code Class.member}. The class may lack its package, the member may be
 * {@code *}, and a constructor is {@code <init>}. A list such as {@code (String, int)} after a
 * method chooses one overload. Only ValidPath implements this; later releases may add methods.
 */
public interface Site {
  /** Returns whether it may call one of these methods, or an override of one. */
  boolean isCallOf(String... methods);

  /**
   * Returns whether it starts one of these methods, or an override. Its arguments are the
   * parameters.
   */
  boolean isStartOf(String... methods);

  /** Returns whether it reads one of these fields. Its result is the value read. */
  boolean isReadOf(String... fields);

  /** Returns whether it writes one of these fields. Its one argument is the value written. */
  boolean isWriteOf(String... fields);

  /** Returns the name of the method or field, such as {@code close} or {@code <init>}. */
  String name();

  /** Returns the object whose method or field it is. */
  Operand receiver();

  /** Returns an argument, counted from 0 without the receiver. */
  Operand argument(int position);

  /** Returns all its arguments. */
  List<Operand> arguments();

  /** Returns the value that it gives. For a call of a constructor that is the new object. */
  Operand result();

  /**
   * Returns the values of a trait, such as {@code taint-sink}, if the called method's model has it.
   * A method's start has only {@code taint-parameter}.
   */
  Optional<List<String>> trait(String name);

  /**
   * Returns an annotation of the method or field, of a method that it overrides, or else of its
   * class. The name may lack its package. The map has the elements that are written out, as text.
   */
  Optional<Map<String, List<String>>> annotation(String name);

  /** Returns where it is. */
  Location location();
}
