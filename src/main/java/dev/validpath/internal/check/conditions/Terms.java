package dev.validpath.internal.check.conditions;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.jvm.Operator;
import dev.validpath.internal.jvm.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Builds, searches and rewrites terms. Null stands for a value of which nothing can be said. */
final class Terms {
  static final Term NULL = new Term.Null();

  /**
   * Equal to {@link #NULL}, and known by identity: the very null that a path is traced back for.
   */
  static final Term TRACED_NULL = new Term.Null();

  static final Term ZERO = new Term.Integral(0);
  static final Term SOME_OBJECT = new Term.Instance(null);

  private static final int MAX_DEPTH = 5;

  /** Counting through a loop is given up after so many turns. */
  private static final int MAX_STEP_SIZE = 4;

  private Terms() {}

  static @Nullable Term of(Constant constant) {
    if (constant.kind().isIntegral()) {
      return new Term.Integral(constant.number());
    }
    return constant.isNull()
        ? Terms.NULL
        : constant.kind() == ValueKind.REFERENCE ? new Term.Instance(constant) : null;
  }

  static @Nullable Term read(@Nullable Term base, Field field) {
    return base == null ? null : fit(new Term.Read(field, List.of(base)));
  }

  static Term readStatic(Field field) {
    return field.is(Opcodes.ACC_ENUM) ? new Term.Instance(field) : new Term.Read(field, List.of());
  }

  static @Nullable Term apply(Object function, List<@Nullable Term> given) {
    List<Term> operands = new ArrayList<>(given.size());
    for (Term operand : given) {
      if (operand == null) {
        return null;
      }
      operands.add(operand);
    }
    Term first = operands.isEmpty() ? null : operands.get(0);
    if (function == Term.Function.PLUS && operands.get(1) instanceof Term.Integral step) {
      return plus(operands.get(0), step.value());
    } else if (function == Term.Function.INSTANCE_OF && Terms.NULL.equals(first)) {
      return ZERO;
    } else if (first instanceof Term.Integral x
        && operands.size() == 2
        && operands.get(1) instanceof Term.Integral y) {
      Operator operator =
          function == Term.Function.COMPARE
              ? Operator.COMPARE
              : function instanceof Operator known ? known : null;
      return operator == null || operator.divides() ? null : fold(operator, x.value(), y.value());
    } else if (function instanceof Term.Method method
        && first instanceof Term.Instance text
        && text.identity() instanceof Constant literal
        && literal.isString()
        && operands.size() == 1) {
      int length = requireNonNull(literal.text()).length();
      if (method.name().equals("length") || method.name().equals("isEmpty")) {
        return new Term.Integral(method.name().equals("length") ? length : length == 0 ? 1 : 0);
      }
    }
    return fit(new Term.Apply(function, List.copyOf(operands)));
  }

  /** Terms have no width, so a result that depends on it is unknown. */
  private static @Nullable Term fold(Operator operator, long left, long right) {
    long wide = operator.apply(ValueKind.LONG, left, right);
    boolean mayBeInts = left == (int) left && right == (int) right;
    return mayBeInts && operator.apply(ValueKind.INT, left, right) != wide
        ? null
        : new Term.Integral(wide);
  }

  /** Whether it is the result of a call that may make a new object each time. */
  static boolean mayBeNewObject(Term term) {
    return term instanceof Term.Apply apply
        && apply.function() instanceof Term.Method method
        && method.givesEqualObjects();
  }

  static boolean hasCall(Term term) {
    return contains(
        term, part -> part instanceof Term.Apply apply && apply.function() instanceof Term.Method);
  }

  private static @Nullable Term plus(Term term, long step) {
    if (term instanceof Term.Integral number) {
      return fold(Operator.ADD, number.value(), step);
    }
    if (term instanceof Term.Apply sum
        && sum.function() == Term.Function.PLUS
        && sum.operands().get(1) instanceof Term.Integral earlier) {
      return Math.abs(earlier.value() + step) > MAX_STEP_SIZE
          ? null
          : plus(sum.operands().get(0), earlier.value() + step);
    }
    return step == 0
        ? term
        : fit(new Term.Apply(Term.Function.PLUS, List.of(term, new Term.Integral(step))));
  }

  /** Null for a term that is too deep, or that is about some object: two of those may differ. */
  private static @Nullable Term fit(Term term) {
    return depth(term) > MAX_DEPTH || term.operands().contains(SOME_OBJECT) ? null : term;
  }

  private static int depth(Term term) {
    int deepest = 0;
    for (Term operand : term.operands()) {
      deepest = Math.max(deepest, depth(operand));
    }
    return deepest + 1;
  }

  static boolean contains(Term term, Predicate<Term> wanted) {
    if (wanted.test(term)) {
      return true;
    }
    List<Term> operands = term.operands();
    for (int i = 0; i < operands.size(); i++) {
      if (contains(operands.get(i), wanted)) {
        return true;
      }
    }
    return false;
  }

  /** Replaces the outermost parts that match, all at once. */
  static @Nullable Term replace(
      Term term, Predicate<Term> matches, Function<Term, @Nullable Term> replacement) {
    if (matches.test(term)) {
      return replacement.apply(term);
    }
    if (!contains(term, matches)) {
      return term;
    }
    List<@Nullable Term> operands = new ArrayList<>();
    term.operands().forEach(operand -> operands.add(replace(operand, matches, replacement)));
    return term instanceof Term.Read read
        ? read(operands.get(0), read.field())
        : apply(((Term.Apply) term).function(), operands);
  }
}
