package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;

/** Finds the null checks that take several calls, such as {@code assertThat(x).isNotNull()}. */
final class ChainedChecks {
  private static final int MAX_CHAIN_LENGTH = 8;

  private ChainedChecks() {}

  /** Makes the first call of such a chain the check. */
  static Model refine(Model model, Node node, Statement.Call call) {
    List<String> names = model.values(Model.Trait.CHECKS_NON_NULL_BY);
    if (names.isEmpty() || call.arguments().isEmpty()) {
      return model;
    }
    int last = call.arguments().size() - 1;
    // Hamcrest's form is assertThat([reason,] x, is(notNullValue())).
    int checked =
        last > 0 && isMadeBy(node, call.arguments().get(last), names, 2)
            ? last - 1
            : goesOnTo(node, names, MAX_CHAIN_LENGTH) ? 0 : -1;
    return checked < 0 || call.arguments().get(checked).kind() != ValueKind.REFERENCE
        ? model
        : model.with(Model.Trait.CHECKS_NON_NULL, List.of(Integer.toString(checked)));
  }

  private static boolean isMadeBy(Node node, Operand operand, List<String> names, int depthLeft) {
    return depthLeft > 0
        && node.procedure().code().sourcesOf(node, operand).stream()
            .map(Code.Source::node)
            .anyMatch(
                source ->
                    source.statement() instanceof Statement.Call maker
                        && (maker.name().equals("is")
                            ? isMadeBy(source, maker.operands().get(0), names, depthLeft - 1)
                            : names.contains(maker.name())));
  }

  private static boolean goesOnTo(Node node, List<String> names, int lengthLeft) {
    LocalUse result = node.statement().target();
    if (result == null
        || lengthLeft == 0
        || result.variable().uses().size() != 1
        || result.variable().name() != null) {
      return false;
    }
    Node use = result.variable().uses().get(0);
    return (use.statement() instanceof Statement.Call next && names.contains(next.name()))
        || goesOnTo(use, names, lengthLeft - 1);
  }
}
