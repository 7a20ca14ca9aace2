package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Tracking;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.IfdsSolver;
import dev.validpath.internal.core.summaries.UnsetFields;
import dev.validpath.internal.support.Deadline;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The origins of null for an answer that must be sound. Where a value is lost track of, it may be
 * null if a null with a known origin ever gets to such a place. That is found by solving the
 * problem again until it shows no new one.
 */
public final class EveryKnownNull implements NullSources {
  private final Program program;
  private final UnsetFields unset;
  private final Set<Field> givenNull = new HashSet<>();
  private final NullsInUnknownCode outside;
  private final NullnessProblem problem;

  public EveryKnownNull(Program program, Deadline deadline) {
    this.program = program;
    unset = new UnsetFields(program);
    outside = new NullsInUnknownCode(program);
    problem =
        new NullnessProblem(
            new AccessPaths(
                program, new Tracking(EnumSet.of(ValueKind.REFERENCE), field -> true), deadline),
            this);
    for (int known = -1; known != givenNull.size() + outside.size(); ) {
      known = givenNull.size() + outside.size();
      learn(IfdsSolver.solve(program, problem, deadline));
    }
  }

  public NullnessProblem problem() {
    return problem;
  }

  private void learn(IfdsSolution solution) {
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      Predicate<Operand> mayBeNull = operand -> mayBeNull(node, operand, solution);
      if (node.statement() instanceof Statement.FieldWrite write && mayBeNull.test(write.value())) {
        givenNull.add(write.field());
      }
      outside.learn(node, mayBeNull);
    }
  }

  /** That code tests a value for null is no reason to think that null is stored anywhere. */
  private boolean mayBeNull(Node node, Operand operand, IfdsSolution solution) {
    if (!(operand instanceof LocalUse local) || local.kind() != ValueKind.REFERENCE) {
      return operand.equals(Constant.NULL) && solution.holds(node.id(), FlowFunctions.ZERO);
    }
    AccessPath place = problem.places().frameAt(node.id()).of(local);
    return Arrays.stream(NullKind.values())
        .anyMatch(
            kind ->
                kind != NullKind.TESTED
                    && kind != NullKind.TESTED_HERE
                    && solution.holds(node.id(), problem.fact(place, kind)));
  }

  @Override
  public int threads() {
    return program.threads();
  }

  @Override
  public boolean wants(NullKind kind) {
    return true;
  }

  @Override
  public boolean mayHoldNull(Field field) {
    return givenNull.contains(field)
        || unset.contains(field)
        || (outside.holdsAny() && program.world().unseen().written().contains(field));
  }

  @Override
  public boolean arraysMayHoldNull() {
    return outside.inArrays();
  }

  @Override
  public boolean mayBePassedNull(Procedure callee, int parameter) {
    return outside.mayPass(callee, parameter);
  }

  @Override
  public boolean mayReturnNull(Node call) {
    return outside.mayReturn(call);
  }

  @Override
  public boolean blamesUnset(Field field) {
    return true;
  }
}
