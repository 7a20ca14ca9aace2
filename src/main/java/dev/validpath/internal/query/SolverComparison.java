package dev.validpath.internal.query;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.ContextLens;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one analysis on several solvers, and finds where their answers differ. */
public final class SolverComparison {
  /**
   * How one solver did.
   *
   * @param refusal why it gave no answer, if it gave none
   * @param found the points at which its answer tells the user something
   * @param lessPrecise the points at which another solver's answer says more
   * @param bytes the heap that its solution held on to
   */
  public record Row(
      String solver,
      @Nullable String refusal,
      int found,
      int lessPrecise,
      Effort effort,
      Duration time,
      long bytes) {}

  /**
   * A variable or field as one line of source reads it.
   *
   * @param values one for each solver that answered
   * @param best for each of them, whether no other says more
   * @param reasons by solver, why it says less, where that was found
   */
  public record Point(
      Node node,
      String subject,
      List<String> values,
      List<Boolean> best,
      Map<String, Imprecision> reasons) {
    public boolean differs() {
      return values.stream().distinct().count() > 1;
    }
  }

  /** What one line asks about one subject, in each of its statements. */
  private record Reads<Value>(List<Node> nodes, List<AnalysisInstance.Question<Value>> questions) {
    Value in(AnalysisResult<Value> answers, Lattice<Value> lattice) {
      return questions.stream()
          .map(question -> question.ask().apply(answers))
          .reduce(lattice.bottom(), lattice::join);
    }
  }

  private record Run<Value>(Row row, Engine engine, List<Value> values) {}

  /** A point at which a solver says less than another, and a solver with contexts that does not. */
  private record Loss<Value>(Point point, Reads<Value> reads, Value better, Engine reference) {}

  /** For each solver. */
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

  /** A shorter run is made twice, because its time would mostly be that of loading classes. */
  private static final Duration SHORT = Duration.ofMillis(500);

  /** Stands in for tabulation, whose contexts are single facts, when a reason is looked for. */
  private static final Engine EXACT =
      MonotoneEngine.unmerged(2 * MonotoneEngine.DEFAULT_CONTEXT_LIMIT);

  private final List<Row> rows = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();

  /** Gives each solver its own deadline, so that one that is stuck does not stop the rest. */
  public <Value> SolverComparison(
      Program program,
      AnalysisInstance<Value> instance,
      List<Procedure> methods,
      Map<String, Engine> solvers,
      Supplier<Deadline> deadlines,
      Consumer<String> progress) {
    List<Reads<Value>> reads = readsByLine(instance, methods);
    // The first solver would otherwise pay for the flow functions' caches, in time and memory.
    run(instance, "goto", Solvers.named("goto"), deadlines.get(), List.of());
    List<Run<Value>> runs = new ArrayList<>();
    solvers.forEach(
        (name, engine) -> {
          progress.accept("solving with " + name);
          Run<Value> first = run(instance, name, engine, deadlines.get(), reads);
          runs.add(
              first.row().refusal() == null && first.row().time().compareTo(SHORT) < 0
                  ? run(instance, name, engine, deadlines.get(), reads)
                  : first);
        });
    List<Run<Value>> answered = runs.stream().filter(run -> run.row().refusal() == null).toList();
    ListMultimap<String, Loss<Value>> losses = ArrayListMultimap.create();
    Lattice<Value> lattice = instance.lattice();
    for (Reads<Value> read : reads) {
      int position = points.size();
      List<Value> values = answered.stream().map(run -> run.values().get(position)).toList();
      Point point =
          new Point(
              read.nodes().get(0),
              read.questions().get(0).subject(),
              values.stream().map(instance::show).toList(),
              new ArrayList<>(),
              new LinkedHashMap<>());
      for (Run<Value> run : answered) {
        Value value = run.values().get(position);
        Optional<Run<Value>> better =
            answered.stream()
                .filter(
                    other ->
                        !other.values().get(position).equals(value)
                            && lattice.isBelow(other.values().get(position), value))
                .min(
                    Comparator.comparingInt(
                        other ->
                            other.engine() instanceof MonotoneEngine
                                ? other.row().effort().contexts()
                                : Integer.MAX_VALUE));
        point.best().add(better.isEmpty());
        better.ifPresent(
            other ->
                losses.put(
                    run.row().solver(),
                    new Loss<>(
                        point,
                        read,
                        other.values().get(position),
                        other.engine() instanceof MonotoneEngine ? other.engine() : EXACT)));
      }
      points.add(point);
    }
    for (Run<Value> run : answered) {
      String solver = run.row().solver();
      if (losses.containsKey(solver) && run.engine() instanceof MonotoneEngine engine) {
        progress.accept("finding why " + solver + " says less");
        explain(
            program,
            instance,
            engine,
            losses.get(solver),
            deadlines.get(),
            (point, reason) -> point.reasons().put(solver, reason));
      }
    }
    int column = 0;
    for (Run<Value> run : runs) {
      Row row = run.row();
      int own = row.refusal() == null ? column++ : -1;
      int worse =
          own < 0 ? 0 : (int) points.stream().filter(point -> !point.best().get(own)).count();
      rows.add(
          new Row(
              row.solver(),
              row.refusal(),
              row.found(),
              worse,
              row.effort(),
              row.time(),
              row.bytes()));
    }
  }

