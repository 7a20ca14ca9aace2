package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.PathSearch;
import dev.validpath.internal.check.paths.Refutation;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.TraceBuilder;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.check.triggers.CallersChecks;
import dev.validpath.internal.core.analysis.NullKind;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The nulls that declarations allow, each followed up to the next declaration. It is safe for use
 * from several threads.
 */
final class DeclaredNulls {
  /**
   * How a null gets to an operand. {@code declared} is false if only a model of a library, or
   * undeclared code, gives it.
   */
  record NullPath(
      Node blamed,
      List<TraceStep> notes,
      @Nullable Origin origin,
      boolean declared,
      @Nullable Witness witness) {}

  private final Explorer explorer;
  private final NullnessProblem problem;
  private final IfdsSolution solution;
  private final PathSearch search;
  private final NullTraceBuilder traces;
  private final CallersChecks callers;

  static DeclaredNulls of(RuleContext context) {
    Explorer explorer = Explorer.of(context);
    CallersChecks callers = CallersChecks.of(context);
    return context.shared(DeclaredNulls.class, () -> new DeclaredNulls(context, explorer, callers));
  }

  private DeclaredNulls(RuleContext context, Explorer explorer, CallersChecks callers) {
    this.explorer = explorer;
    this.callers = callers;
    DeclaredOrigins origins = new DeclaredOrigins();
    problem =
        new NullnessProblem(
            new AccessPaths(context.program(), origins.tracking(), context.deadline()), origins);
    solution = context.distributiveSolver().solve(context.program(), problem, context.deadline());
    search = PathSearch.ofNulls(explorer, problem, solution, call -> false);
    traces = new NullTraceBuilder(new TraceBuilder(problem, "null"), field -> Optional.empty());
  }

  /** The path that says most, or null if no feasible one brings a null to the operand. */
  synchronized @Nullable NullPath to(Node node, Operand operand) {
    if (!(operand instanceof LocalUse local)) {
      return operand.equals(Constant.NULL) && solution.holds(node.id(), FlowFunctions.ZERO)
          ? new NullPath(node, List.of(), null, true, null)
          : null;
    }
    AccessPath place = problem.places().frameAt(node.id()).of(local);
    Set<NullKind> kinds = EnumSet.noneOf(NullKind.class);
    solution.forEachTouched(
        node.id(),
        fact -> {
          if (fact != FlowFunctions.ZERO && problem.placeOf(node.id(), fact) == place) {
            kinds.add(problem.kindOf(fact));
          }
        });
    NullPath best = null;
    for (NullKind kind : kinds) {
      Witness witness =
          best != null && best.declared()
              ? null
              : search.find(node, problem.fact(place, kind), PathSearch.Reach.MODULAR);
      if (witness != null
          && witness.feasible()
          && !isSeldomNull(witness)
          && !isFiltered(witness.origin().node())
          && !callers.isTestedGetter(witness)
          && !new UnseenChecks(problem).mayStop(witness)
          && !Refutation.refutes(explorer, witness, local, traces.placeOfOrigin(witness).field())) {
        NullPath path =
            new NullPath(
                blamedOn(node, witness),
                traces.tell(kind, witness),
                traces.originOf(kind, witness),
                isDeclared(witness),
                witness);
        best = best == null || path.declared() ? path : best;
      }
    }
    return best;
  }

  /** As in {@code filter(book -> book.subtitle() != null).map(book -> book.subtitle().trim())}. */
  private boolean isFiltered(Node origin) {
    return origin.procedure().is(Opcodes.ACC_SYNTHETIC) && callers.haveChecked(origin, true);
  }

  /**
   * What a lambda returns is blamed on its body's {@code return}, and not on the place where it is
   * made.
   */
  private static Node blamedOn(Node node, Witness witness) {
    return node.procedure().owner().isLambda()
        ? witness.fromOrigin().stream()
            .map(Step::node)
            .filter(
                each ->
                    each.statement() instanceof Statement.Return
                        && each.procedure().is(Opcodes.ACC_SYNTHETIC)
                        && !each.procedure().owner().isLambda())
            .reduce((first, last) -> last)
            .orElse(node)
        : node;
  }

  /**
   * A model is no contract, and callers mostly know when {@code getSuperclass()} or {@code item(i)}
   * has a value. Only the JDK's traps count.
   */
  private static boolean isSeldomNull(Witness witness) {
    Node origin = witness.origin().node();
    return isOnlyModelled(witness)
        && !(origin.site().effects().result() == CallEffects.Result.OFTEN_NULL
            && ((Statement.Call) origin.statement()).owner().origin() == JavaClass.Origin.PLATFORM);
  }

  /** A lookup in a map or a queue is nullable by every checker's account. */
  private static boolean isOnlyModelled(Witness witness) {
    CallEffects effects = witness.origin().node().site().effects();
    return witness.origin().kind() == Step.Kind.NORMAL
        && effects.isModelledNullable()
        && effects.defaults().isEmpty()
        && !(effects.behaviour() != null
            && witness.origin().node().statement() instanceof Statement.Call call
            && call.descriptor().endsWith(")Ljava/lang/Object;"));
  }

  private static boolean isDeclared(Witness witness) {
    return !isOnlyModelled(witness)
        && witness.fromOrigin().stream()
            .filter(step -> step.kind() == Step.Kind.CALL || step.kind() == Step.Kind.RETURN)
            .allMatch(step -> isCertain(step, witness));
  }

  /**
   * Whether the call certainly runs the callee, and the callee's own state does not decide the
   * null.
   */
  private static boolean isCertain(Step crossing, Witness witness) {
    Node call = requireNonNullElse(crossing.call(), crossing.node());
    return call.site().targets().size() <= 1
        && (crossing.kind() == Step.Kind.CALL
            || crossing.node().procedure().is(Opcodes.ACC_SYNTHETIC)
            || new PathFeatures(witness).assumesOnlyArguments());
  }
}
