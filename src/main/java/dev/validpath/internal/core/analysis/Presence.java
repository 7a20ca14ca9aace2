package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Lattice;

/** The answer of an IFDS analysis about one subject. */
public enum Presence {
  UNREACHABLE,
  CLEAR,
  POSSIBLE;

  public static final Lattice<Presence> LATTICE =
      new Lattice<>() {
        @Override
        public Presence bottom() {
          return UNREACHABLE;
        }

        @Override
        public Presence join(Presence one, Presence other) {
          return one.compareTo(other) >= 0 ? one : other;
        }
      };

  public static Presence of(boolean possible) {
    return possible ? POSSIBLE : CLEAR;
  }
}
