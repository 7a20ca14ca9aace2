package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressLineTest {
  private final StringWriter err = new StringWriter();

  @Test
  @Timeout(30)
  void aLongRunShowsItsPhaseAndErasesIt() throws InterruptedException {
    try (ProgressLine progress = ProgressLine.on(terminal(true), Duration.ZERO)) {
      progress.accept("solving");
      while (!err.toString().contains("solving")) {
        Thread.sleep(10);
      }
    }

    assertThat(err.toString()).endsWith(" s] solving\r\u001b[K");
  }

  @Test
  void aShortRunShowsNothing() throws InterruptedException {
    assertThat(shownByBriefRun(terminal(true), Duration.ofHours(1))).isEmpty();
  }

  @Test
  void aFileOrPipeGetsNothing() throws InterruptedException {
    assertThat(shownByBriefRun(terminal(false), Duration.ZERO)).isEmpty();
  }

  private String shownByBriefRun(Terminal terminal, Duration silence) throws InterruptedException {
    try (ProgressLine progress = ProgressLine.on(terminal, silence)) {
      progress.accept("solving");
      Thread.sleep(50);
    }
    return err.toString();
  }

  private Terminal terminal(boolean interactive) {
    return new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), interactive);
  }
}
