package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out the right-hand side of an assignment. */
final class Evaluator {
  /** The key under which the left operand keeps an operation's result. */
  private record Operation(Object operator, Object right) implements Attribute<Value> {}

  /** What a compiler's table for switches on an enum holds. */
  record SwitchTable(Map<Field, Long> cases) {}

  private final Executor executor;
  private final Symbols symbols;
  private final Constraints constraints;

  Evaluator(Executor executor) {
    this.executor = executor;
    symbols = executor.symbols();
    constraints = executor.constraints();
  }

  void evaluate(CallFrame activation, Expression expression, Consumer<@Nullable Value> then) {
    List<Value> operands = executor.valuesOf(activation, expression.operands());
    if (expression instanceof Expression.InstanceOf test) {
      testType(operands.get(0), test.type(), then);
    } else if (expression instanceof Expression.ElementRead
        && operands.get(0).symbol().identity instanceof SwitchTable table) {
      select(table, operands.get(1), then);
    } else {
      Value value = valueOf(activation, expression, operands);
      if (value != null) {
        then.accept(value);
      }
    }
  }

  /** Null if it certainly throws. */
  private @Nullable Value valueOf(
      CallFrame activation, Expression expression, List<Value> operands) {
    Storage storage = executor.storage();
    if (expression instanceof Operand) {
      return operands.get(0);
    } else if (expression instanceof Expression.FieldRead read) {
      Value table = switchTable(read.field());
      return table != null
          ? table
          : storage
              .read(
                  activation,
                  read.base() == null ? storage.statics() : operands.get(0).symbol(),
                  read.field())
              .with(read.base() == null ? Premise.NONE : operands.get(0).premise());
    } else if (expression instanceof Expression.Binary binary
        && binary.left().kind().isIntegral()) {
      return compute(binary, operands.get(0), operands.get(1));
    } else if (expression instanceof Expression.Cast cast) {
      return convert(cast, operands.get(0));
    } else if (expression instanceof Expression.New created) {
      return storage.allocate(created.type());
    } else if (expression instanceof Expression.NewArray array) {
      return storage.allocateArray(array.type(), operands, executor.event());
    } else if (expression instanceof Expression.Length) {
      return storage.length(operands.get(0).symbol()).with(operands.get(0).premise());
    } else if (expression instanceof Expression.ElementRead read) {
      return storage
          .readElement(operands.get(0).symbol(), operands.get(1), read.kind())
          .with(operands.get(0).premise());
    }
    return symbols.unknown(expression.kind(), Symbol.Source.RESULT, Executor.inputsOf(operands));
  }

  @Nullable Value switchTable(Member member) {
    Map<Field, Long> cases = executor.fixedValues().switchTable(member);
    if (cases.isEmpty()) {
      return null;
    }
    Value table = symbols.object("[I", Symbol.Source.CONSTANT, Premise.NONE);
    table.given().identity = new SwitchTable(cases);
    return table;
  }

  private void select(SwitchTable table, Value ordinal, Consumer<@Nullable Value> then) {
    List<Field> constants = Enums.constantsOf(table.cases().keySet().iterator().next().owner());
    Symbol symbol = ordinal.symbol();
    Premise premise =
        ordinal
            .premise()
            .and(symbol.facts.premise)
            .and(symbol.isSingle() ? Premise.NONE : symbol.inputs.open());
    List<Runnable> ways = new ArrayList<>();
    List<Symbol> named = new ArrayList<>();
    table
        .cases()
        .forEach(
            (constant, number) -> {
              Symbol position = symbols.number(constants.indexOf(constant)).symbol();
              named.add(position);
              ways.add(
                  () -> {
                    if (constraints.assume(Comparison.EQUAL, symbol, position)) {
                      then.accept(symbols.number(number).with(premise));
                    }
                  });
            });
    ways.add(
        () -> {
          if (named.stream()
              .allMatch(position -> constraints.assume(Comparison.NOT_EQUAL, symbol, position))) {
            then.accept(symbols.number(0).with(premise));
          }
        });
    if (constants.isEmpty()) {
      then.accept(symbols.unknown(ValueKind.INT, Symbol.Source.RESULT, symbol.inputs));
    } else {
      executor.choose(ways);
    }
  }

