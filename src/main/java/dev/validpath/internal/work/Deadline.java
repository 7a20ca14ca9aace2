package dev.validpath.internal.work;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Ends long work when time is up or the thread is interrupted. */
public final class Deadline {
  private final long start = System.nanoTime();
  private final @Nullable Duration allowed;

  private Deadline(@Nullable Duration allowed) {
    this.allowed = allowed;
  }

  public static Deadline never() {
    return new Deadline(null);
  }

  public static Deadline after(Duration allowed) {
    return new Deadline(allowed);
  }

  /** Throws {@link LimitExceeded} past the deadline, and cancels on interruption. */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the analysis was interrupted");
    }
    if (allowed != null && Duration.ofNanos(System.nanoTime() - start).compareTo(allowed) >= 0) {
      String seconds =
          BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString();
      throw new LimitExceeded("timed out after " + seconds + " s");
    }
  }
}
