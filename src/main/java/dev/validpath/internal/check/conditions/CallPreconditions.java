package dev.validpath.internal.check.conditions;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.ModSets;
import dev.validpath.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes conditions back over a call, by the callee's contract or by its model. */
final class CallPreconditions {
  private static final int MAX_TARGETS = 3;

  private static final Set<String> ITERATES = Set.of("iterator", "next", "nextElement");

  private final ModSets modSets;
  private final Contracts contracts;
  private final int depthLeft;

  CallPreconditions(Program program, Contracts contracts, int depthLeft) {
    modSets = program.modSets();
    this.contracts = contracts;
    this.depthLeft = depthLeft;
  }

  /**
   * Forgets the fields that known callees write. A call such as {@code log.info()} forgets none.
   */
  Conditions forgetWrites(Node node, Conditions conditions, Observer observer) {
    return node.site().targets().isEmpty()
        ? conditions
        : conditions.forget(term -> isWritten(node, term), observer);
  }

  private boolean isWritten(Node node, Term term) {
    return term instanceof Term.Read read && modSets.ofTargets(node).byKnownCode(read.field());
  }

  /** Whether asking again gives the same answer, as long as nothing is done to the operands. */
  private boolean isQuestion(Node node, Statement.Call call) {
    if (call.descriptor().endsWith("V")
        || call.name().startsWith("getAnd")
        || call.name().startsWith("getNext")) {
      return false;
    }
    return contracts.isNamedAsQuestion(call.name())
        || (node.site().targets().isEmpty()
            ? node.site().harmless()
                && (call.receiver() == null
                    ? !call.operands().isEmpty()
                    : call.owner().name().equals("java.lang.String"))
            : modSets.ofTargets(node).isEmpty()
                && !call.name().startsWith("next")
                && !call.name().startsWith("read"));
  }

  private @Nullable Term asFunction(Node node, Statement.Call call, CallStack scope) {
    Model model = node.site().model();
    if (!isQuestion(node, call)
        && !model.has(Model.Trait.NON_NULL_AFTER)
        && !model.has(Model.Trait.NULLABLE)
        && !ITERATES.contains(call.name())) {
      return null;
    }
    List<Procedure> targets = node.site().targets();
    List<@Nullable Term> operands = scope.termsOf(call.operands());
    if (call.receiver() != null
        && targets.size() == 1
        && targets.get(0).code().parameters().get(0).uses().isEmpty()) {
      operands.set(0, new Term.Instance(targets.get(0)));
    }
    return Terms.apply(
        new Term.Method(call.name(), operands.size(), targets.isEmpty(), model), operands);
  }

  /** The conditions on a call's result, said once of the callee's result and once of the call. */
  @Nullable Conditions asCalleesResult(
      Node node, CallStack scope, Conditions after, Observer observer) {
    LocalUse target = node.statement().target();
    if (target == null) {
      return after;
    }
    Term slot = new Term.Slot(target.variable(), scope.depth());
    Term function = asFunction(node, (Statement.Call) node.statement(), scope);
    Conditions result = after.replace(slot::equals, unused -> scope.into(node).result(), observer);
    for (Condition condition : function == null ? List.<Condition>of() : after.all()) {
      if (result != null
          && condition.left.equals(slot)
          && !Terms.contains(condition.right, slot::equals)) {
        result = result.and(condition.test, function, condition.right, condition.sources, observer);
      }
    }
    return result;
  }

  void over(
      Node node,
      Statement.Call call,
      CallStack scope,
      Conditions after,
      Observer observer,
      Consumer<Conditions> out) {
    if (after.all().isEmpty() && !observer.tracks(node)) {
      out.accept(after);
      return;
    }
    if (isRuledOutByIdiom(node, call, scope, after, observer)) {
      return;
    }
    Conditions current =
        isQuestion(node, call) ? after : forgetAnswers(node, call, scope, after, observer);
    List<Procedure> targets = node.site().targets();
    if (targets.isEmpty()
        || targets.size() > MAX_TARGETS
        || depthLeft == 0
        || (node.site().opaque() && call.owner().isExternal())) {
      Conditions before =
          byModel(node, call, scope, forgetWrites(node, current, observer), observer);
      if (before != null) {
        out.accept(before);
      }
    } else {
      Conditions atExit = asCalleesResult(node, scope, current, observer);
      for (int i = 0; i < targets.size() && atExit != null; i++) {
        byContract(node, targets.get(i), scope, atExit, observer, out);
      }
    }
  }

