package dev.validpath.internal.core.places;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The moves of one edge, indexed so that a fact finds its own without a search. */
public final class Moves {
  public static final Moves NONE = new Moves(new Move[0]);

  private final Move[] all;

  /** A filter over place indexes modulo 64, for those that are read or written. */
  private final long mentioned;

  private final int generatingKinds;

  private final long sources;

  private Moves(Move[] all) {
    this.all = all;
    long written = 0;
    long read = 0;
    int kinds = 0;
    for (Move move : all) {
      written |= 1L << move.target().index();
      read |= move.source() == null ? 0 : 1L << move.source().index();
      kinds |= move.source() == null ? move.kind().bit() : 0;
    }
    generatingKinds = kinds;
    sources = read;
    mentioned = written | read;
  }

  static Moves of(List<Move> moves) {
    return moves.isEmpty() ? NONE : new Moves(moves.toArray(new Move[0]));
  }

  public List<Move> all() {
    return Collections.unmodifiableList(Arrays.asList(all));
  }

  Move[] array() {
    return all;
  }

  /** A bit for the kind of each move that does not take its value from a place. */
  int generatingKinds() {
    return generatingKinds;
  }

  /** Whether the place's old value is replaced by what the moves give it. */
  public boolean overwrites(AccessPath place) {
    for (int i = firstCandidate(place); i < all.length; i++) {
      if (all[i].target() == place) {
        return true;
      }
    }
    return false;
  }

  /** Whether the place is overwritten or copied. Expressions' operands do not count. */
  public boolean mentions(AccessPath place) {
    for (int i = firstCandidate(place); i < all.length; i++) {
      if (all[i].target() == place || all[i].source() == place) {
        return true;
      }
    }
    return false;
  }

  boolean mayRead(AccessPath place) {
    return (sources & (1L << place.index())) != 0;
  }

  private int firstCandidate(AccessPath place) {
    return (mentioned & (1L << place.index())) == 0 ? all.length : 0;
  }

  long mentionFilter() {
    return mentioned;
  }

  long sourceFilter() {
    return sources;
  }
}
