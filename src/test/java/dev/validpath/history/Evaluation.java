package dev.validpath.history;

import dev.validpath.internal.check.nullness.Reason;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges a set of reasons on libraries that are left out of the fit. */
record Evaluation(List<Library> libraries, Library fixtures) {
  private static final int FOLDS = 4;

  /**
   * The outcomes on the scored libraries, each by a fit without it, for each shift of the
   * threshold.
   */
  Map<Double, Model.Outcome> curve(Set<Reason> reasons, List<Double> shifts) {
    Map<Double, Model.Outcome> curve = new ConcurrentSkipListMap<>();
    libraries.parallelStream()
        .filter(Library::scored)
        .forEach(
            left -> {
              Model model =
                  Fit.of(
                      reasons,
                      libraries.stream()
                          .filter(library -> !library.name().equals(left.name()))
                          .toList(),
                      fixtures);
              shifts.forEach(
                  shift -> curve.merge(shift, model.shifted(shift).on(left), Model.Outcome::plus));
            });
    return curve;
  }

  /** What removing a reason adds to the loss, and how many more fixture lines then go wrong. */
  record Cost(double loss, long mistakes) {
    Cost minus(Cost other) {
      return new Cost(loss - other.loss, mistakes - other.mistakes);
    }
  }

  /**
   * By cross-validation without the scored libraries, so that they have no say in the choice of
   * reasons.
   */
  Cost cost(Set<Reason> reasons) {
    List<Library> unscored = libraries.stream().filter(library -> !library.scored()).toList();
    List<Cost> folds =
        IntStream.range(0, FOLDS)
            .parallel()
            .mapToObj(
                fold -> {
                  Map<Boolean, List<Library>> parts =
                      IntStream.range(0, unscored.size())
                          .boxed()
                          .collect(
                              Collectors.partitioningBy(
                                  i -> i % FOLDS == fold,
                                  Collectors.mapping(unscored::get, Collectors.toList())));
                  Model model = Fit.of(reasons, parts.get(false), fixtures);
                  return new Cost(
                      parts.get(true).stream().mapToDouble(model::loss).sum(),
                      model.mistakes(fixtures).size());
                })
            .toList();
    return new Cost(
        folds.stream().mapToDouble(Cost::loss).sum(),
        folds.stream().mapToLong(Cost::mistakes).max().orElseThrow());
  }
}