  /** Whether this call, such as a {@code put}, keeps a later one from returning null. */
  private static boolean isRuledOutByIdiom(
      Node node, Statement.Call call, CallStack scope, Conditions after, Observer observer) {
    LocalUse result = call.target();
    boolean tested =
        result != null && result.kind() == ValueKind.INT && !result.variable().uses().isEmpty();
    for (Condition condition : tested ? List.<Condition>of() : after.all()) {
      if (condition.saysNull()
          && condition.left instanceof Term.Apply later
          && later.function() instanceof Term.Method method
          && method.model().values(Model.Trait.NON_NULL_AFTER).contains(call.name())) {
        List<@Nullable Term> spelledOut = new ArrayList<>();
        call.operands()
            .forEach(operand -> spelledOut.add(Preconditions.spelledOut(node, operand, scope)));
        if (Contradictions.guards(later, call.name(), spelledOut)
            || Contradictions.guards(later, call.name(), scope.termsOf(call.operands()))) {
          observer.contradiction(condition.sources);
          return true;
        }
      }
    }
    return false;
  }

  /** A call that does something to an object may change what that object answers. */
  private static Conditions forgetAnswers(
      Node node, Statement.Call call, CallStack scope, Conditions after, Observer observer) {
    Operand receiver = call.receiver();
    if (receiver == null) {
      return after;
    }
    List<@Nullable Term> names =
        Arrays.asList(scope.termOf(receiver), Preconditions.spelledOut(node, receiver, scope));
    // Keep `map.get(k) == null`, so that an earlier `map.containsKey(k)` or `put` can refute it.

    Conditions kept =
        after
            .only(condition -> !condition.saysNull())
            .forget(
                term ->
                    term instanceof Term.Apply apply
                        && apply.function() instanceof Term.Method
                        && !apply.operands().isEmpty()
                        && names.contains(apply.operands().get(0)),
                observer);
    boolean removes =
        call.name().startsWith("remove")
            || call.name().startsWith("poll")
            || call.name().startsWith("clear")
            || call.name().startsWith("set")
            || call.name().startsWith("next");
    return after.only(
        condition ->
            kept.all().contains(condition)
                || (condition.saysNull()
                    && !(removes
                        && condition.left instanceof Term.Apply apply
                        && !apply.operands().isEmpty()
                        && names.contains(apply.operands().get(0)))));
  }

  private @Nullable Conditions byModel(
      Node node, Statement.Call call, CallStack scope, Conditions after, Observer observer) {
    Model model = node.site().model();
    List<Node> source = List.of(node);
    Conditions before = after;
    LocalUse target = call.target();
    if (target != null) {
      Term slot = new Term.Slot(target.variable(), scope.depth());
      for (Condition condition : after.all()) {
        if (condition.left.equals(slot) && condition.right instanceof Term.Integral number) {
          // A result other than the one for null shows that the argument was not null.
          boolean zero = condition.test.holds(0, number.value());
          Model.Trait excluded =
              !zero
                  ? Model.Trait.FALSE_FOR_NULL
                  : condition.test.holds(1, number.value()) ? null : Model.Trait.TRUE_FOR_NULL;
          before =
              excluded == null
                  ? before
                  : require(
                      before,
                      model.arguments(excluded, call.arguments()),
                      Comparison.NOT_EQUAL,
                      Terms.NULL,
                      scope,
                      condition.sources,
                      observer);
        }
      }
      Term value = resultOf(node, call, scope);
      if (model.has(Model.Trait.NON_NULL)) {
        before =
            before == null
                ? null
                : before.and(Comparison.NOT_EQUAL, slot, Terms.NULL, List.of(), observer);
        before =
            before == null
                ? null
                : before.only(
                    condition ->
                        !(condition.left.equals(slot) && condition.right instanceof Term.Null));
      }
      before = before == null ? null : before.replace(slot::equals, unused -> value, observer);
    }
    if (observer.tracks(node)) {
      for (ArgumentCheck check : ARGUMENT_CHECKS) {
        before =
            require(
                before,
                model.arguments(check.trait(), call.arguments()),
                check.comparison(),
                check.against(),
                scope,
                source,
                observer);
      }
    }
    return before;
  }

  /** What holds of a modelled method's arguments once it has returned. */
  private record ArgumentCheck(Model.Trait trait, Comparison comparison, Term against) {}

