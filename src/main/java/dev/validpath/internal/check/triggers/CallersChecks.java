package dev.validpath.internal.check.triggers;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the values that a method need not check, since its callers have. It is safe for use from
 * several threads.
 */
public final class CallersChecks {
  private static final int MAX_DEPTH = 3;

  private final Program program;
  final Terms terms = new Terms();
  final EarlierChecks checks = new EarlierChecks(terms);

  private CallersChecks(Program program) {
    this.program = program;
  }

  public static CallersChecks of(RuleContext context) {
    return context.shared(CallersChecks.class, () -> new CallersChecks(context.program()));
  }

  /**
   * Whether the node's method has callers, and each has checked the value that the node assigns.
   *
   * @param byFilters whether a test in an earlier lambda of a stream counts, whichever way round it
   *     is
   */
  public boolean haveChecked(Node source, boolean byFilters) {
    return source.statement().target() != null
        && terms.assignedBy(source).stream()
            .anyMatch(
                term ->
                    !term.steps().isEmpty()
                        && haveChecked(source.procedure(), term, byFilters, MAX_DEPTH));
  }

  /**
   * As for a checker of source code, a getter that has been found not to give null keeps its
   * answer, whatever runs meanwhile.
   */
  public boolean isTestedGetter(Witness witness) {
    Node origin = witness.origin().node();
    if (!(origin.statement() instanceof Statement.Call getter) || !getter.arguments().isEmpty()) {
      return false;
    }
    List<Comparison> outcomes =
        witness.steps().stream()
            .takeWhile(step -> step.node() != origin)
            .filter(
                step ->
                    step.node().procedure() == origin.procedure()
                        && step.node().statement() instanceof Statement.Branch test
                        && test.nullTested() != null
                        && origin
                            .procedure()
                            .code()
                            .sourcesOf(step.node(), requireNonNull(test.nullTested()))
                            .stream()
                            .allMatch(
                                source ->
                                    source.node().statement() instanceof Statement.Call asked
                                        && asked.resolved() == getter.resolved()))
            .flatMap(step -> Stream.ofNullable(step.node().conditionTowards(step.destination())))
            .toList();
    return !outcomes.isEmpty() && !outcomes.contains(Comparison.EQUAL) && isCheckedBefore(origin);
  }

  private boolean isCheckedBefore(Node source) {
    return source.statement().target() != null
        && terms.assignedBy(source).stream()
            .anyMatch(term -> !term.steps().isEmpty() && checks.cover(source, term));
  }

  private boolean haveChecked(Procedure method, Term term, boolean byFilters, int depth) {
    List<Node> callers =
        IntStream.of(program.callers(method.id()))
            .mapToObj(program::node)
            .filter(call -> !call.procedure().isOnClassPath())
            .toList();
    return depth > 0
        && term.parameter() >= 0
        && !callers.isEmpty()
        && callers.stream()
            .allMatch(
                call ->
                    (call.site().targets().contains(method)
                            ? terms.inCaller(call, term)
                            : byFilters || term.parameter() == 0
                                ? terms.inLambdasCaller(call, term)
                                : Stream.<Term>empty())
                        .anyMatch(
                            there ->
                                checks.cover(call, there)
                                    || haveChecked(call.procedure(), there, byFilters, depth - 1)));
  }
}
