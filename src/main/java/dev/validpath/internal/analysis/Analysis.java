package dev.validpath.internal.analysis;

import dev.validpath.check.InputException;
import dev.validpath.internal.analysis.bitvector.AvailableExpressions;
import dev.validpath.internal.analysis.bitvector.BitVectorInstance;
import dev.validpath.internal.analysis.bitvector.BitVectorProblem;
import dev.validpath.internal.analysis.bitvector.LiveVariables;
import dev.validpath.internal.analysis.bitvector.ReachingDefinitions;
import dev.validpath.internal.analysis.linear.LinearConstantsInstance;
import dev.validpath.internal.analysis.nullness.EveryKnownNull;
import dev.validpath.internal.analysis.places.AccessPaths;
import dev.validpath.internal.analysis.result.AnalysisInstance;
import dev.validpath.internal.analysis.result.IfdsInstance;
import dev.validpath.internal.analysis.shape.ShapeInstance;
import dev.validpath.internal.analysis.uninitialized.UninitializedProblem;
import dev.validpath.internal.analysis.values.Constants;
import dev.validpath.internal.analysis.values.Domain;
import dev.validpath.internal.analysis.values.Intervals;
import dev.validpath.internal.analysis.values.Parities;
import dev.validpath.internal.analysis.values.PointsTo;
import dev.validpath.internal.analysis.values.SeparateObjects;
import dev.validpath.internal.analysis.values.Signs;
import dev.validpath.internal.analysis.values.States;
import dev.validpath.internal.analysis.values.ValueInstance;
import dev.validpath.internal.analysis.values.ValueProblem;
import dev.validpath.internal.dataflow.Engine;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.loading.Translation;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.text.Suggestions;
import dev.validpath.internal.work.Deadline;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An analysis, by the name that users know it by.
 *
 * @param distributive whether it is an IFDS or IDE problem, which tabulation can solve
 * @param needsJimple whether it runs on SootUp's statements
 */
public record Analysis(
    String name,
    boolean distributive,
    boolean needsJimple,
    BiFunction<Program, Deadline, AnalysisInstance<?>> setUp) {
  private Analysis(
      String name, boolean distributive, BiFunction<Program, Deadline, AnalysisInstance<?>> setUp) {
    this(name, distributive, false, setUp);
  }

  public static final List<Analysis> ALL =
      List.of(
          new Analysis(
              "nullness",
              true,
              (program, deadline) ->
                  new IfdsInstance<>(
                      new EveryKnownNull(program, deadline).problem(),
                      "maybe-null",
                      Constant.NULL::equals)),
          new Analysis(
              "uninitialized",
              true,
              (program, deadline) ->
                  new IfdsInstance<>(
                      new UninitializedProblem(
                          new AccessPaths(program, UninitializedProblem.TRACKING, deadline)),
                      "maybe-uninitialized",
                      constant -> false)),
          new Analysis(
              "linear-constants",
              true,
              (program, deadline) ->
                  LinearConstantsInstance.on(
                      program, new SeparateObjects(program, deadline), deadline)),
          new Analysis("shape", true, (program, deadline) -> new ShapeInstance(program)),
          overValues("constants", Constants::new),
          overValues("intervals", Intervals::new),
          overValues("sign", Signs::new),
          overValues("parity", Parities::new),
          new Analysis(
              "states",
              false,
              (program, deadline) ->
                  new ValueInstance<>(new ValueProblem<>(program, new States(), deadline), true)),
          overValues("points-to", PointsTo::new),
          overBits("reaching-definitions", "reaching", ReachingDefinitions::new),
          overBits("available-expressions", "available", AvailableExpressions::new),
          overBits("live-variables", "live", LiveVariables::new));

  private static <Value> Analysis overValues(String name, Supplier<Domain<Value>> domain) {
    return new Analysis(
        name,
        false,
        (program, deadline) ->
            new ValueInstance<>(new ValueProblem<>(program, domain.get(), deadline), false));
  }

  private static Analysis overBits(
      String name, String subject, Function<Program, BitVectorProblem> problem) {
    return new Analysis(
        name, true, (program, deadline) -> new BitVectorInstance(problem.apply(program), subject));
  }

  /** Finds an analysis, or throws an {@link InputException} that offers the nearest names. */
  public static Analysis named(String name) {
    return ALL.stream()
        .filter(each -> each.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Suggestions.unknown(
                        "analysis", name, ALL.stream().map(Analysis::name).toList())));
  }

  public AnalysisInstance<?> on(Program program, Deadline deadline) {
    return setUp.apply(program, deadline);
  }

  /** The translation that it needs, if it can do with another. */
  public Translation translation(Translation usual) {
    return needsJimple ? Translation.WITH_JIMPLE : usual;
  }

  public String defaultSolver() {
    return distributive ? Solvers.TABULATION : Solvers.FUNCTIONAL;
  }

  /** Finds a solver, or throws an {@link InputException} if there is none or it does not fit. */
  public Engine solver(String solverName, int contextLimit) {
    if (!distributive && Solvers.needsDistributivity(solverName)) {
      throw new InputException(
          name
              + " is not an IFDS or IDE problem, so "
              + solverName
              + " cannot solve it; try functional");
    }
    return Solvers.named(solverName, contextLimit);
  }

  public List<String> comparedByDefault() {
    return Stream.of(
            "goto",
            "callstring:1",
            "callstring:2",
            "callstring:value",
            Solvers.FUNCTIONAL,
            Solvers.TABULATION,
            Solvers.HEROS)
        .filter(each -> distributive || !Solvers.needsDistributivity(each))
        .toList();
  }
}
