package dev.validpath.internal.check.nullness;

import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;

/** The reasons that look at the call that the value comes from. Some are guesses from its name. */
final class SourceClues {

  private SourceClues() {}

  /**
   * A store's finder and a field that is declared nullable are origins, though no path starts at
   * them.
   */
  static boolean hasNoOrigin(Candidate use) {
    return use.route() == Route.BELIEVED
        && !(use.source().site().effects().has(Effect.FINDS)
            && use.source().site().targets().isEmpty()
            && use.testing() > use.trusting())
        && !use.ofField((fields, field) -> field.isFinal() && Annotations.isNullable(field));
  }

  static boolean isNamedAsSearch(Candidate use) {
    return use.source().site().effects().has(Effect.SEARCHES);
  }

  static boolean comesThroughInterface(Candidate use) {
    return !PathClues.hasEvidentOrigin(use) && use.fromCall(call -> call.owner().isInterface());
  }

  /** As in {@code settings.load(in); settings.getProperty("host")}. */
  static boolean isFromLoadedData(Candidate use) {
    return use.atOrigin(
        origin ->
            origin.node().statement() instanceof Statement.Call lookup
                && lookup.receiver() instanceof LocalUse holder
                && holder.variable().uses().stream()
                    .anyMatch(
                        other ->
                            other.site().effects().has(Effect.LOADS)
                                && !origin.node().site().effects().has(Effect.LOADS)));
  }

  /** As in {@code page.setFont(font); page.getFont()}. */
  static boolean isSetBefore(Candidate use) {
    Node source = use.source();
    return !PathClues.isPlain(use)
        && source.statement() instanceof Statement.Call got
        && source.procedure().code().nodes().subList(0, source.index()).stream()
            .anyMatch(
                node ->
                    node.statement() instanceof Statement.Call call
                        && call.owner() == got.owner()
                        && node.site().effects().has(Effect.REGISTERS));
  }

  /** As in {@code registry.get(Clock.class)}. */
  static boolean isKeyedByClass(Candidate use) {
    return use.fromCall(call -> call.descriptor().startsWith("(Ljava/lang/Class;"));
  }
}
