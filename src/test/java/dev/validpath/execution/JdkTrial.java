package dev.validpath.execution;

import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.execution.JdkRun.Seen;
import dev.validpath.internal.check.paths.Attribute;
import dev.validpath.internal.check.paths.Behaviours;
import dev.validpath.internal.check.paths.Budget;
import dev.validpath.internal.check.paths.CallFrame;
import dev.validpath.internal.check.paths.Executor;
import dev.validpath.internal.check.paths.Goal;
import dev.validpath.internal.check.paths.Symbol;
import dev.validpath.internal.check.paths.Value;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.ModelFile.Entry;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.FixedValues;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Runs {@link JdkSequence}s on the real JDK and on every engine. None may exclude what really
 * happened.
 */
final class JdkTrial {
  private static final int BATCH = 250;

  private static final String NAME = "Sequences";
  private static final String PROBES =
      """
      public class Probes {
        public static java.util.function.ObjIntConsumer<Object> watcher;
        public static String secret() { return "SECRET"; }
        public static void see(int value) { %1$s }
        public static void see(long value) { %1$s }
        public static void see(Object value) { %2$s }
      }
      """;
  private static final Map<String, byte[]> WATCHING =
      compileProbes("watcher.accept((long) value, 0);", "watcher.accept(value, 1);");
  private static final Map<String, byte[]> IDLE = compileProbes("", "");

  final Collection<String> disagreements = new ConcurrentLinkedQueue<>();
  final Map<String, LongAdder> checked = new ConcurrentHashMap<>();
  private final Set<Executable> completed = ConcurrentHashMap.newKeySet();
  private final List<Path> furtherModels;

  /** Takes model files to lay over the bundled ones. */
  JdkTrial(Path... furtherModels) {
    this.furtherModels = List.of(furtherModels);
  }

  /** Takes a count of sequences, the first seed, and any model files to try. */
  public static void main(String[] args) throws IOException {
    JdkTrial trial = new JdkTrial(Stream.of(args).skip(2).map(Path::of).toArray(Path[]::new));
    trial.run(
        Long.parseLong(args[1]),
        Integer.parseInt(args[0]),
        Files.createDirectories(Path.of("target", "sequences")));
    trial.disagreements.forEach(System.out::println);
    trial.unreached().forEach(entry -> System.out.println("never run: " + entry));
    new TreeMap<>(trial.checked).forEach((claim, count) -> System.out.println(count + " " + claim));
    System.out.println(trial.disagreements.size() + " disagreements");
    System.exit(trial.disagreements.isEmpty() && trial.unreached().isEmpty() ? 0 : 1);
  }

  private static Map<String, byte[]> compileProbes(String onNumber, String onObject) {
    return Javac.compile(Map.of("Probes", PROBES.formatted(onNumber, onObject))).get("Probes");
  }

  /** The lines of the models whose behaviour no run has completed. */
  List<Entry> unreached() {
    return JdkOperations.BEHAVIOURS.stream()
        .filter(entry -> Collections.disjoint(JdkOperations.MODELLED.get(entry), completed))
        .toList();
  }

