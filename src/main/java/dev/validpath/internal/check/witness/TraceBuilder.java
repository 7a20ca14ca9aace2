package dev.validpath.internal.check.witness;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.MoveFlow;
import dev.validpath.internal.check.rule.Note;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.IrPrinter;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the story of a path: how a value travels between procedures and through fields. */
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
    int conditions = (int) steps.stream().filter(step -> conditionOf(step) != null).count();
    List<TraceStep> notes = new ArrayList<>();
    Set<Step> idle = idleCalls(steps);

    for (Step step : steps) {
      Node node = step.node();

      if (step.next() == null || step.fact() == FlowFunctions.ZERO || idle.contains(step)) {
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
      if (note != null && !forwarding) {
        notes.add(Note.at(at, note));
      }
    }
    return notes;
  }

  private static @Nullable String conditionOf(Step step) {
    Comparison test =
        step.kind() == Step.Kind.NORMAL ? step.node().conditionTowards(step.destination()) : null;
    return test != null && IrPrinter.readsAsSource(step.node())
        ? IrPrinter.condition(step.node(), test)
        : null;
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
    if (place.field() == null
        && root != null
        && root.parameter() >= 0
        && !callee.owner().isLambda()) {
      return value
          + " is passed to "
          + callee.displayName()
          + " as "
          + IrPrinter.parameter(callee, root.parameter());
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
    return root != null && root.name() != null ? "'" + root.name() + "'" : "the value";
  }
}
