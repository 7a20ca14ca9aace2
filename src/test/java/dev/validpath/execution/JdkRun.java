package dev.validpath.execution;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happens when one {@link JdkSequence} runs on the real JDK. */
final class JdkRun {
  /** A function that adds to the queue which it is run on never ends. */
  private static final int MAX_SEEN = 500;

  private static final long PAUSE_NANOS = 100_000;
  private static final int MAX_PAUSES = 10_000;

  private static final StackWalker STACK = StackWalker.getInstance();

  /**
   * What a probe has seen.
   *
   * @param value a {@link Long} for a number, and otherwise the object
   */
  record Seen(
      int line, boolean inFunction, boolean isNumber, @Nullable Object value, boolean marked) {}

  final List<Seen> seen = Collections.synchronizedList(new ArrayList<>());

  /** The line on which the sequence itself ended with an exception. */
  int failedAt = Integer.MAX_VALUE;

  /** Runs a sequence, whose class has the probes of {@link JdkTrial}. */
  JdkRun(Method sequence) throws ReflectiveOperationException {
    ObjIntConsumer<Object> watcher =
        (value, kind) -> {
          if (seen.size() > MAX_SEEN) {
            throw new IllegalStateException("the sequence does not end");
          }
          StackWalker.StackFrame frame =
              STACK.walk(frames -> frames.skip(2).findFirst()).orElseThrow();
          if (frame.getMethodName().matches("(lambda\\$)?" + sequence.getName() + "(\\$.*)?")) {
            seen.add(
                new Seen(
                    frame.getLineNumber(),
                    !frame.getMethodName().equals(sequence.getName()),
                    kind == 0,
                    value,
                    isMarked(value)));
          }
        };
    sequence.getDeclaringClass().getSuperclass().getField("watcher").set(null, watcher);
    Set<Thread> earlier = threads();
    try {
      sequence.invoke(null);
    } catch (InvocationTargetException e) {
      // A future's exception has the trace of another thread, and an overflow has lost the bottom
      // of its own.
      failedAt =
          Stream.of(e.getCause().getStackTrace())
              .filter(frame -> frame.getMethodName().equals(sequence.getName()))
              .mapToInt(StackTraceElement::getLineNumber)
              .findFirst()
              .orElse(0);
    }
    awaitFutures(earlier);
  }

  private static Set<Thread> threads() {
    Thread[] all = new Thread[2 * Thread.activeCount() + 2];
    return Set.of(Arrays.copyOf(all, Thread.enumerate(all)));
  }

  /**
   * A future's function runs in the common pool or, on a machine with few cores, on a thread of its
   * own.
   */
  private static void awaitFutures(Set<Thread> earlier) {
    for (int pauses = 0;
        pauses < MAX_PAUSES
            && (!ForkJoinPool.commonPool().isQuiescent()
                || threads().stream()
                    .anyMatch(
                        thread ->
                            !earlier.contains(thread) && thread.getName().startsWith("Thread-")));
        pauses++) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private static boolean isMarked(@Nullable Object value) {
    try {
      return Arrays.deepToString(new Object[] {value}).contains("SECRET");
    } catch (RuntimeException | StackOverflowError unprintable) {
      return false;
    }
  }

  List<Seen> seen() {
    return List.copyOf(seen);
  }
}