  void run(long firstSeed, int count, Path parent) {
    Workers.forEach(
        (count + BATCH - 1) / BATCH,
        Runtime.getRuntime().availableProcessors(),
        Deadline.never(),
        batch -> {
          long first = firstSeed + (long) batch * BATCH;
          try {
            new Batch(
                    first,
                    Math.min(first + BATCH, firstSeed + count),
                    parent.resolve(Thread.currentThread().getName().replaceAll("\\W", "")))
                .check();
          } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  /** One sequence, and how it has run. */
  private record Tried(long seed, JdkSequence sequence, int firstLine, JdkRun run) {}

  private final class Batch {
    private final Map<String, Tried> byMethod = new LinkedHashMap<>();
    private final TreeMap<Integer, Tried> byLine = new TreeMap<>();
    private final Path folder;
    private final Path[] models;

    Batch(long first, long end, Path parent) throws IOException, ReflectiveOperationException {
      folder = Files.createDirectories(parent.resolve("classes"));
      models =
          Stream.concat(
                  furtherModels.stream(),
                  Stream.of(
                      Files.writeString(
                          parent.resolve("marks.models"),
                          "validpath-models 1\nProbes.secret taint-source\nProbes.see taint-sink=0\n")))
              .toArray(Path[]::new);
      List<JdkSequence> sequences =
          LongStream.range(first, end).mapToObj(JdkSequence::new).toList();
      List<String> source = new ArrayList<>(List.of("public class " + NAME + " extends Probes {"));
      List<Integer> firstLines = new ArrayList<>();
      for (JdkSequence sequence : sequences) {
        source.add("public static void s" + firstLines.size() + "() throws Throwable {");
        firstLines.add(source.size() + 1);
        sequence.lines.forEach(line -> source.add(line.text()));
        source.add("}");
      }
      Map<String, byte[]> classes =
          Javac.compile(
                  Map.of(NAME, String.join("\n", source) + "}", "Probes", PROBES.formatted("", "")))
              .get(NAME);
      Files.write(folder.resolve(NAME + ".class"), classes.get(NAME));
      Files.write(folder.resolve("Probes.class"), IDLE.get("Probes"));
      Class<?> loaded =
          Execution.loaderOf(Map.of(NAME, classes.get(NAME), "Probes", WATCHING.get("Probes")))
              .loadClass(NAME);
      for (int i = 0; i < sequences.size(); i++) {
        Tried tried =
            new Tried(
                first + i,
                sequences.get(i),
                firstLines.get(i),
                new JdkRun(loaded.getMethod("s" + i)));
        byMethod.put("s" + i, tried);
        byLine.put(tried.firstLine(), tried);
        tried.sequence().lines.stream()
            .limit(Math.max(0, tried.run().failedAt - tried.firstLine()))
            .flatMap(line -> Stream.ofNullable(line.operation()))
            .forEach(completed::add);
        count("sequences");
      }
    }

    void check() {
      Program program =
          Loader.load(LoadOptions.of(folder).withModels(models).withThreads(1), Translation.SCOPED);
      checkMachine(program);
      checkFacts(program);
      checkFindings();
    }

    private void count(String claim) {
      checked.computeIfAbsent(claim, unused -> new LongAdder()).increment();
    }

    private void judge(String claim, boolean holds, int line, Object what) {
      count(claim);
      if (!holds) {
        Tried tried = byLine.floorEntry(line).getValue();
        disagreements.add(
            "seed %d, %s: %s, on the last of these lines:\n  %s"
                .formatted(
                    tried.seed(),
                    claim,
                    what,
                    tried.sequence().lines.stream()
                        .limit(line - tried.firstLine() + 1)
                        .map(JdkSequence.Line::text)
                        .collect(Collectors.joining("\n  "))));
      }
    }

    /**
     * Some one path of the machine must agree with all that the sequence's own probes have seen.
     */
    private void checkMachine(Program program) {
      FixedValues fixed = new FixedValues(program);
      for (Procedure method : program.applicationProcedures()) {
        Tried tried = byMethod.get(method.name());
        List<Seen> seen =
            tried == null
                ? List.of()
                : tried.run().seen().stream().filter(each -> !each.inFunction()).toList();
        Agreement goal = new Agreement(seen);
        if (!seen.isEmpty()
            && (new Executor(program, fixed, new Behaviours(), goal).run(method, Budget.REFUTATION)
                || goal.agreed == seen.size())) {
          Seen last = seen.get(Math.min(goal.agreed, seen.size() - 1));
          judge(
              "runs of the machine",
              goal.agreed == seen.size(),
              last.line(),
              "it excludes "
                  + (last.isNumber() || last.value() == null || last.value() instanceof String
                      ? last.value()
                      : "an object"));
          checked
              .computeIfAbsent("values that the machine has pinned down", unused -> new LongAdder())
              .add(goal.pinned.size());
        }
      }
    }

    private void checkFacts(Program program) {
      List<Node> probes =
          Facts.callsTo(program, Facts.methods(program, null), "Probes.see").stream()
              .filter(node -> byMethod.containsKey(node.procedure().name()))
              .toList();
      for (Judge<?> judge :
          Judge.ALL.stream()
              .filter(each -> each.solver().matches("tabulation|functional"))
              .toList()) {
        Map<Integer, List<String>> answers = Trial.answers(judge, program, probes);
        byMethod.values().stream()
            .flatMap(tried -> tried.run().seen().stream())
            .filter(seen -> !seen.inFunction())
            .forEach(
                seen -> {
                  Object value =
                      seen.isNumber()
                          ? seen.value()
                          : seen.value() == null
                              ? Execution.Reference.NULL
                              : Execution.Reference.OBJECT;
                  List<String> given = answers.getOrDefault(seen.line(), List.of());
                  Judge.Verdict verdict = judge.verdict(given, Set.of(value));
                  if (verdict != Judge.Verdict.OTHER_SUBJECT) {
                    judge(
                        "answers of " + judge.analysis(),
                        verdict != Judge.Verdict.UNSOUND,
                        seen.line(),
                        given + " excludes " + value);
                  }
                });
      }
    }

    private void checkFindings() {
      Report report =
          ValidPath.of(folder)
              .models(models)
              .threads(1)
              .rules("null-dereference", "tainted-flow")
              .confidence(Confidence.LOW)
              .check();
      report.skipped().forEach(skipped -> disagreements.add(skipped.toString()));
      Set<Integer> tainted = new HashSet<>();
      for (Finding finding : report.findings()) {
        int line = finding.location().line().orElseThrow();
        JdkRun run = byLine.floorEntry(line).getValue().run();
        if (finding.rule().equals("tainted-flow")) {
          tainted.add(line);
        } else if (finding.confidence() == Confidence.HIGH) {
          // A function fails where it is run, which may be later, or inside a future.
          boolean inFunction = finding.location().methodName().startsWith("lambda");
          judge(
              "high findings",
              inFunction
                  ? run.failedAt < Integer.MAX_VALUE
                      || run.seen().stream()
                          .anyMatch(seen -> seen.line() == line && seen.value() == null)
                  : run.failedAt <= line,
              line,
              finding.message());
        }
      }
      byMethod.values().stream()
          .flatMap(tried -> tried.run().seen().stream())
          .filter(Seen::marked)
          .map(Seen::line)
          .distinct()
          .forEach(line -> judge("marks", tainted.contains(line), line, "a mark is lost"));
    }
  }

  /** Counts the probes with which one path agrees. */
  private static final class Agreement implements Goal, Attribute<Integer> {
    final Set<Integer> pinned = new HashSet<>();
    int agreed;
    private final List<Seen> seen;

    Agreement(List<Seen> seen) {
      this.seen = seen;
    }

    @Override
    public void inspect(Executor executor, CallFrame frame, Node node) {
      if (frame.isFirst()
          && node.statement() instanceof Statement.Call call
          && call.name().equals("see")) {
        // What a symbol is given is undone as the machine backtracks, so this count is the path's
        // own.
        Symbol counter = executor.symbols().nullValue().symbol();
        int position = Objects.requireNonNullElse(counter.get(this), 0);
        boolean agrees =
            position >= 0
                && position < seen.size()
                && allows(executor.valueOf(frame, call.operands().get(0)), seen.get(position));
        counter.set(this, agrees ? position + 1 : -1);
        agreed = Math.max(agreed, agrees ? position + 1 : 0);
        if (agreed == seen.size()) {
          executor.stop();
        }
      }
    }

    private boolean allows(Value value, Seen real) {
      Symbol symbol = value.symbol();
      if (symbol.isSingle() || symbol.isNull() || symbol.text() != null) {
        pinned.add(real.line());
      }
      return real.isNumber()
          ? symbol.low() <= (Long) real.value() && (Long) real.value() <= symbol.high()
          : real.value() == null
              ? !symbol.isObject()
              : !symbol.isNull() && (symbol.text() == null || symbol.text().equals(real.value()));
    }

    @Override
    public boolean isExhaustive() {
      return true;
    }

    /** That a key which is there has no null is an idiom, and claims nothing. */
    @Override
    public boolean trustsGuardOf(Node call) {
      return false;
    }

    @Override
    public boolean expectsNull(CallFrame tester) {
      return true;
    }
  }
}
