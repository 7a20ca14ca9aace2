package dev.validpath.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Analyses a program, runs it on random inputs, and holds each proof against what really happens.
 */
final class ProbedRuns {
  private static final int ROUNDS = 300;
  private static final String PROBE =
      """
      public class Probe {
        public static java.util.Random random;
        public static java.util.function.ObjIntConsumer<Object> watcher;
        public static void see(Object value) { watcher.accept(value, new Throwable().getStackTrace()[1].getLineNumber()); }
        public static int input() { return random.nextInt(6); }
        public static boolean flip() { return random.nextInt(4) > 0; }
      }
      """;

  /**
   * What was seen.
   *
   * @param checked how many proved properties were held against objects
   * @param failingLines where a run dereferenced null
   */
  record Result(
      Shapes shapes, int checked, Set<Integer> unprovedLines, Set<Integer> failingLines) {}

  private final Path classes;
  private final Path probe;

  ProbedRuns(Path folder, String file, String source) throws IOException {
    probe = Snippets.module(folder.resolve("probe"), "Probe.java", PROBE);
    Snippets.module(
        folder, "Probe.java", Files.readString(Fixtures.TESTDATA.resolve("Probe.java")));
    classes = Snippets.module(folder, file, source);
  }

  Result of(String main) throws Exception {
    Program program =
        Loader.load(LoadOptions.of(classes).withEntries(main + ".main"), Translation.LEAN);
    Shapes shapes = Shapes.of(program, ShapeOptions.DEFAULT, Deadline.never());
    Set<Integer> unproved =
        HeapFields.nodesOf(program)
            .filter(
                node ->
                    shapes.unmodelled().containsKey(node)
                        || (shapes.dereferences(node) && !shapes.isSafe(node).proved()))
            .map(Node::line)
            .collect(Collectors.toSet());
    Map<Integer, List<HeapProperty>> proved = new HashMap<>();
    for (Node call : Facts.callsTo(program, Facts.methods(program, main + ".main"), "Probe.see")) {
      if (shapes.reaches(call)) {
        proved.put(
            call.line(),
            shapes.properties().stream()
                .filter(
                    property ->
                        shapes.has(call, call.statement().operands().get(0), property).proved())
                .toList());
      }
    }
    RealObjects objects = new RealObjects(shapes.fields());
    int[] checked = {0};
    ObjIntConsumer<Object> watcher =
        (value, line) -> {
          assertThat(proved).as("%s:%d is reached", main, line).containsKey(line);
          assertThat(proved.get(line))
              .as("%s:%d", main, line)
              .allMatch(property -> objects.have(value, property));
          checked[0] += proved.get(line).size();
        };
    PrintStream out = System.out;
    Set<Integer> failing;
    try {
      System.setOut(
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
      failing = run(main, watcher);
    } finally {
      System.setOut(out);
    }
    assertThat(unproved).as("the lines of %s that are not proved", main).containsAll(failing);
    return new Result(shapes, checked[0], unproved, failing);
  }

  private Set<Integer> run(String main, ObjIntConsumer<Object> watcher) throws Exception {
    Set<Integer> failing = new HashSet<>();
    Random random = new Random(1);
    // Statics start afresh with each loader.
    for (int round = 0; round < ROUNDS; round++) {
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {probe.toUri().toURL(), classes.toUri().toURL()}, null)) {
        loader.loadClass("Probe").getField("watcher").set(null, watcher);
        loader.loadClass("Probe").getField("random").set(null, random);
        var entry = loader.loadClass(main).getMethod("main", String[].class);
        entry.setAccessible(true);
        entry.invoke(null, (Object) new String[0]);
      } catch (InvocationTargetException e) {
        if (!(e.getCause() instanceof NullPointerException failure)) {
          throw new AssertionError(e.getCause().getMessage(), e);
        }
        failing.add(
            Stream.of(failure.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                .orElseThrow()
                .getLineNumber());
      }
    }
    return failing;
  }
}
