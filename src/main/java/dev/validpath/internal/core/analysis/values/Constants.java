package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.ConstantCalls;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Single integers and strings, and null. */
public final class Constants implements NumericDomain<Constants.Known> {
  private static final int MAX_STRING_LENGTH = 1000;

  /**
   * A constant, or with none either anything or nothing.
   *
   * @param built the text of a string builder, which is no constant itself
   */
  public record Known(@Nullable Constant constant, @Nullable String built, boolean reached) {}

  private static final Known NONE = new Known(null, null, false);
  private static final Known ANY = new Known(null, null, true);

  private final ConfinedBuilders builders = new ConfinedBuilders();

  @Override
  public Set<ValueKind> kinds() {
    return EnumSet.of(ValueKind.INT, ValueKind.LONG, ValueKind.REFERENCE);
  }

  @Override
  public boolean knowsType(String type) {
    return type.length() == 1 || type.equals("Ljava/lang/String;");
  }

  @Override
  public Known bottom() {
    return NONE;
  }

  @Override
  public Known join(Known one, Known other) {
    return !one.reached || one.equals(other) ? other : other.reached ? ANY : one;
  }

  @Override
  public Known any(String type) {
    return ANY;
  }

  @Override
  public Known of(Constant constant) {
    return constant.kind().isIntegral() || constant.isString() || constant.isNull()
        ? new Known(constant, null, true)
        : ANY;
  }

  @Override
  public Known apply(Operator operator, ValueKind kind, Known left, Known right) {
    Constant x = left.constant;
    Constant y = right.constant;
    if (y != null && y.number() == 0 && operator.divides()) {
      return NONE;
    }
    if (x == null || y == null) {
      boolean annihilated =
          (operator == Operator.MULTIPLY || operator == Operator.AND)
              && ((x != null && x.number() == 0) || (y != null && y.number() == 0));
      return annihilated ? of(kind, 0) : ANY;
    }
    return of(
        operator == Operator.COMPARE ? ValueKind.INT : kind,
        operator.apply(kind, x.number(), y.number()));
  }

  @Override
  public Known convert(Expression.Cast cast, Known value) {
    return value.constant == null ? ANY : of(cast.kind(), cast.apply(value.constant.number()));
  }

  @Override
  public Known assume(Comparison test, ValueKind kind, Known left, Known right) {
    Constant x = left.constant;
    Constant y = right.constant;
    if (x == null || y == null) {
      return x == null && test == Comparison.EQUAL ? right : left;
    }
    if (kind != ValueKind.REFERENCE) {
      return test.holds(x.number(), y.number()) ? left : NONE;
    }
    // Equal strings may or may not be one object.
    boolean possible = test == Comparison.EQUAL ? x.equals(y) : !(x.isNull() && y.isNull());
    return possible ? left : NONE;
  }

  @Override
  public Known external(Node node, Statement.Call call, List<Known> operands) {
    if (!changedBy(node).isEmpty()) {
      ConstantCalls.Built built = build(call, operands);
      return built == null || built.result() == null
          ? changed(node, call, operands)
          : withinLimit(built.result());
    }
    List<Constant> known = constantsAmong(operands);
    Stream.ofNullable(ConstantCalls.localeAt(node, call)).forEach(known::add);
    return withinLimit(known.size() == operands.size() ? ConstantCalls.fold(call, known) : null);
  }

  @Override
  public Set<LocalVariable> changedBy(Node node) {
    return builders.holdersAt(node);
  }

  @Override
  public Known changed(Node node, Statement.Call call, List<Known> operands) {
    ConstantCalls.Built built = build(call, operands);
    return built == null || built.text().length() > MAX_STRING_LENGTH
        ? ANY
        : new Known(null, built.text(), true);
  }

  private static ConstantCalls.@Nullable Built build(Statement.Call call, List<Known> operands) {
    String text = call.isConstructor() ? "" : operands.get(0).built;
    List<Constant> arguments = constantsAmong(operands.subList(1, operands.size()));
    return text == null || arguments.size() < operands.size() - 1
        ? null
        : ConstantCalls.build(call, text, arguments);
  }

  private static List<Constant> constantsAmong(List<Known> values) {
    return values.stream()
        .flatMap(value -> Stream.ofNullable(value.constant))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Known withinLimit(@Nullable Constant folded) {
    return folded == null || String.valueOf(folded.text()).length() > MAX_STRING_LENGTH
        ? ANY
        : of(folded);
  }

  @Override
  public @Nullable Constant constantOf(Known value) {
    return value.constant;
  }

  @Override
  public String show(Known value) {
    return value.built != null
        ? "builder " + Constant.string(value.built)
        : value.constant == null ? "unknown" : value.constant.toString();
  }
}
