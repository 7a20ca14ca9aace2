package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.authoring.regions.FlowNode;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.solver.tabulation.TracedIfds.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds a path on which a value gets its state, and tells it in words. */
record FlowTraces<State>(FlowTables<State> tables, SharedStates<State> shared) {
  private record Candidate<State>(int node, int pair, State state, boolean isShared) {}

  /** A path to a state that passes the test, or else to any. It has no steps if there is none. */
  FlowPath of(Node node, Place place, Predicate<State> wanted) {
    List<Candidate<State>> found = new ArrayList<>();
    for (int fact : tables.factsOf(node, place)) {
      if (SharedCells.isShared(fact)) {
        shared
            .writesTo(fact)
            .forEach(
                write ->
                    found.add(new Candidate<>(write.node(), write.pair(), write.state(), true)));
      } else {
        shared
            .pairs
            .pairsOf(node.id(), fact)
            .filter(pair -> shared.traced.solution().holds(node.id(), pair))
            .forEach(
                pair ->
                    found.add(
                        new Candidate<>(
                            node.id(), pair, shared.pairs.valueOf(pair).orElseThrow(), false)));
      }
    }
    return found.stream()
        .min(
            Comparator.comparing((Candidate<State> each) -> !wanted.test(each.state()))
                .thenComparing(Candidate::isShared)
                .thenComparingInt(each -> shared.traced.rank(each.node(), each.pair())))
        .map(this::tell)
        .orElse(new FlowPath(List.of(), 0));
  }

  /** A path to one vertex. */
  FlowPath to(int node, int pair) {
    return tell(new Candidate<>(node, pair, shared.pairs.valueOf(pair).orElseThrow(), false));
  }

  private FlowPath tell(Candidate<State> end) {
    Deque<List<Step>> stretches =
        new ArrayDeque<>(List.of(shared.traced.pathTo(end.node(), end.pair())));
    while (SharedCells.isShared(factOf(stretches.element().get(1)))
        && !SharedCells.isWrite(factOf(stretches.element().get(1)))) {
      SharedStates.Write<State> write = shared.causeOf(stretches.element().get(1).fact());
      stretches.push(shared.traced.pathTo(write.node(), write.pair()));
    }
    List<TraceStep> notes = new ArrayList<>();
    List<Step> first = stretches.element();
    // A literal has its state from its procedure's start, and a reader looks for it where it is
    // used.
    Step used =
        Streams.findLast(first.stream().skip(1).takeWhile(step -> literalAt(step).isPresent()))
            .orElse(null);
    if (used != null) {
      notes.add(
          Note.at(
              requireNonNull(tables.graph.node(used.node()).node()),
              "the flow starts with " + literalAt(used).orElseThrow()));
    }
    for (List<Step> steps : stretches) {
      for (int i = 1; i < steps.size(); i++) {
        Note note =
            literalAt(steps.get(i)).isPresent() ? null : describe(steps.get(i - 1), steps.get(i));
        if (note != null && (notes.isEmpty() || !notes.get(notes.size() - 1).equals(note))) {
          notes.add(note);
        }
      }
    }
    return new FlowPath(notes, stretches.size() - (end.isShared() ? 0 : 1));
  }

  private Optional<Constant> literalAt(Step step) {
    Node node = tables.graph.node(step.node()).node();
    return node == null
        ? Optional.empty()
        : tables.semantics.places(node.procedure()).literalOf(factOf(step));
  }

  private int factOf(Step step) {
    return shared.pairs.factOf(step.fact());
  }

