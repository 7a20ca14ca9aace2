package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.logic.Formula.exists;

import dev.validpath.internal.shape.logic.FocusCoerce;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A header's {@code size} field, as the number of its <em>members</em> plus a small excess.
 * Membership is bookkeeping: a single node may join or leave at any time, if the excess makes up
 * for it. They are moved so that the members are the nodes that the header reaches, and then a size
 * of 0 means none.
 */
public final class Counts {
  private static final int MAX_EXCESS = 3;

  /** A value of the field, with the heap in which it has it. */
  public record Reading(Structure heap, Memory.Value value) {}

  final Relation member;

  /** One for each excess from the lowest on. Where none is true, the field is unknown. */
  private final List<Relation> excesses;

  private final HeapVocabulary words;

  Counts(HeapVocabulary words) {
    this.words = words;
    member = words.logic.binary("member");
    excesses =
        IntStream.rangeClosed(-MAX_EXCESS, MAX_EXCESS)
            .mapToObj(excess -> words.logic.unary("excess " + excess))
            .toList();
  }

  List<Query> naming() {
    return Stream.concat(
            excesses.stream().map(excess -> Query.unary(excess::of)),
            Stream.of(Query.unary(v -> exists(header -> member.of(header, v)))))
        .toList();
  }

  private OptionalLong excessOf(Structure heap, int header) {
    return IntStream.range(0, excesses.size())
        .filter(index -> heap.get(excesses.get(index), 0, header) == Truth.TRUE)
        .mapToLong(index -> index - MAX_EXCESS)
        .findFirst();
  }

  private int possibleMembers(Structure heap, int header) {
    return heap.all() & ~heap.where(false, member, header);
  }

  /** Changes the heap that it is given. */
  private void set(Structure heap, int header, int members, OptionalLong excess) {
    boolean known = excess.isPresent() && Math.abs(excess.getAsLong()) <= MAX_EXCESS;
    for (int index = 0; index < excesses.size(); index++) {
      heap.set(
          excesses.get(index),
          0,
          Heaps.bit(header),
          Truth.of(known && excess.getAsLong() == index - MAX_EXCESS));
    }
    heap.set(member, header, heap.all(), Truth.FALSE);
    heap.set(member, header, known ? members : 0, Truth.TRUE);
  }

  /** The heap in which the field is the number of these nodes plus a constant, or else unknown. */
  public Structure assigned(Structure heap, int header, int members, OptionalLong constant) {
    Structure next = heap.copy();
    set(next, header, members, constant);
    return next;
  }

  /** Adds to the field, and lets some nodes join and others leave. */
  private Structure moved(Structure heap, int header, long step, int joining, int leaving) {
    OptionalLong excess = excessOf(heap, header);
    int members = heap.where(true, member, header);
    boolean exact =
        excess.isPresent()
            && members == possibleMembers(heap, header)
            && ((Heaps.bit(header) | joining | leaving) & heap.summaries()) == 0;
    return assigned(
        heap,
        header,
        (members | joining) & ~leaving,
        exact
            ? OptionalLong.of(
                excess.getAsLong() + step - Integer.bitCount(joining) + Integer.bitCount(leaving))
            : OptionalLong.empty());
  }

  public Structure increased(Structure heap, int header, long step) {
    return settled(moved(heap, header, step, 0, 0), true);
  }

  /**
   * Lets the single nodes join that a header now reaches, and if asked those leave that it does
   * not.
   */
  public Structure settled(Structure heap, boolean releases) {
    Structure next = heap;
    for (int header = 0; header < heap.size(); header++) {
      int singles = heap.all() & ~heap.summaries() & ~Heaps.bit(header);
      int joining =
          singles & heap.where(true, words.path, header) & heap.where(false, member, header);
      int leaving =
          releases
              ? singles & heap.where(false, words.path, header) & heap.where(true, member, header)
              : 0;
      if ((joining | leaving) != 0 && excessOf(heap, header).isPresent()) {
        next = moved(next, header, 0, joining, leaving);
      }
    }
    return next;
  }

  /** Makes these headers do without these nodes, before the two are parted. */
  Structure parted(Structure heap, int headers, int nodes) {
    Structure next = heap;
    for (int rest = headers; rest != 0; rest &= rest - 1) {
      int leaving = possibleMembers(heap, Heaps.first(rest)) & nodes;
      next = leaving == 0 ? next : moved(next, Heaps.first(rest), 0, 0, leaving);
    }
    return next;
  }

  /** The cases in which the field is 0, 1 and more. */
  public List<Reading> read(Structure heap, int header) {
    OptionalLong excess = excessOf(heap, header);
    int members = heap.where(true, member, header);
    long least = Integer.bitCount(members) + excess.orElse(0);
    if (excess.isEmpty() || least < 0 || members != possibleMembers(heap, header)) {
      return List.of(new Reading(heap, Memory.Value.NOTHING));
    }
    List<Reading> cases = new ArrayList<>();
    for (Memory.Scalar size : List.of(Memory.Scalar.ZERO, Memory.Scalar.ONE, Memory.Scalar.MANY)) {
      Structure next = heap.copy();
      for (int rest = size.highest == least ? members : 0; rest != 0; rest &= rest - 1) {
        next.setSummary(Heaps.first(rest), false);
      }
      if (size.highest >= least
          && (size.lowest <= least || (members & heap.summaries()) != 0)
          && FocusCoerce.coerce(next)) {
        cases.add(new Reading(next, Memory.Value.of(size)));
      }
    }
    return cases;
  }
}
