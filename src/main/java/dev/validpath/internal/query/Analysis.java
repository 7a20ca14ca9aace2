package dev.validpath.internal.query;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.EveryKnownNull;
import dev.validpath.internal.core.analysis.IfdsInstance;
import dev.validpath.internal.core.analysis.LinearConstantsInstance;
import dev.validpath.internal.core.analysis.UninitializedProblem;
import dev.validpath.internal.core.analysis.bitvector.AvailableExpressions;
import dev.validpath.internal.core.analysis.bitvector.BitVectorInstance;
import dev.validpath.internal.core.analysis.bitvector.BitVectorProblem;
import dev.validpath.internal.core.analysis.bitvector.LiveVariables;
import dev.validpath.internal.core.analysis.bitvector.ReachingDefinitions;
import dev.validpath.internal.core.analysis.values.Constants;
import dev.validpath.internal.core.analysis.values.Domain;
import dev.validpath.internal.core.analysis.values.Intervals;
import dev.validpath.internal.core.analysis.values.Parities;
import dev.validpath.internal.core.analysis.values.PointsTo;
import dev.validpath.internal.core.analysis.values.SeparateObjects;
import dev.validpath.internal.core.analysis.values.Signs;
import dev.validpath.internal.core.analysis.values.States;
import dev.validpath.internal.core.analysis.values.ValueInstance;
import dev.validpath.internal.core.analysis.values.ValueProblem;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.shape.ShapeInstance;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** The solvers with these names, or with none the usual ones. */
  public Map<String, Engine> compared(List<String> solverNames, int contextLimit) {
    Map<String, Engine> solvers = new LinkedHashMap<>();
    (solverNames.isEmpty() ? comparedByDefault() : solverNames)
        .forEach(each -> solvers.put(each, solver(each, contextLimit)));
    return solvers;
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
