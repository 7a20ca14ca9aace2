package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.library.ConstantCalls;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Boxes, strings and equality. */
final class Scalars {
  private static final Attribute<Boxed> BOXED = Attribute.unique();

  /** What a test has shown a symbol to be equal to. */
  private static final Attribute<Object> LITERAL = Attribute.unique();

  /**
   * What a box holds.
   *
   * @param byValueOf false for a box that may have come from a constructor
   */
  private record Boxed(String type, Value number, boolean byValueOf) {
    boolean isShared() {
      Symbol value = number.symbol();
      return byValueOf && value.isSingle() && value.low() == (byte) value.low();
    }
  }

  private Scalars() {}

  static void box(Invocation call) {
    Boxed contents = new Boxed(call.call().owner().name(), call.argument(0), true);
    // Whether two boxes of another number are one object is up to the library.
    Value box =
        call.executor()
            .symbols()
            .object(
                call.resultType(),
                Symbol.Source.RESULT,
                Executor.inputsOf(call.operands())
                    .and(contents.isShared() ? Premise.NONE : Premise.ANSWER));
    box.symbol().set(BOXED, contents);
    call.finish(box);
  }

  /** Gives {@code Boolean.TRUE} and its kind their contents. */
  static void fill(Symbols symbols, Value box, Field holder) {
    if (holder.isStatic()
        && holder.owner().name().equals("java.lang.Boolean")
        && !holder.name().equals("TYPE")) {
      box.given()
          .set(
              BOXED,
              new Boxed(holder.owner().name(), symbols.truth(holder.name().equals("TRUE")), true));
    }
  }

  static void unbox(Invocation call) {
    Symbol box = call.subject().symbol();
    if (!box.has(BOXED)) {
      box.set(
          BOXED,
          new Boxed(
              call.call().owner().name(),
              call.executor()
                  .symbols()
                  .unknown(call.resultType(), Symbol.Source.RESULT, box.inputs()),
              false));
    }
    call.finish(requireNonNull(box.get(BOXED)).number().with(call.subject().premise()));
  }

  private static @Nullable Object literalOf(Symbol symbol) {
    if (symbol.has(LITERAL)) {
      return symbol.get(LITERAL);
    }
    Boxed boxed = symbol.get(BOXED);
    if (boxed != null) {
      return boxed.number().symbol().isSingle()
          ? List.of(boxed.type(), boxed.number().symbol().low())
          : null;
    }
    return symbol.identity() instanceof Constant
            || (symbol.identity() instanceof Field field && field.is(Opcodes.ACC_ENUM))
        ? symbol.identity()
        : null;
  }

  /** Small boxes are shared (JLS 5.1.7). */
  static boolean areOneBox(Symbol one, Symbol other) {
    Boxed first = one.get(BOXED);
    Boxed second = other.get(BOXED);
    return first != null
        && second != null
        && first.isShared()
        && second.isShared()
        && Objects.equals(literalOf(one), literalOf(other));
  }

  /** What {@code Objects.equals} gives; null if it may be either. */
  static @Nullable Boolean areEqual(Symbol one, Symbol other) {
    if (one == other || (one.isNull() && other.isNull())) {
      return true;
    }
    if (one.isNull() || other.isNull()) {
      return (one.isObject() || other.isObject()) ? Boolean.FALSE : null;
    }
    Boxed first = one.get(BOXED);
    Boxed second = other.get(BOXED);
    if (first != null
        && second != null
        && first.type().equals(second.type())
        && first.number().symbol() == second.number().symbol()) {
      return true;
    }
    Object left = literalOf(one);
    Object right = literalOf(other);
    return (left == null || right == null) ? null : left.equals(right);
  }

  private record Equal(Symbol other) implements Attribute<Boolean> {}

  static void compare(Invocation call) {
    Executor executor = call.executor();
    Value left = call.operands().get(0);
    Value right = call.operands().get(1);
    Symbol one = left.symbol();
    Symbol other = right.symbol();
    Boolean known = areEqual(one, other);
    if (known != null || one.has(new Equal(other))) {
      call.finish(
          executor
              .symbols()
              .truth(known != null ? known : requireNonNull(one.get(new Equal(other))))
              .with(
                  known != null
                      ? left.premise().and(right.premise())
                      : Executor.inputsOf(call.operands())));
      return;
    }
    Object literal = literalOf(one) != null ? literalOf(one) : literalOf(other);
    Premise premise = Executor.inputsOf(call.operands()).open();
    Consumer<Boolean> finish =
        equal -> {
          if (literal != null) {
            if (equal) {
              (literalOf(one) == null ? one : other).set(LITERAL, literal);
            }
            one.set(new Equal(other), equal);
            other.set(new Equal(one), equal);
          }
          call.finish(executor.symbols().truth(equal).with(premise));
        };
    Constraints constraints = executor.constraints();
    executor.choose(
        () -> {
          boolean possible =
              (one.isNull() || other.isNull())
                  ? constraints.assume(Comparison.EQUAL, one, other)
                  : !(one.isObject() || other.isObject())
                      || (constraints.assumeObject(one) && constraints.assumeObject(other));
          if (possible) {
            finish.accept(true);
          }
        },
        () -> {
          if (!(one.isNull() || other.isNull())
              || constraints.assume(Comparison.NOT_EQUAL, one, other)) {
            finish.accept(false);
          }
        });
  }

  /** Answers a question about literal strings. */
  static boolean askText(Invocation call) {
    List<Constant> texts =
        call.operands().stream()
            .flatMap(operand -> Stream.ofNullable(operand.symbol().text()))
            .map(Constant::string)
            .toList();
    Constant answer =
        texts.size() == call.operands().size() ? ConstantCalls.fold(call.call(), texts) : null;
    if (answer == null || answer.isString()) {
      return false;
    }
    call.finish(
        call.executor().symbols().number(answer.number()).with(Executor.inputsOf(call.operands())));
    return true;
  }
}
