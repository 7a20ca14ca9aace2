package dev.validpath.internal.check.exploration;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.conditions.CallStack;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.symbolic.CallFrame;
import dev.validpath.internal.check.symbolic.Event;
import dev.validpath.internal.check.symbolic.Story;
import dev.validpath.internal.check.witness.Luck;
import dev.validpath.internal.check.witness.Step;
import dev.validpath.internal.check.witness.TraceBuilder;
import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.location.Note;
import dev.validpath.internal.location.SourceLocation;
import dev.validpath.internal.program.Reachability;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A path that symbolic execution has taken to a fault.
 *
 * @param luck what callees and libraries had to assume in order to give this value
 * @param number the value, if it is a number
 */
public record FailingPath(Event end, LocalUse operand, Story story, int luck, long number) {
  public Node node() {
    return end.node();
  }

  /** The method that was run. */
  public Procedure first() {
    return stackOf(end.activation()).reduce((inner, outer) -> outer).orElseThrow().procedure();
  }

  private static Stream<CallFrame> stackOf(CallFrame frame) {
    return Stream.iterate(frame, Objects::nonNull, CallFrame::caller);
  }

  /** The calls that are still open at the fault, the innermost first. */
  public List<Node> openCalls() {
    return stackOf(end.activation()).map(CallFrame::call).filter(Objects::nonNull).toList();
  }

  private List<Story.Hop> hops() {
    return Lists.reverse(
        Stream.iterate(story.last(), Objects::nonNull, Story.Hop::earlier).toList());
  }

  /** The path in order, without the calls that the value has nothing to do with. */
  private List<Event> events() {
    Set<CallFrame> concerned =
        Stream.concat(Stream.of(end, story.origin()), hops().stream().map(Story.Hop::event))
            .flatMap(event -> stackOf(event.activation()))
            .collect(Collectors.toSet());
    return Lists.reverse(
        Stream.iterate(end, Objects::nonNull, Event::earlier)
            .filter(event -> concerned.contains(event.activation()))
            .toList());
  }

  private Stream<Event> decisionsAfterOrigin() {
    return events().stream()
        .filter(
            event ->
                event.time() > story.origin().time()
                    && event.kind() == Step.Kind.NORMAL
                    && event.luck() != Luck.NONE);
  }

  /**
   * Whether the value is a call's result, and the null is from the test of an earlier such call.
   */
  public boolean isTestedGetter() {
    Node test = story.origin().node();
    List<Code.Source> tested =
        test.statement().operands().stream()
            .flatMap(each -> test.procedure().code().sourcesOf(test, each).stream())
            .toList();
    return story.kind() == Story.Kind.TESTED
        && node().procedure().code().sourcesOf(node(), operand).stream()
            .allMatch(
                source ->
                    source.node().statement() instanceof Statement.Call
                        && !tested.contains(source));
  }

  /**
   * What the callees that are still open at the fault had to assume, which their caller may rule
   * out.
   */
  public int luckInCallees() {
    Set<CallFrame> open =
        stackOf(end.activation()).filter(frame -> !frame.isFirst()).collect(Collectors.toSet());
    return events().stream()
        .filter(event -> event.kind() == Step.Kind.NORMAL && open.contains(event.activation()))
        .mapToInt(Event::luck)
        .reduce(Luck.NONE, (one, other) -> one | other);
  }

  /** Whether every run that gets to the origin, and then to the statement, takes this way there. */
  public boolean isInevitable() {
    return decisionsAfterOrigin().noneMatch(this::hasAnotherWay);
  }

  private boolean hasAnotherWay(Event decision) {
    List<Event> own =
        events().stream()
            .filter(
                event ->
                    event.activation() == decision.activation()
                        && event.time() > decision.time()
                        && event.kind() == Step.Kind.NORMAL)
            .toList();
    if (stackOf(end.activation()).noneMatch(frame -> frame == decision.activation())) {
      return true;
    }
    Node goal = own.get(own.size() - 1).node();
    return Stream.of(decision.node().next())
        .anyMatch(
            other ->
                other != own.get(0).node() && Reachability.normally(other, goal).get(goal.index()));
  }

  /** Whether code of which nothing is known is told something on the way, and so may throw. */
  public boolean tellsUnknownCode(Predicate<Node> isTold) {
    return events().stream()
        .anyMatch(
            event ->
                event.time() > story.origin().time()
                    && event.time() < end.time()
                    && isTold.test(event.node()));
  }