  private @Nullable Note describe(Step from, Step to) {
    FlowNode at = tables.graph.node(to.call() >= 0 ? to.call() : from.node());
    Node node = at.node();
    Node next = tables.graph.node(to.node()).node();
    if (next != null
        && next.index() == 0
        && from.fact() != FlowFunctions.ZERO
        && to.node() != from.node()) {
      return entering(at, next.procedure(), factOf(to));
    } else if (node == null) {
      Node exit = tables.graph.node(from.node()).node();
      return exit == null
              || exit.procedure().owner().origin() == JavaClass.Origin.GENERATED
              || !SharedCells.isWrite(factOf(to))
          ? null
          : Note.at(
              exit.procedure().code().start(),
              "it is "
                  + sharedPlace(factOf(to))
                  + " when "
                  + exit.procedure().displayName()
                  + " ends");
    } else if (!at.isStatement() || to.node() == from.node()) {
      return null;
    } else if (from.fact() == FlowFunctions.ZERO
        || !shared.pairs.valueOf(from.fact()).equals(shared.pairs.valueOf(to.fact()))) {
      return directed(node, shared.pairs.valueOf(to.fact()).orElseThrow());
    }
    String note =
        factOf(to) == FactFrame.ENDED || to.call() >= 0 || from.fact() == to.fact()
            ? null
            : action(node, factOf(to));
    return note == null ? null : Note.at(node, note);
  }

  private String sharedPlace(int fact) {
    Label label = tables.cells.labelOf(fact);
    return label.isField()
        ? "in field '" + ((Field) label.detail()).name() + "'"
        : label.kind() == Label.Kind.SLOT ? "returned" : "in an object that lives on";
  }

  @Nullable Note directed(Node node, State state) {
    return tables.semantics.directivesAt(node.id()).stream()
        .filter(
            directive ->
                directive instanceof Directive.Update
                    && !(directive.place() instanceof Place.Root root
                        && tables
                            .semantics
                            .places(node.procedure())
                            .literalOf(FactFrame.factOf(root))
                            .isPresent()))
        .findFirst()
        .map(
            directive ->
                Note.at(
                    node,
                    tables.semantics.specification().marks()
                        ? "the flow starts with "
                            + directive.subject()
                            + (node.statement() instanceof Statement.Call call
                                    && !ProgramSemantics.isResult(node, directive.place())
                                ? " at " + call.displayName()
                                : "")
                        : directive.subject() + " becomes " + state))
        .orElse(null);
  }

  private @Nullable Note entering(FlowNode call, Procedure callee, int fact) {
    Node node = call.node();
    if (callee.owner().isLambda()) {
      return node == null
          ? Note.at(callee.code().start(), "the lambda may be called later")
          : Note.at(node, "the lambda is called");
    } else if (node == null) {
      return Note.at(callee.code().start(), callee.displayName() + " may be called later");
    }
    FactFrame frame = tables.frame(callee);
    LocalVariable parameter = frame.variableOf(fact);
    String path = parameter != null ? null : frame.names().get(fact);
    return Note.at(
        node,
        "it is passed to "
            + callee.displayName()
            + (parameter != null
                ? IrPrinter.asParameter(callee, parameter.parameter())
                : path == null
                    ? ""
                    : path.startsWith("*")
                        ? " as '" + path.substring(1) + "'"
                        : " in '" + path + "'"));
  }

  private @Nullable String action(Node node, int fact) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Call call) {
      return !node.site().opaque() && node.site().targets().size() == 1
          ? null
          : call.isConcatenation()
              ? "it becomes part of a string"
              : "it passes through " + call.displayName();
    } else if (node.procedure().owner().isLambda()) {
      return null;
    } else if (statement instanceof Statement.FieldWrite write) {
      return write.field().owner().isLambda()
          ? "a lambda captures it"
          : "it is stored in field '" + write.field().name() + "'";
    } else if (statement instanceof Statement.ElementWrite) {
      return "it is stored in an array";
    } else if (statement instanceof Statement.Return) {
      return node.procedure().displayName() + " returns it";
    } else if (statement instanceof Statement.Throw) {
      return "it is thrown";
    } else if (statement instanceof Statement.Assign assign) {
      LocalVariable variable = tables.frame(node.procedure()).variableOf(fact);
      String name = variable == null ? null : IrPrinter.sourceName(variable);
      return assign.value() instanceof Expression.FieldRead read
          ? "it is read from field '" + read.field().name() + "'"
          : assign.value() instanceof Expression.ElementRead
              ? "it is read from an array"
              : assign.value() instanceof Expression.Caught
                  ? "it is caught"
                  : name == null ? null : "it is assigned to '" + name + "'";
    }
    return null;
  }
}
