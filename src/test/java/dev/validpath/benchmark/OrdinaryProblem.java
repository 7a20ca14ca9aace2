package dev.validpath.benchmark;

import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.support.Deadline;
import heros.DefaultSeeds;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.IDETabulationProblem;
import heros.MeetLattice;
import heros.edgefunc.EdgeIdentity;
import heros.flowfunc.Identity;
import heros.flowfunc.KillAll;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.constant.IntConstant;
import sootup.core.jimple.common.constant.NullConstant;
import sootup.core.jimple.common.expr.AbstractInvokeExpr;
import sootup.core.jimple.common.ref.JStaticFieldRef;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.JReturnStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;
import sootup.core.signatures.FieldSignature;

/**
 * A Heros problem as an author would write it: which locals and static fields may hold a copy of a
 * constant (IFDS), and of which one (IDE). A fact is a {@code Local} or a {@code FieldSignature}.
 */
record OrdinaryProblem(
    JimpleIcfg interproceduralCFG, int numThreads, boolean usesIdentity, Deadline deadline)
    implements IDETabulationProblem<Stmt, Object, SootMethod, Object, JimpleIcfg> {
  private static final Object ZERO = "zero";
  private static final Object NONE = "no value yet";
  private static final Object MANY = "many values";

  private static Object factOf(Value value) {
    return value instanceof JStaticFieldRef field
        ? field.getFieldSignature()
        : value instanceof Local
            ? value
            : value instanceof NullConstant || value instanceof IntConstant ? ZERO : NONE;
  }

  private static AbstractInvokeExpr invocation(Stmt call) {
    return call.isInvokableStmt() ? call.asInvokableStmt().getInvokeExpr().orElse(null) : null;
  }

  private static Value returned(Stmt exit) {
    return exit instanceof JReturnStmt statement ? statement.getOp() : null;
  }

  private FlowFunction<Object> assignment(Stmt node) {
    if (!(node instanceof JAssignStmt assign) || factOf(assign.getLeftOp()) == NONE) {
      return usesIdentity ? Identity.v() : Set::of;
    }
    Object left = factOf(assign.getLeftOp());
    Object right = factOf(assign.getRightOp());
    return fact ->
        fact.equals(right) && !fact.equals(left)
            ? Set.of(fact, left)
            : fact.equals(left) && !fact.equals(right) ? Set.of() : Set.of(fact);
  }

  @Override
  public FlowFunctions<Stmt, Object, SootMethod> flowFunctions() {
    return new FlowFunctions<>() {
      @Override
      public FlowFunction<Object> getNormalFlowFunction(Stmt node, Stmt next) {
        return assignment(node);
      }

      @Override
      public FlowFunction<Object> getCallFlowFunction(Stmt call, SootMethod callee) {
        AbstractInvokeExpr invocation = invocation(call);
        boolean binds =
            invocation != null && invocation.getArgCount() == callee.getParameterCount();
        List<Object> arguments =
            binds ? invocation.getArgs().stream().map(OrdinaryProblem::factOf).toList() : List.of();
        List<Local> parameters =
            IntStream.range(0, arguments.size())
                .mapToObj(callee.getBody()::getParameterLocal)
                .toList();
        return fact -> {
          deadline.check();
          Set<Object> targets = new HashSet<>();
          if (fact instanceof FieldSignature) {
            targets.add(fact);
          }
          for (int index = 0; index < arguments.size(); index++) {
            if (arguments.get(index).equals(fact)) {
              targets.add(parameters.get(index));
            }
          }
          return targets;
        };
      }

      @Override
      public FlowFunction<Object> getReturnFlowFunction(
          Stmt call, SootMethod callee, Stmt exit, Stmt site) {
        if (!interproceduralCFG.returnsTo(call, exit, site)) {
          return KillAll.v();
        }
        Object result = returned(exit) == null ? NONE : factOf(returned(exit));
        return fact ->
            fact instanceof FieldSignature
                ? Set.of(fact)
                : fact.equals(result) && call instanceof JAssignStmt assign
                    ? Set.of(assign.getLeftOp())
                    : Set.of();
      }

      @Override
      public FlowFunction<Object> getCallToReturnFlowFunction(Stmt call, Stmt site) {
        return assignment(call);
      }
    };
  }

  /** Gives a constant, met with its argument if {@code passes}. */
  private record Copy(boolean passes, Object constant) implements EdgeFunction<Object> {
    static Copy of(EdgeFunction<Object> function) {
      return function instanceof Copy copy ? copy : new Copy(true, NONE);
    }

    @Override
    public Object computeTarget(Object value) {
      return passes ? meet(value, constant) : constant;
    }

    @Override
    public EdgeFunction<Object> composeWith(EdgeFunction<Object> next) {
      return next instanceof Copy copy
          ? new Copy(passes && copy.passes, copy.computeTarget(constant))
          : this;
    }

    @Override
    public EdgeFunction<Object> meetWith(EdgeFunction<Object> other) {
      return new Copy(passes || of(other).passes, meet(constant, of(other).constant));
    }

    @Override
    public boolean equalTo(EdgeFunction<Object> other) {
      return passes == of(other).passes && constant.equals(of(other).constant);
    }
  }

  private static Object meet(Object one, Object other) {
    return one == NONE ? other : other == NONE || one.equals(other) ? one : MANY;
  }

  private static EdgeFunction<Object> label(Object fact, Object target, Supplier<Object> constant) {
    return fact == ZERO && target != ZERO ? new Copy(false, constant.get()) : EdgeIdentity.v();
  }

  @Override
  public EdgeFunctions<Stmt, Object, SootMethod, Object> edgeFunctions() {
    return new EdgeFunctions<>() {
      @Override
      public EdgeFunction<Object> getNormalEdgeFunction(
          Stmt node, Object fact, Stmt next, Object target) {
        return label(fact, target, () -> ((JAssignStmt) node).getRightOp());
      }

      @Override
      public EdgeFunction<Object> getCallEdgeFunction(
          Stmt call, Object fact, SootMethod callee, Object target) {
        return label(
            fact,
            target,
            () ->
                IntStream.range(0, callee.getParameterCount())
                    .filter(index -> callee.getBody().getParameterLocal(index).equals(target))
                    .<Object>mapToObj(invocation(call)::getArg)
                    .findFirst()
                    .orElseThrow());
      }

      @Override
      public EdgeFunction<Object> getReturnEdgeFunction(
          Stmt call, SootMethod callee, Stmt exit, Object fact, Stmt site, Object target) {
        return label(fact, target, () -> returned(exit));
      }

      @Override
      public EdgeFunction<Object> getCallToReturnEdgeFunction(
          Stmt call, Object fact, Stmt site, Object target) {
        return getNormalEdgeFunction(call, fact, site, target);
      }
    };
  }

  @Override
  public MeetLattice<Object> meetLattice() {
    return new MeetLattice<>() {
      @Override
      public Object topElement() {
        return NONE;
      }

      @Override
      public Object bottomElement() {
        return MANY;
      }

      @Override
      public Object meet(Object one, Object other) {
        return OrdinaryProblem.meet(one, other);
      }
    };
  }

  @Override
  public EdgeFunction<Object> allTopFunction() {
    return new Copy(false, NONE);
  }

  @Override
  public Map<Stmt, Set<Object>> initialSeeds() {
    return DefaultSeeds.make(
        interproceduralCFG.entryPoints().stream()
            .flatMap(method -> interproceduralCFG.getStartPointsOf(method).stream())
            .toList(),
        ZERO);
  }

  @Override
  public Object zeroValue() {
    return ZERO;
  }

  @Override
  public boolean followReturnsPastSeeds() {
    return false;
  }

  @Override
  public boolean autoAddZero() {
    return true;
  }

  @Override
  public boolean computeValues() {
    return true;
  }

  @Override
  public boolean recordEdges() {
    return false;
  }
}
