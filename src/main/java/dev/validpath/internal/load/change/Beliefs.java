package dev.validpath.internal.load.change;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Adds to a part the methods that show whether the program expects a member to give null. */
final class Beliefs {
  /** Of the other uses of a value, so many tell whether it is mostly tested or mostly trusted. */
  private static final int SAMPLE = 12;

  private final BuildPart part;
  private final Set<Field> fieldsWithState = new HashSet<>();

  Beliefs(BuildPart part) {
    this.part = part;
  }

  /**
   * Adds what says whether a field is null in some states of its object: its writes, and what
   * others believe of it.
   */
  void addState(Field field) {
    if (fieldsWithState.add(field)) {
      field.initializers().forEach(part::add);
      part.usersOf(field, Mentions.Use.WRITES).forEach(part::add);
      // A test of what a getter gives is one of its field.
      List<Procedure> getters =
          part.usersOf(field, Mentions.Use.READS).stream()
              .filter(
                  user ->
                      user.descriptor().startsWith("()L")
                          && user.owner().isSubtypeOf(field.owner())
                          && !part.read(user).isEmpty()
                          && user.code().returnedField() == field)
              .toList();
      getters.forEach(part::add);
      add(Stream.concat(Stream.of(field), getters.stream()).toList());
    }
  }

  /**
   * Adds methods that test what these members give and methods that do not, in their true
   * proportion.
   */
  void add(List<? extends Member> members) {
    Set<Procedure> testing = new LinkedHashSet<>();
    Set<Procedure> all = new LinkedHashSet<>();
    for (Member member : members) {
      testing.addAll(part.usersOf(member, Mentions.Use.TESTS));
      all.addAll(part.usersOf(member, Mentions.Use.READS));
    }
    // What nothing tests is in doubt only if few methods use it.
    int sample = testing.isEmpty() ? SAMPLE / 2 : SAMPLE;
    for (Set<Procedure> some : List.of(testing, Sets.difference(all, testing))) {
      some.stream()
          .sorted(part.smallestFirst())
          .limit(1 + some.size() * sample / Math.max(1, all.size()))
          .forEach(part::add);
    }
  }
}
