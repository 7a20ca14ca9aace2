package dev.validpath.history;

import com.google.common.collect.Sets;
import dev.validpath.internal.check.nullness.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Fits the weights to the samples in a folder. It writes there {@code weights.tsv}, {@code
 * curve.tsv} and {@code reasons.tsv} with the cost of removing each reason.
 */
public final class Refit {
  private Refit() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    List<Library> libraries = new ArrayList<>();
    for (Release release : Release.all()) {
      libraries.add(Library.read(folder.resolve(release.name() + ".json")));
    }
    Library fixtures = Library.read(folder.resolve("fixtures.json"));
    Set<Reason> reasons = EnumSet.allOf(Reason.class);

    Model model = Fit.of(reasons, libraries, fixtures);
    model
        .mistakes(fixtures)
        .forEach(
            sample ->
                System.err.printf(
                    "the weights misjudge the fixture at %s:%d%n",
                    sample.className(), sample.line()));
    Files.writeString(folder.resolve("weights.tsv"), model.table());

    Evaluation evaluation = new Evaluation(libraries, fixtures);
    List<String> curve = new ArrayList<>();
    evaluation
        .curve(reasons, IntStream.rangeClosed(-12, 14).mapToObj(tenths -> tenths / 10.0).toList())
        .forEach(
            (shift, outcome) ->
                curve.add(shift + "\t" + outcome.findings() + "\t" + outcome.caught()));
    Files.write(folder.resolve("curve.tsv"), curve);
    Evaluation.Cost all = evaluation.cost(reasons);
    Files.write(
        folder.resolve("reasons.tsv"),
        reasons.stream()
            .map(
                reason -> {
                  Evaluation.Cost cost =
                      evaluation.cost(Sets.difference(reasons, Set.of(reason))).minus(all);
                  return String.format(
                      Locale.ROOT,
                      "%s\t%s\t%.1f\t%d",
                      reason.id(),
                      reason.sentence(),
                      cost.loss(),
                      cost.mistakes());
                })
            .toList());
  }
}
