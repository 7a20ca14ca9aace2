package dev.validpath.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.validpath.testing.Expectations.ExpectedFinding;
import dev.validpath.testing.Expectations.ExpectedValue;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationsTest {
  @Test
  void readsFindingsAndHintsWithTheirLines() {
    Expectations parsed =
        Expectations.parse(List.of("class A {", "a(); // expect finding=x hint=y"));

    assertThat(parsed.findings())
        .containsExactly(new ExpectedFinding(2, "x", false), new ExpectedFinding(2, "y", true));
    assertThat(parsed.constrainsFindings()).isTrue();
  }

  @Test
  void aBareSolverKeepsTheAnalysisBeforeIt() {
    Expectations parsed =
        Expectations.parse(
            List.of("// expect linear-constants=-9 @callstring:1=-9|unknown shape-=acyclic"));

    assertThat(parsed.values())
        .containsExactly(
            new ExpectedValue(1, "linear-constants", Optional.empty(), "=", "-9"),
            new ExpectedValue(
                1, "linear-constants", Optional.of("callstring:1"), "=", "-9|unknown"),
            new ExpectedValue(1, "shape", Optional.empty(), "-=", "acyclic"));
    assertThat(parsed.constrainsFindings()).isFalse();
  }

  @Test
  void aFixtureWithoutExpectationsMustBeFreeOfFindings() {
    assertThat(Expectations.parse(List.of("class A {}")).constrainsFindings()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"finding", "finding=", "@heros=1"})
  void rejectsAMalformedToken(String token) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expectations.parse(List.of("// expect " + token)))
        .withMessageContaining(token);
  }
}
