package dev.validpath.internal.query;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Caller;
import dev.validpath.internal.core.dataflow.MonotoneSolution.Context;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.ContextLens;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The contexts of a monotone solver: its call strings, or the rows of its table of summaries. */
public final class MonotoneContexts implements CallingContext.Source {
  private final Program program;
  private final MonotoneEngine engine;
  private final ContextLens lens;
  private final SolvedAnalysis<?> solved;

  public MonotoneContexts(
      Program program, AnalysisInstance<?> instance, MonotoneEngine engine, Deadline deadline) {
    this.program = program;
    this.engine = engine;
    lens = new ContextLens(engine);
    solved = SolvedAnalysis.of(instance, lens, deadline);
  }

  /** The answers, joined over the contexts. */
  public SolvedAnalysis<?> solved() {
    return solved;
  }

  @Override
  public List<CallingContext> of(Procedure method, @Nullable List<Node> calls) {
    return method.id() < 0 ? List.of() : of(lens.view(), method, calls);
  }

  private <State> List<CallingContext> of(
      ContextLens.View<State> view, Procedure method, @Nullable List<Node> calls) {
    List<CallingContext> found = new ArrayList<>();
    for (int copy : view.graph().copiesOf(method.id())) {
      for (Context<State> context : view.contextsOf(copy)) {
        List<Node> callers =
            CallPath.of(
                    program,
                    view.graph(),
                    IntArrayList.toList(
                        context.callers().stream().mapToInt(Caller::node).distinct().sorted()),
                    false)
                .calls();
        // With no call kept, the one string has lost whatever calls there are.
        CallPath string =
            view.effort().longestCallString() < 0
                ? null
                : CallPath.of(
                    program,
                    view.graph(),
                    context.callString(),
                    context.isTruncated()
                        || (context.callString().isEmpty()
                            && !callers.isEmpty()
                            && !engine.hasRepresentatives()));
        List<CallPath> represented =
            engine.hasRepresentatives()
                ? context.callers().stream()
                    .map(caller -> stringOf(view, caller))
                    .filter(other -> !other.equals(string))
                    .distinct()
                    .toList()
                : List.of();
        String name = string == null ? "#" + (found.size() + 1) : string.toString();
        Node exit = method.code().exit();
        found.add(
            view.within(
                copy,
                context,
                () ->
                    new CallingContext(
                        name,
                        string,
                        represented,
                        context.isOverflow(),
                        callers,
                        solved.showAll(method.code().start()),
                        solved.answers().reaches(exit) ? solved.showAll(exit) : null,
                        calls == null
                            ? Facts.within(solved, method)
                            : Facts.arguments(solved, calls))));
      }
    }
    return found;
  }

  private CallPath stringOf(ContextLens.View<?> view, Caller<?> caller) {
    Context<?> context = caller.context();
    IntList nodes = new IntArrayList(context == null ? IntList.of() : context.callString());
    nodes.add(caller.node());
    return CallPath.of(program, view.graph(), nodes, false);
  }
}
