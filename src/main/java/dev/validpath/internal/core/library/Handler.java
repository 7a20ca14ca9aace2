package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.Procedure;
import java.util.Map;

/**
 * A method that is called with outside input.
 *
 * @param route such as {@code POST /orders}; the method's name if it has no other
 * @param inputs by the position of the parameter, counting the receiver
 */
public record Handler(Procedure method, Kind kind, String route, Map<Integer, Input> inputs) {
  /** Who calls it. */
  public enum Kind {
    REQUEST,
    MESSAGE,
    COMMAND
  }

  /** Where a parameter's value comes from. */
  public enum Part {
    BODY,
    FORM,
    PARAMETER,
    PATH,
    HEADER,
    COOKIE,
    ARGUMENTS
  }

  /**
   * One parameter.
   *
   * @param name what the client calls it
   * @param hasMembers whether it is an object or a map that is bound from several values
   * @param optional whether it is null if the client leaves it out
   * @param mayBeEmpty whether the framework lets an empty text through
   * @param validated whether the constraints on its members are checked first
   */
  public record Input(
      Part part,
      String name,
      boolean hasMembers,
      boolean optional,
      boolean mayBeEmpty,
      boolean validated) {}
}
