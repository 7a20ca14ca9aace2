package dev.validpath.benchmark;

import com.google.common.base.Throwables;
import com.google.gson.Gson;
import dev.validpath.ValidPath;
import dev.validpath.benchmark.Contender.Score;
import dev.validpath.heros.FastIdeSolver;
import dev.validpath.heros.FastIfdsSolver;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.core.analysis.EveryKnownNull;
import dev.validpath.internal.core.analysis.LinearConstantsProblem;
import dev.validpath.internal.core.analysis.UninitializedProblem;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.IdeProblem;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.heros.HerosEngine;
import dev.validpath.internal.core.solver.tabulation.TabulationEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import heros.solver.IDESolver;
import heros.solver.IFDSSolver;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sootup.core.jimple.common.stmt.Stmt;

/** Prints one line of JSON for each solver's score on each problem over a JAR. */
public final class SolverBenchmark {
  private static final Deadline NEVER = Deadline.never();

  private static final Duration LIMIT = Duration.ofSeconds(40);

  /**
   * WALA's tables suit graphs of basic blocks. On a larger one of statements it only runs out of
   * time.
   */
  private static final int MAX_NODES_FOR_WALA = 80_000;

  private final int repetitions;

  private SolverBenchmark(int repetitions) {
    this.repetitions = repetitions;
  }

  /** Takes "analyses" or "drop-in", the number of repetitions, and a JAR. */
  public static void main(String[] arguments) {
    SolverBenchmark benchmark = new SolverBenchmark(Integer.parseInt(arguments[1]));
    if (arguments[0].equals("analyses")) {
      benchmark.analyses(Loader.load(LoadOptions.of(Path.of(arguments[2])), Translation.LEAN));
    } else {
      JimpleIcfg icfg = ValidPath.load(Path.of(arguments[2])).icfg();
      benchmark.dropIn(icfg, true);
      benchmark.dropIn(icfg, false);
    }
  }

  private static Map<String, Engine> engines() {
    Map<String, Engine> engines = new LinkedHashMap<>();
    engines.put("ours", new TabulationEngine());
    threadCounts().forEach(threads -> engines.put("heros:" + threads, new HerosEngine(threads)));
    return engines;
  }

  private static IntStream threadCounts() {
    return IntStream.of(1, Runtime.getRuntime().availableProcessors()).distinct();
  }

  private void analyses(Program program) {
    WalaGraph walaGraph = new WalaGraph(program);
    ifds("nullness", program, walaGraph, new EveryKnownNull(program, NEVER).problem());
    ifds(
        "uninitialized",
        program,
        walaGraph,
        new UninitializedProblem(new AccessPaths(program, UninitializedProblem.TRACKING, NEVER)));
    ide(
        "linear-constants",
        program,
        new LinearConstantsProblem(
            new AccessPaths(program, LinearConstantsProblem.TRACKING, NEVER)));
  }

  private void ifds(String name, Program program, WalaGraph walaGraph, IfdsProblem problem) {
    // Flow functions are built on first use, which would be charged to whoever goes first.
    new TabulationEngine().solve(program, problem, NEVER);
    Uses uses = Uses.of(program, problem);
    List<Contender<?>> contenders = new ArrayList<>();
    engines()
        .forEach(
            (solver, engine) ->
                contenders.add(
                    new Contender<>(
                        solver,
                        () -> engine.solve(program, problem, Deadline.after(LIMIT)),
                        solution ->
                            uses.digest(node -> fact -> solution.holds(node, fact) ? 1 : 0))));
    if (program.nodeCount() <= MAX_NODES_FOR_WALA) {
      contenders.add(
          new Contender<>(
              "wala",
              () -> new WalaProblem(program, walaGraph, problem, Deadline.after(LIMIT)).solve(),
              result ->
                  uses.digest(
                      node -> {
                        var facts = result.getResult(node);
                        return fact -> facts.contains(fact) ? 1 : 0;
                      })));
    }
    race(name, contenders);
  }

