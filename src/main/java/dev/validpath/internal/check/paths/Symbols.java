package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.summaries.FixedValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Makes the values of one execution. */
public final class Symbols {
  private final Trail trail;
  private final FixedValues fixed;
  private final Map<Object, Symbol> interned = new HashMap<>();
  private final Value nullValue;

  Symbols(Trail trail, FixedValues fixed) {
    this.trail = trail;
    this.fixed = fixed;
    nullValue =
        Value.of(new Symbol(trail, ValueKind.REFERENCE, Symbol.Source.CONSTANT, Premise.NONE));
    nullValue.given().facts.isNull = true;
  }

  public Value nullValue() {
    return nullValue;
  }

  public Value number(long number) {
    return range(number, number, Symbol.Source.CONSTANT, Premise.NONE);
  }

  public Value truth(boolean holds) {
    return number(holds ? 1 : 0);
  }

  public Value range(long low, long high, Symbol.Source source, Premise inputs) {
    Symbol symbol = new Symbol(trail, ValueKind.LONG, source, inputs);
    symbol.facts.low = low;
    symbol.facts.high = high;
    return Value.of(symbol);
  }

  /** Any value of the type with this descriptor. */
  public Value unknown(String type, Symbol.Source source, Premise inputs) {
    return switch (type.charAt(0)) {
      case 'Z' -> range(0, 1, source, inputs);
      case 'C' -> range(0, Character.MAX_VALUE, source, inputs);
      case 'B', 'S', 'I' -> range(Integer.MIN_VALUE, Integer.MAX_VALUE, source, inputs);
      default -> {
        Symbol symbol = new Symbol(trail, ValueKind.of(type), source, inputs);
        symbol.declaredType = type;
        yield Value.of(symbol);
      }
    };
  }

  public Value unknown(ValueKind kind, Symbol.Source source, Premise inputs) {
    return unknown(
        switch (kind) {
          case INT -> "I";
          case LONG -> "J";
          case REFERENCE -> Descriptors.OBJECT;
          default -> "D";
        },
        source,
        inputs);
  }

  public Value object(String type, Symbol.Source source, Premise inputs) {
    Value value = unknown(type, source, inputs);
    value.given().facts.isObject = true;
    return value;
  }

  Value allocate(JavaClass type) {
    Value value = object(Descriptors.OBJECT, Symbol.Source.ALLOCATION, Premise.NONE);
    value.given().exact = type;
    return value;
  }

  public Value of(Constant constant) {
    if (constant.isNull()) {
      return nullValue;
    } else if (constant.kind() != ValueKind.REFERENCE || constant.sort() == Constant.Sort.UNKNOWN) {
      return constant.kind().isIntegral() && constant.sort() == Constant.Sort.PLAIN
          ? number(constant.number())
          : unknown(constant.kind(), Symbol.Source.RESULT, Premise.NONE);
    }
    return intern(
        constant,
        constant.isString()
            ? "Ljava/lang/String;"
            : constant.sort() == Constant.Sort.CLASS ? "Ljava/lang/Class;" : Descriptors.OBJECT,
        null);
  }

  private Value intern(Object identity, String type, @Nullable JavaClass exact) {
    return Value.of(
        interned.computeIfAbsent(
            identity,
            unused -> {
              Symbol symbol = object(type, Symbol.Source.CONSTANT, Premise.STATE).given();
              symbol.identity = identity;
              symbol.exact = exact;
              return symbol;
            }));
  }

  /** What a field holds when the path first reads it. */
  Value initial(Symbol holder, Field field, boolean finished) {
    FixedValues.Fixed value = finished ? fixedValue(holder, field) : null;
    Constant constant = value == null ? null : value.constant();
    if (constant != null) {
      return of(constant);
    } else if (field.is(Opcodes.ACC_ENUM)
        || (value != null && value.exact() != null && field.isStatic())) {
      return intern(field, field.descriptor(), value == null ? null : value.exact());
    }
    Value read =
        unknown(
            field.descriptor(),
            holder.source == Symbol.Source.LOST ? Symbol.Source.LOST : Symbol.Source.INPUT,
            Premise.STATE);
    Symbol symbol = read.given();
    symbol.field = field;
    symbol.exact = value == null ? null : value.exact();
    symbol.facts.isObject =
        value != null
            || (field.isStatic()
                && field.isFinal()
                && field.owner().isExternal()
                && field.kind() == ValueKind.REFERENCE);
    Scalars.fill(this, read, field);
    if (Annotations.isNullable(field)) {
      symbol.declareNullable();
    }
    return read;
  }

  private FixedValues.@Nullable Fixed fixedValue(Symbol holder, Field field) {
    FixedValues.Fixed everywhere = fixed.of(field);
    if (field.isStatic() || (everywhere != null && everywhere.constant() != null)) {
      return everywhere;
    }
    List<Field> candidates =
        holder.identity instanceof Field constant
            ? List.of(constant)
            : Enums.possibleConstants(holder, field.owner());
    List<FixedValues.Fixed> values = new ArrayList<>();
    for (Field candidate : candidates) {
      FixedValues.Fixed value = fixed.of(candidate, field);
      if (value == null) {
        return everywhere;
      }
      values.add(value);
    }
    FixedValues.Fixed shared = FixedValues.common(values);
    return shared != null ? shared : everywhere;
  }
}
