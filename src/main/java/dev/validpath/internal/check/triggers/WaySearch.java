package dev.validpath.internal.check.triggers;

import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Handler;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.library.Members;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a value back through the callers that send it, to where it enters the program. */
record WaySearch(
    Program program,
    Map<Procedure, Handler> handlers,
    Terms terms,
    InputMarks marks,
    EarlierChecks checks) {
  private static final int MAX_VISITS = 200;
  private static final int MAX_COPIES = 2;

  /**
   * A value at a node, and the calls from there to the origin.
   *
   * @param forced the calls that the null's own path returns to, which the way has yet to take
   */
  private record Visit(Node node, Term term, List<Node> calls, List<Node> forced) {}

  /**
   * The visits that are still to be made. It takes each once, and only as many as a search makes.
   */
  private static final class Pending {
    private final Deque<Visit> visits = new ArrayDeque<>();
    private final Set<List<Object>> seen = new HashSet<>();

    boolean isFull() {
      return seen.size() >= MAX_VISITS;
    }

    void add(Visit visit) {
      if (!isFull() && seen.add(List.of(visit.node(), visit.term()))) {
        visits.add(visit);
      }
    }
  }

  /** The shortest way with no check. */
  @Nullable WayIn find(Absence absence, List<Node> returnsTo) {
    Pending pending = new Pending();
    add(
        absence.node(),
        absence.terms(),
        absence.kind() == Absence.Kind.MATCH,
        List.of(),
        returnsTo,
        pending);
    while (!pending.visits.isEmpty()) {
      Visit visit = pending.visits.poll();
      if (isStored(absence, visit.term())
          || !fitsTypes(visit.term(), handlers.containsKey(visit.node().procedure()))) {
        continue;
      }
      Term term = visit.term();
      Handler handler = handlers.get(visit.node().procedure());
      WayIn way = new WayIn(term, handler, visit.calls());
      boolean isInput =
          way.input() != null
              || (isRequest(term.root())
                  && (handler != null || callers(visit).findAny().isEmpty()));
      if (term.parameter() < 0 ? isSource(term.root()) : (visit.forced().isEmpty() && isInput)) {
        return way;
      } else if (term.parameter() < 0) {
        addMakers(visit, pending);
      } else {
        addCallers(visit, pending);
      }
    }
    return null;
  }

  /** Whether the member, or the key, is a part of what a store has given. */
  private static boolean isStored(Absence absence, Term term) {
    return (absence.kind() == Absence.Kind.MATCH ? term.prefix(Math.max(0, term.lastHop())) : term)
        .isStored();
  }

  /**
   * False if a member is asked of what cannot have it, as when a call has led into the override of
   * another subclass.
   */
  private static boolean fitsTypes(Term term, boolean bound) {
    boolean isInput = bound && term.parameter() > 0;
    JavaClass any = term.root().node().procedure().owner();
    JavaClass type =
        any.named(DeclaredTypes.typeAssignedBy(term.root().node(), term.root().variable()));
    for (Object step : term.steps()) {
      if (type != null
          && step instanceof Field member
          && !(isInput
              ? Members.mayHave(type, member)
              : (member.owner().mayBeSubtypeOf(type)
                  || type.mayBeSubtypeOf(member.owner())
                  || type.isInterface()))) {
        return false;
      }
      type = step instanceof Field member ? any.named(member.descriptor()) : null;
    }
    return true;
  }

  /** Names of one value fall together. Each of several keys may be the one that finds nothing. */
  private void add(
      Node node,
      List<Term> names,
      boolean apart,
      List<Node> calls,
      List<Node> forced,
      Pending pending) {
    if (pending.isFull()) {
      return;
    }
    List<Term> open = names.stream().filter(term -> !checks.cover(node, term)).toList();
    if (apart || open.size() == names.size()) {
      open.forEach(term -> pending.add(new Visit(node, term, calls, forced)));
    }
  }

  private static boolean isSource(Code.Source root) {
    return isRequest(root)
        || InputProblem.sourceMark(root.node()) != null
        || usesOf(root.variable(), MAX_COPIES)
            .anyMatch(
                use -> use.statement().target() == null && InputProblem.sourceMark(use) != null);
  }

  private static Stream<Node> usesOf(LocalVariable variable, int copiesLeft) {
    return variable.uses().stream()
        .flatMap(
            use ->
                copiesLeft > 0
                        && use.statement() instanceof Statement.Assign assign
                        && assign.copied() != null
                    ? usesOf(assign.target().variable(), copiesLeft - 1)
                    : Stream.of(use));
  }

  static boolean isRequest(Code.Source root) {
    JavaClass type =
        root.node()
            .procedure()
            .owner()
            .named(DeclaredTypes.typeAssignedBy(root.node(), root.variable()));
    return type != null && LibraryTypes.isRequest(type);
  }

  private Stream<Node> callers(Visit visit) {
    return visit.forced().isEmpty()
        ? IntStream.of(program.callers(visit.node().procedure().id()))
            .mapToObj(program::node)
            .filter(call -> !call.procedure().isOnClassPath())
        : visit.forced().stream().limit(1);
  }

  private void addCallers(Visit visit, Pending pending) {
    boolean isRequest = isRequest(visit.term().root());
    callers(visit)
        .takeWhile(call -> !pending.isFull())
        .forEach(call -> addCaller(visit, call, isRequest, pending));
  }

  private void addCaller(Visit visit, Node call, boolean isRequest, Pending pending) {
    Term term = visit.term();
    boolean direct = call.site().targets().contains(visit.node().procedure());
    Operand given =
        direct
            ? call.statement().operands().get(term.parameter())
            : call.statement() instanceof Statement.Publish publish
                ? (term.parameter() == 0 ? publish.lambda() : Terms.ownerOfLambda(call))
                : null;
    // Of many overrides, most never get this caller's values.
    boolean doubtful =
        call.site().targets().size() > NullnessProblem.FEW_TARGETS && term.parameter() > 0;
    if (given != null && !doubtful && (isRequest || marks.isSent(call, given))) {
      // The filters before a stream's lambda have run by the time that it is made.
      add(
          call,
          (direct ? terms.inCaller(call, term) : terms.inLambdasCaller(call, term)).toList(),
          false,
          visit.forced().isEmpty()
              ? Stream.concat(Stream.of(call), visit.calls().stream()).toList()
              : visit.calls(),
          visit.forced().stream().skip(1).toList(),
          pending);
    }
  }

  /**
   * The value has no name in terms of a parameter, so the way goes on with whatever was sent into
   * it.
   */
  private void addMakers(Visit visit, Pending pending) {
    Code.Source root = visit.term().root();
    for (Node maker :
        root.allocates() ? usesOf(root.variable(), MAX_COPIES).toList() : List.of(root.node())) {
      for (Operand operand : maker.statement().operands()) {
        if (!maker.procedure().code().sourcesOf(maker, operand).contains(root)
            && marks.isSent(maker, operand)) {
          add(
              maker,
              terms.of(maker, operand).stream()
                  .map(term -> visit.term().withRoot(term.then(Term.Step.DERIVED), 0))
                  .toList(),
              true,
              visit.calls(),
              visit.forced(),
              pending);
        }
      }
    }
  }
}
