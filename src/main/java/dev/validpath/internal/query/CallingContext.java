package dev.validpath.internal.query;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.heros.HerosEngine;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One context in which a solver has analysed a method.
 *
 * @param name its call string, its number, or for tabulation the fact that it starts from
 * @param string null if the solver has no call strings
 * @param represented the other strings that come with its entry values, and get its exit values
 * @param overflow whether it merges all the calls past {@code --context-limit}
 * @param callers the calls that it answers, apart from the outside world's
 * @param entry the values at the method's start, by subject
 * @param exit those at its normal end; null if that is not reached
 */
public record CallingContext(
    String name,
    @Nullable CallPath string,
    List<CallPath> represented,
    boolean overflow,
    List<Node> callers,
    Map<String, String> entry,
    @Nullable Map<String, String> exit,
    List<Facts.Fact> facts) {
  /** The contexts of a solved analysis. */
  public interface Source {
    /**
     * Lists a method's contexts.
     *
     * @param calls the calls in it whose arguments are asked for; null for all of its statements
     */
    List<CallingContext> of(Procedure method, @Nullable List<Node> calls);

    /** Solves an analysis for the contexts of these methods. */
    static Source solve(
        Program program,
        AnalysisInstance<?> instance,
        Engine engine,
        List<Procedure> methods,
        Deadline deadline) {
      if (engine instanceof MonotoneEngine monotone) {
        return new MonotoneContexts(program, instance, monotone, deadline);
      } else if (engine instanceof HerosEngine) {
        throw new InputException("heros keeps its contexts to itself; try --solver tabulation");
      }
      return new TabulatedContexts(
          instance
              .exploded(deadline)
              .orElseThrow(
                  () -> new InputException("shape has heaps in place of contexts; try shape --at")),
          methods);
    }
  }
}
