package dev.validpath.internal.check.conditions;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.CallSite;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.DeclaredTypes;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.Operator;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.program.Program;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Weakest preconditions (Dijkstra, 1975). Takes conditions back over one edge: what must hold
 * before it for them to hold after it. Each method hands on every way in which that can be, and
 * none if the path is infeasible.
 */
public final class Preconditions {
  private static final int MAX_CASES = 8;

  private final CallPreconditions calls;

  /** Takes the test of whether a library call may give back a null that the program has stored. */
  public Preconditions(Program program, Grounds grounds, Predicate<Node> mayHoldNull) {
    this(program, new Contracts(program, grounds, mayHoldNull), Contracts.MAX_CALL_DEPTH);
  }

  Preconditions(Program program, Contracts contracts, int depthLeft) {
    calls = new CallPreconditions(program, contracts, depthLeft);
  }

  /** The condition that a variable is null. */
  public static Conditions isNull(Node node, LocalUse local) {
    return requireNonNull(
        Conditions.NONE.and(
            Comparison.EQUAL,
            CallStack.OUTERMOST.termOf(local),
            Terms.TRACED_NULL,
            List.of(node),
            Observer.NONE));
  }

  /** Back over an edge within a procedure, which for a call is over all that its callees do. */
  public void along(
      Node node,
      Node next,
      CallStack scope,
      Conditions after,
      Observer observer,
      Consumer<Conditions> out) {
    if (next.receivesException()) {
      out.accept(calls.forgetWrites(node, after, observer));
    } else if (node.statement() instanceof Statement.Call call) {
      calls.over(
          node,
          call,
          scope,
          after,
          observer,
          before -> emit(dereferenced(node, scope, before, observer), out));
    } else {
      Conditions before = undo(node, next, scope, after, observer);
      emit(before == null ? null : dereferenced(node, scope, before, observer), out);
    }
  }

  private static void emit(@Nullable Conditions conditions, Consumer<Conditions> out) {
    if (conditions != null) {
      out.accept(conditions);
    }
  }

  private static @Nullable Conditions dereferenced(
      Node node, CallStack scope, Conditions conditions, Observer observer) {
    Operand base = node.statement().dereferenced();
    boolean matters =
        base instanceof LocalUse
            && observer.tracks(node)
            && !node.procedure().code().isThis(node, base);
    return matters
        ? conditions.and(
            Comparison.NOT_EQUAL,
            scope.termOf(requireNonNull(base)),
            Terms.NULL,
            List.of(node),
            observer)
        : conditions;
  }

