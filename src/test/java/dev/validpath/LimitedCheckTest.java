package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.support.Deadline;
import dev.validpath.testing.Fixtures;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LimitedCheckTest {
  private static final LoadOptions JSOUP = LoadOptions.of(Fixtures.realJar("jsoup"));

  @Test
  void aCheckThatRunsLateGivesTheFindingsOfAPart() {
    AtomicLong now = new AtomicLong();
    Deadline halfGone = new Deadline(Duration.ofSeconds(10), now::get);
    now.set(Duration.ofSeconds(5).toNanos());

    Report part = Checker.check(JSOUP.withDeadline(halfGone), Confidence.LOW);

    assertThat(part.skipped())
        .singleElement()
        .satisfies(skipped -> assertThat(skipped.reason()).contains("timed out"));
    assertThat(part.findings()).isNotEmpty();
  }

  @Test
  void findingsDoNotDependOnTheThreads() {
    assertThat(Checker.check(JSOUP.withThreads(4), Confidence.LOW).findings())
        .isNotEmpty()
        .isEqualTo(Checker.check(JSOUP.withThreads(1), Confidence.LOW).findings());
  }
}
