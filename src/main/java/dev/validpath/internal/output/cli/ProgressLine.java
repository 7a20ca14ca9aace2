package dev.validpath.internal.output.cli;

import dev.validpath.internal.output.report.Printable;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;

/** One line that a long run keeps redrawing on a terminal, and erases at its end. */
public final class ProgressLine implements Consumer<String>, AutoCloseable {
  private static final Duration LONG_RUN = Duration.ofSeconds(2);
  private static final long REDRAW_MILLIS = 200;
  private static final String ERASE_LINE = "\r\u001b[K";

  /** A line that wraps cannot be erased. */
  private static final int MAX_WIDTH = 79;

  private final long start = System.nanoTime();
  private final PrintWriter err;
  private final Thread painter;
  private volatile String phase = "starting";
  private boolean drawn;
  private boolean closed;

  private ProgressLine(PrintWriter err, Duration silence) {
    this.err = err;
    this.painter = new Thread(() -> paintAfter(silence), "validpath-progress");
  }

  public static ProgressLine on(Terminal terminal) {
    return on(terminal, LONG_RUN);
  }

  static ProgressLine on(Terminal terminal, Duration silence) {
    ProgressLine line = new ProgressLine(terminal.err(), silence);
    if (terminal.interactive()) {
      line.painter.setDaemon(true);
      line.painter.start();
    }
    return line;
  }

  @Override
  public void accept(String newPhase) {
    phase = newPhase;
  }

  @Override
  public synchronized void close() {
    closed = true;
    painter.interrupt();
    if (drawn) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  private void paintAfter(Duration silence) {
    try {
      Thread.sleep(silence.toMillis());
      while (draw()) {
        Thread.sleep(REDRAW_MILLIS);
      }
    } catch (InterruptedException | OutOfMemoryError runIsOver) {
      // The thread that runs the analysis reports how it ended.
    }
  }

  private synchronized boolean draw() {
    if (closed) {
      return false;
    }
    long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    String line = "[" + seconds + " s] " + Printable.escape(phase);
    drawn = true;
    err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), MAX_WIDTH)));
    err.flush();
    return true;
  }
}
