package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** A finding speaks of the application's source, not of libraries or of what a compiler made. */
class ReadingFindingsTest {
  private static final String LIBRARY =
      """
      public class Shelves {
        private final java.util.Map<String, String> known = new java.util.HashMap<>();
        private boolean closed;
        public void close() { closed = true; }
        public String find(String name) { return search(name); }
        private static String search(String key) { return key.isEmpty() ? null : key; }
        public String look(String name) { return known.get(name); }
        public String first() { if (closed) { return null; } return "tea"; }
        public static String flag(boolean on) { return on ? "" : null; }
        public static void each(java.util.function.Consumer<String> action) { action.accept(null); }
      }
      """;

  @TempDir Path folder;

  private Outcome check(String member, Object... options) throws IOException {
    Path library = folder.resolve("library");
    if (!Files.exists(library)) {
      Files.move(Snippets.module(folder.resolve("stock"), "Shelves.java", LIBRARY), library);
    }
    Path classes =
        Snippets.module(
            folder.resolve("shop"),
            "Shop.java",
            "public class Shop {\n" + member + "\n}",
            "-cp",
            library.toString());
    return validpath(
        Stream.concat(
                Stream.of(
                    "check", classes, "--classpath", library, "--confidence=low", "--format=json"),
                Stream.of(options))
            .toArray());
  }

  private static List<String> trace(Outcome outcome, String key) {
    assertThat(outcome.objects("findings")).hasSize(1);
    return outcome.objects("findings").get(0).getAsJsonArray("trace").asList().stream()
        .map(step -> step.getAsJsonObject().get(key).getAsString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          shelves.find(item)   | find() returns null when item.isEmpty()                 | Shelves.find(String) non-null
          shelves.look(item)   | look() returns null, depending on 'shelves' and 'item'  | Shelves.look(String) non-null
          shelves.first()      | first() returns null, depending on 'shelves'            | Shelves.first() non-null
          Shelves.flag(false)  | flag() returns null                                     | Shelves.flag(boolean) non-null
          System.getenv(item)  | System.getenv() may return null                         | java.lang.System.getenv(String) non-null
          """)
  void aLibrarysStepsAreOneAndTheModelShownSilencesIt(String call, String note, String model)
      throws IOException {
    String member =
        "public int size(Shelves shelves, String item) { return " + call + ".length(); }";
    Outcome outcome = check(member);
    assertThat(trace(outcome, "note")).hasSize(2).startsWith(note);
    assertThat(trace(outcome, "file")).containsOnly("Shop.java");
    assertThat(outcome.column("findings", "silencingModel")).containsExactly(model);
    Path models = Files.writeString(folder.resolve("team.models"), "validpath-models 1\n" + model);
    assertThat(check(member, "--models", models).status()).isZero();
  }

  @Test
  void aLibraryThatCallsBackIsOneStepToo() throws IOException {
    Outcome outcome =
        check(
            "public static void main(String[] args) { Shelves.each(name -> name.length()); }",
            "--entry=Shop.main");
    assertThat(trace(outcome, "file")).containsOnly("Shop.java");
    assertThat(trace(outcome, "note").get(0)).startsWith("in Shelves.each(), ");
  }

  @Test
  void aSiblingWhoseSourceIsAtHandKeepsItsSteps() throws IOException {
    assertThat(
            trace(
                check(
                    "public int size(Shelves shelves, String item) { return shelves.find(item).length(); }",
                    "--sources",
                    folder.resolve("stock")),
                "file"))
        .contains("Shelves.java");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Thread.State it = null; switch (it) { case NEW: n++; }              # when it is switched on
          String it = null; switch (it) { case "a": n++; }                    # when it is switched on
          Thread.State it = null; n = it.ordinal();                           # when ordinal() is called on it
          java.util.List<String> it = null; for (String each : it) { n++; }   # when the loop goes over it
          int[] it = null; for (int each : it) { n++; }                       # when the loop goes over it
          java.util.List<String> it = null; it.iterator().next();             # when iterator() is called on it
          int[] it = null; for (int i = 0; i < it.length; i++) { n += it[i]; } # when its length is read
          """)
  void aUseIsNamedAsInTheSource(String body, String use) throws IOException {
    assertThat(check("public void run(int n) { " + body + " }").column("findings", "message"))
        .containsExactly("'it' is null " + use);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          boolean on = n > 3;      # !on          # !on
          boolean on = flag;       # on           # on
          ''                       # !flags[n]    # !flags[n]
          ''                       # !(flag & flags[0]) # !(flag & flags[0])
          int on = n > 3 ? 1 : 0;  # on == 0      # on == 0
          """)
  void aBooleanIsNoNumber(String before, String test, String said) throws IOException {
    Outcome outcome =
        check(
            "public int run(int n, boolean flag, boolean[] flags) { %s\nString it = \"\"; if (%s) { it = null; }\nreturn it.length(); }"
                .formatted(before, test));
    assertThat(trace(outcome, "note").get(0)).endsWith(" when " + said);
  }

  @Test
  void kotlinsInlinedLinesAreThoseOfTheCallInAFileOutsideItsPackagesFolder() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "com/shop/till/Till.java",
            "package com.shop.till; public class Till {"
                + "\n".repeat(39)
                + "public int size() { String name = null; return name.length(); } }");
    Path file = classes.resolve("com/shop/till/Till.class");
    String map =
        """
        SMAP
        Till.kt
        Kotlin
        *S Kotlin
        *F
        + 1 Till.kt
        com/shop/till/Till
        + 2 _Collections.kt
        kotlin/collections/CollectionsKt___CollectionsKt
        *L
        1#1,38:1
        1855#2,2:39
        *S KotlinDebug
        *F
        + 1 Till.kt
        com/shop/till/Till
        *L
        3#1:39,2
        *E
        """;
    ClassNode type = new ClassNode();
    new ClassReader(Files.readAllBytes(file)).accept(type, 0);
    type.visitSource("Till.kt", map);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    Files.write(file, writer.toByteArray());
    Files.createDirectories(folder.resolve(".git"));
    for (String name : List.of("other", "till")) {
      Files.writeString(
          Files.createDirectories(folder.resolve("src/main/kotlin/" + name)).resolve("Till.kt"),
          "package com.shop." + name + "\n\nnames.forEach { }\n");
    }
    assertThat(validpath("check", classes).out())
        .startsWith("com/shop/till/Till.kt:3: ")
        .contains("| names.forEach");
    assertThat(validpath("check", classes, "--format=sarif").out())
        .contains("\"src/main/kotlin/till/Till.kt\"");
  }

  @Test
  void aMaskIsInParenthesesBesideAComparison() throws IOException {
    Outcome outcome =
        check(
            "public int size(int bits) { String s = null; return (bits & 1) == 1 ? s.length() : 0; }");
    assertThat(trace(outcome, "note")).contains("assuming (bits & 1) == 1");
  }
}
