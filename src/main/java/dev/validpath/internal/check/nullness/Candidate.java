package dev.validpath.internal.check.nullness;

import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.triggers.Triggers;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A use of a value that may be null, with all that reasons may look at.
 *
 * @param witness null if no origin is in sight
 * @param source the node that gets the value from its subject
 * @param callersOfOrigin how many calls there are of the callee in which the null arises
 * @param toldUnknownCode whether unknown code is told the outcome of a test on the way
 */
public record Candidate(
    Node node,
    LocalUse operand,
    Route route,
    @Nullable Witness witness,
    @Nullable PathFeatures path,
    @Nullable Subject subject,
    Node source,
    Usage usage,
    NullableFields fields,
    boolean toldUnknownCode,
    int callersOfOrigin) {

  Procedure method() {
    return node.procedure().inSource();
  }

  boolean onPath(Predicate<PathFeatures> feature) {
    return path != null && feature.test(path);
  }

  boolean atOrigin(Predicate<Step> feature) {
    return witness != null && feature.test(witness.origin());
  }

  boolean fromCall(Predicate<Statement.Call> feature) {
    return source.statement() instanceof Statement.Call call && feature.test(call);
  }

  boolean is(Subject.Kind kind) {
    return subject != null && subject.kind() == kind;
  }

  boolean ofField(BiPredicate<NullableFields, Field> feature) {
    Field field = subject == null ? null : subject.field();
    return field != null && feature.test(fields, field);
  }

  /** The tests in other methods than those on the way from the source to the use. */
  public List<NullTest> otherTests() {
    return usage.tests().stream().filter(test -> !isOwn(test.node().procedure())).toList();
  }

  /**
   * A library's methods have callers that are not in sight, so there it only answers a declaration.
   */
  boolean isCheckedByCallers(Triggers triggers) {
    return (triggers.isApplication()
            || route == Route.DECLARED
            || ofField((all, field) -> Annotations.isNullable(field)))
        && triggers.isCheckedByCallers(source);
  }

  /**
   * In an application a null that no input decides is seldom a fault, unless the program's own code
   * makes it plain.
   */
  boolean needsTrigger(Triggers triggers) {
    return triggers.isApplication() && !PathClues.isPlainInOwnCode(this);
  }

  int testing() {
    return otherTests().size();
  }

  long testingInClass() {
    return otherTests().stream()
        .filter(test -> test.node().procedure().owner() == node.procedure().owner())
        .count();
  }

  /**
   * Copies of one mistake are no evidence against a model that says that callers overlook the null.
   */
  int trusting() {
    return route == Route.OFTEN_RETURNED
            && usage.tests().isEmpty()
            && usage.trusting().stream().allMatch(other -> other.owner() == method().owner())
        ? 0
        : usage.trusting().size() - (usage.trusting().contains(source.procedure()) ? 1 : 0);
  }

  boolean isOwn(Procedure other) {
    return other == source.procedure() || other == node.procedure();
  }
}