  private <Value> void ide(String name, Program program, IdeProblem<Value> problem) {
    new TabulationEngine().solve(program, problem, NEVER);
    Uses uses = Uses.of(program, problem);
    List<Contender<?>> contenders = new ArrayList<>();
    engines()
        .forEach(
            (solver, engine) ->
                contenders.add(
                    new Contender<>(
                        solver,
                        () -> engine.solve(program, problem, Deadline.after(LIMIT)),
                        solution ->
                            uses.digest(node -> fact -> solution.valueAt(node, fact).hashCode()))));
    race(name, contenders);
  }

  private void dropIn(JimpleIcfg icfg, boolean usesIdentity) {
    List<Stmt> nodes =
        icfg.methods().stream().flatMap(method -> method.getBody().getStmts().stream()).toList();
    List<Contender<?>> ifds = new ArrayList<>();
    List<Contender<?>> ide = new ArrayList<>();
    threadCounts()
        .forEach(
            threads -> {
              String ours = threads == 1 ? "ours" : "threaded";
              ifds.add(
                  reading(
                      ours,
                      nodes,
                      () -> {
                        var solver =
                            new FastIfdsSolver<>(
                                new OrdinaryProblem(
                                    icfg, threads, usesIdentity, Deadline.after(LIMIT)));
                        solver.solveOn(threads);
                        return solver::ifdsResultsAt;
                      }));
              ide.add(
                  reading(
                      ours,
                      nodes,
                      () -> {
                        var solver =
                            new FastIdeSolver<>(
                                new OrdinaryProblem(
                                    icfg, threads, usesIdentity, Deadline.after(LIMIT)));
                        solver.solveOn(threads);
                        return node -> solver.resultsAt(node).entrySet();
                      }));
              ifds.add(
                  reading(
                      "heros:" + threads,
                      nodes,
                      () -> {
                        var solver =
                            new IFDSSolver<>(
                                new OrdinaryProblem(
                                    icfg, threads, usesIdentity, Deadline.after(LIMIT)));
                        solver.solve();
                        return solver::ifdsResultsAt;
                      }));
              ide.add(
                  reading(
                      "heros:" + threads,
                      nodes,
                      () -> {
                        var solver =
                            new IDESolver<>(
                                new OrdinaryProblem(
                                    icfg, threads, usesIdentity, Deadline.after(LIMIT)));
                        solver.solve();
                        return node -> solver.resultsAt(node).entrySet();
                      }));
            });
    String client = usesIdentity ? " with Identity.v()" : " without it";
    race("IFDS" + client, ifds);
    race("IDE" + client, ide);
  }

  private record Read(Object solver, long digest) {}

  /** Here reading every result is timed too. */
  private static Contender<Read> reading(
      String name, List<Stmt> nodes, Supplier<Function<Stmt, Set<?>>> solve) {
    return new Contender<>(
        name,
        () -> {
          Function<Stmt, Set<?>> results = solve.get();
          long sum = 0;
          for (int node = 0; node < nodes.size(); node++) {
            for (Object result : results.apply(nodes.get(node))) {
              sum += Contender.mix(node, result.hashCode(), 0);
            }
          }
          return new Read(results, sum);
        },
        Read::digest);
  }

  private void race(String problem, List<Contender<?>> contenders) {
    Set<Long> digests = new HashSet<>();
    for (Contender<?> contender : contenders) {
      Score score;
      try {
        score = contender.measure(repetitions);
      } catch (RuntimeException e) {
        // Heros wraps what its workers throw.
        Throwable cause = Throwables.getRootCause(e);
        if (!(cause instanceof LimitExceeded || cause instanceof RejectedExecutionException)) {
          throw e;
        }
        System.err.println(contender.name() + " on " + problem + " was stopped: " + cause);
        continue;
      }
      System.out.println(
          new Gson()
              .toJson(
                  Map.of(
                      "problem",
                      problem,
                      "solver",
                      score.name(),
                      "seconds",
                      score.seconds(),
                      "megabytes",
                      score.megabytes())));
      digests.add(score.digest());
      if (digests.size() > 1) {
        throw new AssertionError(score.name() + " disagrees on " + problem);
      }
    }
  }
}
