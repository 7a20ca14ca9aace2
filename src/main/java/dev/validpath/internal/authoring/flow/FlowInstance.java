package dev.validpath.internal.authoring.flow;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.core.solver.tabulation.ValuesAsFacts;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An author's flow analysis of one program. Its answers are states, with none for "not reached".
 */
public final class FlowInstance<State> implements AnalysisInstance<Optional<State>> {
  private final FlowTables<State> tables;
  private final SharedStates<State> shared;
  private final FlowProblem<State> problem;
  private final LocalStates<State> local;
  private final Specification<State> specification;

  /** With {@code everyVariable}, any variable can be asked about, and not only those reported. */
  public FlowInstance(Directives<State> directives, boolean everyVariable, Deadline deadline) {
    specification = directives.specification;
    tables = new FlowTables<>(directives, everyVariable, deadline);
    shared = new SharedStates<>(tables, deadline);
    problem = new FlowProblem<>(tables, shared.joined(), null);
    local = new LocalStates<>(tables);
  }

  public Place placeOf(Node node, LocalVariable variable) {
    return tables.semantics.places(node.procedure()).of(variable);
  }

  /** A path to a state of the place that passes the test, or else to any. */
  public FlowPath witness(Node node, Place place, Predicate<State> wanted) {
    FlowTraces<State> traces = new FlowTraces<>(tables, shared);
    return local.before(node, place).entrySet().stream()
        .min(Comparator.comparing(each -> !wanted.test(each.getKey())))
        .map(
            each ->
                new FlowPath(
                    Stream.<TraceStep>ofNullable(traces.directed(each.getValue(), each.getKey()))
                        .toList(),
                    0))
        .orElseGet(() -> traces.of(node, place, wanted));
  }

  @Override
  public Solution solve(Engine engine, Deadline deadline) {
    Optional<State> bottom = tables.lattice.bottom();
    if (!specification.marks()) {
      return new Solution(engine.solve(tables.graph, problem, deadline));
    }
    // Finding the shared states has been a tabulation of the same problem.
    IfdsSolution facts =
        engine instanceof TabulationEngine
            ? shared.traced.solution()
            : engine.solve(tables.graph, new ValuesAsFacts<>(tables.graph, problem), deadline);
    return new Solution(
        new IdeSolution<>() {
          @Override
          public Optional<State> valueAt(int node, int fact) {
            return facts.holds(node, fact) ? specification.mark() : bottom;
          }

          @Override
          public Effort effort() {
            return facts.effort();
          }
        });
  }

  /** What one solver has found. */
  public final class Solution implements AnalysisResult<Optional<State>> {
    private final IdeSolution<Optional<State>> values;

    private Solution(IdeSolution<Optional<State>> values) {
      this.values = values;
    }

    /** The lattice's bottom if the value has no state. */
    public State stateOf(Node node, Place place) {
      State state = specification.lattice().bottom();
      Set<State> own = reaches(node) ? local.before(node, place).keySet() : Set.of();
      if (!own.isEmpty()) {
        return own.stream().reduce(state, specification.lattice()::join);
      }
      for (int fact : reaches(node) ? tables.factsOf(node, place) : IntList.of()) {
        State more =
            SharedCells.isShared(fact)
                ? problem.shared().get(fact)
                : values.valueAt(node.id(), fact).orElseThrow();
        state = more == null ? state : specification.lattice().join(state, more);
      }
      return state;
    }

    @Override
    public Optional<State> of(Node node, Operand operand) {
      return !reaches(node)
          ? Optional.empty()
          : Optional.of(
              operand instanceof LocalUse local
                  ? stateOf(node, placeOf(node, local.variable()))
                  : specification.lattice().bottom());
    }

    @Override
    public Map<String, Optional<State>> at(Node node) {
      Map<String, Optional<State>> states = new LinkedHashMap<>();
      for (LocalVariable variable :
          reaches(node) ? node.procedure().code().variables() : List.<LocalVariable>of()) {
        if (variable.isLiveAt(node)) {
          states.put(IrPrinter.variable(variable), of(node, variable.asOperand()));
        }
      }
      return states;
    }

    @Override
    public boolean reaches(Node node) {
      return node.id() >= 0
          && !values.valueAt(node.id(), FlowFunctions.ZERO).equals(tables.lattice.bottom());
    }

    @Override
    public Effort effort() {
      return values.effort();
    }
  }

  @Override
  public Lattice<Optional<State>> lattice() {
    return Lattice.lifted(specification.lattice()::join);
  }

  @Override
  public String show(Optional<State> value) {
    return value
        .map(
            state ->
                !specification.marks()
                    ? state.toString()
                    : isNoteworthy(value) ? "marked" : "clear")
        .orElse("unreachable");
  }

  @Override
  public boolean isNoteworthy(Optional<State> value) {
    return value.isPresent() && !value.equals(tables.lattice.bottom());
  }

  @Override
  public Optional<Exploded> exploded(Deadline deadline) {
    Exploded.Layout layout = Exploded.Layout.of(this::columns);
    return Optional.of(
        specification.marks()
            ? Exploded.of(
                tables.graph, new ValuesAsFacts<>(tables.graph, problem), layout, deadline)
            : Exploded.of(tables.graph, problem, String::valueOf, layout, deadline));
  }

  /** Variables are drawn, and of the many cells those that ever have a state. */
  private List<Exploded.Column> columns(Procedure procedure) {
    List<Exploded.Column> columns = new ArrayList<>();
    FactFrame frame = tables.frame(procedure);
    frame
        .names()
        .forEach(
            (fact, name) -> {
              LocalVariable variable = frame.variableOf(fact);
              boolean holds =
                  procedure.code().nodes().stream()
                      .anyMatch(
                          node ->
                              shared
                                  .pairs
                                  .pairsOf(node.id(), fact)
                                  .anyMatch(
                                      pair -> shared.traced.solution().holds(node.id(), pair)));
              if (holds || (variable != null && variable.name() != null && specification.marks())) {
                columns.add(new Exploded.Column(name, List.of(fact)));
              }
            });
    return columns;
  }
}
