package dev.validpath.benchmark;

import com.google.common.collect.Streams;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.SolverComparison;
import dev.validpath.internal.support.Deadline;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import soot.PackManager;
import soot.Scene;
import soot.jimple.toolkits.callgraph.Edge;
import soot.options.Options;

/**
 * Counts the call edges and constants of a JAR from its main, by classes and by objects, beside
 * Spark's edges.
 */
public final class CallGraphs {
  private CallGraphs() {}

  public static void main(String[] arguments) {
    Path jar = Path.of(arguments[0]);
    System.out.println(
        "| Graph | Methods | Call edges | Of those virtual | `linear-constants` | `constants` |\n|---|--:|--:|--:|--:|--:|");
    measure("By classes", jar, arguments[1], Translation.BY_CLASSES);
    measure("By objects", jar, arguments[1], Translation.SCOPED);
    spark(jar, arguments[1]);
  }

  private static void measure(String name, Path jar, String main, Translation translation) {
    Program program = Loader.load(LoadOptions.of(jar).withEntries(main + ".main"), translation);
    Set<Procedure> reached = new HashSet<>(program.world().entries());
    Deque<Procedure> pending = new ArrayDeque<>(reached);
    int edges = 0;
    int virtual = 0;
    while (!pending.isEmpty()) {
      Procedure method = pending.poll();
      for (Node node : method.code().nodes()) {
        IntStream.of(program.callees(node.id()))
            .mapToObj(program::procedure)
            .filter(reached::add)
            .forEach(pending::add);
        if (node.isReachable()
            && !method.isJvmStart()
            && node.statement() instanceof Statement.Call call) {
          edges += node.site().targets().size();
          virtual +=
              call.dispatch() == Statement.Dispatch.VIRTUAL ? node.site().targets().size() : 0;
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,d | %,d | %,d | %,d |%n",
        name,
        reached.stream().filter(method -> !method.isJvmStart()).count(),
        edges,
        virtual,
        found(program, "linear-constants"),
        found(program, "constants"));
  }

  private static int found(Program program, String name) {
    Analysis analysis = Analysis.named(name);
    return new SolverComparison(
            program,
            analysis.on(program, Deadline.never()),
            Facts.methods(program, null),
            analysis.compared(
                List.of(analysis.defaultSolver()), MonotoneEngine.DEFAULT_CONTEXT_LIMIT),
            Deadline::never,
            progress -> {})
        .rows()
        .get(0)
        .found();
  }

  /** With the JDK's bodies, without which it loses the objects in collections. */
  private static void spark(Path jar, String main) {
    Options.v().set_whole_program(true);
    Options.v().set_allow_phantom_refs(true);
    Options.v().set_prepend_classpath(true);
    Options.v().set_process_dir(List.of(jar.toString()));
    Options.v().set_main_class(main);
    Options.v().setPhaseOption("cg.spark", "on");
    Scene.v().loadNecessaryClasses();
    PackManager.v().getPack("cg").apply();
    List<Edge> edges =
        Streams.stream(Scene.v().getCallGraph())
            .filter(
                edge ->
                    edge.isExplicit()
                        && edge.src().getDeclaringClass().isApplicationClass()
                        && edge.tgt().getDeclaringClass().isApplicationClass())
            .toList();
    System.out.printf(
        Locale.ROOT,
        "| Spark | %,d | %,d | %,d | | |%n",
        Scene.v().getApplicationClasses().stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(Scene.v().getReachableMethods()::contains)
            .count(),
        edges.size(),
        edges.stream().filter(edge -> edge.isInstance() && !edge.isSpecial()).count());
  }
}
