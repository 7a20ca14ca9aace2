package dev.validpath.internal.program;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * One mention of a local variable. It starts out as a slot, and {@link CodeBuilder} then works out
 * which variable it means. Compare mentions by {@link #index()}.
 */
public final class Local implements Operand {
  private final int slot;
  private @Nullable Variable variable;

  Local(int slot) {
    this.slot = slot;
  }

  int slot() {
    return slot;
  }

  void bind(Variable meant) {
    variable = meant;
  }

  public Variable variable() {
    return requireNonNull(variable);
  }

  public int index() {
    return variable().index();
  }

  @Override
  public ValueKind kind() {
    return variable().kind();
  }
}
