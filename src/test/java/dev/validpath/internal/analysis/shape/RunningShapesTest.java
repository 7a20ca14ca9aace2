package dev.validpath.internal.analysis.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.frontend.Loader;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.loading.LoadOptions;
import dev.validpath.internal.loading.Translation;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.work.Deadline;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs programs on random inputs, and holds each proved property against the real objects. */
class RunningShapesTest {
  private static final String PROBE =
      """
      public class Probe {
        public static java.util.Random random;
        public static java.util.function.ObjIntConsumer<Object> watcher;
        public static void see(Object value) {
          watcher.accept(value, new Throwable().getStackTrace()[1].getLineNumber());
        }
        public static int input() { return random.nextInt(6); }
        public static boolean flip() { return random.nextInt(4) > 0; }
      }
      """;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> noRunOfAFixtureContradictsAProof() throws IOException {
    Path probe = Snippets.module(folder, "Probe.java", PROBE);
    return Fixtures.all().stream()
        .filter(name -> name.startsWith("shapes"))
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> {
                      Program program = Fixtures.closedWorld(name);
                      Shapes shapes = new Shapes(program, ShapeOptions.DEFAULT, Deadline.never());
                      assertThat(
                              run(
                                  program,
                                  shapes,
                                  name.replaceAll(".*[/\\\\]|\\.java", ""),
                                  probe,
                                  Fixtures.compile(name)))
                          .isPositive();
                      if (shapes.unmodelled().isEmpty()) {
                        assertThat(unsafeLines(program, shapes))
                            .as("dereferences that are not proved")
                            .isEmpty();
                      }
                    }));
  }

  /** Random pointer surgery on three variables, within a method and through calls. */
  @Test
  void noRunOfARandomProgramContradictsAProof() throws Exception {
    Snippets.module(folder, "Probe.java", PROBE);
    int programs = 25;
    Random random = new Random(1);
    StringBuilder source = new StringBuilder("class Node { int key; Node next; Node other; }\n");
    for (int number = 0; number < programs; number++) {
      String helper = surgery(random, 4, number % 3 == 0, false);
      source.append(
          "class P"
              + number
              + " {\nstatic Node help(Node a, Node b) { Node c = null;\n"
              + helper
              + "return "
              + "abc".charAt(random.nextInt(3))
              + "; }\npublic static void main(String[] args) { Node a = null, b = null, c = null;\nwhile (Probe.flip()) { Node n = new Node(); n.key = Probe.input(); if (a == null || n.key <= a.key) { n.next = a; a = n; } }\n"
              + surgery(random, 7, number % 3 == 0, true)
              + "Probe.see(a);\nProbe.see(b);\nProbe.see(c);\n} }\n");
    }
    Path classes = Snippets.module(folder, "Surgery.java", source.toString());
    Path analysed =
        Snippets.module(
            folder.resolve("analysed"),
            "Probe.java",
            Files.readString(Fixtures.TESTDATA.resolve("Probe.java")));
    int checked = 0;
    for (int number = 0; number < programs; number++) {
      Program program =
          Loader.load(
              LoadOptions.of(analysed, classes).withEntries("P" + number + ".main"),
              Translation.LEAN);
      checked +=
          run(
              program,
              new Shapes(program, ShapeOptions.DEFAULT, Deadline.never()),
              "P" + number,
              classes,
              classes);
    }
    assertThat(checked).isGreaterThan(1000);
  }

  private static String surgery(Random random, int statements, boolean twoLinks, boolean calls) {
    List<String> forms =
        List.of(
            "X = Y;",
            "if (Y != null) X = Y.F;",
            "if (Y != null) X = Y.F;",
            "if (X != null) X.F = Y;",
            "if (X != null) X.F = null;",
            "X = new Node();",
            "if (X != null && Y != null) X.key = Y.key;",
            "if (X != null) X.key = Probe.input();",
            "if (X != null && Y != null && X.key <= Y.key) X.F = Y;",
            "X = help(Y, Z);",
            "help(X, Y);",
            "X = help(Y, null);");
    IntFunction<String> variable = unused -> String.valueOf("abc".charAt(random.nextInt(3)));
    return IntStream.range(0, statements)
        .mapToObj(
            unused ->
                forms
                        .get(random.nextInt(forms.size() - (calls ? 0 : 3)))
                        .replace("X", variable.apply(0))
                        .replace("Y", variable.apply(1))
                        .replace("Z", variable.apply(2))
                        .replace("F", twoLinks && random.nextBoolean() ? "other" : "next")
                    + "\n")
        .collect(Collectors.joining());
  }

  private static List<Integer> unsafeLines(Program program, Shapes shapes) {
    return IntStream.range(0, program.nodeCount())
        .mapToObj(program::node)
        .filter(node -> shapes.dereferences(node) && !shapes.isSafe(node).proved())
        .map(Node::line)
        .toList();
  }

  /** Returns how many proved properties were held against objects. */
  private static int run(Program program, Shapes shapes, String main, Path probe, Path classes)
      throws Exception {
    Map<Integer, List<HeapProperty>> proved = new HashMap<>();
    for (Node call : Facts.callsTo(program, Facts.methods(program, main + ".main"), "Probe.see")) {
      if (shapes.reaches(call)) {
        proved.put(
            call.line(),
            Arrays.stream(HeapProperty.values())
                .filter(
                    property ->
                        shapes.has(call, call.statement().operands().get(0), property).proved())
                .toList());
      }
    }
    int[] checked = {0};
    ObjIntConsumer<Object> watcher =
        (value, line) -> {
          assertThat(proved).as("%s:%d is reached", main, line).containsKey(line);
          assertThat(propertiesOf(value)).as("%s:%d", main, line).containsAll(proved.get(line));
          checked[0] += proved.get(line).size();
        };
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {probe.toUri().toURL(), classes.toUri().toURL()}, null)) {
      loader.loadClass("Probe").getField("watcher").set(null, watcher);
      loader.loadClass("Probe").getField("random").set(null, new Random(1));
      var entry = loader.loadClass(main).getMethod("main", String[].class);
      entry.setAccessible(true);
      for (int round = 0; round < 300; round++) {
        entry.invoke(null, (Object) new String[0]);
      }
    } catch (InvocationTargetException e) {
      throw new AssertionError(e.getCause().getMessage(), e);
    }
    return checked[0];
  }

  private static List<Object> fields(Object object, Predicate<Class<?>> ofType) {
    List<Object> values = new ArrayList<>();
    for (Field field : object.getClass().getDeclaredFields()) {
      try {
        field.setAccessible(true);
        if (!Modifier.isStatic(field.getModifiers())
            && ofType.test(field.getType())
            && field.get(object) != null) {
          values.add(field.get(object));
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }
    return values;
  }

  private static List<Object> links(Object object) {
    return fields(object, type -> type.getClassLoader() != null);
  }

  private static int key(Object object) {
    return (Integer) fields(object, type -> type == int.class).stream().findFirst().orElse(0);
  }

  private static Set<Object> reached(List<Object> roots) {
    Set<Object> seen = new HashSet<>(roots);
    for (Deque<Object> pending = new ArrayDeque<>(roots); !pending.isEmpty(); ) {
      links(pending.pop()).stream().filter(seen::add).forEach(pending::push);
    }
    return seen;
  }

  private static Set<HeapProperty> propertiesOf(Object root) {
    Set<Object> objects = reached(root == null ? List.of() : List.of(root));
    List<Object> targets = objects.stream().flatMap(object -> links(object).stream()).toList();
    return Arrays.stream(HeapProperty.values())
        .filter(
            property ->
                switch (property) {
                  case ACYCLIC ->
                      objects.stream().noneMatch(object -> reached(links(object)).contains(object));
                  case ASCENDING ->
                      objects.stream()
                          .allMatch(
                              object ->
                                  links(object).stream()
                                      .allMatch(next -> key(object) <= key(next)));
                  case UNSHARED -> new HashSet<>(targets).size() == targets.size();
                })
        .collect(Collectors.toSet());
  }
}
