package dev.validpath.internal.shape.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Focus and coerce, of Sagiv, Reps and Wilhelm (TOPLAS 2002). Both make values definite, and
 * neither loses a concrete structure.
 */
public final class FocusCoerce {
  private static final long EVERYTHING = -1;

  private FocusCoerce() {}

  /** Applies the constraints, in place. False means that no concrete structure is represented. */
  public static boolean coerce(Structure structure) {
    return coerce(structure, EVERYTHING);
  }

  /** The same, where only one relation has changed since the last time. */
  public static boolean coerce(Structure structure, Relation changed) {
    return coerce(structure, changed.bit);
  }

  private static boolean coerce(Structure structure, long changedAtFirst) {
    for (long changed = changedAtFirst; changed != 0; ) {
      long changing = 0;
      for (Vocabulary.Constraint constraint : structure.vocabulary.constraints) {
        if ((constraint.reads() & (changed | changing)) == 0) {
          continue;
        }
        Relation head = constraint.head();
        for (int from = 0; from < (head == null || head.binary ? structure.size() : 1); from++) {
          boolean value = constraint.value();
          int settled =
              head == null ? structure.whereEqual(true, from) : structure.where(value, head, from);
          int forced = constraint.body().where(true, structure, from, structure.all() & ~settled);
          if (forced == 0) {
            continue;
          }
          if ((forced
                  & (head == null
                      ? structure.whereEqual(false, from)
                      : structure.where(!value, head, from)))
              != 0) {
            return false;
          }
          if (head == null) {
            structure.setSummary(from, false);
          } else {
            structure.set(head, from, forced, Truth.of(value));
          }
          changing |= head == null ? EVERYTHING : head.bit;
        }
      }
      changed = changing;
    }
    return true;
  }

  /**
   * Splits into cases, which are coerced if asked, in which a unary relation, or a binary one from
   * a single node, is definite everywhere. Nodes keep their numbers, and a summary that is split
   * gets a copy at the end.
   */
  public static List<Structure> focus(
      Structure structure, Relation relation, int from, boolean coerces) {
    if (relation.binary && (structure.summaries() >>> from & 1) != 0) {
      throw new IllegalArgumentException("focus from a summary node may need endless cases");
    }
    List<Structure> cases = new ArrayList<>();
    Deque<Structure> pending = new ArrayDeque<>(List.of(structure));
    while (!pending.isEmpty()) {
      Structure next = pending.pop();
      int node =
          Integer.lowestOneBit(
              next.all() & ~next.where(true, relation, from) & ~next.where(false, relation, from));
      if (node == 0) {
        cases.add(next);
        continue;
      }
      for (Truth value : List.of(Truth.FALSE, Truth.TRUE)) {
        Structure whole = next.copy();
        whole.set(relation, from, node, value);
        if (!coerces || coerce(whole, relation)) {
          pending.push(whole);
        }
      }
      if ((next.summaries() & node) != 0) {
        Structure parted = next.keeping(next.all(), node);
        parted.set(relation, from, node, Truth.TRUE);
        parted.set(relation, from, 1 << next.size(), Truth.FALSE);
        if (!coerces || coerce(parted)) {
          pending.push(parted);
        }
      }
    }
    return cases;
  }
}