  /** The same path in the terms of the backward search, with 1 for the fact. */
  public Witness asWitness() {
    Set<CallFrame> open = stackOf(end.activation()).collect(Collectors.toSet());
    Set<Node> chance = new HashSet<>();
    Set<Node> chosen = new HashSet<>();
    Set<Node> settled = new HashSet<>();
    Set<Node> dispatched = new HashSet<>();
    Step step = null;
    for (Event event : Lists.reverse(events())) {
      boolean isCall = event.kind() == Step.Kind.CALL;
      if (event.kind() == Step.Kind.NORMAL
          && step != null
          && step.kind() == Step.Kind.CALL
          && step.node() == event.node()
          && !event.equals(story.origin())) {
        continue;
      }
      CallFrame frame = isCall ? requireNonNull(event.activation().caller()) : event.activation();
      (event.luck() == Luck.NONE
              ? (isCall ? dispatched : settled)
              : event.luck() == Luck.CHOICE ? chosen : chance)
          .add(event.node());
      step =
          new Step(
              step == null ? Step.Kind.END : event.kind(),
              event.node(),
              event.time() > story.origin().time() || step == null ? 1 : FlowFunctions.ZERO,
              event.kind() == Step.Kind.RETURN ? frame.call() : null,
              scopeOf(frame, open),
              step);
    }
    return new Witness(
        requireNonNull(step).toList(), true, chance, chosen, settled, dispatched, List.of());
  }

  private static CallStack scopeOf(CallFrame frame, Set<CallFrame> open) {
    return open.contains(frame)
        ? CallStack.OUTERMOST
        : scopeOf(requireNonNull(frame.caller()), open).into(requireNonNull(frame.call()));
  }

  public Origin origin() {
    return new Origin(SourceLocation.of(story.origin().node()), story.note());
  }

  /** The notes from the origin up to the fault, given what to call the value. */
  public List<TraceStep> tell(String value) {
    Map<Integer, List<TraceStep>> notes = new TreeMap<>();
    BiConsumer<Event, String> add =
        (event, note) -> {
          Node node =
              event.kind() == Step.Kind.RETURN
                  ? requireNonNull(event.activation().call())
                  : event.node();
          if (CompilerMade.forwards(node.procedure()) && event.activation().call() != null) {
            node = requireNonNull(event.activation().call());
          }
          if (!node.procedure().owner().isLambda()) {
            notes
                .computeIfAbsent(event.time(), unused -> new ArrayList<>())
                .add(Note.at(node, note));
          }
        };
    List<Event> events = events();
    int origin = events.indexOf(story.origin());
    String when =
        origin > 0 && events.get(origin - 1).luck() != Luck.NONE
            ? conditionOf(events.get(origin - 1), story.origin(), " when ")
            : "";
    boolean toldByFirstHop =
        story.note().isEmpty()
            && !hops().isEmpty()
            && hops().get(0).event().node() == story.origin().node();
    if (!toldByFirstHop) {
      add.accept(
          story.origin(),
          (story.note().isEmpty()
                  ? TraceBuilder.constantAt(story.origin().node(), value)
                  : story.note())
              + when);
    }
    hops().forEach(hop -> add.accept(hop.event(), hop.note().get()));
    for (int i = origin + 1; i + 1 < events.size(); i++) {
      String assumption =
          events.get(i).luck() == Luck.NONE
              ? ""
              : conditionOf(events.get(i), events.get(i + 1), "assuming ");
      if (!assumption.isEmpty()) {
        add.accept(events.get(i), assumption);
      }
    }
    return notes.values().stream().flatMap(List::stream).toList();
  }

  private static String conditionOf(Event decision, Event next, String prefix) {
    String condition =
        decision.kind() == Step.Kind.NORMAL
            ? TraceBuilder.condition(decision.node(), next.node())
            : null;
    return condition == null ? "" : prefix + condition;
  }

  /**
   * Whether the null is from the test of a variable that holds other values too. The test in {@code
   * for (c = first; c != null; c = c.next)} says nothing about {@code first}.
   */
  public boolean isFromTestOfOtherValue() {
    Node test = story.origin().node();
    if (story.kind() != Story.Kind.TESTED
        || !(test.statement() instanceof Statement.Branch branch)
        || branch.nullTested() == null) {
      return false;
    }
    List<Code.Source> tested = test.procedure().code().sourcesOf(test, branch.nullTested());
    return tested.size() > 1
        && test.procedure() == node().procedure()
        && !test.procedure().code().sourcesOf(node(), operand).containsAll(tested);
  }
}
