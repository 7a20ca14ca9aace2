package dev.validpath.internal.check.conditions;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.Code;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.Program;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Infers what a procedure needs of its arguments and state to return in a given way. One mechanism
 * covers the usual contracts: null only for null, true implies non-null, throws unless an argument
 * holds, and sets a field.
 */
final class Contracts {
  static final int MAX_CALL_DEPTH = 3;

  /** More conditions than this are not asked of one call, so that questions repeat. */
  static final int MAX_ASKED = 2;

  private static final int MAX_WAYS = 4;
  private static final int MAX_PROCEDURE_SIZE = 160;
  private static final int MAX_CHECK_SIZE = 40;
  private static final int MAX_STEPS = 400;

  /**
   * The ways in which a procedure can return as asked. One of them is necessary.
   *
   * @param exact whether nothing that was asked had to be left to chance
   */
  record Contract(List<Conditions> ways, boolean exact) {
    static final Contract NEVER = new Contract(List.of(), true);
    static final Contract UNKNOWN = new Contract(List.of(Conditions.NONE), false);
  }

  // The depth is part of the question, so that an answer never depends on who asked first.
  private record Question(Procedure procedure, Conditions atExit, int depthLeft) {
    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Question that
          && procedure == that.procedure
          && depthLeft == that.depthLeft
          && atExit.equals(that.atExit);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * procedure.id() + depthLeft) + atExit.hashCode();
    }
  }

  private final Program program;
  private final Map<Question, Contract> known = new HashMap<>();
  private final RepeatableCalls repeatable;
  private final Map<Procedure, Boolean> checkers = new HashMap<>();

  Contracts(Program program, Grounds grounds, Predicate<Node> mayHoldNull) {
    this.program = program;
    repeatable = new RepeatableCalls(program.modSets(), grounds, mayHoldNull);
  }

  RepeatableCalls repeatable() {
    return repeatable;
  }

  /**
   * Whether the procedure is a small one that may refuse to return, as a precondition check does.
   */
  boolean checksSomething(Procedure procedure) {
    return checkers.computeIfAbsent(procedure, unused -> checksSomething(procedure, 2));
  }

  private boolean checksSomething(Procedure procedure, int depth) {
    List<Node> nodes = procedure.code().nodes();
    return nodes.size() <= MAX_CHECK_SIZE
        && nodes.stream()
            .anyMatch(
                node ->
                    isCheck(node)
                        || (depth > 0
                            && node.site().targets().size() == 1
                            && checksSomething(node.site().targets().get(0), depth - 1)));
  }

  private static boolean isCheck(Node node) {
    Model model = node.site().model();
    boolean ends =
        node.isReachable()
            && node.next().length > 0
            && Arrays.stream(node.edges()).allMatch(edge -> edge.target().receivesException());
    return ends
        || node.statement() instanceof Statement.Throw
        || model.has(Model.Trait.CHECKS_NON_NULL)
        || model.has(Model.Trait.CHECKS_TRUE)
        || model.has(Model.Trait.CHECKS_FALSE);
  }

  Contract of(Procedure procedure, Conditions atExit, int depthLeft) {
    Question question = new Question(procedure, atExit, depthLeft);
    Contract contract = known.get(question);
    if (contract == null) {
      contract =
          procedure.code().nodes().size() > largest(question)
              ? Contract.UNKNOWN
              : new Inference(question).run();
      known.put(question, contract);
    }
    return contract;
  }

  /** What a method returns is worth more effort than what it does to fields, or its callees do. */
  private static int largest(Question question) {
    boolean aboutResult =
        question.atExit().all().stream()
            .anyMatch(condition -> condition.mentions(CallStack.OUTERMOST.result()::equals));
    return aboutResult && question.depthLeft() == MAX_CALL_DEPTH - 1
        ? MAX_PROCEDURE_SIZE
        : MAX_CHECK_SIZE;
  }

  /** A backward dataflow analysis, whose value at each node is a few alternatives. */
  private final class Inference implements Observer {
    private final Question question;
    private final Code code;
    private final Int2ObjectOpenHashMap<List<Conditions>> before = new Int2ObjectOpenHashMap<>();
    private final BitSet pending = new BitSet();
    private boolean exact = true;

    Inference(Question question) {
      this.question = question;
      code = question.procedure().code();
    }

    /** Dereferences are not tracked: the IFDS problem already knows that they rule null out. */
    @Override
    public boolean tracks(Node node) {
      return node.statement() instanceof Statement.Branch
          || node.statement() instanceof Statement.Switch
          || (node.statement() instanceof Statement.Call
              && (node.site().targets().isEmpty() ? isCheck(node) : question.depthLeft() > 0));
    }

    @Override
    public Grounds grounds() {
      return repeatable.grounds();
    }

    @Override
    public void forgotten(List<Node> sources) {
      exact &= !sources.isEmpty();
    }

    Contract run() {
      Preconditions preconditions =
          new Preconditions(program, Contracts.this, question.depthLeft());
      reach(code.exit(), question.atExit());
      for (int steps = 0; !pending.isEmpty(); ) {
        Node node = code.nodes().get(pending.length() - 1);
        pending.clear(node.index());
        for (Conditions after : List.copyOf(before.get(node.index()))) {
          for (int id : program.predecessors(node.id())) {
            if (++steps > MAX_STEPS) {
              return Contract.UNKNOWN;
            }
            Node earlier = program.node(id);
            preconditions.along(
                earlier,
                node,
                CallStack.OUTERMOST,
                after,
                this,
                conditions -> reach(earlier, conditions));
          }
        }
      }
      List<Conditions> ways = new ArrayList<>();
      for (Conditions way : before.getOrDefault(0, List.of())) {
        Conditions.addAlternative(
            ways,
            way.forget(
                term ->
                    term instanceof Term.Slot slot
                        && (slot.variable() == null
                            || requireNonNull(slot.variable()).parameter() < 0),
                this),
            MAX_WAYS);
      }
      // In `return random() ? a : null` no condition is left, yet the result is not certain.

      boolean undecided =
          ways.contains(Conditions.NONE)
              && code.nodes().stream().anyMatch(node -> node.next().length > 1);
      return new Contract(List.copyOf(ways), exact && !undecided);
    }

    private void reach(Node node, Conditions conditions) {
      if (Conditions.addAlternative(
          before.computeIfAbsent(node.index(), unused -> new ArrayList<>(2)),
          conditions,
          MAX_WAYS)) {
        pending.set(node.index());
      }
    }
  }
}
