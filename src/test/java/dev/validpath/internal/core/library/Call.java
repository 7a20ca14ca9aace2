package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Primitives;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.FileSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;

/**
 * One real call of a modelled method.
 *
 * @param receiver null if the method has none
 */
record Call(ModelledMethod method, Sample receiver, List<Sample> arguments) {
  /**
   * How a call ended.
   *
   * @param thrown null if it returned
   */
  record Outcome(Object result, Throwable thrown, List<Object> arguments) {
    boolean returned() {
      return thrown == null;
    }
  }

  /** The calls with each combination of the parameters' values. */
  static List<Call> combining(ModelledMethod method, Sample receiver, List<List<Sample>> values) {
    List<List<Sample>> combinations = List.of(List.of());
    for (List<Sample> choices : values) {
      List<List<Sample>> longer = new ArrayList<>();
      for (List<Sample> start : combinations) {
        for (Sample choice : choices) {
          List<Sample> next = new ArrayList<>(start);
          next.add(choice);
          longer.add(next);
        }
      }
      combinations = longer;
    }
    return combinations.stream().map(chosen -> new Call(method, receiver, chosen)).toList();
  }

  Call with(int position, Object value) {
    List<Sample> changed = new ArrayList<>(arguments);
    changed.set(position, Sample.of(value));
    return new Call(method, receiver, changed);
  }

  Outcome run() {
    Object target = receiver == null ? null : receiver.make();
    try {
      return runOn(target);
    } finally {
      release(target);
    }
  }

  Outcome runOn(Object target) {
    Object[] values = arguments.stream().map(Sample::make).toArray();
    List<Object> passed = Arrays.asList(values);
    checkFit(target, values);
    if (wouldWait(target, passed)) {
      return new Outcome(null, new IllegalStateException("would wait for ever"), passed);
    }
    try {
      Object result =
          method.member() instanceof Method called
              ? called.invoke(target, values)
              : ((Constructor<?>) method.member()).newInstance(values);
      // A stream that was built around null cannot be closed.
      if (method.member() instanceof Method || !passed.contains(null)) {
        release(result);
      }
      return new Outcome(result, null, passed);
    } catch (InvocationTargetException e) {
      return new Outcome(null, e.getCause(), passed);
    } catch (IllegalArgumentException e) {
      // Later JDKs take a failure inside Class.cast or a native method for their own.
      return new Outcome(null, requireNonNullElse(e.getCause(), e), passed);
    } catch (ReflectiveOperationException e) {
      // The method was not reached, so this must not count as its failure.
      throw new IllegalStateException("cannot call " + method, e);
    } finally {
      passed.forEach(Call::release);
    }
  }

  /** A sample of the wrong type would fail like a rejected null. */
  private void checkFit(Object target, Object[] values) {
    boolean fits = !method.hasReceiver() || method.member().getDeclaringClass().isInstance(target);
    Class<?>[] types = method.member().getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      fits &=
          values[i] == null
              ? !types[i].isPrimitive()
              : Primitives.wrap(types[i]).isInstance(values[i]);
    }
    if (!fits) {
      throw new IllegalStateException("the samples do not fit " + this);
    }
  }

  private boolean wouldWait(Object target, List<Object> passed) {
    return switch (method.name()) {
      case "take" -> target instanceof BlockingQueue<?> queue && queue.isEmpty();
      case "put" -> target instanceof SynchronousQueue<?> && passed.get(0) != null;
      default -> false;
    };
  }

  /** Closes a file, or stops a pool's threads. */
  static void release(Object value) {
    if (value instanceof ExecutorService pool) {
      pool.shutdown();
    } else if (value instanceof BaseStream<?, ?> stream) {
      stream.close();
    } else if (value instanceof Closeable open && !(value instanceof FileSystem)) {
      try {
        open.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public String toString() {
    return method
        + (receiver == null ? "" : " on " + describe(receiver))
        + arguments.stream().map(Call::describe).collect(Collectors.joining(", ", " with (", ")"));
  }

  private static String describe(Sample sample) {
    Object value = sample.make();
    release(value);
    if (value == null || value instanceof Number || value instanceof Class<?>) {
      return String.valueOf(value);
    }
    boolean empty =
        (value instanceof Collection<?> items && items.isEmpty())
            || (value instanceof Map<?, ?> map && map.isEmpty())
            || (value instanceof Object[] array && array.length == 0)
            || (value instanceof String text && text.isEmpty());
    return (empty ? "empty " : "") + value.getClass().getTypeName();
  }
}
