package dev.validpath.internal.cli;

import static dev.validpath.internal.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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
            "Node a = new Node(), b = a.next = new Node(), c = b.next = new Node(), d = c.next = new Node(), e = d.next = new Node(); last(a); b.next = c; d.next = e;");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("not proved past", "last(a)", "more than 3 cutpoints");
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
  }
}
