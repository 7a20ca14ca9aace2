package dev.validpath.internal.check.symbolic;

import dev.validpath.internal.check.witness.Luck;
import org.jspecify.annotations.Nullable;

/**
 * A symbol, as it has arrived in one variable or cell.
 *
 * @param luck what a callee had to assume in order to give this one and not another
 */
public record Value(Symbol given, int luck, @Nullable Story carried) {
  public static Value of(Symbol symbol) {
    return new Value(symbol, Luck.NONE, null);
  }

  public Symbol symbol() {
    return given.representative();
  }

  public boolean isNull() {
    return symbol().isNull();
  }

  /** How it came to be null or to have its number, if that may be blamed. */
  public @Nullable Story story() {
    return carried != null ? carried : given.facts.story;
  }

  public Value with(int more) {
    return (luck | more) == luck ? this : new Value(given, luck | more, carried);
  }

  public Value told(@Nullable Story story) {
    return new Value(given, luck, story);
  }

  /** The same value, read from where other code might have replaced it. */
  public Value doubted() {
    Story story = story();
    return new Value(given, luck | Luck.STATE, story == null ? null : story.doubted());
  }
}
