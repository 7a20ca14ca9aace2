package dev.validpath.internal.check.behaviours;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.symbolic.Constraints;
import dev.validpath.internal.check.symbolic.Executor;
import dev.validpath.internal.check.symbolic.Invocation;
import dev.validpath.internal.check.symbolic.Symbol;
import dev.validpath.internal.check.symbolic.Symbols;
import dev.validpath.internal.check.symbolic.Value;
import dev.validpath.internal.check.witness.Luck;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.jvm.Comparison;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Boxes, strings and equality. */
final class Scalars {
  private record Boxed(Value number) {}

  private Scalars() {}

  static void box(Invocation call) {
    Value box =
        call.executor()
            .symbols()
            .object(call.resultType(), Symbol.Source.RESULT, call.argument(0).symbol().inputs());
    box.symbol().setAttribute(Boxed.class, new Boxed(call.argument(0)));
    call.finish(box);
  }

  static void unbox(Invocation call) {
    Symbol box = call.subject().symbol();
    if (box.attribute(Boxed.class) == null) {
      box.setAttribute(Boxed.class, new Boxed(call.unknownResult()));
    }
    call.finish(
        ((Boxed) requireNonNull(box.attribute(Boxed.class))).number().with(call.subject().luck()));
  }

  private static @Nullable Object literalOf(Symbol symbol) {
    if (symbol.attribute(Boxed.class) instanceof Boxed boxed) {
      return boxed.number().symbol().isSingle() ? boxed.number().symbol().low() : null;
    }
    return symbol.identity() instanceof Constant
            || (symbol.identity() instanceof Field field && field.is(Opcodes.ACC_ENUM))
        ? symbol.identity()
        : null;
  }

  /** What {@code Objects.equals} gives; null if it may be either. */
  static @Nullable Boolean areEqual(Symbol one, Symbol other) {
    if (one == other || (one.isNull() && other.isNull())) {
      return true;
    }
    if (one.isNull() || other.isNull()) {
      return (one.isObject() || other.isObject()) ? Boolean.FALSE : null;
    }
    if (one.attribute(Boxed.class) instanceof Boxed first
        && other.attribute(Boxed.class) instanceof Boxed second
        && first.number().symbol() == second.number().symbol()) {
      return true;
    }
    Object left = literalOf(one);
    Object right = literalOf(other);
    return (left == null || right == null) ? null : left.equals(right);
  }

  private record Equal(Symbol other) {}

  static void compare(Invocation call) {
    Executor executor = call.executor();
    Value left = call.operands().get(0);
    Value right = call.operands().get(1);
    Symbol one = left.symbol();
    Symbol other = right.symbol();
    Boolean known = areEqual(one, other);
    if (known != null || one.attribute(new Equal(other)) != null) {
      call.finish(
          executor
              .symbols()
              .truth(
                  known != null ? known : (Boolean) requireNonNull(one.attribute(new Equal(other))))
              .with(
                  known != null ? left.luck() | right.luck() : Executor.inputsOf(call.operands())));
      return;
    }
    int luck = Executor.inputsOf(call.operands()) | Luck.CHOICE;
    boolean lasts = literalOf(one) != null || literalOf(other) != null;
    Consumer<Boolean> finish =
        equal -> {
          if (lasts) {
            one.setAttribute(new Equal(other), equal);
            other.setAttribute(new Equal(one), equal);
          }
          call.finish(executor.symbols().truth(equal).with(luck));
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
    String text = call.subject().symbol().text();
    String other = call.arguments().size() == 1 ? call.argument(0).symbol().text() : null;
    if (text == null || call.arguments().size() != (other == null ? 0 : 1)) {
      return false;
    }
    Object answer =
        switch (call.call().name()) {
          case "length" -> text.length();
          case "hashCode" -> text.hashCode();
          case "isEmpty" -> text.isEmpty();
          case "isBlank" -> text.isBlank();
          case "startsWith" -> text.startsWith(requireNonNull(other));
          case "endsWith" -> text.endsWith(requireNonNull(other));
          case "contains" -> text.contains(requireNonNull(other));
          case "indexOf" -> text.indexOf(requireNonNull(other));
          case "lastIndexOf" -> text.lastIndexOf(requireNonNull(other));
          case "equalsIgnoreCase" -> text.equalsIgnoreCase(other);
          default -> null;
        };
    Symbols symbols = call.executor().symbols();
    if (answer != null) {
      call.finish(
          (answer instanceof Integer number
                  ? symbols.number(number)
                  : symbols.truth((Boolean) answer))
              .with(Executor.inputsOf(call.operands())));
    }
    return answer != null;
  }
}
