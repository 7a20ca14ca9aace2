package dev.validpath.internal.check.conditions;

import dev.validpath.internal.program.Constant;
import dev.validpath.internal.program.Local;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Operand;
import dev.validpath.internal.program.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One activation on a path that is walked backwards.
 *
 * @param call the call that it was entered from, at an exit; null if its caller is still open
 */
public record Scope(int depth, @Nullable Node call, @Nullable Scope caller, int hash) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scope that
        && (this == that
            || (hash == that.hash
                && depth == that.depth
                && call == that.call
                && Objects.equals(caller, that.caller)));
  }

  public static final Scope OUTERMOST = new Scope(0, null, null, 0);

  /** The scope of a callee that is entered from this one. */
  public Scope into(Node from) {
    return new Scope(depth + 1, from, this, 31 * hash + from.id());
  }

  /** The scope of the caller, whether or not it is known. */
  public Scope out() {
    return caller != null ? caller : new Scope(depth - 1, null, null, depth - 1);
  }

  /** The operand's value here. A parameter that never changes is at once its argument. */
  @Nullable Term termOf(Operand operand) {
    if (!(operand instanceof Local local)) {
      return Terms.of((Constant) operand);
    }
    Variable variable = local.variable();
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
