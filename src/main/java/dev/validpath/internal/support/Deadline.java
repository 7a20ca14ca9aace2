package dev.validpath.internal.support;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Ends long work when time is up or the thread is interrupted. */
public final class Deadline {
  private final LongSupplier clock;
  private final long start;
  private final @Nullable Duration allowed;

  /** Takes a clock in nanoseconds. */
  public Deadline(@Nullable Duration allowed, LongSupplier clock) {
    this.clock = clock;
    start = clock.getAsLong();
    this.allowed = allowed;
  }

  public static Deadline never() {
    return new Deadline(null, System::nanoTime);
  }

  public static Deadline after(Duration allowed) {
    return new Deadline(allowed, System::nanoTime);
  }

  /** This deadline, or one that starts now if it has no limit. */
  public Deadline orAfter(Duration limit) {
    return allowed != null ? this : new Deadline(limit, clock);
  }

  /** Whether more than this share of the allowed time is gone. */
  public boolean hasUsed(double share) {
    return allowed != null && (clock.getAsLong() - start) / 1e6 > share * allowed.toMillis();
  }

  /** Throws {@link LimitExceeded} past the deadline, and cancels on interruption. */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the analysis was interrupted");
    }
    if (allowed != null && Duration.ofNanos(clock.getAsLong() - start).compareTo(allowed) >= 0) {
      String seconds =
          BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString();
      throw new LimitExceeded("timed out after " + seconds + " s");
    }
  }
}
