package dev.validpath.internal.core.ir;

import java.util.List;

/**
 * What a node may call.
 *
 * @param targets the procedures that it calls and returns from; sites may share one list
 * @param callbacks procedures that unknown code may run because of it
 * @param opaque whether it may instead run a method whose body is not followed
 * @param effects what is known of the call without its code
 * @param harmless whether that method cannot call or change anything of the program's
 */
public record CallSite(
    List<Procedure> targets,
    List<Callback> callbacks,
    boolean opaque,
    CallEffects effects,
    boolean harmless) {
  public static final CallSite NONE =
      new CallSite(List.of(), List.of(), false, CallEffects.NONE, true);

  /** A call of which nothing is known. */
  public static final CallSite UNKNOWN =
      new CallSite(List.of(), List.of(), true, CallEffects.NONE, false);

  /**
   * A call back into the program.
   *
   * @param receiver the caller's variable that holds the object which is called
   * @param immediate whether it runs during this call, rather than at some later time
   */
  public record Callback(Procedure procedure, LocalUse receiver, boolean immediate) {}

  public static CallSite to(Procedure target) {
    return new CallSite(List.of(target), List.of(), false, CallEffects.NONE, true);
  }

  /** Whether unknown code with unknown effects may run. */
  public boolean runsUnknownCode() {
    return opaque && !harmless;
  }
}
