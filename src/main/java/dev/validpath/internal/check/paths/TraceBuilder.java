package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.program.Reachability;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a path into words: how a value travels between procedures and through fields. */
public final class TraceBuilder {
  private static final int MAX_CONDITIONS = 8;

  private final MoveFlow<?> flow;
  private final String value;

  /** Takes what to call the travelling value, such as "null". */
  public TraceBuilder(MoveFlow<?> flow, String value) {
    this.flow = flow;
    this.value = value;
  }

  /** The notes for a path's steps. Steps in code that has no source are left out. */
  public List<TraceStep> tell(Witness witness) {
    List<Step> steps = witness.fromOrigin();
    int conditions =
        (int)
            steps.stream()
                .filter(step -> conditionOf(step) != null && matters(step, steps))
                .count();
    List<TraceStep> notes = new ArrayList<>();
    Set<Step> idle = idleCalls(steps);

    for (Step step : steps) {
      Node node = step.node();

      if (step.next() == null
          || step.fact() == FlowFunctions.ZERO
          || idle.contains(step)
          || !matters(step, steps)) {
        continue;
      }
      Node at = step.kind() == Step.Kind.RETURN ? requireNonNull(step.call()) : node;
      String condition = conditionOf(step);
      // On a long path, the conditions nearest to the fault say most.
      String note =
          condition == null
              ? noteFor(step)
              : conditions-- <= MAX_CONDITIONS ? "assuming " + condition : null;
      boolean forwarding = at.procedure().owner().origin() == JavaClass.Origin.GENERATED;
      boolean entersAccessor =
          CompilerMade.forwards(
                  step.kind() == Step.Kind.CALL ? step.destination().procedure() : node.procedure())
              && step.kind() != Step.Kind.NORMAL;
      if (note != null && !forwarding && !entersAccessor) {
        notes.add(Note.at(at, note));
      }
    }
    return notes;
  }

  private static @Nullable String conditionOf(Step step) {
    return step.kind() == Step.Kind.NORMAL ? condition(step.node(), step.destination()) : null;
  }

  /**
   * What holds on the way from a branch to a successor; null if that cannot be said in the source's
   * terms.
   */
  public static @Nullable String condition(Node node, Node successor) {
    Comparison test = node.conditionTowards(successor);
    if (test == null) {
      return null;
    }
    if (CompilerMade.isLoopTest(node)) {
      return successor == node.next()[0] ? null : "the loop finds nothing more";
    }
    return IrPrinter.readsAsSource(node)
            && !CompilerMade.isNullTest(node)
            && !CompilerMade.isRestartTest(node)
        ? IrPrinter.condition(node, test)
        : null;
  }

  /** The note for a statement that has a constant in it. */
  public static String constantAt(Node node, String value) {
    LocalUse target = node.statement().target();
    String name = target == null ? null : IrPrinter.sourceName(target.variable());
    return node.statement() instanceof Statement.Return
        ? value + " is returned"
        : name != null && node.statement() instanceof Statement.Assign
            ? value + " is assigned to '" + name + "'"
            : "the value is " + value;
  }

  /** The decisions that matter: those whose other way avoids the fault, or may change the value. */
  private boolean matters(Step step, List<Step> steps) {
    if (!step.decides() || step.scope().call() != null) {
      return true;
    }
    Node goal =
        step.toList().stream()
            .filter(
                each ->
                    each.scope().equals(step.scope())
                        && (each.kind() == Step.Kind.CALL || each.kind() == Step.Kind.END))
            .findFirst()
            .orElse(step)
            .node();
    Set<Node> taken = steps.stream().map(Step::node).collect(Collectors.toSet());
    AccessPath place = placeAfter(step);
    Code code = step.node().procedure().code();
    BitSet onTheWay = Reachability.normally(step.destination(), goal);
    return Stream.of(step.node().next())
        .filter(other -> other != step.destination())
        .map(other -> Reachability.normally(other, goal))
        .anyMatch(
            reached ->
                !reached.get(goal.index())
                    || reached.stream()
                        .mapToObj(code.nodes()::get)
                        .anyMatch(
                            node ->
                                (!onTheWay.get(node.index()) || onTheWay.get(step.node().index()))
                                    && !taken.contains(node)
                                    && node.index() < goal.index()
                                    && flow.places().mentions(node.id(), place)));
  }

  /** A clause such as " when key < 0", if a test leads straight to the origin. */
  public String conditionOfOrigin(Witness witness) {
    int origin = witness.steps().size() - witness.fromOrigin().size();
    String condition = origin == 0 ? null : conditionOf(witness.steps().get(origin - 1));
    return condition == null ? "" : " when " + condition;
  }

  /** The steps of calls that a field's value only passes through, from entering to returning. */
  private Set<Step> idleCalls(List<Step> steps) {
    Set<Step> idle = Collections.newSetFromMap(new IdentityHashMap<>());
    IntArrayList entered = new IntArrayList();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.kind() == Step.Kind.CALL) {
        entered.push(i);
      } else if (step.kind() == Step.Kind.RETURN && !entered.isEmpty()) {
        int first = entered.popInt();
        if (steps.get(first).fact() == requireNonNull(step.next()).fact()
            && steps.get(first).fact() != FlowFunctions.ZERO
            && placeAfter(step).field() != null) {
          idle.addAll(steps.subList(first, i + 1));
        }
      }
    }
    return idle;
  }

  public AccessPath placeAfter(Step step) {
    Step next = requireNonNull(step.next());
    return flow.placeOf(next.node().id(), next.fact());
  }

  private @Nullable String noteFor(Step step) {
    AccessPath place = placeAfter(step);
    Node node = step.node();
    if (step.kind() == Step.Kind.CALL) {
      return entering(step, place);
    }
    if (step.kind() == Step.Kind.RETURN) {
      Procedure callee = node.procedure();
      String how = node.receivesException() ? " throws" : " returns";
      return callee.displayName()
          + how
          + (place.field() == null ? " " + value : " with " + name(place) + " " + value);
    }
    if (node.statement() instanceof Statement.FieldWrite write
        && step.fact() != requireNonNull(step.next()).fact()
        && place.field() == write.field()) {
      return write.field().owner().isLambda()
          ? "the lambda captures " + IrPrinter.value(node, write.value())
          : value + " is stored in " + name(place);
    }
    return null;
  }

  public String entering(Step step, AccessPath place) {
    Procedure callee = requireNonNull(step.next()).node().procedure();
    LocalVariable root = place.root();
    if (CompilerMade.forwards(callee) && callee.isStatic()) {
      return "the value is " + value;
    }
    if (place.field() == null
        && root != null
        && root.parameter() >= 0
        && !callee.owner().isLambda()) {
      return value
          + " is passed to "
          + callee.displayName()
          + IrPrinter.asParameter(callee, root.parameter());
    }
    if (callee.owner().isLambda()) {
      return step.node().statement() instanceof Statement.Publish
          ? "the lambda is handed on, to be called later"
          : "the lambda is called" + (place.field() == null ? " with " + value : "");
    }
    boolean direct = step.node().site().targets().contains(callee);
    return callee.displayName()
        + (direct ? " is called" : " is called back")
        + " while "
        + name(place)
        + " is "
        + value;
  }

  public static String name(AccessPath place) {
    Field field = place.field();
    if (field != null) {
      return field.owner().isLambda() ? "a captured value" : "field '" + field.name() + "'";
    }
    LocalVariable root = place.root();
    return root != null && IrPrinter.sourceName(root) != null
        ? "'" + root.name() + "'"
        : "the value";
  }
}
