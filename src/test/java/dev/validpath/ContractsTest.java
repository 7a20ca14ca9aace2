package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sootup.java.core.views.JavaView;

/** What annotations declare, and the rule that holds code to it. */
class ContractsTest {
  private static final String[] RULES = {"null-dereference", "null-contract"};

  /** Stand-ins for the annotations of JSR 305, Spring and the Checker Framework. */
  private static final String PRELUDE =
      """
      import java.lang.annotation.*; import java.util.*; import org.jspecify.annotations.*; enum When { ALWAYS, UNKNOWN, MAYBE } \
      @interface Nonnull { When when() default When.ALWAYS; } @interface CheckForNull {} @interface TypeQualifierNickname {} \
      @interface TypeQualifierDefault { ElementType[] value(); } @interface NonNullApi {} @interface ParametersAreNullableByDefault {} \
      @interface Contract { String value(); } @interface EnsuresNonNull { String[] value(); } @interface RequiresNonNull { String[] value(); } \
      @interface MonotonicNonNull {} @interface PostConstruct {} @interface Inject {}
      """;

  @TempDir Path folder;

  private static String libraries() throws URISyntaxException {
    return Stream.concat(
            Stream.of(
                Path.of(
                    NullMarked.class.getProtectionDomain().getCodeSource().getLocation().toURI())),
            Fixtures.frameworks().stream())
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private Path compile(Stream<Path> sources) throws URISyntaxException {
    Path classes = folder.resolve("classes");
    String[] arguments =
        Stream.concat(
                Stream.of("-g", "-proc:none", "-cp", libraries(), "-d", classes.toString()),
                sources.map(Path::toString))
            .toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return classes;
  }

  private static List<String> places(Report report) {
    return report.findings().stream().map(finding -> finding.location().toString()).toList();
  }

  @Test
  void eachViolationOfTheMarkedProjectIsReportedButOneThatErasureHides()
      throws IOException, URISyntaxException {
    List<Path> sources = Fixtures.sourcesIn(Fixtures.TESTDATA.resolve("marked"));
    List<String> expected = new ArrayList<>();
    for (Path source : sources) {
      List<String> lines = Files.readAllLines(source);
      IntStream.range(0, lines.size())
          .filter(
              i -> lines.get(i).endsWith("// violation") && !lines.get(i).contains("shelf.tag("))
          .forEach(i -> expected.add("library/" + source.getFileName() + ":" + (i + 1)));
    }
    Path classes = compile(sources.stream());

    assertThat(places(ValidPath.of(classes).rules(RULES).confidence(Confidence.HIGH).check()))
        .hasSize(30)
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(
            places(
                ValidPath.of(new JavaView(ValidPath.inputLocation(classes))).rules(RULES).check()))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(ValidPath.check(classes).findings())
        .extracting(Finding::rule)
        .containsOnly("null-dereference");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      null-contract | class A { @NullMarked String f() { return null; } }
                    | @NullMarked class A { @NullUnmarked class B { String f() { return null; } } }
      null-contract | @NullMarked class A { Object f() { return new Object() { public String toString() { return null; } }; } }
                    | @NullMarked class A { Void f() { return null; } public boolean equals(Object o) { return false; } boolean g() { return equals(null); } }
      null-contract | @NonNullApi class A { void f(String s) {} void g() { f(null); } }
                    | @NonNullApi class A { String s; void g() { s = null; } }
      null-contract | @Nonnull @TypeQualifierDefault(ElementType.FIELD) @interface Set {} @Set class A { String s = ""; void g() { s = null; } }
      null-contract | class A { void f(@Nonnull String s) {} void g() { f(null); } }
                    | class A { void f(@Nonnull(when = When.UNKNOWN) String s) {} void g() { f(null); } }
      null-dereference | @Nonnull(when = When.MAYBE) @TypeQualifierNickname @interface Maybe {} interface I { @Maybe String f(); } class A { int g(I i) { return i.f().length(); } }
      null-dereference | @ParametersAreNullableByDefault class A { int f(String s) { return s.length(); } }
      null-dereference | @NonNullApi class A { @Nullable String s; void open() { s = ""; } int f() { try { return s.length(); } catch (Exception e) { return 0; } } }
                    | @Nonnull @TypeQualifierDefault(ElementType.PARAMETER) @interface Set {} @Set class A { @Nullable String s; void open() { s = ""; } int f() { try { return s.length(); } catch (Exception e) { return 0; } } }
      null-dereference | interface I { @CheckForNull String f(); } interface J extends I { String f(); } class A { int g(J j) { return j.f().length(); } }
      null-contract | @NullMarked class A { class B { B(@Nullable String a, String b) {} } void g() { new B("", null); } }
                    | @NullMarked class A { class B { B(@Nullable String a, String b) {} } void g() { new B(null, ""); } }
                    | @NullMarked enum A { B(null, ""); A(@Nullable String a, String b) {} }
                    | @NullMarked class A { <T extends @Nullable Object, U extends T> void f(U u) {} void g() { f(null); } }
                    | @NullMarked class A { String s; @Inject String t; @PostConstruct void start() { s = ""; } }
      null-contract | @NullMarked class A { static String s; static { System.gc(); } }
      null-contract | @NullMarked class A { @MonotonicNonNull String s; void f() { s = null; } }
                    | @NullMarked class A { @Nullable String s; @RequiresNonNull("s") public int f() { return s.length(); } }
                    | @NullMarked abstract class A { @Nullable String s; @EnsuresNonNull("this.s") abstract void load(); public int f() { load(); return s.length(); } }
                    | @NullMarked interface A { @Contract("null -> fail") void need(@Nullable Object o); default int f(@Nullable String s) { need(s); return s.length(); } }
      null-dereference | @NullMarked interface A { @Contract("!null -> !null") @Nullable String trim(@Nullable String s); default int f(@Nullable String s) { return trim(s).length(); } }
                    | @NullMarked interface A { @Contract("!null -> !null") @Nullable String trim(@Nullable String s); default int f(@Nullable String s) { String t = trim(s); return s == null ? 0 : t.length(); } }
                    | @NullMarked interface A { @Nullable String s(); static long f(List<A> all) { return all.stream().filter(a -> a.s() != null).filter(a -> a.s().isEmpty()).count(); } }
                    | class A { final java.util.concurrent.atomic.AtomicReference<Object> lazy = new java.util.concurrent.atomic.AtomicReference<>(); String get() { Object v = lazy.get(); return (String) (v == lazy ? null : v); } int f() { return get().length(); } }
      """)
  void aDeclarationMeansWhatItsSpecSays(String rule, String code)
      throws IOException, URISyntaxException {
    Path classes = compile(Stream.of(Files.writeString(folder.resolve("A.java"), PRELUDE + code)));

    assertThat(ValidPath.of(classes).rules(RULES).check().findings())
        .extracting(Finding::rule)
        .containsExactlyElementsOf(Stream.ofNullable(rule).toList());
  }

  @Test
  void aModuleMarksItsPackagesAlsoOnTheClassPath() throws IOException {
    Path marks = Files.createDirectories(folder.resolve("src/marks"));
    Path classes = folder.resolve("module");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-d",
                    classes.toString(),
                    Files.writeString(
                            marks.resolve("NullMarked.java"),
                            "package marks; public @interface NullMarked {}")
                        .toString(),
                    Files.writeString(
                            marks.resolve("Mailer.java"),
                            "package marks; public interface Mailer { void send(String to); }")
                        .toString(),
                    Files.writeString(
                            marks.resolveSibling("module-info.java"),
                            "@marks.NullMarked module mail { exports marks; }")
                        .toString()))
        .isZero();
    Path user =
        Snippets.module(
            folder,
            "User.java",
            "class User { void f(marks.Mailer mailer) { mailer.send(null); } }",
            "-cp",
            classes.toString());

    assertThat(places(ValidPath.of(user).classpath(classes).rules(RULES).check()))
        .containsExactly("User.java:1");
  }
}
