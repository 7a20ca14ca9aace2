package dev.validpath.internal.support;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spreads independent pieces of work over threads. The calling thread is one of them. */
public final class Workers {
  private Workers() {}

  /** Runs the task for each index below the count, and rethrows the first failure. */
  public static void forEach(int count, int threads, Deadline deadline, IntConsumer task) {
    spread(
        count,
        threads,
        index -> {
          deadline.check();
          task.accept(index);
        });
  }

  /**
   * Runs tasks that wait for each other, each on a thread of its own. One that fails must end the
   * rest.
   */
  public static void together(int count, IntConsumer task) {
    spread(count, count, task);
  }

  private static void spread(int count, int threads, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int index = next.getAndIncrement();
                index < count && failure.get() == null;
                index = next.getAndIncrement()) {
              task.accept(index);
            }
          } catch (RuntimeException | Error e) {
            // Not compareAndSet: its first use allocates, and the heap may be full.
            if (failure.get() == null) {
              failure.set(e);
            }
          }
        };
    List<Thread> others =
        IntStream.range(1, Math.min(threads, count))
            .mapToObj(number -> new Thread(worker, "validpath-" + number))
            .toList();
    // With the heap full, even the catch clause above can fail. The handler must then need no
    // memory,
    // not even to link the call that it makes, so it is run once now.
    Thread.UncaughtExceptionHandler record = (thread, e) -> failure.set(e);
    record.uncaughtException(Thread.currentThread(), null);
    others.forEach(thread -> thread.setUncaughtExceptionHandler(record));
    others.forEach(Thread::start);
    worker.run();
    others.forEach(Uninterruptibles::joinUninterruptibly);
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  /** The results of two tasks. */
  public record Both<First, Second>(First first, Second second) {}

  /** Runs two tasks, side by side if there is more than one thread. */
  public static <First, Second> Both<First, Second> both(
      int threads, Supplier<First> first, Supplier<Second> second) {
    AtomicReference<@Nullable First> one = new AtomicReference<>();
    AtomicReference<@Nullable Second> other = new AtomicReference<>();
    List<Runnable> tasks = List.of(() -> one.set(first.get()), () -> other.set(second.get()));
    forEach(tasks.size(), threads, Deadline.never(), i -> tasks.get(i).run());
    return new Both<>(requireNonNull(one.get()), requireNonNull(other.get()));
  }
}
