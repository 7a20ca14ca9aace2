package dev.validpath.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** No run contradicts a proof. {@code -Dshape.programs=N} tries more random programs. */
class RunningShapesTest {
  private static final int PROGRAMS = Integer.getInteger("shape.programs", 8);

  private static final List<String> POINTERS =
      List.of(
          "X = Y;",
          "if (Y != null) X = Y.F;",
          "if (Y != null) X = Y.F;",
          "if (X != null) X.F = Y;",
          "if (X != null) X.F = null;",
          "X = new Node();",
          "if (X != null && Y != null) X.key = Y.key;",
          "if (X != null) X.key = Probe.input();",
          "if (X != null && Y != null && X.key <= Y.key) X.F = Y;");
  private static final List<String> CALLS =
      List.of(
          "X = help(h, Y, Z);",
          "help(h, X, Y);",
          "X = help(null, Y, null);",
          "try { halfway(X); } catch (OutOfMemoryError e) { Y = X; }");
  private static final List<String> UNGUARDED =
      List.of(
          "if (X != null && X != Y && Probe.flip()) X = X.F.F;",
          "if (X != null && X.F != null) X.F.F.key = 1;",
          "if (X != null) synchronized (X.F) { X.key = 1; }",
          "if (X != null) ((Object) X.F).toString();",
          "if (X != null && ((Object) X.F).equals(Y)) X = null;",
          "if (X != null) java.util.Objects.requireNonNull(X.F);");

  /**
   * A family of random programs.
   *
   * @param build statements that make a structure in {@code a}
   * @param forms further statements, on the variables X, Y and Z and the link F
   */
  private record Family(String name, List<String> links, String build, List<String> forms) {}

  private static final String PREPEND =
      "while (Probe.flip()) { Node n = new Node(); n.key = Probe.input(); if (a == null || n.key <= a.key) { n.next = a; %s a = n; } }";
  private static final List<Family> FAMILIES =
      List.of(
          new Family("list", List.of("next"), PREPEND.formatted(""), POINTERS),
          new Family("twoLinks", List.of("next", "other"), PREPEND.formatted(""), POINTERS),
          new Family(
              "doubly",
              List.of("next", "prev"),
              PREPEND.formatted("if (a != null) a.prev = n;"),
              concat(
                  POINTERS,
                  List.of(
                      "if (X != null && X.next != null) X.next.prev.key = 1;",
                      "if (X != null && X != a) Y = X.prev.next;",
                      "if (X != null && X.prev != null && X.next != null) { X.prev.next = X.next; X.next.prev = X.prev; }"))),
          new Family(
              "searchTree",
              List.of("left", "right"),
              "while (Probe.flip()) a = insert(a, Probe.input());",
              concat(
                  POINTERS.subList(0, 3),
                  List.of(
                      "X = insert(X, Probe.input());",
                      "if (X != null) X.F = null;",
                      "if (X != null) X.key = Probe.input();",
                      "if (X != null && X.F == null) { Node n = new Node(); n.key = Probe.input(); if (n.key <= X.key) X.F = n; }",
                      "if (X != null && X.F != null) X.F = X.F.F;"))),
          new Family(
              "size",
              List.of("next"),
              "while (Probe.flip()) { Node n = new Node(); n.next = h.head; h.head = n; h.size++; }",
              List.of(
                  "if (h != null) X = h.head;",
                  "if (Y != null) X = Y.next;",
                  "if (h != null && h.size > 0) { h.head = h.head.next; h.size--; }",
                  "if (h != null && h.size > 1) X = h.head.next.next;",
                  "if (h != null && h.size != 0) h.head.key = 1;",
                  "if (h != null) h.size++;",
                  "if (h != null) h.size--;",
                  "if (X != null) X.next = null;",
                  "if (h != null) h.head = X;",
                  "if (h != null) { Node n = new Node(); n.next = h.head; h.head = n; h.size++; }")),
          new Family(
              "workList",
              List.of("next"),
              PREPEND.formatted("") + " h.queue.poll();",
              concat(
                  POINTERS.subList(0, 6),
                  List.of(
                      "if (h != null) h.queue.add(X);",
                      "if (h != null && X != null) h.queue.add(X);",
                      "if (h != null) X = h.queue.poll();",
                      "if (h != null && (Object) h.queue.iterator() != h.queue) X = Y;",
                      "if (h != null && !h.queue.isEmpty()) h.queue.peek().next = X;",
                      "if (h != null && h.queue.size() > 0) X = h.queue.remove().next;"))));

