package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.CallerTerms;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.LibraryCause;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.ModelFile;
import org.jspecify.annotations.Nullable;

/** Finds the call of a library that a null comes from, or that refuses it. */
final class LibraryCauses {
  private LibraryCauses() {}

  /**
   * Null if the application alone is concerned.
   *
   * @param witness null if no origin is in sight
   * @param source the node that gets the value, if there is no witness
   */
  static @Nullable LibraryCause of(Sink sink, @Nullable Witness witness, @Nullable Node source) {
    LibraryCause origin =
        witness != null && !witness.steps().isEmpty()
            ? originOf(witness)
            : source == null ? null : resultOf(source);
    boolean refused =
        !sink.operand().equals(sink.node().statement().dereferenced())
            && sink.node().site().targets().stream().anyMatch(Procedure::isOnClassPath);
    if (!refused) {
      return origin;
    }
    return origin == null
        ? new LibraryCause(sink.node(), "", true, null)
        : new LibraryCause(origin.call(), origin.when(), true, origin.silencingModel());
  }

  private static @Nullable LibraryCause originOf(Witness witness) {
    Step origin = witness.origin();
    if (!origin.node().procedure().isOnClassPath()) {
      return origin.kind() == Step.Kind.NORMAL ? resultOf(origin.node()) : null;
    }
    for (Step step : witness.fromOrigin()) {
      Node call = step.call();
      if (step.kind() == Step.Kind.RETURN && call != null && !call.procedure().isOnClassPath()) {
        return new LibraryCause(
            call, CallerTerms.conditionOfOrigin(witness, step), true, silencingModel(call));
      }
    }
    return null;
  }

  /** A result that may be null because a model, a declaration or other callers say so. */
  private static @Nullable LibraryCause resultOf(Node node) {
    if (!(node.statement() instanceof Statement.Call call) || call.target() == null) {
      return null;
    }
    Procedure named = call.resolved();
    if (named != null && named.owner().origin() == JavaClass.Origin.APPLICATION) {
      return null;
    }
    return new LibraryCause(
        node,
        "",
        named != null
            && named.isOnClassPath()
            && node.site().effects().result() == CallEffects.Result.DECLARED_NULLABLE,
        silencingModel(node));
  }

  private static @Nullable String silencingModel(Node node) {
    return node.statement() instanceof Statement.Call call ? ModelFile.silencing(call) : null;
  }
}
