package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Reachability;
import java.util.ArrayList;
import java.util.HashMap;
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
 * @param isElement whether the value is an element of the operand, and not the operand itself
 * @param premise what callees and libraries had to assume in order to give this value
 * @param number the value, if it is a number
 */
public record FailingPath(
    Event end,
    LocalUse operand,
    boolean isElement,
    Provenance provenance,
    Premise premise,
    long number) {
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

  private List<Provenance.Hop> hops() {
    return Lists.reverse(
        Stream.iterate(provenance.last(), Objects::nonNull, Provenance.Hop::earlier).toList());
  }

  /** The path in order, without the calls that the value has nothing to do with. */
  private List<Event> events() {
    Set<CallFrame> concerned =
        Stream.concat(
                Stream.of(end, provenance.origin()), hops().stream().map(Provenance.Hop::event))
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
                event.time() > provenance.origin().time()
                    && event.kind() == Step.Kind.NORMAL
                    && event.premise() != Premise.NONE);
  }

  /**
   * Whether the value is a call's result, and the null is from the test of an earlier such call.
   */
  public boolean isTestedGetter() {
    Node test = provenance.origin().node();
    List<Code.Source> tested =
        test.statement().operands().stream()
            .flatMap(each -> test.procedure().code().sourcesOf(test, each).stream())
            .toList();
    return provenance.kind() == Provenance.Kind.TESTED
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
  public Premise premiseInCallees() {
    Set<CallFrame> open =
        stackOf(end.activation()).filter(frame -> !frame.isFirst()).collect(Collectors.toSet());
    return events().stream()
        .filter(event -> event.kind() == Step.Kind.NORMAL && open.contains(event.activation()))
        .map(Event::premise)
        .reduce(Premise.NONE, Premise::and);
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
                event.time() > provenance.origin().time()
                    && event.time() < end.time()
                    && isTold.test(event.node()));
  }

  /** The same path in the terms of the backward search, with 1 for the fact. */
  public Witness asWitness() {
    Set<CallFrame> open = stackOf(end.activation()).collect(Collectors.toSet());
    Map<Node, Premise> assumed = new HashMap<>();
    Step step = null;
    for (Event event : Lists.reverse(events())) {
      boolean isCall = event.kind() == Step.Kind.CALL;
      if (event.kind() == Step.Kind.NORMAL
          && step != null
          && step.kind() == Step.Kind.CALL
          && step.node() == event.node()
          && !event.equals(provenance.origin())) {
        continue;
      }
      CallFrame frame = isCall ? requireNonNull(event.activation().caller()) : event.activation();
      if (isCall || Step.isDecision(event.node())) {
        assumed.merge(event.node(), event.premise(), Premise::and);
      }
      step =
          new Step(
              step == null ? Step.Kind.END : event.kind(),
              event.node(),
              event.time() > provenance.origin().time() || step == null ? 1 : FlowFunctions.ZERO,
              event.kind() == Step.Kind.RETURN ? frame.call() : null,
              scopeOf(frame, open),
              step);
    }
    return new Witness(requireNonNull(step).toList(), true, assumed);
  }

  private static CallStack scopeOf(CallFrame frame, Set<CallFrame> open) {
    return open.contains(frame)
        ? CallStack.OUTERMOST
        : scopeOf(requireNonNull(frame.caller()), open).into(requireNonNull(frame.call()));
  }

  public Origin origin() {
    return new Origin(SourceLocation.of(provenance.origin().node()), provenance.note());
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
    int origin = events.indexOf(provenance.origin());
    String when =
        origin > 0 && events.get(origin - 1).premise() != Premise.NONE
            ? conditionOf(events.get(origin - 1), provenance.origin(), " when ")
            : "";
    boolean toldByFirstHop =
        provenance.note().isEmpty()
            && !hops().isEmpty()
            && hops().get(0).event().node() == provenance.origin().node();
    if (!toldByFirstHop) {
      add.accept(
          provenance.origin(),
          (provenance.note().isEmpty()
                  ? TraceBuilder.constantAt(provenance.origin().node(), value)
                  : provenance.note())
              + when);
    }
    hops().forEach(hop -> add.accept(hop.event(), hop.note().get()));
    for (int i = origin + 1; i + 1 < events.size(); i++) {
      String assumption =
          events.get(i).premise() == Premise.NONE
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
    Node test = provenance.origin().node();
    if (provenance.kind() != Provenance.Kind.TESTED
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
