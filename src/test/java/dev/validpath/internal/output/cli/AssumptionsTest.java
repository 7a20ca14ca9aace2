package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.ValidPath;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What cannot be allowed for is listed in the result, with its call. */
class AssumptionsTest {
  @TempDir Path folder;

  private Path program(String statements) throws IOException {
    return Snippets.module(
        folder,
        "A.java",
        "public class A { public static void main(String[] a) throws Exception {\n"
            + statements
            + "\n}}");
  }

  @Test
  void aLookupWithNoConstantKeepsTheAnswerAndIsListedByEveryCommand() throws IOException {
    Path classes = program("Class.forName(a[0]).getMethod(a[1]).invoke(null);");
    for (String command :
        List.of(
            "check",
            "facts --analysis constants",
            "compare --analysis constants --solvers goto",
            "shape")) {
      String line = command + " --entry A.main";
      Outcome json =
          Outcome.validpath(
              Stream.concat(Stream.of(line.split(" ")), Stream.of(classes, "--format", "json"))
                  .toArray());
      Outcome text =
          Outcome.validpath(
              Stream.concat(Stream.of(line.split(" ")), Stream.of(classes)).toArray());
      assertThat(json.json().get("complete").getAsBoolean()).as(command).isTrue();
      assertThat(json.column("assumptions", "line")).as(command).containsExactly("2");
      assertThat(text.out()).as(command).contains("assumed at A.java:2: ");
    }
  }

  @Test
  void threadsAreAssumedToHaveNoRace() throws IOException {
    assertThat(
            ValidPath.of(program("new Thread(() -> {}).start();"))
                .entries("A.main")
                .check()
                .assumptions())
        .singleElement()
        .satisfies(assumed -> assertThat(assumed.statement()).contains("data race"));
  }

  @Test
  void aClosedProgramWithConstantNamesAndOneThreadAssumesNothing() throws IOException {
    Path classes =
        program(
            "A.class.getMethod(\"toString\").invoke(new A()); java.util.List.of(1).forEach(x -> {});");
    assertThat(ValidPath.of(classes).entries("A.main").check().assumptions()).isEmpty();
    assertThat(ValidPath.of(classes).check().assumptions())
        .isNotEmpty()
        .allMatch(assumed -> assumed.location().isEmpty());
  }
}
