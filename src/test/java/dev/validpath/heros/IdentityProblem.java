package dev.validpath.heros;

import dev.validpath.heros.RandomIcfg.At;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.IDETabulationProblem;
import heros.MeetLattice;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * A random problem in the style of those written for SootUp: each method has locals of its own,
 * which are equal by name to those of other methods, and flow functions compare them with {@code
 * ==}.
 */
final class IdentityProblem
    implements IDETabulationProblem<At, IdentityProblem.Local, String, Integer, RandomIcfg> {
  static final class Local {
    final String method;
    final String name;

    Local(String method, String name) {
      this.method = method;
      this.name = name;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Local that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return method + "." + name;
    }
  }

  private final RandomProblem byName;
  private final Local zero;
  private final Map<String, Local> locals = new ConcurrentHashMap<>();

  IdentityProblem(RandomProblem byName) {
    this.byName = byName;
    zero = new Local("", byName.zeroValue());
  }

  private Local local(String method, String name) {
    return name.equals(zero.name)
        ? zero
        : locals.computeIfAbsent(method + "." + name, unused -> new Local(method, name));
  }

  private Set<Local> locals(String method, Set<String> names) {
    return names.stream()
        .map(name -> local(method, name))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @SuppressWarnings("ReferenceEquality")
  private FlowFunction<Local> between(String from, String to, FlowFunction<String> function) {
    return fact ->
        fact == local(from, fact.name) ? locals(to, function.computeTargets(fact.name)) : Set.of();
  }

  @Override
  public FlowFunctions<At, Local, String> flowFunctions() {
    FlowFunctions<At, String, String> flow = byName.flowFunctions();
    return new FlowFunctions<>() {
      @Override
      public FlowFunction<Local> getNormalFlowFunction(At node, At next) {
        return between(node.method(), node.method(), flow.getNormalFlowFunction(node, next));
      }

      @Override
      public FlowFunction<Local> getCallFlowFunction(At call, String callee) {
        return between(call.method(), callee, flow.getCallFlowFunction(call, callee));
      }

      @Override
      public FlowFunction<Local> getReturnFlowFunction(At call, String callee, At exit, At site) {
        return between(
            callee,
            site == null ? callee : site.method(),
            flow.getReturnFlowFunction(call, callee, exit, site));
      }

      @Override
      public FlowFunction<Local> getCallToReturnFlowFunction(At call, At site) {
        return between(call.method(), call.method(), flow.getCallToReturnFlowFunction(call, site));
      }
    };
  }

  /** The method of each fact goes into the label, so another method's local gives another value. */
  @Override
  public EdgeFunctions<At, Local, String, Integer> edgeFunctions() {
    EdgeFunctions<At, String, String, Integer> labels = byName.edgeFunctions();
    return new EdgeFunctions<>() {
      @Override
      public EdgeFunction<Integer> getNormalEdgeFunction(
          At node, Local fact, At next, Local target) {
        return labels.getNormalEdgeFunction(node, fact.toString(), next, target.toString());
      }

      @Override
      public EdgeFunction<Integer> getCallEdgeFunction(
          At call, Local fact, String callee, Local target) {
        return labels.getCallEdgeFunction(call, fact.toString(), callee, target.toString());
      }

      @Override
      public EdgeFunction<Integer> getReturnEdgeFunction(
          At call, String callee, At exit, Local fact, At site, Local target) {
        return labels.getReturnEdgeFunction(
            call, callee, exit, fact.toString(), site, target.toString());
      }

      @Override
      public EdgeFunction<Integer> getCallToReturnEdgeFunction(
          At call, Local fact, At site, Local target) {
        return labels.getCallToReturnEdgeFunction(call, fact.toString(), site, target.toString());
      }
    };
  }

  @Override
  public Map<At, Set<Local>> initialSeeds() {
    Map<At, Set<Local>> seeds = new LinkedHashMap<>();
    byName.initialSeeds().forEach((node, names) -> seeds.put(node, locals(node.method(), names)));
    return seeds;
  }

  @Override
  public MeetLattice<Integer> meetLattice() {
    return byName.meetLattice();
  }

  @Override
  public EdgeFunction<Integer> allTopFunction() {
    return byName.allTopFunction();
  }

  @Override
  public RandomIcfg interproceduralCFG() {
    return byName.interproceduralCFG();
  }

  @Override
  public Local zeroValue() {
    return zero;
  }

  @Override
  public boolean followReturnsPastSeeds() {
    return byName.followReturnsPastSeeds();
  }

  @Override
  public boolean autoAddZero() {
    return byName.autoAddZero();
  }

  @Override
  public int numThreads() {
    return 1;
  }

  @Override
  public boolean computeValues() {
    return byName.computeValues();
  }

  @Override
  public boolean recordEdges() {
    return false;
  }
}