  private static final List<ArgumentCheck> ARGUMENT_CHECKS =
      List.of(
          new ArgumentCheck(Model.Trait.CHECKS_NON_NULL, Comparison.NOT_EQUAL, Terms.NULL),
          new ArgumentCheck(Model.Trait.REJECTS_NULL, Comparison.NOT_EQUAL, Terms.NULL),
          new ArgumentCheck(Model.Trait.CHECKS_TRUE, Comparison.NOT_EQUAL, Terms.ZERO),
          new ArgumentCheck(Model.Trait.CHECKS_FALSE, Comparison.EQUAL, Terms.ZERO));

  private @Nullable Term resultOf(Node node, Statement.Call call, CallStack scope) {
    Model model = node.site().model();
    List<Operand> returned = model.arguments(Model.Trait.RETURNS, call.arguments());
    if (!returned.isEmpty()) {
      return scope.termOf(returned.get(0));
    }
    return asFunction(node, call, scope);
  }

  private static @Nullable Conditions require(
      @Nullable Conditions conditions,
      List<Operand> operands,
      Comparison test,
      Term value,
      CallStack scope,
      List<Node> sources,
      Observer observer) {
    Conditions result = conditions;
    for (int i = 0; i < operands.size() && result != null; i++) {
      result = result.and(test, scope.termOf(operands.get(i)), value, sources, observer);
    }
    return result;
  }

  /**
   * Replaces the conditions on the callee's result and writes by what its contract needs for them.
   */
  private void byContract(
      Node node,
      Procedure callee,
      CallStack scope,
      Conditions atExit,
      Observer observer,
      Consumer<Conditions> out) {
    Term result = scope.into(node).result();
    List<Operand> operands = node.statement().operands();
    Predicate<Term> changed = term -> term.equals(result) || isWritten(node, term);
    List<Node> sources = new ArrayList<>(List.of(node));
    Conditions post = Conditions.NONE;
    for (Condition condition : atExit.all()) {
      if (condition.mentions(changed) && post != null) {
        Term left = inCallee(node, callee, scope, condition.left);
        Term right = inCallee(node, callee, scope, condition.right);
        if (left == null
            || right == null
            || (post.all().size() >= Contracts.MAX_ASKED && !condition.mentions(result::equals))) {
          observer.forgotten(condition.sources);
          continue;
        }
        post = post.and(condition.test, left, right, List.of(), Observer.NONE);
        condition.sources.stream()
            .filter(source -> !sources.contains(source))
            .forEach(sources::add);
      }
    }
    Conditions rest = atExit.only(condition -> !condition.mentions(changed));
    if (post != null
        && post.all().isEmpty()
        && !(observer.tracks(node) && contracts.checksSomething(callee))) {
      out.accept(rest);
      return;
    }
    Contracts.Contract contract =
        post == null ? Contracts.Contract.NEVER : contracts.of(callee, post, depthLeft - 1);
    if (contract.ways().isEmpty()) {
      observer.contradiction(sources);
    } else if (sources.size() > 1 && (!contract.exact() || node.site().targets().size() > 1)) {
      observer.forgotten(sources.subList(1, sources.size()));
    }
    Function<Term, @Nullable Term> argument =
        term ->
            scope.termOf(operands.get(requireNonNull(((Term.Slot) term).variable()).parameter()));
    for (Conditions way : contract.ways()) {
      Conditions before = rest;
      for (int i = 0; i < way.all().size() && before != null; i++) {
        Condition needed = way.all().get(i);
        before =
            before.and(
                needed.test,
                Terms.replace(needed.left, Term.Slot.class::isInstance, argument),
                Terms.replace(needed.right, Term.Slot.class::isInstance, argument),
                sources,
                observer);
      }
      if (before != null) {
        out.accept(before);
      }
    }
  }

  /** A term of the caller's in the callee's own terms, if its parameters and result spell it. */
  private static @Nullable Term inCallee(Node node, Procedure callee, CallStack scope, Term term) {
    Map<Term, Term> known =
        new HashMap<>(Map.of(scope.into(node).result(), CallStack.OUTERMOST.result()));
    List<LocalVariable> parameters = callee.code().parameters();
    for (int position = 0; position < parameters.size(); position++) {
      Operand operand = node.statement().operands().get(position);
      for (Term name :
          Arrays.asList(scope.termOf(operand), Preconditions.spelledOut(node, operand, scope))) {
        if (parameters.get(position).isStableParameter()
            && (name instanceof Term.Slot || name instanceof Term.Read)) {
          known.putIfAbsent(name, new Term.Slot(parameters.get(position), 0));
        }
      }
    }
    return Terms.replace(
        term, part -> known.containsKey(part) || part instanceof Term.Slot, known::get);
  }
}
