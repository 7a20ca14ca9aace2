package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.core.solver.tabulation.TracedIfds;
import dev.validpath.internal.core.solver.tabulation.ValuesAsFacts;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects that end in a faulty state. It solves the author's analysis with each state
 * tagged by the site that has asked about its object's end, so that the finding can stand there.
 */
public final class EndsOfLife<State> {
  /**
   * An object that ends badly.
   *
   * @param doubted whether something on the path may have changed its state, or the path takes an
   *     unlikely exception
   */
  public record End<State>(
      Node site, Directive.Report<State> report, List<TraceStep> path, boolean doubted) {}

  /** The report is null for an object whose end nobody has asked about. */
  private record Tag<State>(
      @Nullable Node site, Directive.@Nullable Report<State> report, boolean doubted) {}

  private record Tagged<State>(Tag<State> tag, State state) {
    @Override
    public String toString() {
      return state.toString();
    }
  }

  private record Candidate<State>(Tag<State> tag, Node after, int pair) {}

  private final Directives<State> directives;
  private final JoinLattice<State> states;
  private final Tag<State> unasked = new Tag<>(null, null, false);

  /** Only states with one tag are ever joined. */
  private final JoinLattice<Tagged<State>> lattice =
      new JoinLattice<>() {
        @Override
        public Tagged<State> bottom() {
          return new Tagged<>(unasked, states.bottom());
        }

        @Override
        public Tagged<State> join(Tagged<State> one, Tagged<State> other) {
          return new Tagged<>(
              one.equals(bottom()) ? other.tag() : one.tag(),
              states.join(one.state(), other.state()));
        }

        @Override
        public Tagged<State> widen(Tagged<State> old, Tagged<State> next) {
          return new Tagged<>(next.tag(), states.widen(old.state(), next.state()));
        }
      };

  public EndsOfLife(Directives<State> directives) {
    this.directives = directives;
    states = directives.specification.lattice();
  }

  private ValueFunction<Tagged<State>> lift(
      UnaryOperator<Tag<State>> onTag, UnaryOperator<State> onState) {
    return new Pointwise<>(
        lattice,
        tagged -> {
          State state = onState.apply(tagged.state());
          return state.equals(states.bottom())
              ? lattice.bottom()
              : new Tagged<>(onTag.apply(tagged.tag()), state);
        });
  }

  private List<Directive<Tagged<State>>> taggedAt(Node node) {
    List<Directive<State>> said = directives.at(node.id());
    Function<Place, List<Tag<State>>> asking =
        place ->
            said.stream()
                .flatMap(
                    each ->
                        each instanceof Directive.Report<State> report
                                && report.atEnd()
                                && report.place().equals(place)
                            ? Stream.of(new Tag<>(node, report, false))
                            : Stream.empty())
                .toList();
    List<Directive<Tagged<State>>> tagged = new ArrayList<>();
    for (Directive<State> directive : said) {
      Place place = directive.place();
      List<Tag<State>> tags = asking.apply(place);
      BiConsumer<UnaryOperator<State>, Directive.When> change =
          (function, when) -> {
            tagged.add(
                new Directive.Change<>(
                    place, directive.subject(), lift(tag -> tag, function), when));
            tags.forEach(
                asked ->
                    tagged.add(
                        new Directive.Change<>(
                            place, directive.subject(), lift(tag -> asked, function), when)));
          };
      if (directive instanceof Directive.Set<State> set) {
        (tags.isEmpty() ? List.of(unasked) : tags)
            .forEach(
                tag ->
                    tagged.add(
                        new Directive.Set<>(
                            place, set.subject(), new Tagged<>(tag, set.state()), set.when())));
        if (tags.isEmpty() && !ProgramSemantics.isResult(node, place)) {
          change.accept(state -> set.state(), set.when());
        }
      } else if (directive instanceof Directive.Change<State> own) {
        change.accept(own.function()::apply, own.when());
      } else if (directive instanceof Directive.Tie<State> tie) {
        tagged.add(new Directive.Tie<>(place, tie.subject(), tie.wrapped()));
      } else if (!tags.isEmpty()
          && said.stream()
              .noneMatch(
                  other -> other instanceof Directive.Update && other.place().equals(place))) {
        change.accept(state -> state, Directive.When.ALWAYS);
      }
    }
    return tagged;
  }

