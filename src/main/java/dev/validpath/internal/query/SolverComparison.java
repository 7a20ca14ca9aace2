package dev.validpath.internal.query;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private record Reads<Value>(Node first, List<AnalysisInstance.Question<Value>> questions) {
    Value in(AnalysisResult<Value> answers, Lattice<Value> lattice) {
      return questions.stream()
          .map(question -> question.ask().apply(answers))
          .reduce(lattice.bottom(), lattice::join);
    }
  }

  private record Run<Value>(Row row, List<Value> values) {}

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
          runs.add(run(instance, name, engine, deadlines.get(), reads));
        });
    List<Run<Value>> answered = runs.stream().filter(run -> run.row().refusal() == null).toList();
    List<Map<MergeSearch.Loss<Value>, Point>> losses =
        answered.stream()
            .<Map<MergeSearch.Loss<Value>, Point>>map(run -> new LinkedHashMap<>())
            .toList();
    for (Reads<Value> read : reads) {
      List<Value> values = answered.stream().map(run -> run.values().get(points.size())).toList();
      List<Optional<Value>> better =
          values.stream()
              .map(
                  value ->
                      values.stream()
                          .filter(
                              other ->
                                  !other.equals(value) && instance.lattice().isBelow(other, value))
                          .findFirst())
              .toList();
      Point point =
          new Point(
              read.first(),
              read.questions().get(0).subject(),
              values.stream().map(instance::show).toList(),
              better.stream().map(Optional::isEmpty).toList(),
              new LinkedHashMap<>());
      points.add(point);
      Streams.forEachPair(
          better.stream(),
          losses.stream(),
          (value, lost) ->
              value.ifPresent(
                  each ->
                      lost.put(
                          new MergeSearch.Loss<>(
                              read.first(), answers -> read.in(answers, instance.lattice()), each),
                          point)));
    }
    for (int i = 0; i < answered.size(); i++) {
      Row row = answered.get(i).row();
      Map<MergeSearch.Loss<Value>, Point> lost = losses.get(i);
      if (!lost.isEmpty() && solvers.get(row.solver()) instanceof MonotoneEngine engine) {
        progress.accept("finding why " + row.solver() + " says less");
        MergeSearch.explain(
                program,
                instance,
                engine,
                row.effort().contexts(),
                List.copyOf(lost.keySet()),
                deadlines.get())
            .forEach(
                (loss, reason) ->
                    requireNonNull(lost.get(loss)).reasons().put(row.solver(), reason));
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

  private static <Value> List<Reads<Value>> readsByLine(
      AnalysisInstance<Value> instance, List<Procedure> methods) {
    Map<List<Object>, Reads<Value>> reads = new LinkedHashMap<>();
    for (Procedure method : methods) {
      for (Node node : method.id() < 0 ? List.<Node>of() : method.code().nodes()) {
        for (AnalysisInstance.Question<Value> question : instance.questionsAt(node)) {
          reads
              .computeIfAbsent(
                  List.of(question.subject(), method, node.line() > 0 ? node.line() : node),
                  unused -> new Reads<>(node, new ArrayList<>(1)))
              .questions()
              .add(question);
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
          values);
    } catch (LimitExceeded e) {
      refusal = e.reason();
    } catch (OutOfMemoryError e) {
      refusal = "out of memory";
    }
    return new Run<>(
        new Row(
            name, refusal, 0, 0, Effort.UNKNOWN, Duration.ofNanos(System.nanoTime() - start), 0),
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
