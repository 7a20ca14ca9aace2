package dev.validpath.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.ValidPath;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each assertion can fail, and says why. */
class FixtureAssertionsTest {
  private static final String SOURCE =
      """
      public class Sample {
        static int id(int x) { return x; }
        static int size(String text) { return text.length(); } // expect finding=null-dereference
        public static void main(String[] args) {
          int one = id(1);
          int two = id(2);
          System.out.println(one + two); // expect linear-constants:one=1 @goto=unknown :two=2
          size(null);
        }
      }
      """;

  @TempDir Path folder;
  private Path source;
  private Fixture fixture;

  @BeforeEach
  void compile() throws IOException {
    source = Files.writeString(folder.resolve("Sample.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-g", "-proc:none", source.toString()))
        .isZero();
    fixture = Fixture.of(folder).withEntries("Sample.main");
  }

  private static void assertFails(Runnable assertion, String... parts) {
    assertThatThrownBy(assertion::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void aWrongValueShowsBothValuesAndWhereItComesFrom() {
    AnalysisAssert constants =
        fixture.assertAnalysis("linear-constants").hasValue("one", "Sample.java:7", "1");
    assertFails(
        () -> constants.under("goto").hasValue("one", "Sample.java:7", "1"),
        "expected: 1",
        "actual: unknown",
        "Sample.java:5");
  }

  @Test
  void anAssertionAboutNothingFails() {
    AnalysisAssert constants = fixture.assertAnalysis("linear-constants");
    assertFails(() -> constants.hasValue("one", "Sample.java:70", "1"), "no code at");
    assertFails(
        () -> constants.hasValue("three", "Sample.java:7", "1"), "no variable 'three'", "one, two");
    assertFails(
        () -> fixture.assertExpectationsIn(Fixtures.TESTDATA.resolve("nulls/Flows.java")),
        "no code of the fixture");
  }

  @Test
  void precisionIsComparedInOneDirection() {
    AnalysisAssert constants =
        fixture.assertAnalysis("linear-constants").isAtLeastAsPreciseAs("goto");
    assertFails(
        () -> constants.under("goto").isAtLeastAsPreciseAs("tabulation"),
        "Sample.java:7",
        "actual unknown");
  }

  @Test
  void missingAndSurplusFindingsFail() {
    fixture.assertFindings().areExactly("null-dereference Sample.java:3");
    assertFails(
        () -> fixture.assertFindings().areExactly("null-dereference Sample.java:4"),
        "missing null-dereference Sample.java:4",
        "surplus Sample.java:3",
        "Sample.java:8");
  }

  @Test
  void aBaselineHidesOnlyWhatItLists() throws IOException {
    Path baseline = Files.writeString(folder.resolve("baseline"), "validpath-baseline 1\n");
    assertFails(() -> fixture.assertFindings().areWithinBaseline(baseline), "surplus");
    Files.writeString(
        baseline,
        "validpath-baseline 1\n" + ValidPath.check(folder).findings().get(0).fingerprint());
    fixture.assertFindings().areWithinBaseline(baseline);
  }

  @Test
  void commentsAreChecked() throws IOException {
    fixture.assertExpectationsIn(source);
    Files.writeString(source, SOURCE.replace("two=2", "two=3").replace("// expect finding", "// "));
    assertFails(() -> fixture.assertExpectationsIn(source), "expected =3, actual 2");
    Files.writeString(source, SOURCE.replace("// expect", "//"));
    assertFails(() -> fixture.assertExpectationsIn(source), "surplus Sample.java:3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"finding", "finding=", "@heros=1"})
  void aMalformedCommentIsRejected(String token) {
    assertThatThrownBy(() -> Expectations.parse(List.of("// expect " + token)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(token);
  }

  @Test
  void equalAnnotationsShareAFixture(
      @Analysed("testdata/jimple/written") Fixture one,
      @Analysed("testdata/jimple/written") Fixture other) {
    assertThat(one).isSameAs(other);
    assertFails(() -> one.assertFindings().areNone(), "uninitialized-read");
  }
}
