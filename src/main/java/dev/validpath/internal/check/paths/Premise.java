package dev.validpath.internal.check.paths;

/** The most that a path has assumed at the branches which could go either way. */
public enum Premise {
  NONE,
  /** Something about an entry's arguments or a random input, which a caller can make so. */
  CHOICE,
  /** Something about state, which an invariant may rule out. */
  STATE;

  public Premise and(Premise other) {
    return other.compareTo(this) > 0 ? other : this;
  }

  /** What is left once the caller's choices are taken for granted. */
  public Premise ofState() {
    return this == STATE ? STATE : NONE;
  }
}
