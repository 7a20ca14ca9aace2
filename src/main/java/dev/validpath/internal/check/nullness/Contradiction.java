package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.paths.Refutation;
import dev.validpath.internal.check.paths.TraceBuilder;
import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fault that one method shows by itself, with no path to search for. */
record Contradiction(Confidence confidence, List<TraceStep> notes, String reason) {
  private static final int MAX_LINES_TO_TEST = 2;

  static @Nullable Contradiction at(Sink sink, Explorer explorer, NullEvidence evidence) {
    Node node = sink.node();
    if (!(sink.operand() instanceof LocalUse local)
        || sink.kind() != Sink.Kind.USE
        || local.variable().name() == null
        || !explorer.program().world().open()
        || node.procedure().owner().isLambda()) {
      return null;
    }
    List<Code.Source> sources = node.procedure().code().sourcesOf(node, local);
    Contradiction found =
        sources.isEmpty()
            ? null
            : sources.stream().allMatch(source -> Constant.NULL.equals(source.value()))
                ? new Contradiction(
                    Confidence.MEDIUM,
                    List.of(
                        Note.at(
                            sources.get(0).node(),
                            TraceBuilder.constantAt(sources.get(0).node(), "null"))),
                    "because nothing else is ever assigned to it")
                : sources.size() == 1
                    ? aboveItsTest(node, local.variable(), sources.get(0), evidence)
                    : null;
    return found == null
            || sink.isWatched()
            || CompilerMade.resumesCoroutine(node.procedure())
            || Refutation.isAlwaysAnObject(explorer, node, local)
        ? null
        : found;
  }

  /** As when a line for the log is put between a call and the test of its result. */
  private static @Nullable Contradiction aboveItsTest(
      Node use, LocalVariable variable, Code.Source source, NullEvidence evidence) {
    Subject subject = evidence.beliefs().subjects().assignedBy(source.node());
    if (!(source.node().statement() instanceof Statement.Call call)
        || subject == null
        || call.owner().origin() == JavaClass.Origin.PLATFORM
        || evidence.neverNull().isObject(source)
        || variable.onlyDefinition() == null
        || source.node().site().targets().stream().anyMatch(Procedure::isOnClassPath)) {
      return null;
    }
    for (Node at = use;
        at.next().length == 1 && at.next()[0].index() > at.index();
        at = at.next()[0]) {
      Node next = at.next()[0];
      if (next.line() > use.line()
          && next.line() <= use.line() + MAX_LINES_TO_TEST
          && next.statement() instanceof Statement.Branch
          && variable.isReadBy(next)
          && next.handlers().equals(use.handlers())
          && NullTest.at(next, variable, subject) != null) {
        return new Contradiction(
            Confidence.HIGH,
            List.of(
                Note.at(
                    source.node(),
                    call.displayName()
                        + " gives the value, which line "
                        + next.line()
                        + " expects to be null at times")),
            "because the code tests it only after this use");
      }
    }
    return null;
  }
}
