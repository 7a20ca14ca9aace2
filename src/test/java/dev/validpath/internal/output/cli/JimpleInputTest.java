package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JimpleInputTest {
  private static final Path JIMPLE = Fixtures.TESTDATA.resolve("jimple");
  private static final Path UNASSIGNED = JIMPLE.resolve("written/Unassigned.jimple");
  private static final Path CATCHES = JIMPLE.resolve("written/Catches.jimple");

  @TempDir Path folder;

  private static int classes(Outcome outcome) {
    return outcome.json().getAsJsonObject("stats").get("classes").getAsInt();
  }

  private static List<String> arguments(Path input, String analysis, String callee) {
    return validpath("facts", input, "--analysis", analysis, "--calls-to", callee, "--format=json")
        .column("facts", "value");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** A class whose one method has this body, from line 3 on. */
  private static String classWith(String body) {
    return "public class A {\n public static void run() {\n" + body + "\n }\n}\n";
  }

  @ParameterizedTest
  @CsvSource({"soot, shop.Cart.jimple, 23", "sootup, shop.Till.jimple, 22"})
  void eachDialectLoadsWholeAndFindingsNameItsLines(String dialect, String file, String line) {
    Outcome outcome = validpath("check", JIMPLE.resolve(dialect), "--format=json");

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
    assertThat(classes(outcome)).isEqualTo(3);
    assertThat(outcome.column("findings", "file"))
        .containsExactly("testdata/jimple/" + dialect + "/" + file);
    assertThat(outcome.column("findings", "line")).containsExactly(line);
  }

  @Test
  void anUnassignedLocalIsAFindingAndAFact() {
    Outcome outcome = validpath("check", UNASSIGNED, "--format=json");

    assertThat(outcome.column("findings", "rule")).containsOnly("uninitialized-read");
    assertThat(outcome.column("findings", "message"))
        .satisfiesExactly(
            message -> assertThat(message).contains("'sometimes'"),
            message -> assertThat(message).contains("'never'"));
    assertThat(arguments(UNASSIGNED, "uninitialized", "Math.max"))
        .containsExactly("maybe-uninitialized", "clear");
  }

  @Test
  void theFirstCatchClauseThatMatchesWins() {
    assertThat(arguments(CATCHES, "linear-constants", "Math.abs"))
        .containsExactly("1", "unreachable");
  }

  @Test
  void theOrderOfCatchClausesThatSootUpSortedIsNotTrusted() throws IOException {
    Path sorted =
        write("Catches.jimple", Files.readString(CATCHES).replace("public class", "super class"));

    assertThat(arguments(sorted, "linear-constants", "Math.abs")).containsExactly("1", "16");
  }

  @Test
  void aConstantWhoseValueIsNotPrintedIsUnknown() {
    Path soot = JIMPLE.resolve("soot");

    assertThat(arguments(soot, "linear-constants", "Math.abs")).containsExactly("unknown");
    assertThat(arguments(soot, "uninitialized", "Math.abs")).containsExactly("clear");
  }

  @Test
  void cloningAnArrayCallsNoOverride() throws IOException {
    Path file =
        write(
            "A.jimple",
            """
            public class A {
              public java.lang.Object clone() { return null; }
              public static void copy(int[]) {
                int[] given;
                java.lang.Object copy;
                given := @parameter0: int[];
                copy = virtualinvoke given.<java.lang.Object: java.lang.Object clone()>();
                staticinvoke <java.util.Objects: boolean isNull(java.lang.Object)>(copy);
                return;
              }
            }
            """);

    assertThat(arguments(file, "nullness", "Objects.isNull")).containsExactly("clear");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x = = 1;            | 3: syntax error: unexpected '='",
        "x = 1               | 3: syntax error: something is missing after '1'",
        "x = ?;              | 3: syntax error: unexpected '?'",
        "x = \"open;         | 3: syntax error: the string is not closed",
        "x = 99999999999;    | 3: syntax error: a number is out of range",
        "goto away;          | 3: syntax error: there is no label 'away'",
        "a: nop; a: return;  | 3: syntax error: label 'a' is defined twice",
        "x := @parameter0: int; | 3: syntax error: the method has no such parameter",
        "nop;                | 4: syntax error: the method ends without a return or a throw"
      })
  void aFaultInTheOnlyInputIsOneLine(String body, String message) throws IOException {
    Path file = write("A.jimple", classWith(body));

    Outcome outcome = validpath("check", file);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err().lines()).containsExactly("validpath: " + file + ":" + message);
  }

  @Test
  void aBrokenFileAmongOthersIsSkipped() throws IOException {
    Path broken = write("A.jimple", "class A {\n int size;\n");
    Files.copy(UNASSIGNED, folder.resolve("Unassigned.jimple"));

    Outcome outcome = validpath("check", folder, "--format=json");

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.column("skipped", "where")).containsExactly(broken + ":2");
    assertThat(outcome.objects("findings")).hasSize(2);
  }

  @Test
  void classesAreFoundWhateverTheirFilesAreCalled() throws IOException {
    write("my notes.JIMPLE", "class a.ba {}\nclass aa.b {}\nclass a.-Kotlin { void -old(); }\n");

    Outcome outcome =
        validpath("check", folder, Fixtures.compile("cli/Timeouts.java"), "--format=json");
    Outcome without = validpath("check", Fixtures.compile("cli/Timeouts.java"), "--format=json");

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(classes(outcome)).isEqualTo(classes(without) + 3);
  }

  @Test
  void aSecondDefinitionIsSkippedButAFileNamedTwiceIsNot() throws IOException {
    Path first = write("one.jimple", classWith("return;"));
    Path second = write("two.jimple", classWith("return;"));

    Outcome outcome = validpath("check", folder, first, "--format=json");

    assertThat(outcome.column("skipped", "where")).containsExactly(second.toString());
    assertThat(outcome.column("skipped", "reason"))
        .containsExactly("A is already defined in " + first);
  }

  @Test
  void callsAreFollowedIntoJimpleOnTheClassPath() throws IOException {
    Path caller =
        write(
            "A.jimple",
            classWith(
                "text = staticinvoke <shop.Till: java.lang.String with(int)>(1);\n"
                    + "virtualinvoke text.<java.lang.String: int length()>();\nreturn;"));

    Outcome outcome =
        validpath("check", caller, "--classpath", JIMPLE.resolve("sootup"), "--format=json");

    assertThat(outcome.column("findings", "class")).containsExactly("A");
  }

  @Test
  void encodingsAndLineEndsDoNotMoveFindings() throws IOException {
    String text = Files.readString(UNASSIGNED).replace("\n", "\r\n");
    for (byte[] bytes : List.of(text.getBytes(UTF_16), ("\ufeff" + text).getBytes(UTF_8))) {
      Path file = Files.write(folder.resolve("Unassigned.jimple"), bytes);

      assertThat(validpath("check", file, "--format=json").column("findings", "line"))
          .containsExactly("11", "12");
    }
  }
}
