package dev.validpath.internal.heros;

import dev.validpath.internal.dataflow.FactsByNode;
import dev.validpath.internal.dataflow.Numbering;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A read-only set of a user's facts, which lists them without hashing any. */
final class FactSet<Fact> extends AbstractSet<Fact> {
  private final FactsByNode<Fact> facts;
  private final int node;
  private final IntList members;
  private final IntPredicate isMember;

  FactSet(FactsByNode<Fact> facts, int node, IntList members, IntPredicate isMember) {
    this.node = node;
    this.facts = facts;
    this.members = members;
    this.isMember = isMember;
  }

  @Override
  public int size() {
    return members.size();
  }

  @Override
  public boolean contains(@Nullable Object fact) {
    int number = facts.find(fact);
    return number != Numbering.ABSENT && isMember.test(number);
  }

  @Override
  public Iterator<Fact> iterator() {
    return new Iterator<>() {
      private int index;

      @Override
      public boolean hasNext() {
        return index < members.size();
      }

      @Override
      public Fact next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return facts.at(node, members.getInt(index++));
      }
    };
  }
}
