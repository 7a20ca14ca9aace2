package dev.validpath.internal.check.witness;

/** What a path assumes at a branch that could go either way, as bits. */
public final class Luck {
  public static final int NONE = 0;

  /** An entry's arguments or a random input, which a caller can make so. */
  public static final int CHOICE = 1;

  /** State, which an invariant may rule out. */
  public static final int STATE = 2;

  private Luck() {}
}
