package dev.validpath.history;

import com.google.common.base.Joiner;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes the samples of each release that has none yet. Its arguments are the folders of JARs and
 * of samples.
 */
public final class Collect {
  private Collect() {}

  public static void main(String[] args) throws IOException {
    Path jars = Path.of(args[0]);
    Path samples = Files.createDirectories(Path.of(args[1]));
    Set<String> heldOut =
        Files.readAllLines(Fixtures.TESTDATA.resolve("real-bugs.tsv")).stream()
            .map(line -> line.split("\t", -1)[3])
            .collect(Collectors.toSet());
    for (Release release : Release.all()) {
      if (release.scored()) {
        writeGuards(release, jars, samples.resolve(release.name() + ".guards"));
      }
    }
    Sampler.ofFixtures().write(samples.resolve("fixtures.json"));
    List<Release> missing =
        Release.all().stream()
            .filter(release -> !Files.exists(samples.resolve(release.name() + ".json")))
            .toList();
    Workers.forEach(
        missing.size(),
        Runtime.getRuntime().availableProcessors(),
        Deadline.never(),
        i -> {
          try {
            Library library = Sampler.of(missing.get(i), jars, heldOut);
            library.write(samples.resolve(library.name() + ".json"));
            System.err.printf(
                "%s: %d methods, %d samples, %d later guards%n",
                library.name(), library.methods(), library.samples().size(), library.guards());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** The class and lines of each later guard, by which another tool can be scored. */
  private static void writeGuards(Release release, Path jars, Path file) throws IOException {
    Files.write(
        file,
        LaterGuards.between(release.jar(jars, release.old()), release.jar(jars, release.later()))
            .stream()
            .filter(value -> value.fate().isScored())
            .map(value -> value.className() + "\t" + Joiner.on(' ').join(value.lines()))
            .toList());
  }
}
