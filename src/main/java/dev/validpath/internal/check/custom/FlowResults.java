package dev.validpath.internal.check.custom;

import dev.validpath.analysis.Results;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.authoring.flow.FlowInstance;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.authoring.jimple.StatementGraph;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.Stmt;

/** The answers of a flow analysis, in SootUp's terms. */
public final class FlowResults<State, Answer> implements Results<Answer> {
  private final StatementGraph icfg;
  private final State bottom;
  private final FlowInstance<State> instance;
  private final FlowInstance<State>.Solution solution;
  private final Function<Map<Local, State>, Answer> view;

  /** Takes the way to present the state of each local that has one. */
  public FlowResults(
      Program program,
      StatementGraph icfg,
      Specification<State> specification,
      Engine engine,
      Deadline deadline,
      Function<Map<Local, State>, Answer> view) {
    this.icfg = icfg;
    this.view = view;
    bottom = specification.lattice().bottom();
    instance = new FlowInstance<>(program, specification, true, deadline);
    solution = instance.solve(engine, deadline);
  }

  private static Stream<LocalVariable> liveAt(Node node) {
    return node.procedure().code().variables().stream().filter(variable -> variable.isLiveAt(node));
  }

  @Override
  public Answer before(Stmt statement) {
    Node node = icfg.requireNodeOf(statement);
    Map<Local, State> states = new LinkedHashMap<>();
    liveAt(node)
        .forEach(
            variable ->
                states.put(
                    icfg.localOf(node, variable),
                    solution.stateOf(node, instance.placeOf(node, variable))));
    states.values().removeIf(bottom::equals);
    return view.apply(Collections.unmodifiableMap(states));
  }

  @Override
  public List<TraceStep> trace(Stmt statement, Object fact) {
    Node node = icfg.requireNodeOf(statement);
    return liveAt(node)
        .filter(variable -> icfg.localOf(node, variable).equals(fact))
        .findFirst()
        .map(variable -> instance.placeOf(node, variable))
        .map(place -> instance.witness(node, place, solution.stateOf(node, place)::equals).steps())
        .orElse(List.of());
  }
}
