package dev.validpath.internal.load.change;

import dev.validpath.check.Location;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.EffectsResolver;
import dev.validpath.internal.core.library.Handlers;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Build;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of two builds in which the default rules can find something that differs. */
public final class ChangedParts {
  /**
   * Making a part closed may add so many statements. More seldom helps: most of a program is one
   * knot of calls.
   */
  private static final int MAX_TO_CLOSE = 3000;

  private static final int EVERY_TARGET = 64;

  private final Side now;
  private final Side earlier;

  private boolean closed;

  /** One of the builds. */
  private record Side(Build build, BuildPart part, NullFlows flows, Impact impact) {
    static Side of(Build build, Deadline deadline) {
      BuildPart part = new BuildPart(build.bytecode(), deadline);
      boolean application =
          Handlers.drive(JavaClass.bodiesIn(build.bytecode().applicationClasses()));
      Beliefs beliefs = new Beliefs(part);
      NullFlows flows =
          new NullFlows(part, beliefs, new EffectsResolver(build.models()), application);
      return new Side(build, part, flows, new Impact(part, flows, beliefs));
    }

    /** Links its own part, with the methods that the other's has. */
    Program link(Side other) {
      Set<Procedure> methods = new LinkedHashSet<>(part.methods());
      for (Procedure method : other.part.methods()) {
        JavaClass owner = build.bytecode().hierarchy().get(method.owner().name());
        Stream.ofNullable(owner.declaredMethod(method.signature()))
            .filter(Procedure::hasBody)
            .forEach(methods::add);
      }
      return build.link(methods);
    }
  }

  private ChangedParts(Side now, Side earlier) {
    this.now = now;
    this.earlier = earlier;
  }

  /**
   * Null if a part would be a large share of its build, or nothing bounds it.
   *
   * @param anyLength whether paths of any length count, so that the parts must share nothing with
   *     the rest
   */
  public static @Nullable ChangedParts between(
      Build earlier, Build now, boolean anyLength, Deadline deadline) {
    try {
      boolean readable = now.isAllBytecode() && earlier.isAllBytecode();
      Difference added = readable ? Difference.between(now.bytecode(), earlier.bytecode()) : null;
      Difference removed =
          added == null ? null : Difference.between(earlier.bytecode(), now.bytecode());
      if (added == null || removed == null) {
        return null;
      }
      ChangedParts change = new ChangedParts(Side.of(now, deadline), Side.of(earlier, deadline));
      change.now.impact.spread(added, change.earlier.part::read);
      change.earlier.impact.spread(removed, change.now.part::read);
      change.closed = close(change.now, anyLength) && close(change.earlier, anyLength);
      return change.closed || !anyLength ? change : null;
    } catch (BuildPart.TooLarge | IllegalArgumentException | IndexOutOfBoundsException e) {
      // ASM throws the last two for damaged code, which a whole check reports.
      return null;
    }
  }

  /**
   * Tries to add all that a finding in an affected method can rest on: its callers, all that those
   * call, and the other users of what they use.
   */
  private static boolean close(Side side, boolean anyLength) {
    BuildPart part = side.part;
    Set<Procedure> before = Set.copyOf(part.methods());
    part.allow(MAX_TO_CLOSE);
    Function<Procedure, Stream<Procedure>> callers =
        method ->
            part.callsOf(method, EVERY_TARGET).stream().map(call -> call.procedure().inSource());
    Function<Procedure, Stream<Procedure>> callees =
        method ->
            part.add(method).stream()
                .flatMap(node -> part.targetsOf(node, EVERY_TARGET).stream())
                .map(Procedure::inSource);
    Function<Procedure, Stream<Procedure>> sharers =
        method ->
            part.add(method).stream()
                .flatMap(node -> Stream.ofNullable(node.statement().accessedField()))
                .filter(field -> !field.owner().isExternal())
                .flatMap(part::usersOf);
    try {
      if (anyLength) {
        closure(
            before,
            method -> Stream.of(callers, callees, sharers).flatMap(next -> next.apply(method)));
        return true;
      }
      Set<Procedure> above = closure(side.impact.methods(), callers);
      closure(above, callees);
      above.stream()
          .flatMap(
              method ->
                  Stream.concat(sharers.apply(method), callees.apply(method).flatMap(callers)))
          .toList()
          .forEach(part::add);
      return true;
    } catch (BuildPart.TooLarge e) {
      part.methods().retainAll(before);
      return false;
    }
  }

  private static Set<Procedure> closure(
      Set<Procedure> start, Function<Procedure, Stream<Procedure>> next) {
    Set<Procedure> all = new LinkedHashSet<>(start);
    for (Deque<Procedure> pending = new ArrayDeque<>(start); !pending.isEmpty(); ) {
      next.apply(pending.poll()).filter(all::add).forEach(pending::add);
    }
    return all;
  }

  public Program linkNow() {
    return now.link(earlier);
  }

  public Program linkEarlier() {
    return earlier.link(now);
  }

  /** Whether the parts have all that a finding in an affected method rests on. */
  public boolean isClosed() {
    return closed;
  }

  /**
   * The test of whether a place is in a method with a statement that the change may make do
   * something else.
   */
  public Predicate<Location> affected() {
    return within(side -> side.impact.methods());
  }

  /** The same, or in one that a null can get to from such a statement. */
  public Predicate<Location> exposed() {
    return affected().or(within(side -> side.flows.reached()));
  }

  /** The test of whether a place is in either part. */
  public Predicate<Location> inParts() {
    return within(side -> side.part.methods());
  }

  private Predicate<Location> within(Function<Side, Set<Procedure>> methods) {
    Set<List<String>> names =
        Stream.of(now, earlier)
            .flatMap(side -> methods.apply(side).stream())
            .map(method -> List.of(method.owner().name(), method.name()))
            .collect(Collectors.toSet());
    return place -> names.contains(List.of(place.className(), place.methodName()));
  }
}
