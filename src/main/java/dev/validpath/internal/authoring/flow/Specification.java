package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.Marks;
import dev.validpath.flow.Operand;
import dev.validpath.flow.Site;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.flow.States;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * An author's analysis of either kind, in one form. A mark is a state that is simply true.
 *
 * @param spreads whether what is computed from a value has its state
 * @param mark the one state, if there is no other and the problem is one of IFDS
 */
public record Specification<State>(
    JoinLattice<State> lattice,
    boolean spreads,
    Optional<State> mark,
    BiConsumer<Site, List<Directive<State>>> directives) {
  private static final JoinLattice<Boolean> TRUTH =
      new JoinLattice<>() {
        @Override
        public Boolean bottom() {
          return false;
        }

        @Override
        public Boolean join(Boolean one, Boolean other) {
          return one || other;
        }
      };

  public static Specification<Boolean> of(FlowAnalysis analysis) {
    return new Specification<>(
        TRUTH,
        analysis.spreads(),
        Optional.of(true),
        (site, found) -> analysis.at(site, new Marking(new Recorder<>(site, found))));
  }

  public static <State> Specification<State> of(StateAnalysis<State> analysis) {
    return new Specification<>(
        analysis,
        false,
        Optional.empty(),
        (site, found) -> analysis.at(site, new Recorder<>(site, found)));
  }

  public boolean marks() {
    return mark.isPresent();
  }

  private record Recorder<State>(Site site, List<Directive<State>> found) implements States<State> {
    void add(Operand operand, Function<Place, Directive<State>> directive) {
      if (!(operand instanceof NodeSite.Value value)
          || !value.site().node().equals(((NodeSite) site).node())) {
        throw new IllegalArgumentException(operand + " is not an operand of " + site);
      }
      Place place = value.place();
      if (place != null) {
        found.add(directive.apply(place));
      }
    }

    @Override
    public void set(Operand operand, State state) {
      add(operand, place -> new Directive.Set<>(place, operand.toString(), requireNonNull(state)));
    }

    @Override
    public void change(Operand operand, ValueFunction<State> function) {
      add(
          operand,
          place -> new Directive.Change<>(place, operand.toString(), requireNonNull(function)));
    }

    @Override
    public void report(Operand operand, Predicate<State> faulty, String message) {
      add(
          operand,
          place ->
              new Directive.Report<>(
                  place,
                  operand.toString(),
                  identity((NodeSite.Value) operand),
                  requireNonNull(faulty),
                  requireNonNull(message)));
    }

    private String identity(NodeSite.Value operand) {
      Node node = operand.site().node();
      LocalUse value = requireNonNull(operand.value());
      int position = node.statement().operands().indexOf(value);
      return site.name()
          + " "
          + (position >= 0
              ? position + " " + Subjects.value(node, value)
              : node.index() == 0 ? "parameter " + value.variable().parameter() : "result");
    }
  }

  private record Marking(Recorder<Boolean> recorder) implements Marks {
    @Override
    public void mark(Operand operand) {
      recorder.set(operand, true);
    }

    @Override
    public void clear(Operand operand) {
      recorder.add(operand, place -> new Directive.Clear<>(place, operand.toString()));
    }

    @Override
    public void report(Operand operand, String message) {
      recorder.report(operand, marked -> marked, message);
    }
  }
}
