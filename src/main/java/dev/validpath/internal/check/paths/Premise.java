package dev.validpath.internal.check.paths;

/** The most that a path has assumed at the branches which could go either way. */
public enum Premise {
  NONE,
  /** What a library computes from constants alone. One way is never taken, and it may be this. */
  UNCOMPUTED,
  /** Something about an entry's arguments or a random input, which a caller can make so. */
  CHOICE,
  /** That a library gives some answer, which for all we know it never does. */
  ANSWER,
  /** Something about state, which an invariant may rule out. */
  STATE;

  public Premise and(Premise other) {
    Premise more = other.compareTo(this) > 0 ? other : this;
    return more == CHOICE && (this == UNCOMPUTED || other == UNCOMPUTED) ? ANSWER : more;
  }

  /** What it takes to pick one way at a test of values that depend on this much. */
  public Premise open() {
    return this == NONE ? UNCOMPUTED : this;
  }

  /** Whether a caller can certainly bring it about. */
  public boolean isUpToCaller() {
    return this == NONE || this == CHOICE;
  }

  /** This if it may well be impossible, and otherwise nothing. */
  Premise ofUncomputed() {
    return this == UNCOMPUTED ? this : NONE;
  }

  /** What is left once the caller's choices are taken for granted. */
  public Premise ofState() {
    return this == STATE ? STATE : NONE;
  }
}