  private @Nullable Conditions undo(
      Node node, Node next, CallStack scope, Conditions after, Observer observer) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Branch branch) {
      Comparison test = observer.tracks(node) ? node.conditionTowards(next) : null;
      if (test == Comparison.NOT_EQUAL
          && branch.right().equals(Constant.zero(ValueKind.INT))
          && branch.left() instanceof LocalUse flag
          && flag.variable().isStableParameter()
          && DeclaredTypes.of(node, flag).equals("Z")) {
        return after.and(
            Comparison.EQUAL, scope.termOf(flag), new Term.Integral(1), List.of(node), observer);
      }
      return test == null
          ? after
          : after.and(
              test,
              scope.termOf(branch.left()),
              scope.termOf(branch.right()),
              List.of(node),
              observer);
    } else if (statement instanceof Statement.Switch choice) {
      return observer.tracks(node) ? select(node, choice, next, scope, after, observer) : after;
    } else if (after.all().isEmpty()) {
      return after;
    } else if (statement instanceof Statement.Assign assign) {
      return assign(assign, scope, calls.forgetWrites(node, after, observer), observer);
    } else if (statement instanceof Statement.FieldWrite write) {
      return write(node, write, scope, after, observer);
    } else if (statement instanceof Statement.ElementWrite) {
      return after.forget(
          term -> term instanceof Term.Apply apply && apply.function() == Term.Function.ELEMENT,
          observer);
    } else if (statement instanceof Statement.Return result && result.value() != null) {
      Term value = scope.termOf(result.value());
      return after.replace(scope.result()::equals, unused -> value, observer);
    }
    return calls.forgetWrites(node, after, observer);
  }

  private static @Nullable Conditions select(
      Node node,
      Statement.Switch choice,
      Node next,
      CallStack scope,
      Conditions after,
      Observer observer) {
    List<Integer> cases = choice.cases();
    Term key = scope.termOf(choice.key());
    int[] taken =
        IntStream.range(0, cases.size())
            .filter(i -> node.next()[i] == next)
            .map(cases::get)
            .toArray();
    Conditions before = after;
    if (node.next()[cases.size()] != next) {
      before =
          after.and(
              Comparison.GREATER_OR_EQUAL,
              key,
              new Term.Integral(IntStream.of(taken).min().orElseThrow()),
              List.of(node),
              observer);
      return before == null
          ? null
          : before.and(
              Comparison.LESS_OR_EQUAL,
              key,
              new Term.Integral(IntStream.of(taken).max().orElseThrow()),
              List.of(node),
              observer);
    }
    for (int i = 0; i < Math.min(cases.size(), MAX_CASES) && before != null; i++) {
      before =
          node.next()[i] == next
              ? before
              : before.and(
                  Comparison.NOT_EQUAL,
                  key,
                  new Term.Integral(cases.get(i)),
                  List.of(node),
                  observer);
    }
    // The default of a switch over all of an enum's constants never runs, so it is not certain.

    observer.forgotten(List.of(node));
    return before;
  }

  private static @Nullable Conditions assign(
      Statement.Assign assign, CallStack scope, Conditions after, Observer observer) {
    if (!after.mayMention(assign.target().variable())) {
      return after;
    }
    Term target = new Term.Slot(assign.target().variable(), scope.depth());
    Expression value = assign.value();
    if (value instanceof Expression.New || value instanceof Expression.NewArray) {
      Term length = value.operands().isEmpty() ? null : scope.termOf(value.operands().get(0));
      Predicate<Term> partOfIt =
          term ->
              term.equals(target)
                  || (term.operands().equals(List.of(target))
                      && (term instanceof Term.Read
                          || ((Term.Apply) term).function() == Term.Function.LENGTH));
      return after.replace(
          partOfIt,
          term ->
              term instanceof Term.Read read
                  ? initialValue(read.field())
                  : term.equals(target) ? Terms.SOME_OBJECT : length,
          observer);
    }
    // The guess is that `assert x != null` rules null out, as it does with -ea.
    boolean asserts =
        observer.grounds() == Grounds.GUESSES
            && value instanceof Expression.FieldRead read
            && read.field().name().equals("$assertionsDisabled");
    return after.replace(
        target::equals, unused -> asserts ? Terms.ZERO : termOf(assign, scope), observer);
  }

  private static @Nullable Term initialValue(Field field) {
    return field.owner().isExternal() || field.is(Opcodes.ACC_SYNTHETIC)
        ? null
        : Terms.of(field.initialValue());
  }

  static @Nullable Term termOf(Statement.Assign assign, CallStack scope) {
    Expression value = assign.value();
    Operand copied = assign.copied();
    if (copied != null) {
      return scope.termOf(copied);
    } else if (value instanceof Expression.FieldRead read) {
      return read.base() == null
          ? Terms.readStatic(read.field())
          : Terms.read(scope.termOf(read.base()), read.field());
    } else if (value instanceof Expression.Caught) {
      return Terms.SOME_OBJECT;
    }
    List<@Nullable Term> operands = scope.termsOf(value.operands());
    if (value instanceof Expression.Binary binary && binary.left().kind().isIntegral()) {
      if (binary.operator() == Operator.SUBTRACT && operands.get(1) instanceof Term.Integral step) {
        operands.set(1, new Term.Integral(-step.value()));
        return Terms.apply(Term.Function.PLUS, operands);
      }
      return Terms.apply(
          binary.operator() == Operator.ADD
              ? Term.Function.PLUS
              : binary.operator() == Operator.COMPARE ? Term.Function.COMPARE : binary.operator(),
          operands);
    } else if (value instanceof Expression.Cast cast) {
      return cast.type().equals("J") && cast.operand().kind() == ValueKind.INT
          ? operands.get(0)
          : Terms.apply(cast.type(), operands);
    } else if (value instanceof Expression.InstanceOf test) {
      operands.add(new Term.Instance(test.type()));
      return Terms.apply(Term.Function.INSTANCE_OF, operands);
    } else if (value instanceof Expression.Length || value instanceof Expression.ElementRead) {
      return Terms.apply(
          value instanceof Expression.Length ? Term.Function.LENGTH : Term.Function.ELEMENT,
          operands);
    }
    return null;
  }

  private static @Nullable Conditions write(
      Node node, Statement.FieldWrite write, CallStack scope, Conditions after, Observer observer) {
    Set<List<@Nullable Term>> bases = new HashSet<>();
    if (write.base() == null) {
      bases.add(List.of());
    } else {
      bases.add(Collections.singletonList(scope.termOf(write.base())));
      bases.add(Collections.singletonList(spelledOut(node, write.base(), scope)));
    }
    // `a.f = v` may also write b.f, so conditions on b.f are forgotten.

    return after.replace(
        term -> term instanceof Term.Read read && read.field() == write.field(),
        term -> bases.contains(term.operands()) ? scope.termOf(write.value()) : null,
        observer);
  }

  /** An operand in terms of where its temporary was loaded from, as later conditions spell it. */
  static @Nullable Term spelledOut(Node node, Operand operand, CallStack scope) {
    Node load =
        operand instanceof LocalUse local && local.variable().name() == null
            ? local.variable().onlyDefinition()
            : null;
    if (load != null
        && load.index() < node.index()
        && load.statement() instanceof Statement.Assign assign) {
      if (assign.copied() != null) {
        return spelledOut(load, requireNonNull(assign.copied()), scope);
      } else if (assign.value() instanceof Expression.FieldRead read) {
        return read.base() == null
            ? Terms.readStatic(read.field())
            : Terms.read(spelledOut(load, read.base(), scope), read.field());
      }
    }
    return scope.termOf(operand);
  }

  /** From just after a call back into a callee, at one of its exits. */
  public void intoCallee(
      Node call,
      Node exit,
      CallStack scope,
      Conditions after,
      Observer observer,
      Consumer<Conditions> out) {
    emit(
        exit.receivesException() ? after : calls.asCalleesResult(call, scope, after, observer),
        out);
  }

  /** From a procedure's start back to just before a call of it. */
  public void outToCaller(
      Node call,
      Procedure callee,
      CallStack scope,
      Conditions after,
      Observer observer,
      Consumer<Conditions> out) {
    CallStack caller = scope.out();
    boolean direct = call.site().targets().contains(callee);
    Optional<LocalUse> receiver =
        call.site().callbacks().stream()
            .filter(callback -> callback.procedure() == callee)
            .map(CallSite.Callback::receiver)
            .findFirst();
    Conditions current =
        direct
            ? after
            : after.forget(
                term -> term instanceof Term.Read read && !read.field().isFinal(), observer);
    Conditions before =
        current.replace(
            term -> term instanceof Term.Slot slot && slot.depth() == scope.depth(),
            term -> {
              LocalVariable variable = ((Term.Slot) term).variable();
              int position = variable == null ? -1 : variable.parameter();
              return position >= 0 && direct
                  ? caller.termOf(call.statement().operands().get(position))
                  : position == 0 && receiver.isPresent() ? caller.termOf(receiver.get()) : null;
            },
            observer);
    emit(before == null || !direct ? before : dereferenced(call, caller, before, observer), out);
  }

  /** From an entry's start back to the outside world, where a constructor's object is new. */
  public void outToWorld(
      Procedure entry,
      CallStack scope,
      Conditions after,
      Observer observer,
      Consumer<Conditions> out) {
    for (Condition condition : after.all()) {
      if (!observer.grants(entry, condition)) {
        observer.contradiction(condition.sources);
        return;
      }
    }
    List<Term> own =
        entry.isStatic()
            ? List.of()
            : List.of(new Term.Slot(entry.code().parameters().get(0), scope.depth()));
    boolean creates = entry.isConstructor() || entry.isClassInitializer();
    emit(
        after.replace(
            term ->
                creates
                    && term instanceof Term.Read read
                    && read.operands().equals(own)
                    && read.field().owner() == entry.owner(),
            term -> initialValue(((Term.Read) term).field()),
            observer),
        out);
  }
}
