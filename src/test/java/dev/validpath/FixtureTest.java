package dev.validpath;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.validpath.junit.Fixture;
import dev.validpath.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds every fixture in {@code testdata} to the expectations beside its lines. */
class FixtureTest {
  @TestFactory
  Stream<DynamicTest> findingsAndValuesAreTheExpectedOnes() {
    return Fixtures.all().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> fixture(name).assertExpectationsIn(Fixtures.TESTDATA.resolve(name))));
  }

  /** A fixture's models are in a file beside it. */
  private static Fixture fixture(String name) {
    Fixture fixture = Fixture.of(Fixtures.compile(name));
    Path models = Fixtures.TESTDATA.resolve(name.replace(".java", ".models"));
    return Files.exists(models) ? fixture.withModels(models) : fixture;
  }
}
