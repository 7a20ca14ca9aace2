package dev.validpath.execution;

import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs a program, and records what each probe sees. */
final class Execution {
  /** What a probe sees when it is not given a number. Numbers are recorded as {@link Long}. */
  enum Reference {
    NULL,
    OBJECT
  }

  private static final int RUNS = 4;
  private static final StackWalker STACK = StackWalker.getInstance();
  private static final Map<String, byte[]> RECORDING_PROBE =
      Javac.compile(
              Map.of(
                  "Probe",
                  """
                  public final class Probe {
                    public static java.util.function.Consumer<Object> recorder;
                    public static java.util.Random random;
                    public static void see(int value) { recorder.accept((long) value); }
                    public static void see(long value) { recorder.accept(value); }
                    public static void see(Object value) { recorder.accept(value); }
                    public static int input() {
                      return flip() ? random.nextInt(9) - 2 : random.nextInt();
                    }
                    public static boolean flip() { return random.nextBoolean(); }
                  }
                  """))
          .get("Probe");

  private final Map<Integer, Set<Object>> seenByLine = new TreeMap<>();

  private Execution() {}

  /** The values seen on each line, over several runs with different inputs. */
  static Map<Integer, Set<Object>> observe(CompiledProgram program) {
    Execution execution = new Execution();
    Random inputs = new Random(program.generated().seed());
    for (int run = 0; run < RUNS; run++) {
      execution.run(program, inputs);
    }
    return execution.seenByLine;
  }

  private void run(CompiledProgram program, Random inputs) {
    Map<String, byte[]> classes = new HashMap<>(program.classes());
    classes.putAll(RECORDING_PROBE);
    // A loader of its own gives each run fresh statics and class initializers.
    ClassLoader loader =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            if (bytes == null) {
              throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    try {
      Class<?> probe = loader.loadClass("Probe");
      probe.getField("random").set(null, inputs);
      probe.getField("recorder").set(null, (Consumer<Object>) this::record);
      loader
          .loadClass(program.generated().mainClass())
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException e) {
      throw new AssertionError("the program ended with an exception", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the program could not be started", e);
    }
  }

  private void record(Object value) {
    // Above the program's frame are this one and that of Probe.see.
    int line = STACK.walk(frames -> frames.skip(2).findFirst()).orElseThrow().getLineNumber();
    seenByLine
        .computeIfAbsent(line, unused -> new LinkedHashSet<>())
        .add(value instanceof Long ? value : value == null ? Reference.NULL : Reference.OBJECT);
  }
}
