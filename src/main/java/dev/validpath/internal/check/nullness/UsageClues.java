package dev.validpath.internal.check.nullness;

import java.util.stream.Stream;

/** The reasons that look at how other code treats the same value. */
final class UsageClues {
  private UsageClues() {}

  static Stream<NullTest> testsInClass(Candidate use) {
    return use.otherTests().stream()
        .filter(test -> test.node().procedure().owner() == use.node().procedure().owner());
  }

  static boolean isHandledInClass(Candidate use) {
    return testsInClass(use).anyMatch(test -> test.purpose() == NullTest.Purpose.HANDLES);
  }
}
