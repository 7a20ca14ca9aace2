package dev.validpath.internal.check.score;

import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.program.Reachability;
import java.util.List;
import java.util.regex.Pattern;

/** What a branch asks about. */
enum Question {
  /** Whether a field has some number, truth value or enum constant. */
  FLAG,
  /** A text, a class, whether a call gave anything, or whether a search goes on. */
  DATA,
  OTHER;

  private static final Pattern ABOUT_DATA =
      Pattern.compile("equals.*|startsWith|endsWith|matches|has(Next|More.*)");

  static Question at(Node decision) {
    if (!(decision.statement() instanceof Statement.Branch branch)) {
      return OTHER;
    } else if (branch.comparison() != Comparison.EQUAL
        && branch.comparison() != Comparison.NOT_EQUAL) {
      return Reachability.isInLoop(decision) ? DATA : OTHER;
    }
    LocalUse tested = branch.nullTested();
    List<Code.Source> sources =
        decision.procedure().code().sourcesOf(decision, tested != null ? tested : branch.left());
    if (sources.size() != 1) {
      return OTHER;
    }
    Code.Source source = sources.get(0);
    if (source.value() instanceof Expression.FieldRead read) {
      return tested != null || (read.field().isStatic() && read.field().isFinal()) ? OTHER : FLAG;
    }
    return source.value() instanceof Expression.InstanceOf
            || (source.node().statement() instanceof Statement.Call call
                && (tested != null || ABOUT_DATA.matcher(call.name()).matches()))
        ? DATA
        : OTHER;
  }
}