  /** For each report, its surest end. */
  public List<End<State>> find(Engine engine, Deadline deadline) {
    FlowTables<Tagged<State>> tables =
        new FlowTables<>(
            directives.map(
                new Specification<>(
                    lattice,
                    false,
                    Optional.empty(),
                    literal -> lattice.bottom(),
                    (site, found) -> {}),
                this::taggedAt),
            false,
            deadline);
    Lifetimes<Tagged<State>> lives =
        new Lifetimes<>(
            tables,
            lift(tag -> new Tag<>(tag.site(), tag.report(), true), state -> state),
            deadline);
    // A shared object has no end, so its state is of no interest.
    SharedStates<Tagged<State>> solved =
        new SharedStates<>(
            tables,
            new ValuesAsFacts<>(
                tables.graph,
                new FlowProblem<>(tables, Map.of(), lives),
                (one, other) -> one.map(Tagged::tag).equals(other.map(Tagged::tag))),
            deadline);
    IfdsSolution solution =
        engine instanceof TabulationEngine
            ? solved.traced.solution()
            : engine.solve(tables.graph, solved.pairs, deadline);
    Map<Tag<State>, Candidate<State>> best = new LinkedHashMap<>();
    Comparator<Candidate<State>> order =
        Comparator.comparing((Candidate<State> each) -> each.tag().doubted())
            .thenComparing(each -> each.after().receivesException());
    for (int id = 0; id < tables.program.nodeCount(); id++) {
      Node after = tables.program.node(id);
      for (int pair :
          solved
              .pairs
              .pairsOf(id, FactFrame.ENDED)
              .filter(each -> each != FactFrame.ENDED)
              .toArray()) {
        Tagged<State> last = solved.pairs.valueOf(pair).orElseThrow();
        Directive.Report<State> report = last.tag().report();
        if (report != null && solution.holds(id, pair) && report.faulty().test(last.state())) {
          best.merge(
              new Tag<>(last.tag().site(), report, false),
              new Candidate<>(last.tag(), after, pair),
              BinaryOperator.minBy(order));
        }
      }
    }
    return best.values().stream()
        .map(
            end ->
                new End<>(
                    requireNonNull(end.tag().site()),
                    requireNonNull(end.tag().report()),
                    pathTo(end, tables, solved),
                    end.tag().doubted()))
        .toList();
  }

  private List<TraceStep> pathTo(
      Candidate<State> end, FlowTables<Tagged<State>> tables, SharedStates<Tagged<State>> solved) {
    List<TracedIfds.Step> steps = solved.traced.pathTo(end.after().id(), end.pair());
    if (steps.isEmpty()) {
      return List.of();
    }
    List<TraceStep> notes =
        new ArrayList<>(new FlowTraces<>(tables, solved).to(end.after().id(), end.pair()).steps());
    for (int i = 1; i < steps.size(); i++) {
      TracedIfds.Step step = steps.get(i);
      Node from =
          requireNonNull(
              tables.graph.node(step.call() >= 0 ? step.call() : steps.get(i - 1).node()).node());
      Node to = requireNonNull(tables.graph.node(step.node()).node());
      boolean fails =
          i > 1 && to.receivesException() && to != from && to.procedure() == from.procedure();
      String cause =
          !fails
              ? ""
              : from.statement() instanceof Statement.Call call
                  ? call.displayName() + " throws"
                  : "an exception is thrown";
      if (i == steps.size() - 1) {
        notes.add(
            Note.at(
                from,
                fails
                    ? "the last reference to it goes when " + cause
                    : "this is the last that is done with it"));
      } else if (fails) {
        notes.add(Note.at(from, cause));
      }
    }
    return notes;
  }
}