  private static <Value> void explain(
      Program program,
      AnalysisInstance<Value> instance,
      MonotoneEngine engine,
      List<Loss<Value>> losses,
      Deadline deadline,
      BiConsumer<Point, Imprecision> found) {
    if (!engine.followsCalls()) {
      losses.forEach(loss -> found.accept(loss.point(), Imprecision.NO_CALLS));
      return;
    }
    try {
      ContextLens lens = new ContextLens(engine);
      SolvedAnalysis<Value> solved = SolvedAnalysis.of(instance, lens, deadline);
      Map<Engine, MergeSearch<?>> searches = new HashMap<>();
      for (Loss<Value> loss : losses) {
        MergeSearch<?> search =
            searches.computeIfAbsent(
                loss.reference(),
                reference -> new MergeSearch<>(program, solved, lens.view(), reference, deadline));
        Supplier<Boolean> isLost =
            () ->
                !instance
                    .lattice()
                    .isBelow(loss.reads().in(solved.answers(), instance.lattice()), loss.better());
        Imprecision reason =
            search.isCausedByMerging(isLost)
                ? search.explain(loss.reads().nodes(), isLost)
                : !engine.isContextSensitive() && program.hasContextsByReceiver()
                    ? Imprecision.EVERY_TARGET
                    : null;
        if (reason != null) {
          found.accept(loss.point(), reason);
        }
      }
    } catch (LimitExceeded e) {
      // The reasons so far stand, and the report says that some are missing.
    }
  }

  private static <Value> List<Reads<Value>> readsByLine(
      AnalysisInstance<Value> instance, List<Procedure> methods) {
    Map<List<Object>, Reads<Value>> reads = new LinkedHashMap<>();
    for (Procedure method : methods) {
      for (Node node : method.id() < 0 ? List.<Node>of() : method.code().nodes()) {
        for (AnalysisInstance.Question<Value> question : instance.questionsAt(node)) {
          Reads<Value> same =
              reads.computeIfAbsent(
                  List.of(question.subject(), method, node.line() > 0 ? node.line() : node),
                  unused -> new Reads<>(new ArrayList<>(1), new ArrayList<>(1)));
          same.nodes().add(node);
          same.questions().add(question);
        }
      }
    }
    return List.copyOf(reads.values());
  }

  private static <Value> Run<Value> run(
      AnalysisInstance<Value> instance,
      String name,
      Engine engine,
      Deadline deadline,
      List<Reads<Value>> reads) {
    long heap = heapInUse();
    long start = System.nanoTime();
    String refusal;
    try {
      AnalysisResult<Value> answers = instance.solve(engine, deadline);
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      long bytes = Math.max(0, heapInUse() - heap);
      List<Value> values =
          reads.stream().map(read -> read.in(answers, instance.lattice())).toList();
      return new Run<>(
          new Row(
              name,
              null,
              (int) values.stream().filter(instance::isNoteworthy).count(),
              0,
              answers.effort(),
              time,
              bytes),
          engine,
          values);
    } catch (LimitExceeded e) {
      refusal = e.reason();
    } catch (OutOfMemoryError e) {
      refusal = "out of memory";
    }
    return new Run<>(
        new Row(
            name, refusal, 0, 0, Effort.UNKNOWN, Duration.ofNanos(System.nanoTime() - start), 0),
        engine,
        List.of());
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  public List<Row> rows() {
    return rows;
  }

  /** The names of the solvers that answered, in the order of each point's values. */
  public List<String> answering() {
    return rows.stream().filter(row -> row.refusal() == null).map(Row::solver).toList();
  }

  /** All points, by method and in the order of the code. */
  public List<Point> points() {
    return points;
  }
}
