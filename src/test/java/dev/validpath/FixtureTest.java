package dev.validpath;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.validpath.junit.Fixture;
import dev.validpath.testing.Fixtures;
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
                    () ->
                        Fixture.of(Fixtures.compile(name))
                            .assertExpectationsIn(Fixtures.TESTDATA.resolve(name))));
  }
}
