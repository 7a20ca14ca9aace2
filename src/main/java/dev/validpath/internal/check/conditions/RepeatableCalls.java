package dev.validpath.internal.check.conditions;

import dev.validpath.internal.analysis.uninitialized.Initialization;
import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.ModSets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which calls give the same answer when they are made again, and what ends that. */
final class RepeatableCalls {
  private static final Pattern ASKS =
      Pattern.compile(
          "(get(?!And|Next)|is|has|find|contains|lookup|peek|can|to|as)([A-Z].*)?|size|length|equals|.*Value|first|last|matches|exists|ordinal|name|list.*");
  private static final Pattern REMOVES = Pattern.compile("(remove|poll|clear|set|next).*");
  private static final Set<String> ITERATES = Set.of("iterator", "next", "nextElement");
  private static final int MAX_DEPTH = 2;

  private final ModSets modSets;
  private final Grounds grounds;
  private final Predicate<Node> mayHoldNull;
  private final Map<String, Boolean> questions = new HashMap<>();
  private final Map<Procedure, Boolean> advancing = new HashMap<>();

  RepeatableCalls(ModSets modSets, Grounds grounds, Predicate<Node> mayHoldNull) {
    this.mayHoldNull = mayHoldNull;
    this.modSets = modSets;
    this.grounds = grounds;
  }

  Grounds grounds() {
    return grounds;
  }

  private boolean isNamedAsQuestion(String method) {
    return questions.computeIfAbsent(method, name -> ASKS.matcher(name).matches());
  }

  /** Whether asking again gives the same answer, as long as nothing is done to the operands. */
  private boolean isQuestion(Node node, Statement.Call call) {
    CallSite site = node.site();
    if (call.descriptor().endsWith("V")
        || (ModSets.interferes(node) && !site.model().has(Model.Trait.NON_NULL_AFTER))) {
      return false;
    } else if (site.targets().isEmpty() && site.model().has(Model.Trait.REPEATABLE)) {
      return true;
    } else if (grounds == Grounds.PROOF) {
      // The code of a known method speaks for itself, through its contract.
      return site.targets().isEmpty()
          && site.model().has(Model.Trait.NON_NULL_AFTER)
          && isNamedAsQuestion(call.name());
    } else if (site.targets().isEmpty()) {
      return isNamedAsQuestion(call.name())
          || (site.harmless() && call.receiver() == null && !call.operands().isEmpty());
    }
    // A getter that fills a cache writes, and still repeats itself.
    return modSets.ofTargets(node).isEmpty()
        ? !call.name().startsWith("next")
            && !call.name().startsWith("read")
            && !call.name().startsWith("getNext")
            && !call.name().startsWith("getAnd")
        : isNamedAsQuestion(call.name())
            && site.targets().stream()
                .noneMatch(
                    target ->
                        advancing.computeIfAbsent(target, unused -> advances(target, MAX_DEPTH)));
  }

  /** Whether it computes a field of its own object from itself, as {@code position++} does. */
  private static boolean advances(Procedure method, int depth) {
    Code code = method.code();
    return code.nodes().stream()
        .anyMatch(
            node ->
                node.statement() instanceof Statement.FieldWrite write
                    ? (write.base() == null || code.isThis(node, write.base()))
                        && Initialization.isComputedFrom(
                            node, write.value(), write.field(), MAX_DEPTH)
                    : depth > 0
                        && node.statement() instanceof Statement.Call call
                        && code.isThis(node, call.receiver())
                        && node.site().targets().stream()
                            .anyMatch(target -> advances(target, depth - 1)));
  }

  /** Whether a model says that this call decides if a later one gives null. */
  private static boolean isGuard(Statement.Call call, Conditions after) {
    return after.all().stream()
        .anyMatch(
            condition ->
                condition.saysNull()
                    && condition.left instanceof Term.Apply later
                    && isGuard(call, later));
  }

  private static boolean isGuard(Statement.Call call, Term.Apply later) {
    List<String> names =
        later.function() instanceof Term.Method method
            ? method.model().values(Model.Trait.NON_NULL_AFTER)
            : List.of();
    return names.contains(call.name()) || names.contains("!" + call.name());
  }

  /** The call's result as a function of its operands, if it can be compared with another call's. */
  @Nullable Term termOf(Node node, Statement.Call call, CallStack scope, Conditions after) {
    Model model = node.site().model();
    List<Procedure> targets = node.site().targets();
    if (model.has(Model.Trait.NON_NULL_AFTER) && mayHoldNull.test(node)) {
      return null; // A key that is present may still be mapped to null.
    }
    boolean modelled =
        model.has(Model.Trait.NON_NULL_AFTER)
            || isGuard(call, after)
            || (ITERATES.contains(call.name())
                && (grounds == Grounds.GUESSES || targets.isEmpty()));
    if (!modelled
        && !isQuestion(node, call)
        && !(grounds == Grounds.GUESSES && model.has(Model.Trait.NULLABLE))) {
      return null;
    }
    List<@Nullable Term> operands = scope.termsOf(call.operands());
    if (call.receiver() != null
        && targets.size() == 1
        && targets.get(0).code().parameters().get(0).uses().isEmpty()) {
      operands.set(0, new Term.Instance(targets.get(0)));
    }
    boolean givesEqualObjects =
        (node.site().harmless() || model.has(Model.Trait.REPEATABLE))
            && !call.descriptor().endsWith(")Ljava/lang/Class;")
            && targets.isEmpty()
            && ValueKind.of(Descriptors.result(call.descriptor())) == ValueKind.REFERENCE;
    return Terms.apply(
        new Term.Method(call.name(), operands.size(), targets.isEmpty(), model, givesEqualObjects),
        operands);
  }

  /** A call that does something to an object may change what that object answers. */
  Conditions forgetAnswers(
      Node node, Statement.Call call, CallStack scope, Conditions after, Observer observer) {
    if (isQuestion(node, call)) {
      return after;
    }
    List<@Nullable Term> names = new ArrayList<>();
    for (Operand operand :
        grounds == Grounds.PROOF ? call.operands() : Stream.ofNullable(call.receiver()).toList()) {
      names.add(scope.termOf(operand));
      names.add(Preconditions.spelledOut(node, operand, scope));
    }
    boolean onAnything = grounds == Grounds.PROOF && modSets.ofTargets(node).runsUnknownCode();
    Predicate<Term> isAnswer =
        term ->
            term instanceof Term.Apply apply
                && apply.function() instanceof Term.Method method
                && !method.model().has(Model.Trait.REPEATABLE)
                && !apply.operands().isEmpty()
                && (onAnything || names.contains(apply.operands().get(0)));
    // Keep `map.get(k) == null`, so that an earlier `map.containsKey(k)` or `put` can refute it.
    Conditions kept = after.only(condition -> !condition.saysNull()).forget(isAnswer, observer);
    return after.only(
        condition ->
            kept.all().contains(condition)
                || (condition.saysNull()
                    && !(isAnswer.test(condition.left)
                        && mayRemove(node, call, (Term.Apply) condition.left))));
  }

  private boolean mayRemove(Node node, Statement.Call call, Term.Apply later) {
    return REMOVES.matcher(call.name()).matches()
        || (grounds == Grounds.PROOF
            && !isGuard(call, later)
            && !(node.site().targets().isEmpty() && isNamedAsQuestion(call.name())));
  }
}
