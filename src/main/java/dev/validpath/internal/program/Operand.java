package dev.validpath.internal.program;

import java.util.List;

/** What a statement computes with: a local variable or a constant. */
public sealed interface Operand extends Expression permits Local, Constant {
  @Override
  default List<Operand> operands() {
    return List.of(this);
  }
}
