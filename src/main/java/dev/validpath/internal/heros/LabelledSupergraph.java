package dev.validpath.internal.heros;

import dev.validpath.internal.solver.tabulation.EdgeAlgebra;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.edgefunc.EdgeIdentity;
import org.jspecify.annotations.Nullable;

/** Explodes a user's Heros problem with its edge functions, and does their arithmetic. */
final class LabelledSupergraph<Node, Fact, Method, Value>
    extends ProblemSupergraph<Node, Fact, Method, EdgeFunction<Value>>
    implements EdgeAlgebra<EdgeFunction<Value>> {
  private final EdgeFunctions<Node, Fact, Method, Value> labels;
  private final EdgeFunction<Value> allTop;

  LabelledSupergraph(
      ProblemParts<Node, Fact, Method> problem,
      EdgeFunctions<Node, Fact, Method, Value> labels,
      EdgeFunction<Value> allTop) {
    super(problem);
    this.labels = labels;
    this.allTop = allTop;
  }

  @Override
  EdgeFunction<Value> stepLabel(Outgoing from, Fact fact, int next, Fact target) {
    return from.isCall
        ? labels.getCallToReturnEdgeFunction(from.node, fact, nodes.get(next), target)
        : labels.getNormalEdgeFunction(from.node, fact, nodes.get(next), target);
  }

  @Override
  EdgeFunction<Value> callLabel(Node call, Fact fact, int callee, Fact target) {
    return labels.getCallEdgeFunction(call, fact, methods.get(callee), target);
  }

  @Override
  EdgeFunction<Value> returnLabel(int call, Outgoing exit, Fact fact, int site, Fact target) {
    return labels.getReturnEdgeFunction(
        nodes.get(call), methods.get(exit.method), exit.node, fact, nodes.get(site), target);
  }

  @Override
  public EdgeFunction<Value> identity() {
    return EdgeIdentity.v();
  }

  @Override
  public EdgeFunction<Value> compose(EdgeFunction<Value> first, EdgeFunction<Value> second) {
    return first.composeWith(second);
  }

  @Override
  public @Nullable EdgeFunction<Value> grow(
      @Nullable EdgeFunction<Value> known, EdgeFunction<Value> more) {
    EdgeFunction<Value> before = known == null ? allTop : known;
    EdgeFunction<Value> met = before.meetWith(more);
    return met.equalTo(before) ? null : met;
  }
}
