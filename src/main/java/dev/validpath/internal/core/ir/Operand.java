package dev.validpath.internal.core.ir;

import java.util.List;

/** What a statement computes with: a local variable or a constant. */
public sealed interface Operand extends Expression permits LocalUse, Constant {
  @Override
  default List<Operand> operands() {
    return List.of(this);
  }
}
