package dev.validpath.benchmark;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.support.Deadline;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Times the constants of single methods of a JAR against the whole solution, once the program is
 * loaded, and fails if they differ. It prints the whole time and the median for a method, both with
 * choosing the places, and then the median without that.
 */
final class QueryBenchmark {
  private static final int METHODS = 41;

  private QueryBenchmark() {}

  public static void main(String[] arguments) {
    Program program = Loader.load(LoadOptions.of(Path.of(arguments[0])), Translation.SCOPED);
    Analysis analysis = Analysis.named("linear-constants");
    Engine engine = new TabulationEngine();
    Deadline never = Deadline.never();
    List<Procedure> methods = new ArrayList<>(program.applicationProcedures());
    Collections.shuffle(methods, new Random(1));
    Supplier<SolvedAnalysis<?>> solveAll =
        () -> SolvedAnalysis.of(analysis.on(program, never), engine, never);
    SolvedAnalysis<?> whole = solveAll.get();
    List<Procedure> asked = methods.subList(0, METHODS);
    double first = medianSeconds(asked, () -> analysis.on(program, never), whole);
    AnalysisInstance<?> unsolved = analysis.on(program, never);
    System.out.println(
        secondsOf(() -> Reference.reachabilityFence(solveAll.get()))
            + " "
            + first
            + " "
            + medianSeconds(asked, () -> unsolved, whole));
  }

  private static double medianSeconds(
      List<Procedure> methods, Supplier<AnalysisInstance<?>> instance, SolvedAnalysis<?> whole) {
    return methods.stream()
        .mapToDouble(
            method ->
                secondsOf(
                    () -> {
                      SolvedAnalysis<?> asked =
                          SolvedAnalysis.forQuestions(
                              instance.get(),
                              new TabulationEngine(),
                              List.of(method),
                              List.of(),
                              Deadline.never());
                      if (!Facts.within(asked, method).equals(Facts.within(whole, method))) {
                        throw new AssertionError("the answers differ in " + method);
                      }
                    }))
        .sorted()
        .toArray()[methods.size() / 2];
  }

  private static double secondsOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
