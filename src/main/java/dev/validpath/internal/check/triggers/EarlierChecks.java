package dev.validpath.internal.check.triggers;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.program.Reachability;
import dev.validpath.internal.core.summaries.MustAnalysis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which {@link Term}s a method has looked at on every way to a node, itself or by its helpers: by a
 * test, a use or an assignment. It is a guess that errs towards silence, and is safe for use from
 * several threads.
 */
final class EarlierChecks {
  private static final int MAX_CALL_DEPTH = 4;
  private static final int MAX_TARGETS = 3;

  private record Question(Procedure method, int depth) {}

  private final Terms terms;
  private final Map<Question, Checks> known = new ConcurrentHashMap<>();

  EarlierChecks(Terms terms) {
    this.terms = terms;
  }

  /**
   * Whether the term has been checked before the node, or something that it is a part of has been
   * validated.
   */
  boolean cover(Node node, Term term) {
    Checks checks = of(node.procedure(), MAX_CALL_DEPTH);
    return checks.hold(node, term)
        || IntStream.range(0, term.steps().size())
            .anyMatch(length -> checks.hold(node, term.prefix(length).then(Term.Step.ANY)));
  }

  private Checks of(Procedure method, int depth) {
    Question question = new Question(method, depth);
    Checks checks = known.get(question);
    if (checks == null) {
      checks = new Checks(method.code(), depth);
      known.put(question, checks);
    }
    return checks;
  }

  /** The checks of one method. */
  private final class Checks {
    private final Code code;
    private final int depth;
    private final Map<Term, Integer> bits = new LinkedHashMap<>();
    private final Map<List<Node>, BitSet> alongEdges = new HashMap<>();

    /** The terms that are tested anywhere, each with the first node that does. */
    private final Map<Term, Node> tested = new LinkedHashMap<>();

    private final @Nullable BitSet[] before;

    /**
     * Of its parameters: what is checked once it has returned, and what its result may tell about.
     */
    private final Set<Term> ensured;

    private final List<Term> judged;

