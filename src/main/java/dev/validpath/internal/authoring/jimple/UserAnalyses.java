package dev.validpath.internal.authoring.jimple;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.validpath.analysis.Backward;
import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.FactsByNode;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IdeSolution;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.dataflow.ReversedGraph;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.solver.tabulation.IfdsSolver;
import dev.validpath.internal.core.solver.tabulation.TracedIfds;
import dev.validpath.internal.core.solver.tabulation.ValuesAsFacts;
import dev.validpath.internal.support.Deadline;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sootup.core.jimple.common.stmt.Stmt;

/** Runs analyses that users wrote over SootUp's statements on our solvers. */
public final class UserAnalyses {
  private final JimpleGraph icfg;
  private final StatementSupergraph statements;

  public UserAnalyses(JimpleGraph icfg) {
    this.icfg = icfg;
    statements = new StatementSupergraph(icfg);
  }

  private DirectedStatements directedFor(CustomAnalysis analysis) {
    return new DirectedStatements(
        statements, analysis instanceof Backward ? new ReversedGraph(statements) : null);
  }

  public <Fact> UserResults<Set<Fact>> solve(
      IfdsAnalysis<Fact> analysis, Engine engine, Deadline deadline) {
    DirectedStatements directed = directedFor(analysis);
    Supergraph graph = directed.graph();
    UserIfds<Fact> problem = new UserIfds<>(directed, analysis);
    IfdsSolution solution = engine.solve(graph, problem, deadline);
    Supplier<TracedIfds> traced =
        Suppliers.memoize(() -> new TracedIfds(graph, problem, Deadline.never()));
    return new UserResults<>() {
      @Override
      public Set<Fact> before(Stmt statement) {
        int node = statements.number(statement);
        Set<Fact> facts = new LinkedHashSet<>();
        solution.forEachTouched(
            node,
            fact -> {
              if (fact != FlowFunctions.ZERO) {
                facts.add(problem.facts.at(node, fact));
              }
            });
        return Collections.unmodifiableSet(facts);
      }

      @Override
      public List<TraceStep> trace(Stmt statement, Object fact) {
        int node = statements.number(statement);
        int number = problem.facts.find(fact);
        return number <= FlowFunctions.ZERO
            ? List.of()
            : new UserTraces(icfg, directed)
                .of(
                    traced.get().pathTo(node, number),
                    step -> problem.facts.at(step.node(), step.fact()).toString());
      }

      @Override
      public boolean reaches(Stmt statement) {
        return solution.holds(statements.number(statement), FlowFunctions.ZERO);
      }

      @Override
      public List<UserResults.Fault> faultsAt(Stmt statement) {
        return before(statement).stream()
            .flatMap(
                fact ->
                    analysis
                        .faultAt(statement, fact)
                        .map(message -> new UserResults.Fault(message, fact))
                        .stream())
            .toList();
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  public <Fact, Value> UserResults<Map<Fact, Value>> solve(
      IdeAnalysis<Fact, Value> analysis, Engine engine, Deadline deadline) {
    DirectedStatements directed = directedFor(analysis);
    Supergraph graph = directed.graph();
    UserIde<Fact, Value> problem = new UserIde<>(directed, analysis);
    IdeSolution<Value> solution = engine.solve(graph, problem, deadline);
    ValuesAsFacts<Value> pairs = new ValuesAsFacts<>(graph, problem);
    Supplier<TracedIfds> traced =
        Suppliers.memoize(() -> new TracedIfds(graph, pairs, Deadline.never()));
    return new UserResults<>() {
      @Override
      public Map<Fact, Value> before(Stmt statement) {
        int node = statements.number(statement);
        Map<Fact, Value> values = new LinkedHashMap<>();
        for (int fact : problem.factsSeenIn(graph.procedureOf(node))) {
          Value value = solution.valueAt(node, fact);
          if (fact != FlowFunctions.ZERO && !value.equals(analysis.bottom())) {
            values.put(problem.facts.at(node, fact), value);
          }
        }
        return Collections.unmodifiableMap(values);
      }

      /** Of the values that are joined, one that is a fault by itself has the better story. */
      @Override
      public List<TraceStep> trace(Stmt statement, Object fact) {
        int node = statements.number(statement);
        int number = problem.facts.find(fact);
        TracedIfds paths = traced.get();
        return number <= FlowFunctions.ZERO
            ? List.of()
            : pairs
                .pairsOf(node, number)
                .filter(pair -> paths.solution().holds(node, pair))
                .boxed()
                .min(
                    Comparator.comparing(
                        pair ->
                            analysis
                                .faultAt(
                                    statement, problem.facts.at(node, number), pairs.valueOf(pair))
                                .isEmpty()))
                .map(
                    pair ->
                        new UserTraces(icfg, directed)
                            .of(
                                paths.pathTo(node, pair),
                                step ->
                                    problem.facts.at(step.node(), pairs.factOf(step.fact()))
                                        + " = "
                                        + pairs.valueOf(step.fact())))
                .orElse(List.of());
      }

      @Override
      public boolean reaches(Stmt statement) {
        return !solution
            .valueAt(statements.number(statement), FlowFunctions.ZERO)
            .equals(analysis.bottom());
      }

      @Override
      public List<UserResults.Fault> faultsAt(Stmt statement) {
        return before(statement).entrySet().stream()
            .flatMap(
                each ->
                    analysis
                        .faultAt(statement, each.getKey(), each.getValue())
                        .map(message -> new UserResults.Fault(message, each.getKey()))
                        .stream())
            .toList();
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  public <State> UserResults<State> solve(
      MonotoneAnalysis<State> analysis, Engine engine, Deadline deadline) {
    DirectedStatements directed = directedFor(analysis);
    Supergraph graph = directed.graph();
    MonotoneSolution<State> solution =
        engine.solve(graph, new UserMonotone<>(directed, analysis), deadline);
    return new UserResults<>() {
      @Override
      public State before(Stmt statement) {
        return solution.stateAt(statements.number(statement));
      }

      @Override
      public List<TraceStep> trace(Stmt statement, Object state) {
        int node = statements.number(statement);
        return solution.contextsOf(graph.procedureOf(node)).stream()
            .filter(context -> context.stateAt(node).equals(state))
            .findFirst()
            .map(context -> new UserTraces(icfg, directed).of(context, graph.procedureOf(node)))
            .orElse(List.of());
      }

      @Override
      public boolean reaches(Stmt statement) {
        return !before(statement).equals(analysis.bottom());
      }

      /** Each context is asked, as their join may say too little. */
      @Override
      public List<UserResults.Fault> faultsAt(Stmt statement) {
        int node = statements.number(statement);
        return solution.contextsOf(graph.procedureOf(node)).stream()
            .map(context -> context.stateAt(node))
            .filter(state -> !state.equals(analysis.bottom()))
            .flatMap(
                state ->
                    analysis
                        .faultAt(statement, state)
                        .map(message -> new UserResults.Fault(message, state))
                        .stream())
            .toList();
      }

      @Override
      public Effort effort() {
        return solution.effort();
      }
    };
  }

  public <Fact> Exploded explode(IfdsAnalysis<Fact> analysis, Deadline deadline) {
    DirectedStatements directed = directedFor(analysis);
    Supergraph graph = directed.graph();
    UserIfds<Fact> problem = new UserIfds<>(directed, analysis);
    IfdsSolution solution = IfdsSolver.solve(graph, problem, deadline);
    return Exploded.of(
        graph, problem, solution, layout(graph, problem.facts, solution::forEachTouched), deadline);
  }

  public <Fact, Value> Exploded explode(IdeAnalysis<Fact, Value> analysis, Deadline deadline) {
    DirectedStatements directed = directedFor(analysis);
    Supergraph graph = directed.graph();
    UserIde<Fact, Value> problem = new UserIde<>(directed, analysis);
    return Exploded.of(
        graph,
        problem,
        String::valueOf,
        layout(
            graph,
            problem.facts,
            (node, action) -> problem.factsSeenIn(graph.procedureOf(node)).forEach(action)),
        deadline);
  }

  private Exploded.Layout layout(
      Supergraph graph, FactsByNode<?> facts, BiConsumer<Integer, IntConsumer> factsAt) {
    Function<Procedure, List<Exploded.Row>> rows =
        procedure ->
            Stream.concat(
                    Stream.of(
                        new Exploded.Row(
                            graph.start(procedure.id()), "start", procedure.code().start())),
                    icfg.statementsOf(procedure.id()).stream()
                        .map(
                            each ->
                                new Exploded.Row(
                                    statements.number(each),
                                    each.toString(),
                                    requireNonNull(icfg.nodeOf(each))))
                        .filter(row -> row.origin().isReachable()))
                .toList();
    return new Exploded.Layout(
        rows,
        procedure -> {
          Map<Integer, Exploded.Column> columns = new TreeMap<>();
          rows.apply(procedure)
              .forEach(
                  row ->
                      factsAt.accept(
                          row.node(),
                          fact ->
                              columns.putIfAbsent(
                                  fact,
                                  new Exploded.Column(
                                      facts.at(row.node(), fact).toString(), List.of(fact)))));
          columns.remove(FlowFunctions.ZERO);
          return List.copyOf(columns.values());
        },
        false,
        Exploded.Layout.REACHED);
  }
}
