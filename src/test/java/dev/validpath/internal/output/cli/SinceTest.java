package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinceTest {
  private static final String OLD =
      """
      public class Cart {
        private static String find() { return null; }
        public int size(boolean quick) {
          /*statement*/
          return find().length();
        }
        /*member*/
      }
      """;

  @TempDir Path folder;

  @Test
  void movedLinesAreNothingNew() throws IOException {
    Outcome outcome = between(OLD, "\n\n" + OLD);
    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).contains("1 finding is in", "too, and not shown");
  }

  @Test
  void aCopyOfAnOldFaultIsNew() throws IOException {
    assertThat(
            between(OLD, OLD.replace("/*member*/", "public int copy() { return find().length(); }"))
                .column("findings", "method"))
        .containsExactly("copy");
    assertThat(
            between(OLD, OLD.replace("/*statement*/", "if (quick) { return find().length(); }"))
                .column("findings", "method"))
        .containsExactly("size");
  }

  @Test
  void aFaultInARenamedMethodIsOld() throws IOException {
    assertThat(between(OLD, OLD.replace("size(boolean quick)", "count()")).status()).isZero();
  }

  @Test
  void mendingOneFaultDoesNotExcuseAnother() throws IOException {
    String other =
        OLD.replace("find().length()", "0")
            .replace("/*member*/", "public int first() { int[] all = null; return all[0]; }");
    assertThat(between(OLD, other).column("findings", "method")).containsExactly("first");
  }

  @Test
  void whatWasConceivableAndIsNowCertainIsNew() throws IOException {
    String conceivable =
        """
        public class Cart {
          public void close(java.io.Reader in) throws Exception {
            if (in == null) { try { in.close(); } catch (Exception ignored) {} }
          }
        }
        """;
    assertThat(between("public class Cart {}", conceivable).column("findings", "confidence"))
        .containsExactly("low");
    assertThat(
            between(
                    conceivable,
                    conceivable.replace("Exception ignored", "java.io.IOException ignored"))
                .column("findings", "confidence"))
        .containsExactly("high");
  }

  @Test
  void anEarlierBuildThatCannotBeReadIsNamed() throws IOException {
    Path now = Snippets.module(folder, "Cart.java", OLD);
    for (Path old :
        List.of(folder.resolve("absent.jar"), Files.writeString(folder.resolve("bad.jar"), "x"))) {
      Outcome outcome = validpath("check", now, "--since", old);
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err()).contains(old.toString()).hasLineCount(1);
    }
  }

  @Test
  void aFindingIsOldOnlyIfTheOldBuildHadItWithItsOwnLibraries() throws IOException {
    String shelves =
        "public class Shelves { public String find(String key) { return key.isEmpty() ? %s : key; } }";
    Path safe = Snippets.module(folder.resolve("safe"), "Shelves.java", shelves.formatted("key"));
    Path risky =
        Snippets.module(folder.resolve("risky"), "Shelves.java", shelves.formatted("null"));
    Path app =
        Snippets.module(
            folder.resolve("app"),
            "Cart.java",
            OLD.replace(
                "/*member*/",
                "public int count(Shelves all, String key) { return all.find(key).length(); }"
                    + "public int home() { return System.getenv(\"HOME\").length(); }"),
            "-cp",
            safe.toString());
    Function<String, Outcome> since =
        option ->
            validpath("check", app, "--classpath", risky, "--since", app, option, "--format=json");
    assertThat(since.apply("--since-classpath=" + safe).column("findings", "method"))
        .containsExactly("count");
    assertThat(since.apply("--since-classpath=" + risky).status()).isZero();
    Outcome unknown = since.apply("--threads=1");
    assertThat(unknown.column("findings", "method")).containsExactly("count");
    assertThat(unknown.err()).contains("--since-classpath");
  }

  @Test
  void aLowFindingThatStaysDoesNotExcuseANewOneLikeIt() throws IOException {
    String old =
        """
        public class Cart {
          private static String find(int n) { return n < 0 ? null : ""; }
          public void old(int n) {
            try { find(n).length(); } catch (Exception ignored) {}
          }
          /*member*/
        }
        """;
    String now =
        old.replace(
            "/*member*/",
            "public int added(java.util.Random dice) { return find(dice.nextInt()).length(); }");
    assertThat(
            validpath("check", build(now), "--since", build(old), "--format=json")
                .column("findings", "method"))
        .containsExactly("added");
  }

  private Outcome between(String old, String now) throws IOException {
    return validpath(
        "check", build(now), "--since", build(old), "--confidence", "low", "--format", "json");
  }

  private Path build(String source) throws IOException {
    return Snippets.module(Files.createTempDirectory(folder, "build"), "Cart.java", source);
  }
}