    Checks(Code code, int depth) {
      this.code = code;
      this.depth = depth;
      before = MustAnalysis.solve(code, this::along);
      alongEdges.clear();
      judged = tested.keySet().stream().filter(term -> term.parameter() >= 0).toList();
      ensured =
          bits.keySet().stream()
              .filter(term -> term.parameter() >= 0 && hold(code.exit(), term))
              .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    boolean hold(Node node, Term term) {
      Integer bit = bits.get(term);
      BitSet state = before[node.index()];
      Node test = tested.get(term);
      // A loop that checks each element is on no path for certain, since there may be none.
      return (bit != null && state != null && state.get(bit))
          || (test != null
              && term.steps().contains(Term.Step.ELEMENT)
              && test.index() < node.index()
              && !Reachability.normally(node, test).get(test.index()));
    }

    private BitSet along(Node node, Node next, BitSet state) {
      BitSet added =
          next.receivesException()
              ? null
              : alongEdges.computeIfAbsent(
                  List.of(node, next),
                  unused -> {
                    BitSet found = new BitSet(0);
                    checkedBy(node, next)
                        .forEach(
                            term -> found.set(bits.computeIfAbsent(term, fresh -> bits.size())));
                    return found;
                  });
      if (added == null || added.isEmpty()) {
        return state;
      }
      BitSet after = (BitSet) state.clone();
      after.or(added);
      return after;
    }

    private List<Term> checkedBy(Node node, Node next) {
      List<Term> found = new ArrayList<>(0);
      Statement statement = node.statement();
      if (statement instanceof Statement.Branch branch) {
        Comparison condition = node.conditionTowards(next);
        if (branch.nullTested() != null) {
          test(node, terms.of(node, branch.nullTested()), condition == Comparison.NOT_EQUAL, found);
        }
        for (Code.Source source : code.sourcesOf(node, branch.left())) {
          if (source.value() instanceof Expression.InstanceOf test) {
            test(
                node,
                terms.of(source.node(), test.operand()),
                condition == Comparison.NOT_EQUAL,
                found);
          } else if (source.node().statement() instanceof Statement.Call call
              && !source.effects().tested().isEmpty()
              && !source.effects().has(Effect.TESTS_ELEMENTS)) {
            test(
                node,
                terms.of(source.node(), source.effects().tested().of(call).get(0)),
                (condition == Comparison.EQUAL) == source.effects().trueForNull(),
                found);
          }
        }
        return found;
      }
      node.neededOperands().forEach(operand -> found.addAll(usedAs(node, operand)));
      if (statement instanceof Statement.FieldWrite write) {
        replace(terms.of(node, write.base()), write.field(), found);
      } else if (statement instanceof Statement.Call call) {
        addChecksOf(node, call, found);
      }
      return found;
    }

    /**
     * A use of what a key has found checks the key. A use of what was merely made from it does not.
     */
    private List<Term> usedAs(Node node, Operand operand) {
      boolean unwraps =
          operand.equals(node.statement().dereferenced())
              && DeclaredTypes.of(node, operand).equals(Terms.OPTIONAL)
              && !(node.site().effects().defaults().isEmpty()
                  && !node.site().effects().has(Effect.MAPS));
      boolean searched =
          code.sourcesOf(node, operand).stream()
              .map(Code.Source::effects)
              .anyMatch(
                  effects ->
                      Stream.of(
                              Effect.FINDS,
                              Effect.GETS,
                              Effect.SEARCHES,
                              Effect.LOADS,
                              Effect.BINDS)
                          .anyMatch(effects::has));
      return unwraps
          ? List.of()
          : terms.of(node, operand).stream().filter(term -> searched || !endsFound(term)).toList();
    }

    private void test(Node node, List<Term> some, boolean passes, List<Term> found) {
      some.forEach(term -> tested.putIfAbsent(term, node));
      if (passes) {
        found.addAll(some);
      }
    }

    private void replace(List<Term> holders, Object member, List<Term> found) {
      holders.forEach(
          holder ->
              found.addAll(List.of(holder.then(member), holder.then(member).then(Term.Step.ANY))));
    }

    private void addChecksOf(Node node, Statement.Call call, List<Term> found) {
      CallEffects effects = node.site().effects();
      List<Procedure> targets =
          call.owner().isExternal() || effects.has(Effect.MODELS_NULL)
              ? List.of()
              : node.site().targets();
      boolean modelled =
          !effects.checked().isEmpty()
              || !effects.tested().isEmpty()
              || !effects.checkedTrue().isEmpty();
      boolean asks = call.descriptor().endsWith(")Z");
      boolean validates =
          (effects.has(Effect.VERIFIES) || effects.has(Effect.VALIDATES))
              && !modelled
              && call.owner().origin() != JavaClass.Origin.PLATFORM;
      boolean own = call.owner().origin() == JavaClass.Origin.APPLICATION;
      List<Term> given =
          call.arguments().stream().flatMap(argument -> elementsOrSelf(node, argument)).toList();
      // Each constant may name a member of what it is passed with, as in `require(body, "id")`.
      List<String> names =
          asks || validates || effects.has(Effect.PUTS) || own
              ? call.arguments().stream()
                  .flatMap(argument -> writtenInto(node, argument))
                  .flatMap(each -> Stream.ofNullable(Terms.nameOf(each.getKey(), each.getValue())))
                  .toList()
              : List.of();
      for (String name : names) {
        call.operands()
            .forEach(
                operand ->
                    test(
                        node,
                        terms.of(node, operand).stream().map(holder -> holder.then(name)).toList(),
                        true,
                        found));
      }
      if (effects.has(Effect.TESTS_ELEMENTS)
          || !effects.checked().isEmpty()
          || (asks && targets.isEmpty() && !modelled && !call.owner().isExternal())) {
        test(node, given, true, found);
      } else if (!effects.tested().isEmpty()) {
        test(node, given, false, found);
      }
      if ((effects.has(Effect.TESTS_PRESENCE) && !LibraryTypes.isValue(call.owner()))
          || effects.has(Effect.PUTS)
          || (effects.has(Effect.REGISTERS)
              && !effects.has(Effect.SETS)
              && !call.owner().isExternal())) {
        test(
            node,
            (effects.has(Effect.TESTS_PRESENCE) || !call.owner().isExternal()
                    ? given.stream()
                    : call.arguments().stream()
                        .limit(1)
                        .flatMap(key -> terms.of(node, key).stream()))
                .map(key -> key.then(Term.Step.FOUND))
                .toList(),
            true,
            found);
      }
      if (validates
          && !node.procedure().isOnClassPath()
          && (targets.isEmpty()
              || depth == 0
              || targets.stream().anyMatch(Procedure::isOnClassPath))) {
        test(
            node,
            (call.arguments().isEmpty() ? terms.of(node, call.receiver()) : given)
                .stream().flatMap(term -> Stream.of(term, term.then(Term.Step.ANY))).toList(),
            true,
            found);
      }
      if (depth == 0 || Terms.memberAt(node) != null) {
        return;
      }
      boolean judges = asks || validates || isBranchedOn(call.target(), 3);
      for (Procedure target : Iterables.limit(targets, MAX_TARGETS)) {
        // What a library's helpers do in turn is seldom about the caller's values.
        Checks callee = of(target, target.isOnClassPath() ? Math.min(depth - 1, 1) : depth - 1);
        found.addAll(callee.ensured.stream().flatMap(term -> terms.inCaller(node, term)).toList());
        test(
            node,
            callee.judged.stream()
                .filter(term -> judges || callee.ensured.contains(term))
                .flatMap(term -> terms.inCaller(node, term))
                .toList(),
            true,
            found);
      }
      if (targets.isEmpty()) {
        Terms.lambdasAt(node)
            .map(lambda -> of(lambda, depth - 1))
            .forEach(
                lambda ->
                    test(
                        node,
                        lambda.judged.stream()
                            .flatMap(term -> terms.inLambdasCaller(node, term))
                            .toList(),
                        true,
                        found));
      }
    }

    /** The operand or, if it is an array that was made for the call, what is written into it. */
    private Stream<Map.Entry<Node, Operand>> writtenInto(Node node, Operand operand) {
      return operand instanceof LocalUse array
              && code.sourcesOf(node, array).stream()
                  .allMatch(source -> source.value() instanceof Expression.NewArray)
          ? array.variable().uses().stream()
              .flatMap(
                  use ->
                      use.statement() instanceof Statement.ElementWrite write
                          ? Stream.of(Map.entry(use, write.value()))
                          : Stream.empty())
          : Stream.of(Map.entry(node, operand));
    }

    private Stream<Term> elementsOrSelf(Node node, Operand operand) {
      return writtenInto(node, operand)
          .flatMap(each -> terms.of(each.getKey(), each.getValue()).stream());
    }
  }

  private static boolean endsFound(Term term) {
    return Iterables.getLast(term.steps(), "") == Term.Step.FOUND;
  }

  /**
   * As with a status that a check returns: whether it, or something that it is asked, decides a
   * branch.
   */
  private static boolean isBranchedOn(@Nullable LocalUse result, int depth) {
    return result != null
        && depth > 0
        && result.variable().uses().stream()
            .anyMatch(
                use ->
                    use.statement() instanceof Statement.Branch
                        || isBranchedOn(use.statement().target(), depth - 1));
  }
}
