package dev.validpath.internal.load.options;

import dev.validpath.internal.support.Deadline;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * What to load, and how.
 *
 * @param entries {@code Class.method} names that close the world; none leaves it open
 * @param models the user's library models, which add to the bundled ones
 * @param progress told of each phase and its advance, from any thread
 */
public record LoadOptions(
    List<Path> inputs,
    List<Path> classpath,
    List<String> entries,
    List<Path> models,
    int threads,
    Deadline deadline,
    Consumer<String> progress,
    ClassChoice choice,
    Consumer<String> warnings) {
  public static LoadOptions of(Path... inputs) {
    return new LoadOptions(
        List.of(inputs),
        List.of(),
        List.of(),
        List.of(),
        Runtime.getRuntime().availableProcessors(),
        Deadline.never(),
        message -> {},
        ClassChoice.ALL,
        message -> {});
  }

  public LoadOptions withEntries(String... names) {
    return new LoadOptions(
        inputs, classpath, List.of(names), models, threads, deadline, progress, choice, warnings);
  }

  public LoadOptions withClasspath(Path... libraries) {
    return new LoadOptions(
        inputs, List.of(libraries), entries, models, threads, deadline, progress, choice, warnings);
  }

  public LoadOptions withModels(Path... files) {
    return new LoadOptions(
        inputs, classpath, entries, List.of(files), threads, deadline, progress, choice, warnings);
  }

  public LoadOptions withThreads(int count) {
    return new LoadOptions(
        inputs, classpath, entries, models, count, deadline, progress, choice, warnings);
  }

  public LoadOptions withDeadline(Deadline limit) {
    return new LoadOptions(
        inputs, classpath, entries, models, threads, limit, progress, choice, warnings);
  }

  public LoadOptions withProgress(Consumer<String> listener) {
    return new LoadOptions(
        inputs, classpath, entries, models, threads, deadline, listener, choice, warnings);
  }

  /** The same for other inputs, about which there is nothing to warn of. */
  public LoadOptions ofEarlierBuild(List<Path> earlier, List<Path> libraries) {
    return new LoadOptions(
        earlier, libraries, entries, models, threads, deadline, progress, choice, message -> {});
  }
}
