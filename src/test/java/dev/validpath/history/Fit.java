package dev.validpath.history;

import dev.validpath.internal.check.nullness.Reason;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Fits a logistic regression by Newton's method, with a ridge. The fixtures are constraints: each
 * of their findings must lie above the threshold, and each look-alike below it.
 */
final class Fit {
  /** The default findings per 1,000 methods that the threshold is set for. */
  private static final double FINDINGS_PER_THOUSAND = 5.4;

  private static final double RIDGE = 15;
  private static final double FIXTURE_WEIGHT = 300;
  private static final double FIXTURE_MARGIN = 0.15;
  private static final int STEPS = 40;
  private static final int STEPS_WITHOUT_FIXTURES = 5;

  private static final int SIZE = Model.JUDGED + 1;

  /** The samples that have the same reasons and the same label. */
  private record Row(long columns, boolean faulty) {}

  private final long columns;
  private final double[] weights = new double[SIZE];

  /** The Hessian, with the gradient as its last column. */
  private double[][] system = new double[0][];

  private Fit(Set<Reason> reasons) {
    columns = Sample.bitsOf(reasons);
  }

  /** Each step takes the best way to each sample, and sets the threshold anew. */
  static Model of(Set<Reason> reasons, List<Library> libraries, Library fixtures) {
    Fit fit = new Fit(reasons);
    List<Sample> data =
        libraries.stream().flatMap(library -> library.firstUses().stream()).toList();
    int shown =
        (int)
            libraries.stream()
                .mapToDouble(
                    library ->
                        FINDINGS_PER_THOUSAND * library.methods() / 1000 - library.otherFindings())
                .sum();
    fit.weights[Model.BASE] = -3.5;
    fit.weights[Model.JUDGED] = 2;
    Model model = new Model(fit.weights, 0);
    for (int step = 0; step < STEPS; step++) {
      // The constraints come and go with the threshold, so the last steps are short.
      fit.improve(
          model,
          data,
          step < STEPS_WITHOUT_FIXTURES ? List.of() : fixtures.samples(),
          step < STEPS / 3 ? 0.8 : step < 2 * STEPS / 3 ? 0.3 : 0.1);
      double[] sums =
          data.stream().mapToDouble(new Model(fit.weights, 0)::margin).sorted().toArray();
      model = new Model(fit.weights, sums[sums.length - shown]);
    }
    return model;
  }

  private void improve(Model model, List<Sample> data, List<Sample> fixtures, double length) {
    system = new double[SIZE][SIZE + 1];
    for (int i = 0; i < Model.BASE; i++) {
      system[i][i] = RIDGE;
      system[i][SIZE] = RIDGE * weights[i];
    }
    Map<Row, Double> observed = rows(model, data);
    data.stream()
        .filter(sample -> sample.isBug() != null)
        .forEach(
            sample ->
                observed.merge(
                    new Row((model.bestWay(sample) & columns) | 1L << Model.JUDGED, sample.isBug()),
                    Model.JUDGED_WEIGHT,
                    Double::sum));
    observed.forEach(
        (row, weight) -> {
          double chance = 1 / (1 + Math.exp(-model.sum(row.columns())));
          add(row, weight * (chance - (row.faulty() ? 1 : 0)), weight * chance * (1 - chance));
        });
    for (Row row :
        rows(
                model,
                fixtures.stream()
                    .filter(sample -> sample.weight() > 0 && !sample.manifest())
                    .toList())
            .keySet()) {
      double excess =
          model.sum(row.columns())
              - model.threshold()
              - (row.faulty() ? FIXTURE_MARGIN : -FIXTURE_MARGIN);
      if (row.faulty() == excess < 0) {
        add(row, FIXTURE_WEIGHT * excess, FIXTURE_WEIGHT);
      }
    }
    double[] step = solve();
    double damping = length / Math.max(1, Arrays.stream(step).map(Math::abs).max().orElseThrow());
    Arrays.setAll(weights, i -> weights[i] - damping * step[i]);
  }

  private Map<Row, Double> rows(Model model, List<Sample> samples) {
    Map<Row, Double> rows = new LinkedHashMap<>();
    samples.forEach(
        sample ->
            rows.merge(
                new Row(model.bestWay(sample) & columns, sample.faulty()),
                sample.weight(),
                Double::sum));
    return rows;
  }

  private void add(Row row, double slope, double curvature) {
    int[] set = BitSet.valueOf(new long[] {row.columns() | 1L << Model.BASE}).stream().toArray();
    for (int i : set) {
      system[i][SIZE] += slope;
      for (int j : set) {
        system[i][j] += curvature;
      }
    }
  }

  /** Gauss and Jordan's elimination. The matrix is positive definite, so no row needs swapping. */
  private double[] solve() {
    for (int pivot = 0; pivot < SIZE; pivot++) {
      for (int row = 0; row < SIZE; row++) {
        double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
        for (int column = pivot; factor != 0 && column <= SIZE; column++) {
          system[row][column] -= factor * system[pivot][column];
        }
      }
    }
    return IntStream.range(0, SIZE)
        .mapToDouble(row -> system[row][SIZE] / system[row][row])
        .toArray();
  }
}
