package dev.validpath.internal.analysis.nullness;

import dev.validpath.internal.analysis.places.AccessPath;
import dev.validpath.internal.analysis.places.AccessPaths;
import dev.validpath.internal.analysis.places.Tracking;
import dev.validpath.internal.dataflow.FlowFunctions;
import dev.validpath.internal.dataflow.IfdsSolution;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.solver.tabulation.IfdsSolver;
import dev.validpath.internal.work.Deadline;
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
  private final UnsetFields unset;
  private final Set<Field> givenNull = new HashSet<>();
  private final Set<String> passedNull = new HashSet<>();
  private final Set<String> returningNull = new HashSet<>();
  private boolean nullInArrays;

  private EveryKnownNull(Program program) {
    unset = new UnsetFields(program);
  }

  public static NullnessProblem problemFor(Program program, Deadline deadline) {
    EveryKnownNull sources = new EveryKnownNull(program);
    NullnessProblem problem =
        new NullnessProblem(
            new AccessPaths(
                program, new Tracking(EnumSet.of(ValueKind.REFERENCE), field -> true), deadline),
            sources);
    boolean grew = true;
    while (grew) {
      grew = sources.learn(program, problem, IfdsSolver.solve(program, problem, deadline));
    }
    return problem;
  }

  private boolean learn(Program program, NullnessProblem problem, IfdsSolution solution) {
    Set<Procedure> calledBack = new HashSet<>(program.world().callbacks());
    boolean grew = false;
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      Predicate<Operand> mayBeNull = operand -> mayBeNull(node, operand, problem, solution);
      Statement statement = node.statement();
      if (statement instanceof Statement.FieldWrite write && mayBeNull.test(write.value())) {
        grew |= givenNull.add(write.field());
      } else if (statement instanceof Statement.ElementWrite write
          && !nullInArrays
          && mayBeNull.test(write.value())) {
        nullInArrays = true;
        grew = true;
      } else if (statement instanceof Statement.Call call
          && node.site().runsUnknownCode()
          && call.arguments().stream().anyMatch(mayBeNull)) {
        grew |= passedNull.add(call.signature());
      } else if (statement instanceof Statement.Return result
          && calledBack.contains(node.procedure())
          && result.value() != null
          && mayBeNull.test(result.value())) {
        grew |= returningNull.add(node.procedure().signature());
      }
    }
    return grew;
  }

  /** That code tests a value for null is no reason to think that null is stored anywhere. */
  private static boolean mayBeNull(
      Node node, Operand operand, NullnessProblem problem, IfdsSolution solution) {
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
  public boolean wants(NullKind kind) {
    return true;
  }

  @Override
  public boolean mayHoldNull(Field field) {
    return givenNull.contains(field) || unset.contains(field);
  }

  @Override
  public boolean arraysMayHoldNull() {
    return nullInArrays;
  }

  @Override
  public boolean mayBePassedNull(String signature) {
    return passedNull.contains(signature);
  }

  @Override
  public boolean mayReturnNull(String signature) {
    return returningNull.contains(signature);
  }

  @Override
  public boolean blamesUnset(Field field) {
    return true;
  }
}
