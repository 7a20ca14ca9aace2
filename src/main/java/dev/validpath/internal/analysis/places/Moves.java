package dev.validpath.internal.analysis.places;

import java.util.List;

/** The moves of one edge, indexed so that a fact finds its own without a search. */
public final class Moves {
  public static final Moves NONE = new Moves(List.of());

  private final List<Move> all;

  /** A filter over place indexes modulo 64, for those that are read or written. */
  private final long mentioned;

  private final boolean generates;

  private final long sources;

  private Moves(List<Move> all) {
    this.all = all;
    long written = 0;
    long read = 0;
    boolean fromNothing = false;
    for (int i = 0; i < all.size(); i++) {
      Move move = all.get(i);
      written |= 1L << move.target().index();
      read |= move.source() == null ? 0 : 1L << move.source().index();
      fromNothing |= move.source() == null && move.kind() != Move.Kind.NOTHING;
    }
    generates = fromNothing;
    sources = read;
    mentioned = written | read;
  }

  static Moves of(List<Move> moves) {
    return moves.isEmpty() ? NONE : new Moves(List.copyOf(moves));
  }

  public List<Move> all() {
    return all;
  }

  /** Whether some move gives a value that it does not take from a place. */
  public boolean generates() {
    return generates;
  }

  /** Whether the place's old value is replaced by what the moves give it. */
  public boolean overwrites(AccessPath place) {
    for (int i = firstCandidate(place); i < all.size(); i++) {
      if (all.get(i).target() == place) {
        return true;
      }
    }
    return false;
  }

  /** Whether the place is overwritten or copied. Expressions' operands do not count. */
  public boolean mentions(AccessPath place) {
    for (int i = firstCandidate(place); i < all.size(); i++) {
      if (all.get(i).target() == place || all.get(i).source() == place) {
        return true;
      }
    }
    return false;
  }

  boolean mayRead(AccessPath place) {
    return (sources & (1L << place.index())) != 0;
  }

  private int firstCandidate(AccessPath place) {
    return (mentioned & (1L << place.index())) == 0 ? all.size() : 0;
  }

  long mentionFilter() {
    return mentioned;
  }

  long sourceFilter() {
    return sources;
  }
}
