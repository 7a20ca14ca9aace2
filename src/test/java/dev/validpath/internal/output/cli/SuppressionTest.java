package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.ValidPath;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuppressionTest {
  private static final String ANNOTATIONS =
      """
      enum SuppressMatchType { DEFAULT, EXACT, REGEX }
      @interface SuppressValidPath { String[] value() default {}; }
      @interface SuppressFBWarnings {
        String[] value() default {};
        SuppressMatchType matchType() default SuppressMatchType.DEFAULT;
      }
      """;

  @TempDir Path folder;

  private Path build(String members) throws IOException {
    return Snippets.module(
        Files.createTempDirectory(folder, "module"),
        "shop/Cart.java",
        "package shop; public class Cart {\n" + members + "}\n" + ANNOTATIONS);
  }

  private Outcome check(String members) throws IOException {
    return validpath("check", build(members), "--format", "json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "NP"                                                       | 0
          "NP_ALWAYS"                                                | 0
          "NP_*"                                                     | 0
          "correctness"                                              | 0
          "STYLE"                                                    | 1
          "PERFORMANCE"                                              | 1
          "UR"                                                       | 1
          "NP.*"                                                     | 1
          value = "NP.*", matchType = SuppressMatchType.REGEX        | 0
          value = "CORR.*", matchType = SuppressMatchType.REGEX      | 0
          value = "NP_", matchType = SuppressMatchType.REGEX         | 1
          value = "(", matchType = SuppressMatchType.REGEX           | 1
          value = "NP_ALWAYS_NULL", matchType = SuppressMatchType.EXACT | 0
          value = "NP_ALWAYS", matchType = SuppressMatchType.EXACT   | 1
          """)
  void aValueMatchesAsInSpotBugs(String value, int status) throws IOException {
    assertThat(
            check(
                    "@SuppressFBWarnings("
                        + value
                        + ") public int size() { String name = null; return name.length(); }")
                .status())
        .isEqualTo(status);
  }

  @Test
  void aCallerIsExcusedOnlyForWhatItPasses() throws IOException {
    String excused =
        """
        private static int width(String name) { return name.length(); }
        @SuppressFBWarnings("NP_NULL_PARAM_DEREF") public int first() { return width(null); }
        @SuppressFBWarnings public int second() { String none = null; return width(none); }
        """;
    assertThat(check(excused).status()).isZero();
    assertThat(check(excused.replace("PARAM_DEREF", "ON_SOME_PATH")).status()).isOne();
    assertThat(check(excused + "public int third() { return width(null); }").objects("findings"))
        .singleElement()
        .asString()
        .contains("third")
        .doesNotContain("first", "second");
  }

  @Test
  void aFieldOrAParameterCoversItsOwnValueAlone() throws IOException {
    assertThat(
            check(
                    """
                    @SuppressFBWarnings("NP") private String label;
                    private String title;
                    public static int labelled() { return new Cart().label.length(); }
                    public static int titled() { return new Cart().title.length(); }
                    public void print(@SuppressFBWarnings("NP") String one, String other) {
                      if (one == null) { one.trim(); }
                      if (other == null) { other.trim(); }
                    }
                    """)
                .column("findings", "line"))
        .containsExactly("5", "8");
  }

  @Test
  void aPackageCoversThoseBelowItUnderTheOldNameToo() throws IOException {
    String faulty =
        "public class Cart { public int size() { String name = null; return name.length(); } }";
    Snippets.module(
        folder,
        "old/SuppressWarnings.java",
        "package old; public @interface SuppressWarnings { String[] value(); }");
    Snippets.module(
        folder, "shop/package-info.java", "@old.SuppressWarnings(\"NP\") package shop;");
    Snippets.module(folder, "shop/till/Cart.java", "package shop.till; " + faulty);
    Path classes = Snippets.module(folder, "shopping/Cart.java", "package shopping; " + faulty);
    assertThat(validpath("check", classes, "--format", "json").column("findings", "class"))
        .containsExactly("shopping.Cart");
  }

  @Test
  void aCommentSuppressesTheFindingOnItsLineOrBelow() throws IOException {
    Path classes =
        build(
            """
            static String none() { return null; }
            public void a() { none().trim(); } // validpath:ignore null-dereference it is never called
            public void b() { none().trim(); }
            // validpath:ignore array-index, null-dereference
            // The reason may go on.
            public void c() { none().trim(); }
            public void d() { none().trim(); } /* validpath:ignore */
            public void e() { none().concat("\\"// validpath:ignore"); }
            public void f() { none().trim(); } // validpath:ignore array-index
            // validpath:ignore

            public void g() { none().trim(); }
            public void h() { none().trim(); } // validpath:ignore(array-index)
            public void i() { none().trim(); } // validpath:ignore -- null-dereference, as it is fine
            """);
    Outcome outcome = validpath("check", classes, "--format", "json");
    assertThat(outcome.column("findings", "method")).containsExactly("b", "e", "f", "g", "h");
    assertThat(outcome.err()).isEmpty();
    assertThat(ValidPath.check(classes).findings()).hasSize(5);
  }

  @Test
  void aMisspeltRuleIsReportedAndSuppressesNothing() throws IOException {
    Outcome outcome =
        check(
            """
            static String none() { return null; }
            public void a() { none().trim(); } // validpath:ignore null-derefrence
            @SuppressValidPath("nul-dereference") public void b() { none().trim(); }
            """);
    assertThat(outcome.column("findings", "method")).containsExactly("a", "b");
    assertThat(outcome.err())
        .contains("shop/Cart.java:3: ", "'null-derefrence'; did you mean null-dereference?")
        .contains("shop.Cart.b: ", "'nul-dereference'");
  }

  @Test
  void aSuppressedOldFaultDoesNotExcuseANewOneLikeIt() throws IOException {
    String old =
        """
        static String none() { return null; }
        public void a() { none().trim(); } // validpath:ignore
        """;
    assertThat(
            validpath(
                    "check",
                    build(old + "public void b() { none().trim(); }"),
                    "--since",
                    build(old),
                    "--format",
                    "json")
                .column("findings", "method"))
        .containsExactly("b");
  }
}
