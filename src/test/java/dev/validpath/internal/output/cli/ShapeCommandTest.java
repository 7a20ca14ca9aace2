package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShapeCommandTest {
  private static final String LIST =
      """
      public class Main {
        static class Node { Node next; }
        static boolean flip() { return Math.random() < 0.5; }
        static Node create() {
          Node head = null;
          while (flip()) { Node node = new Node(); node.next = head; head = node; }
          return head;
        }
        static Node last(Node list) { while (list.next != null) { list = list.next; } return list; }
        static void cut(Node list) { if (list != null) { list.next = null; } }
        static Node ring() {
          Node head = new Node();
          do { Node node = new Node(); node.next = head; head = node; } while (flip());
          return last(head).next = head;
        }
        public static void main(String[] args) { BODY }
      }
      """;

  @TempDir Path folder;

  private Outcome shape(String body, Object... options) throws IOException {
    Path classes = Snippets.module(folder, "Main.java", LIST.replace("BODY", body));
    return validpath(
        Stream.concat(Stream.of("shape", classes, "--entry", "Main.main"), Stream.of(options))
            .toArray());
  }

  private static JsonObject procedure(Outcome outcome, String name) {
    return outcome.objects("procedures").stream()
        .filter(each -> each.get("method").getAsString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void fourCallsReuseOneSummary() throws IOException {
    Outcome one = shape("create();", "--format", "json");
    Outcome four = shape("create(); create(); create(); create();", "--format", "json");

    assertThat(procedure(four, "create").get("summaries").getAsInt()).isEqualTo(1);
    assertThat(four.json().get("structures").getAsInt())
        .isEqualTo(one.json().get("structures").getAsInt())
        .isGreaterThan(5);
  }

  @Test
  void anUnsafeDereferenceIsNamedAndDrawn() throws IOException {
    assertThat(shape("Node list = create(); if (list != null) { last(list); }").status()).isZero();
    Outcome unsafe = shape("last(create());");
    assertThat(unsafe.status()).isEqualTo(1);
    assertThat(unsafe.out()).contains("Main.java:9: not proved: 'list' is not null");
    assertThat(shape("ring(); last(create());", "--format", "html").out())
        .contains("<svg", "null: list", "stroke-dasharray");
  }

  @Test
  void lostNodesAreToldFromKeptOnes() throws IOException {
    assertThat(shape("Node list = create(); if (list != null) { last(list); } cut(list);").out())
        .contains(
            "Main.cut(Node): not proved: lossless", "Main.last(Node): acyclic, unshared, lossless");
  }

  @Test
  void tooManyCutpointsAreNotProvedAndTheCallIsNamed() throws IOException {
    Outcome outcome =
        shape(
            "Node a = new Node(), b = a.next = new Node(), c = b.next = new Node(), d = c.next = new Node(), e = d.next = new Node(), f = e.next = new Node(), g = f.next = new Node(); last(a); b.next = c; d.next = e; f.next = g;");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("not proved past", "last(a)", "more than 5 cutpoints");
  }

  @Test
  void theClassicVocabularyProvesLess() {
    Object[] arguments = {
      "shape",
      Fixtures.compile("shapes/Cutpoints.java"),
      "--entry",
      "Cutpoints.main",
      "--vocabulary",
      "reachability"
    };
    assertThat(validpath(arguments).status()).isZero();
    arguments[arguments.length - 1] = "classic";
    assertThat(validpath(arguments).out())
        .contains("create(): acyclic, unshared")
        .isNotEqualTo(validpath(Arrays.copyOf(arguments, 4)).out());
  }

  @Test
  void theStructureLimitEndsARun() throws IOException {
    Outcome outcome = shape("create();", "--max-structures", 3, "--format", "json");
    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.json().get("complete").getAsBoolean()).isFalse();
    assertThat(shape("ring(); ring();", "--max-structures", 40).err())
        .containsPattern("the most structures are \\d+ at Main.java:\\d+ in (ring|last)\\(\\)");
  }

  private static Outcome fixture(String name, String entry, Object... options) {
    return validpath(
        Stream.concat(
                Stream.of(
                    "shape",
                    Fixtures.compile("lists/" + name + ".java"),
                    "--entry",
                    name + "." + entry),
                Stream.of(options))
            .toArray());
  }

  private Outcome stack(String push, Object... options) throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Stack.java",
            """
        public class Stack {
          static class Node { Node next; }
          static Node spare;
          Node top;
          void push(Node node) { %s top = node; spare = new Node(); }
          public static void main(String[] args) { Stack stack = new Stack(); while (Math.random() < 0.5) stack.push(new Node()); }
        }
        """
                .formatted(push));
    return validpath(
        Stream.concat(Stream.of("shape", classes, "--entry", "Stack.main"), Stream.of(options))
            .toArray());
  }

  @Test
  void theReceiverTheArgumentsAndTheStaticsAreReportedAtTheEnd() throws IOException {
    Outcome good = stack("node.next = top;", "--require", "acyclic");
    assertThat(good.status()).isZero();
    assertThat(good.out())
        .contains(
            "this at its end: acyclic, unshared",
            "node at its end: acyclic, unshared",
            "Stack.spare at its end: acyclic, unshared");

    Outcome cyclic = stack("node.next = node;");
    assertThat(cyclic.status()).isZero();
    assertThat(cyclic.out())
        .contains(
            "this at its end: not proved: acyclic, unshared", "Stack.spare at its end: acyclic");
    assertThat(stack("node.next = node;", "--require", "acyclic").status()).isEqualTo(1);
    assertThat(stack("node.next = top;", "--require", "search-tree").status()).isEqualTo(1);
    assertThat(stack("", "--require", "acylic").err()).contains("acyclic");
    assertThat(
            procedure(stack("node.next = node;", "--format", "json"), "push")
                .getAsJsonObject("atEnd")
                .get("this")
                .toString())
        .isEqualTo("{\"acyclic\":false,\"unshared\":false}");
  }

  @Test
  void aMethodIsProvedAloneUnderAStatedAssumption() {
    assertThat(fixture("SortedInsert", "insert").out()).contains("use --assume");
    Outcome sorted =
        fixture("SortedInsert", "insert", "--assume", "sorted-list", "--require", "ascending");
    assertThat(sorted.status()).isZero();
    assertThat(sorted.out()).startsWith("Assumed: ").contains("any sorted list");
    assertThat(fixture("SortedInsert", "insert", "--assume", "list").out())
        .contains("this at its end: acyclic, unshared; not proved: ascending");
    assertThat(
            fixture("GenericList", "reverse", "--assume", "list", "--require", "acyclic,lossless")
                .status())
        .isZero();
    assertThat(
            fixture("GenericListFaulty", "reverse", "--assume", "list", "--require", "acyclic")
                .status())
        .isEqualTo(1);
    assertThat(fixture("OwnPayloadFaulty", "dropSecond", "--assume", "list").status()).isEqualTo(1);
    assertThat(
            fixture("Doubly", "removeLast", "--assume", "list", "--require", "doubly-linked")
                .status())
        .isZero();
    assertThat(fixture("SizedQueue", "enqueue", "--assume", "list").status()).isZero();
    assertThat(fixture("SizedQueue", "dequeue", "--assume", "list").status()).isEqualTo(1);
    assertThat(
            fixture("SearchTree", "add", "--assume", "search-tree", "--require", "search-tree")
                .status())
        .isZero();
    assertThat(
            fixture("SearchTree", "add", "--assume", "tree", "--require", "search-tree").status())
        .isEqualTo(1);
    assertThat(fixture("WorkList", "byLevel", "--assume", "tree").status()).isZero();
  }

  @Test
  void theHeapsAtALineShowTheirCutpoints() throws IOException {
    String body = "Node a = new Node(), b = a.next = new Node(); last(a); b.next = null;";
    assertThat(shape(body, "--at", "Main:9").out())
        .endsWith(
            """
        heap 1
          n0 (list): next -> n1
          n1 (cutpoint)
        """);
    assertThat(
            shape(body, "--at", "Main.java:9", "--format", "json")
                .json()
                .getAsJsonObject("at")
                .toString())
        .contains("\"cutpoint\":true");
    assertThat(shape(body, "--at", "Main:999").status()).isEqualTo(2);
    assertThat(shape(body, "--at", "Main").err()).contains("Class:LINE");
    assertThat(shape(body, "--steps").err()).contains("--at");
  }

  @Test
  void aStatementIsShownInItsStages() {
    assertThat(
            fixture(
                    "GenericList",
                    "reverse",
                    "--assume",
                    "list",
                    "--at",
                    "GenericList:16",
                    "--steps")
                .out())
        .containsSubsequence(
            "Stages of rest = list.next",
            "before",
            "(summary)",
            "case 1, focus",
            "case 1, update",
            "case 1, coerce",
            "case 3, coerce")
        .contains("no real heap is like this");
  }

  @Test
  void anAssumedListHasTheFieldsThatTheMethodNeverMentions() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Deque.java",
            """
        public class Deque {
          static class Node { int key; Node next; Node prev; }
          Node head;
          Node tail;
          void turn() { for (Node at = head; at != null; ) { Node rest = at.next; at.next = at.prev; at = rest; } }
          void push() { Node node = new Node(); node.next = head; head = node; }
          void skip() { if (head != null) { head = head.next; } }
        }
        """);
    for (List<String> claim :
        List.of(
            List.of("turn", "doubly-linked"),
            List.of("push", "acyclic"),
            List.of("push", "doubly-linked"))) {
      assertThat(
              validpath(
                      "shape",
                      classes,
                      "--entry",
                      "Deque." + claim.get(0),
                      "--assume",
                      "list",
                      "--require",
                      claim.get(1))
                  .out())
          .contains("not proved throughout: " + claim.get(1));
    }
    assertThat(
            validpath(
                    "shape",
                    classes,
                    "--entry",
                    "Deque.skip",
                    "--assume",
                    "sorted-list",
                    "--require",
                    "ascending")
                .status())
        .isZero();
  }
}
