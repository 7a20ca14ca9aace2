package dev.validpath.execution;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happens when one {@link JdkSequence} runs on the real JDK. */
final class JdkRun {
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
