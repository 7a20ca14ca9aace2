package dev.validpath.internal.check.conditions;

import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One activation on a path that is walked backwards.
 *
 * @param call the call that it was entered from, at an exit; null if its caller is still open
 */
public record CallStack(int depth, @Nullable Node call, @Nullable CallStack caller, int hash) {
  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CallStack that
        && (this == that
            || (hash == that.hash
                && depth == that.depth
                && call == that.call
                && Objects.equals(caller, that.caller)));
  }

  public static final CallStack OUTERMOST = new CallStack(0, null, null, 0);

  /** The scope of a callee that is entered from this one. */
  public CallStack into(Node from) {
    return new CallStack(depth + 1, from, this, 31 * hash + from.id());
  }

  /** The scope of the caller, whether or not it is known. */
  public CallStack out() {
    return caller != null ? caller : new CallStack(depth - 1, null, null, depth - 1);
  }

  /** The operand's value here. A parameter that never changes is at once its argument. */
  @Nullable Term termOf(Operand operand) {
    if (!(operand instanceof LocalUse local)) {
      return Terms.of((Constant) operand);
    }
    LocalVariable variable = local.variable();
    return call != null && variable.isStableParameter()
        ? out().termOf(call.statement().operands().get(variable.parameter()))
        : new Term.Slot(variable, depth);
  }

  List<@Nullable Term> termsOf(List<Operand> operands) {
    List<@Nullable Term> terms = new ArrayList<>(operands.size());
    operands.forEach(operand -> terms.add(termOf(operand)));
    return terms;
  }

  Term result() {
    return new Term.Slot(null, depth);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
