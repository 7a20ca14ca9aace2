package dev.validpath.internal.jimpleview;

import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.analysis.Results;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IdeSolution;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.dataflow.MonotoneSolution;
import dev.validpath.internal.work.Deadline;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Runs analyses that users wrote over SootUp's statements on our solvers. */
public final class UserAnalyses {
  private final StatementSupergraph graph;

  public UserAnalyses(StatementGraph icfg) {
    graph = new StatementSupergraph(icfg);
  }

  public <Fact> Results<Set<Fact>> solve(
      IfdsAnalysis<Fact> analysis, Engine engine, Deadline deadline) {
    UserIfds<Fact> problem = new UserIfds<>(graph, analysis);
    IfdsSolution solution = engine.solve(graph, problem, deadline);
    return statement -> {
      Set<Fact> facts = new LinkedHashSet<>();
      solution.forEachTouched(
          graph.number(statement),
          fact -> {
            if (fact != FlowFunctions.ZERO) {
              facts.add(problem.facts.at(graph.number(statement), fact));
            }
          });
      return Collections.unmodifiableSet(facts);
    };
  }

  public <Fact, Value> Results<Map<Fact, Value>> solve(
      IdeAnalysis<Fact, Value> analysis, Engine engine, Deadline deadline) {
    UserIde<Fact, Value> problem = new UserIde<>(graph, analysis);
    IdeSolution<Value> solution = engine.solve(graph, problem, deadline);
    return statement -> {
      int node = graph.number(statement);
      Map<Fact, Value> values = new LinkedHashMap<>();
      problem
          .factsSeenIn(graph.procedureOf(node))
          .forEach(
              fact -> {
                Value value = solution.valueAt(node, fact);
                if (fact != FlowFunctions.ZERO && !value.equals(analysis.bottom())) {
                  values.put(problem.facts.at(node, fact), value);
                }
              });
      return Collections.unmodifiableMap(values);
    };
  }

  public <State> Results<State> solve(
      MonotoneAnalysis<State> analysis, Engine engine, Deadline deadline) {
    MonotoneSolution<State> solution =
        engine.solve(graph, new UserMonotone<>(graph, analysis), deadline);
    return statement -> solution.stateAt(graph.number(statement));
  }
}
