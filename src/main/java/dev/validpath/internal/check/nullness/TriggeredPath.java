package dev.validpath.internal.check.nullness;

import com.google.common.collect.Lists;
import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Premise;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.triggers.Trigger;
import dev.validpath.internal.check.triggers.Triggers;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Reachability;
import java.util.List;
import java.util.stream.Stream;

/** What else a path needs besides its trigger. */
record TriggeredPath(Triggers triggers, Trigger trigger, Sink sink, Witness witness) {

  /** The statements around which a handler would catch the failure, the innermost first. */
  private Stream<Node> covered() {
    return Stream.concat(
        Stream.concat(Stream.of(sink.node()), new PathFeatures(witness).openCalls()),
        Lists.reverse(trigger.calls()).stream());
  }

  /** Whether a handler is there for this very failure. */
  boolean isAnswered() {
    return covered().anyMatch(sink::isCaughtAt) || sink.isWatched() || isRefusedOnPurpose();
  }

  /** Whether the callee that is handed the null has a check for it. */
  private boolean isRefusedOnPurpose() {
    List<Operand> operands = sink.node().statement().operands();
    return !sink.operand().equals(sink.node().statement().dereferenced())
        && sink.kind() == Sink.Kind.USE
        && sink.node().site().targets().stream()
            .flatMap(
                target ->
                    target
                        .code()
                        .parameters()
                        .get(operands.indexOf(sink.operand()))
                        .uses()
                        .stream())
            .anyMatch(
                use ->
                    !use.site().effects().checked().isEmpty()
                        || (use.statement() instanceof Statement.Branch branch
                            && branch.nullTested() != null));
  }

  /** Whether code that is out of sight gets the null first, and may refuse it in its own way. */
  private boolean isShownToUnknownCode() {
    return witness.fromOrigin().stream()
        .filter(step -> step.kind() == Step.Kind.NORMAL)
        .map(Step::node)
        .anyMatch(
            node ->
                UnseenChecks.isUnknown(node)
                    && node.site().targets().isEmpty()
                    && node.statement().target() != null
                    && sink.operand() instanceof LocalUse local
                    && local.variable().isReadBy(node));
  }

  /** Whether every client that does what the trigger says, and is let in, gets the failure. */
  boolean assumesNothingElse() {
    PathFeatures path = new PathFeatures(witness);
    return trigger.sure()
        && sink.kind() != Sink.Kind.CHECK
        && !path.isUnlikely()
        && !sink.node().site().effects().has(Effect.REFUSES_TEXT)
        && !isShownToUnknownCode()
        && !path.takesHandler()
        && !path.hasUncertainDispatch(1)
        && covered()
            .flatMap(node -> node.handlers().stream())
            .noneMatch(Node.Handler::catchesAnyFailure)
        && trigger.calls().stream().allMatch(call -> call.site().targets().size() <= 1)
        && witness.steps().stream()
            .filter(step -> step.decides() && step.kind() == Step.Kind.NORMAL)
            .allMatch(this::canBeArranged);
  }

  private boolean canBeArranged(Step decision) {
    Node node = decision.node();
    return witness.premiseAt(node) == Premise.NONE
        || node.statement().operands().stream()
            .anyMatch(operand -> triggers.isChosen(node, operand))
        || Stream.of(node.next())
            .filter(other -> other != decision.destination())
            .allMatch(TriggeredPath::givesUp);
  }

  /** As after {@code if (!user.isAdmin())}: it leaves the method with no further choice. */
  private static boolean givesUp(Node start) {
    return Reachability.normally(start, start.procedure().code().exit()).stream()
        .mapToObj(start.procedure().code().nodes()::get)
        .noneMatch(Step::isDecision);
  }
}
