package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every engine reads the same thing into a model, and a model hides no more than it states. */
class CallEffectsTest {
  private static final String LIBRARY =
      """
      public class Tray {
        private String held;
        public void signIn(String item) { held = item; }
        public void checkIn(String item) { held = item; }
        public boolean isFilledWith(String item) { held = item; return true; }
        public String swap(String item) { held = item; return ""; }
        public String first() { return held; }
        public boolean knows(String key) { return held != null; }
        public String find(String key) { return key.isEmpty() ? null : held; }
        public static String deep(String s) { return a(s); }
        private static String a(String s) { return b(s); }
        private static String b(String s) { return c(s); }
        private static String c(String s) { return d(s); }
        private static String d(String s) { return e(s); }
        private static String e(String s) { return f(s); }
        private static String f(String s) { return s; }
        public static String listed(String item) {
          return new java.util.AbstractList<String>() {
            public String get(int i) { return item; }
            public int size() { return 1; }
          }.iterator().next();
        }
      }
      """;

  @TempDir Path folder;

  private List<String> rules(String body, String models, boolean onClassPath) throws IOException {
    Path library = Snippets.module(folder.resolve("library"), "Tray.java", LIBRARY);
    Path classes =
        Snippets.module(
            folder.resolve("shop"),
            "Shop.java",
            """
        public class Shop {
          static String secret() { return "x"; }
          static void send(String text) {}
          public static void run(Tray tray, java.util.List<String> keys) { %s }
        }
        """
                .formatted(body),
            "-cp",
            library.toString());
    Path file =
        Files.writeString(
            folder.resolve("team.models"),
            "validpath-models 1\nShop.secret taint-source\nShop.send taint-sink=0\n" + models);
    return validpath(
            "check",
            classes,
            "--models",
            file,
            "--classpath=" + (onClassPath ? library : ""),
            "--rules=" + (body.contains("send") ? "tainted-flow" : "null-dereference"),
            "--format=json")
        .column("findings", "rule");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      signIn       ; Tray.signIn rejects-null=0                 ; true  ; 1
      swap         ; Tray.swap non-null                         ; true  ; 1
      checkIn      ; ''                                         ; false ; 1
      isFilledWith ; ''                                         ; true  ; 1
      isFilledWith ; ''                                         ; false ; 0
      isFilledWith ; Tray.isFilledWith behaves=add-last         ; false ; 1
      isFilledWith ; *.isFilled*|isStuffed* does=!inspects      ; false ; 1
      signIn       ; Tray.signIn does=inspects                  ; false ; 0
      """)
  void aMarkGoesIntoALibraryObjectAndComesOut(
      String method, String model, boolean onClassPath, int leaks) throws IOException {
    String body = "Tray own = new Tray(); own." + method + "(secret()); send(own.first());";
    assertThat(rules(body, model, onClassPath)).hasSize(leaks);
  }

  @ParameterizedTest
  @CsvSource({"deep, true", "deep, false", "listed, true", "listed, false"})
  void havingTheCodeLosesNoFlow(String method, boolean onClassPath) throws IOException {
    assertThat(rules("send(Tray." + method + "(secret()));", "", onClassPath)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      keys.stream().map(k -> System.getProperty("user.home")).forEach(s -> s.length());              | 0
      keys.stream().filter(k -> tray.knows(k)).map(k -> tray.find(k)).forEach(s -> s.length());     | 0
      keys.stream().map(k -> tray.find(k)).forEach(s -> s.length());                                | 1
      """)
  void aModelMeansTheSameInsideAStream(String body, int findings) throws IOException {
    assertThat(rules(body, "Tray.find often-null non-null-after=knows", false)).hasSize(findings);
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "java.util.Map.get(Object) non-null, 0"})
  void aModelOfTheResultOverrulesABehaviour(String model, int findings) throws IOException {
    String body =
        "java.util.Map<String, String> all = new java.util.HashMap<>(); all.get(\"a\").length();";
    assertThat(rules(body, model, false)).hasSize(findings);
  }

  @ParameterizedTest
  @CsvSource({
    "new java.io.PrintWriter(System.out), 1",
    "new java.io.StringWriter(), 0",
    "(java.io.Writer) (Object) keys, 1"
  })
  void aSinkIsOneThroughASupertypeThatMayReachIt(String writer, int leaks) throws IOException {
    String body =
        "send(null); java.io.Writer out = "
            + writer
            + "; try { out.write(secret()); } catch (java.io.IOException e) {}";
    assertThat(rules(body, "java.io.PrintWriter.write taint-sink=0", false)).hasSize(leaks);
  }

  @Test
  void aModelOfTheArgumentsLeavesTheResultToTheCode() throws IOException {
    assertThat(rules("tray.find(\"\").length();", "Tray.find rejects-null=0", true)).hasSize(1);
  }
}
