package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Preconditions;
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
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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
    Function<Object, State> literals,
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
        analysis::marksLiteral,
        (site, found) ->
            analysis.at(
                site, new Marking(new Recorder<>(site, TRUTH, Directive.When.ALWAYS, found))));
  }

  public static <State> Specification<State> of(StateAnalysis<State> analysis) {
    return new Specification<>(
        analysis,
        false,
        Optional.empty(),
        analysis::stateOfLiteral,
        (site, found) ->
            analysis.at(site, new Recorder<>(site, analysis, Directive.When.ALWAYS, found)));
  }

  public boolean marks() {
    return mark.isPresent();
  }

  private record Recorder<State>(
      Site site, JoinLattice<State> lattice, Directive.When when, List<Directive<State>> found)
      implements States<State> {
    private @Nullable Place placeOf(Operand operand) {
      if (!(operand instanceof NodeSite.Value value)
          || !value.site().node().equals(((NodeSite) site).node())) {
        throw new IllegalArgumentException(operand + " is not an operand of " + site);
      }
      return value.place();
    }

    void add(Operand operand, Function<Place, Directive<State>> making) {
      Place place = placeOf(operand);
      if (place != null) {
        Directive<State> directive = making.apply(place);
        Preconditions.checkArgument(
            when.outcome() == null || directive instanceof Directive.Update,
            "only set and change can depend on a result");
        found.add(directive);
      }
    }

    @Override
    public void set(Operand operand, State state) {
      add(
          operand,
          place -> new Directive.Set<>(place, operand.toString(), requireNonNull(state), when));
    }

    @Override
    public void change(Operand operand, ValueFunction<State> function) {
      add(
          operand,
          place ->
              new Directive.Change<>(place, operand.toString(), requireNonNull(function), when));
    }

    @Override
    public void change(Operand operand, UnaryOperator<State> function) {
      change(operand, new Pointwise<>(lattice, requireNonNull(function)));
    }

    @Override
    public States<State> ifResult(boolean outcome) {
      Preconditions.checkArgument(
          ((NodeSite) site).node().statement() instanceof Statement.Call call
              && call.descriptor().endsWith(")Z"),
          "%s is no call that gives a boolean",
          site);
      return new Recorder<>(site, lattice, new Directive.When(outcome, null, false), found);
    }

    @Override
    public void tie(Operand wrapper, Operand wrapped) {
      Place inner = placeOf(wrapped);
      if (inner != null) {
        add(wrapper, place -> new Directive.Tie<>(place, wrapper.toString(), inner));
      }
    }

    @Override
    public void report(Operand operand, Predicate<State> faulty, String message) {
      report(operand, faulty, message, false);
    }

    @Override
    public void reportAtEnd(Operand operand, Predicate<State> faulty, String message) {
      report(operand, faulty, message, true);
    }

    private void report(Operand operand, Predicate<State> faulty, String message, boolean atEnd) {
      add(
          operand,
          place ->
              new Directive.Report<>(
                  place,
                  operand.toString(),
                  identity((NodeSite.Value) operand) + (atEnd ? " at its end" : ""),
                  requireNonNull(faulty),
                  requireNonNull(message),
                  atEnd));
    }

    private String identity(NodeSite.Value operand) {
      Node node = operand.site().node();
      var value = requireNonNull(operand.value());
      int position = node.statement().operands().indexOf(value);
      return site.name()
          + " "
          + (position >= 0
              ? position + " " + Subjects.value(node, value)
              : node.index() == 0
                  ? "parameter " + ((LocalUse) value).variable().parameter()
                  : "result");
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