  private void testType(Value value, String type, Consumer<@Nullable Value> then) {
    Symbol object = value.symbol();
    Boolean known = object.isNull() ? Boolean.FALSE : constraints.isInstance(object, type);
    Premise premise = value.premise().and(object.facts.premise);
    if (known != null && (!known || object.isObject())) {
      then.accept(symbols.truth(known).with(premise));
      return;
    }
    Premise open = premise.and(object.inputs).open();
    executor.choose(
        () -> {
          constraints.assumeObject(object);
          constraints.assumeInstance(object, type, true);
          then.accept(symbols.truth(true).with(open));
        },
        () -> {
          if (known == null) {
            constraints.assumeInstance(object, type, false);
          } else if (!executor.mayAssumeNull(object)
              || !constraints.assume(Comparison.EQUAL, object, symbols.nullValue().symbol())) {
            return;
          }
          then.accept(symbols.truth(false).with(open));
        });
  }

  private @Nullable Value convert(Expression.Cast cast, Value value) {
    Symbol symbol = value.symbol();
    if (cast.kind() == ValueKind.REFERENCE) {
      Boolean fits = symbol.isNull() ? Boolean.TRUE : constraints.isInstance(symbol, cast.type());
      if (fits == null) {
        constraints.assumeInstance(symbol, cast.type(), true);
      }
      return value;
    } else if (cast.kind().isIntegral() && cast.operand().kind().isIntegral()) {
      if (cast.apply(symbol.low()) == symbol.low()
          && cast.apply(symbol.high()) == symbol.high()
          && (cast.kind() == ValueKind.LONG || symbol.high() - symbol.low() >= 0)) {
        return value;
      }
      if (symbol.isSingle()) {
        return new Value(
            symbols.number(cast.apply(symbol.low())).given(), value.premise(), value.carried());
      }
    }
    return remembered(
        value,
        new Operation(cast.type(), cast.type()),
        () -> symbols.unknown(cast.type(), Symbol.Source.RESULT, symbol.inputs));
  }

  private @Nullable Value compute(Expression.Binary binary, Value left, Value right) {
    Symbol one = left.symbol();
    Symbol other = right.symbol();
    Operator operator = binary.operator();
    Premise inputs = one.inputs.and(other.inputs);
    if (operator.divides()
        && !constraints.assume(Comparison.NOT_EQUAL, other, symbols.number(0).symbol())) {
      return null;
    } else if (one.isSingle() && other.isSingle()) {
      Value result = symbols.number(operator.apply(binary.left().kind(), one.low(), other.low()));
      return new Value(
          result.given(),
          left.premise().and(right.premise()).and(one.facts.premise).and(other.facts.premise),
          left.carried() != null ? left.carried() : right.carried());
    } else if (one.isSingle()
        && (operator == Operator.ADD || operator == Operator.AND || operator == Operator.OR)) {
      return compute(binary, right, left);
    } else if (other.isSingle()
        && one.low() >= 0
        && one.high() <= 1
        && other.low() >> 1 == 0
        && (operator == Operator.AND || operator == Operator.OR)) {
      // As in `text != null & wanted`, where one side decides or leaves it to the other.
      return ((other.low() == 0) == (operator == Operator.AND) ? right : left)
          .with(right.premise());
    }
    return remembered(
            left,
            new Operation(operator, other.isSingle() ? (Object) other.low() : other),
            () -> {
              Value result = symbols.unknown(binary.kind(), Symbol.Source.RESULT, inputs);
              Symbol symbol = result.given();
              if (operator == Operator.COMPARE) {
                symbol.identity = new Constraints.Compared(one, other);
              } else if (other.isSingle()
                  && (operator == Operator.ADD || operator == Operator.SUBTRACT)
                  && other.low() == (short) other.low()
                  && !executor.goal().proves()) {
                symbol.base = requireNonNullElse(one.base, one);
                symbol.offset =
                    one.offset + (operator == Operator.ADD ? other.low() : -other.low());
              } else if (other.isSingle()
                  && other.low() > 0
                  && (operator == Operator.AND || operator == Operator.REMAINDER)) {
                symbol.facts.high = operator == Operator.AND ? other.low() : other.low() - 1;
                symbol.facts.low =
                    operator == Operator.AND || one.low() >= 0 ? 0 : -symbol.facts.high;
              }
              return result;
            })
        .with(right.premise());
  }

  /** The same operation on the same symbols gives the same symbol, so that tests of it agree. */
  private static Value remembered(Value operand, Operation operation, Supplier<Value> make) {
    Value known = operand.symbol().get(operation);
    if (known != null) {
      return known.with(operand.premise());
    }
    Value result = make.get();
    operand.symbol().set(operation, result);
    return result.with(operand.premise());
  }
}
