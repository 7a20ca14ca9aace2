package dev.validpath.internal.analysis;

import dev.validpath.check.InputException;
import dev.validpath.internal.analysis.answers.IfdsStudy;
import dev.validpath.internal.analysis.answers.Study;
import dev.validpath.internal.analysis.linear.LinearConstantsProblem;
import dev.validpath.internal.analysis.linear.LinearConstantsStudy;
import dev.validpath.internal.analysis.nullness.EveryKnownNull;
import dev.validpath.internal.analysis.places.Places;
import dev.validpath.internal.analysis.uninitialized.UninitializedProblem;
import dev.validpath.internal.dataflow.Deadline;
import dev.validpath.internal.program.Constant;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.program.Suggestions;
import java.util.List;
import java.util.function.BiFunction;

/**
 * An analysis, by the name that users know it by.
 *
 * @param distributive whether it is an IFDS or IDE problem, which tabulation can solve
 */
public record Analysis(
    String name, boolean distributive, BiFunction<Program, Deadline, Study<?>> setUp) {
  public static final List<Analysis> ALL =
      List.of(
          new Analysis(
              "nullness",
              true,
              (program, deadline) ->
                  new IfdsStudy<>(
                      EveryKnownNull.problemFor(program, deadline),
                      "maybe-null",
                      Constant.NULL::equals)),
          new Analysis(
              "uninitialized",
              true,
              (program, deadline) ->
                  new IfdsStudy<>(
                      new UninitializedProblem(
                          new Places(program, UninitializedProblem.TRACKING, deadline)),
                      "maybe-uninitialized",
                      constant -> false)),
          new Analysis(
              "linear-constants",
              true,
              (program, deadline) ->
                  new LinearConstantsStudy(
                      new LinearConstantsProblem(
                          new Places(program, LinearConstantsProblem.TRACKING, deadline)))));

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

  public Study<?> on(Program program, Deadline deadline) {
    return setUp.apply(program, deadline);
  }

  public String defaultSolver() {
    return Solvers.TABULATION;
  }
}
