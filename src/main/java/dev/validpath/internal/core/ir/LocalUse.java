package dev.validpath.internal.core.ir;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * One mention of a local variable. It starts out as a slot, and {@link CodeBuilder} then works out
 * which variable it means. Compare mentions by {@link #index()}.
 */
public final class LocalUse implements Operand {
  private final int slot;
  private @Nullable LocalVariable variable;

  LocalUse(int slot) {
    this.slot = slot;
  }

  int slot() {
    return slot;
  }

  void bind(LocalVariable meant) {
    variable = meant;
  }

  public LocalVariable variable() {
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
