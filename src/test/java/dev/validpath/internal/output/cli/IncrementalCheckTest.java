package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each program is padded to a size at which {@code --since} checks only a part. An edit is written
 * {@code «old¦new»}.
 */
class IncrementalCheckTest {
  private static final String PARTLY = "only what the change";
  private static final String PADDING =
      IntStream.range(0, 2000)
          .mapToObj(
              i -> "static int m%d(int n) { return n * %d + m%d(n - 1); }".formatted(i, i, i / 2))
          .collect(Collectors.joining("\n", "\nclass Padding {\n", "}"));
  private static final String OLD_FAULT =
      "\nclass Old { static String none() { return null; } int size() { return none().length(); } }";

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a null that returns through three methods | use | static String a() { return «"a"¦null»; } static String b() { return a(); } static String c() { return b(); } public int use() { return c().length(); }
      a null that is passed down three methods | use | public void top() { a(«"a"¦null»); } private void a(String s) { b(s); } private void b(String s) { use(s); } private int use(String s) { return s.length(); }
      a guard that goes, far below the null | use | public void top() { a(null); } private void a(String s) { b(s); } private void b(String s) { use(s); } private int use(String s) { return «s == null ? 0 : ¦»s.length(); }
      a guard that goes, between the null and its use | use | public void top() { a(null); } private void a(String s) { «if (s != null)¦» use(s); } private int use(String s) { return s.length(); }
      a write that goes | use | private String name; A() { «name = "a";¦» } public static int top() { return new A().use(); } private int use() { return name.length(); }
      a call that goes | use | private String name; void open() { name = "a"; } public static int use() { A a = new A(); «a.open();¦» return a.name.length(); }
      a helper that stops refusing | use | static void check(String s) { «if (s == null) throw new IllegalStateException();¦» } public int use() { String s = System.getenv("A"); check(s); return s.length(); }
      a helper whose answer turns | use | static boolean has(String s) { return s «!=¦==» null; } public int use() { String s = System.getenv("A"); return has(s) ? s.length() : 0; }
      a null that a lambda captures | lambda$use$0 | public Runnable top() { return use(«"a"¦null»); } private Runnable use(String s) { Runnable r = () -> s.length(); r.run(); return r; }
      an override that comes | use | static class B { String name() { return "b"; } } static final class C extends B { «¦String name() { return null; }» } public int use() { return new C().name().length(); }
      a declaration that comes | use | @interface Nullable {} interface B { «¦@Nullable» String name(); } public int use(B b) { return b.name().length(); }
      a field that is read too early | size | static class B { B() { «¦size();» } int size() { return 0; } } static final class C extends B { final int[] all = {1}; int size() { return all.length; } }
      """)
  void aFindingIsSeenHoweverFarItIsFromTheChange(String change, String method, String members)
      throws IOException {
    assertThat(between(members).column("findings", "method")).as(change).containsExactly(method);
  }

  @ParameterizedTest
  @ValueSource(strings = {"medium", "low"})
  void aNewClassIsCheckedAlone(String confidence) throws IOException {
    Outcome outcome =
        between(
            "«¦static class B { static String none() { return null; } int use() { return none().length(); } }»",
            confidence);

    assertThat(outcome.column("findings", "method")).containsExactly("use");
    assertThat(outcome.err()).contains(PARTLY);
    assertThat(outcome.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int f() { return «1¦2»; }",
        "«¦\n\n» int f() { return 1; }",
        "int f() { return «new Old().size()¦1»; }"
      })
  void aHarmlessChangeNeedsNoWholeCheck(String members) throws IOException {
    Outcome outcome = between(members);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).contains(PARTLY);
  }

  @Test
  void anotherSupertypeTakesWholeChecks() throws IOException {
    Outcome outcome = between("static class B «¦extends Thread» {}");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).doesNotContain(PARTLY).contains("1 finding is in");
  }

  private Outcome between(String members) throws IOException {
    return between(members, "medium");
  }

  private Outcome between(String members, String confidence) throws IOException {
    return validpath(
        "check",
        build(members, "$2"),
        "--since",
        build(members, "$1"),
        "--confidence",
        confidence,
        "--format",
        "json");
  }

  private Path build(String members, String side) throws IOException {
    return Snippets.module(
        Files.createTempDirectory(folder, "build"),
        "A.java",
        "public class A { "
            + members.replaceAll("«([^¦]*)¦([^»]*)»", side).replace("; ", ";\n")
            + " }"
            + OLD_FAULT
            + PADDING);
  }
}
