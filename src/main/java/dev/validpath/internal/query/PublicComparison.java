package dev.validpath.internal.query;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.validpath.analysis.ComparedSolvers;
import dev.validpath.check.Location;
import dev.validpath.internal.core.location.SourceLocation;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A comparison as the Java API gives it. */
record PublicComparison(
    List<ComparedSolvers.Run> runs, List<ComparedSolvers.Difference> differences)
    implements ComparedSolvers {
  private record SolverRun(
      String solver,
      Optional<String> refusal,
      int found,
      int lessPrecise,
      OptionalInt contexts,
      Duration time)
      implements ComparedSolvers.Run {}

  private record Point(
      Location location, String subject, Map<String, String> values, Map<String, String> reasons)
      implements ComparedSolvers.Difference {}

  static ComparedSolvers of(SolverComparison comparison) {
    return new PublicComparison(
        comparison.rows().stream().map(PublicComparison::runOf).toList(),
        comparison.points().stream()
            .filter(SolverComparison.Point::differs)
            .map(point -> differenceAt(point, comparison.answering()))
            .toList());
  }

  private static ComparedSolvers.Run runOf(SolverComparison.Row row) {
    return new SolverRun(
        row.solver(),
        Optional.ofNullable(row.refusal()),
        row.found(),
        row.lessPrecise(),
        IntStream.of(row.effort().contexts()).filter(count -> count >= 0).findFirst(),
        row.time());
  }

  private static ComparedSolvers.Difference differenceAt(
      SolverComparison.Point point, List<String> solvers) {
    return new Point(
        SourceLocation.of(point.node()),
        point.subject(),
        Maps.toMap(solvers, solver -> point.values().get(solvers.indexOf(solver))),
        ImmutableMap.copyOf(Maps.transformValues(point.reasons(), Imprecision::sentence)));
  }
}
