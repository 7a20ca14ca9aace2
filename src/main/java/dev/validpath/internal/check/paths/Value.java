package dev.validpath.internal.check.paths;

import org.jspecify.annotations.Nullable;

/**
 * A symbol, as it has arrived in one variable or cell.
 *
 * @param premise what a callee had to assume in order to give this one and not another
 */
public record Value(Symbol given, Premise premise, @Nullable Provenance carried) {
  public static Value of(Symbol symbol) {
    return new Value(symbol, Premise.NONE, null);
  }

  public Symbol symbol() {
    return given.representative();
  }

  public boolean isNull() {
    return symbol().isNull();
  }

  /** How it came to be null or to have its number, if that may be blamed. */
  public @Nullable Provenance provenance() {
    return carried != null ? carried : given.facts.provenance;
  }

  public Value with(Premise more) {
    return premise.and(more) == premise ? this : new Value(given, premise.and(more), carried);
  }

  public Value told(@Nullable Provenance provenance) {
    return new Value(given, premise, provenance);
  }

  /** The same value, read from where other code might have replaced it. */
  public Value doubted() {
    Provenance provenance = provenance();
    return new Value(
        given, premise.and(Premise.STATE), provenance == null ? null : provenance.doubted());
  }
}
