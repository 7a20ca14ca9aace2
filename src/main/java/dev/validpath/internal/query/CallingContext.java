package dev.validpath.internal.query;

import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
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
  }
}