  @TempDir Path folder;

  private static List<String> concat(List<String> one, List<String> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  @TestFactory
  Stream<DynamicTest> noRunOfAFixtureContradictsAProof() {
    return Fixtures.sourcesIn(Fixtures.TESTDATA.resolve("shapes")).stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getFileName().toString(),
                    () -> {
                      String name = file.getFileName().toString().replace(".java", "");
                      ProbedRuns.Result result =
                          new ProbedRuns(
                                  folder.resolve(name), name + ".java", Files.readString(file))
                              .of(name);
                      assertThat(result.checked()).isPositive();
                      assertThat(result.failingLines()).isEmpty();
                      if (result.shapes().unmodelled().isEmpty()) {
                        assertThat(result.unprovedLines()).isEmpty();
                      }
                    }));
  }

  /** Random pointer surgery on three variables, within a method and through calls. */
  @TestFactory
  Stream<DynamicTest> noRunOfARandomProgramContradictsAProof() {
    return FAMILIES.stream()
        .map(
            family ->
                DynamicTest.dynamicTest(
                    family.name(),
                    () -> {
                      Random random = new Random(1);
                      StringBuilder source =
                          new StringBuilder(
                              "class Node { int key; Node "
                                  + String.join(", ", family.links())
                                  + "; }\nclass Header { Node head; int size; final java.util.Queue<Node> queue = new java.util.LinkedList<>(); }\n");
                      IntStream.range(0, PROGRAMS)
                          .forEach(number -> source.append(program("P" + number, family, random)));
                      ProbedRuns runs =
                          new ProbedRuns(
                              folder.resolve(family.name()), "Surgery.java", source.toString());
                      int checked = 0;
                      for (int number = 0; number < PROGRAMS; number++) {
                        checked += runs.of("P" + number).checked();
                      }
                      assertThat(checked).isGreaterThan(100);
                    }));
  }

  private static String program(String name, Family family, Random random) {
    String insert =
        "static Node insert(Node at, int key) { if (at == null) { at = new Node(); at.key = key; } else if (key < at.key) at.left = insert(at.left, key); else at.right = insert(at.right, key); return at; }\n";
    return "class "
        + name
        + " {\n"
        + (family.links().contains("left") ? insert : "")
        + "static void halfway(Node a) { if (a != null) { Node b = a.F; a.F = a; long[] big = new long[Probe.flip() ? 0x7fffffff : 0]; a.F = b; } }\n"
            .replace("F", family.links().get(0))
        + "static Node help(Header h, Node a, Node b) { Node c = null;\n"
        + surgery(random, 4, family, family.forms())
        + "return "
        + variable(random)
        + "; }\n"
        + "public static void main(String[] args) { Header h = new Header(); Node a = null, b = null, c = null;\n"
        + family.build()
        + "\n"
        + surgery(random, 7, family, concat(family.forms(), CALLS))
        + "Probe.see(a);\nProbe.see(b);\nProbe.see(c);\n"
        + surgery(random, 2, family, UNGUARDED)
        + "} }\n";
  }

  private static String variable(Random random) {
    return String.valueOf("abc".charAt(random.nextInt(3)));
  }

  private static String surgery(Random random, int statements, Family family, List<String> forms) {
    return IntStream.range(0, statements)
        .mapToObj(
            unused ->
                forms
                        .get(random.nextInt(forms.size()))
                        .replace("X", variable(random))
                        .replace("Y", variable(random))
                        .replace("Z", variable(random))
                        .replace("F", family.links().get(random.nextInt(family.links().size())))
                    + "\n")
        .collect(Collectors.joining());
  }
}
