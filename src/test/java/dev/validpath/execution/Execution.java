package dev.validpath.execution;

import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Runs a program, and records what each probe sees and which lines throw on a null. */
final class Execution {
  /** What a probe sees when it is not given a number. Numbers are recorded as {@link Long}. */
  enum Reference {
    NULL,
    OBJECT
  }

  private static final int RUNS = 4;
  private static final int PATIENCE_SECONDS = 60;
  private static final StackWalker STACK = StackWalker.getInstance();
  private static final Map<String, byte[]> RECORDING_PROBE =
      Javac.compile(
              Map.of(
                  "Probe",
                  """
                  public final class Probe {
                    public static java.util.function.Consumer<Object> recorder;
                    public static java.util.function.Consumer<Throwable> catcher;
                    public static java.util.function.IntSupplier numbers;
                    public static java.util.function.BooleanSupplier coin;
                    public static void caught(Throwable thrown) { catcher.accept(thrown); }
                    public static void see(int value) { recorder.accept((long) value); }
                    public static void see(long value) { recorder.accept(value); }
                    public static void see(Object value) { recorder.accept(value); }
                    public static int input() { return numbers.getAsInt(); }
                    public static boolean flip() { return coin.getAsBoolean(); }
                  }
                  """))
          .get("Probe");

  private final Map<Integer, Set<Object>> seenByLine = new TreeMap<>();
  private final Set<Integer> throwingLines = new TreeSet<>();
  private final Set<Integer> abandonedLines = new TreeSet<>();
  private final Map<String, byte[]> classes = new HashMap<>(RECORDING_PROBE);
  private final String mainClass;
  private volatile boolean tookInput;

  private Execution(CompiledProgram program) {
    mainClass = program.generated().mainClass();
    program.classes().forEach((name, bytes) -> classes.put(name, Handlers.reporting(bytes)));
  }

  /** Several runs with different inputs, or one if the program asks for none. */
  static Execution observe(CompiledProgram program) {
    Execution execution = new Execution(program);
    Random random = new Random(program.generated().seed());
    for (int run = 0; run < RUNS && (run == 0 || execution.tookInput); run++) {
      execution.runInTime(
          () -> random.nextBoolean() ? random.nextInt(9) - 2 : random.nextInt(),
          random::nextBoolean);
    }
    return execution;
  }

  /** One run in which every input is the same. */
  static Execution observe(CompiledProgram program, int number, boolean flip) {
    Execution execution = new Execution(program);
    execution.runInTime(() -> number, () -> flip);
    return execution;
  }

  synchronized Map<Integer, Set<Object>> seenByLine() {
    return new TreeMap<>(seenByLine);
  }

  /** The lines that threw a NullPointerException, themselves or in a method of the JDK. */
  synchronized Set<Integer> throwingLines() {
    return new TreeSet<>(throwingLines);
  }

  /** Those, and the calls that they were made from. */
  synchronized Set<Integer> abandonedLines() {
    return new TreeSet<>(abandonedLines);
  }

  boolean tookInput() {
    return tookInput;
  }

  private void runInTime(IntSupplier numbers, BooleanSupplier coin) {
    FutureTask<Void> task = new FutureTask<>(() -> run(numbers, coin), null);
    Thread thread = new Thread(task, mainClass);
    thread.setDaemon(true);
    thread.start();
    try {
      task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new AssertionError("the program did not end normally", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** A loader of its own gives each run fresh statics and class initializers. */
  static ClassLoader loaderOf(Map<String, byte[]> classes) {
    return new ClassLoader(ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
      }
    };
  }

  private void run(IntSupplier numbers, BooleanSupplier coin) {
    ClassLoader loader = loaderOf(classes);
    try {
      Class<?> probe = loader.loadClass("Probe");
      probe.getField("numbers").set(null, (IntSupplier) () -> input(numbers.getAsInt()));
      probe.getField("coin").set(null, (BooleanSupplier) () -> input(coin.getAsBoolean()));
      probe.getField("catcher").set(null, (Consumer<Throwable>) this::caught);
      probe.getField("recorder").set(null, (Consumer<Object>) this::record);
      loader
          .loadClass(mainClass)
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException e) {
      caught(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the program could not be started", e);
    }
  }

  private <Part> Part input(Part value) {
    tookInput = true;
    return value;
  }

  private synchronized void caught(Throwable thrown) {
    // The JVM and the JDK wrap what initializers, tasks and reflective calls throw.
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof NullPointerException) {
        Stream.of(cause.getStackTrace())
            .filter(frame -> classes.containsKey(frame.getClassName()))
            .forEach(frame -> abandonedLines.add(frame.getLineNumber()));
        Stream.of(cause.getStackTrace())
            .filter(frame -> classes.containsKey(frame.getClassName()))
            .findFirst()
            .ifPresent(frame -> throwingLines.add(frame.getLineNumber()));
      }
    }
  }

  private synchronized void record(Object value) {
    // Above the program's frame are this one and that of Probe.see.
    int line = STACK.walk(frames -> frames.skip(2).findFirst()).orElseThrow().getLineNumber();
    seenByLine
        .computeIfAbsent(line, unused -> new LinkedHashSet<>())
        .add(value instanceof Long ? value : value == null ? Reference.NULL : Reference.OBJECT);
  }
}
