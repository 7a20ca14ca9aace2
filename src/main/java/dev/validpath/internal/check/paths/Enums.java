package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Knows an enum's value by its ordinal, so that tests and switches rule constants out alike. */
public final class Enums {
  private static final Attribute<Value> ORDINAL = Attribute.unique();

  private Enums() {}

  static List<Field> constantsOf(JavaClass type) {
    return type.is(Opcodes.ACC_ENUM)
        ? type.fields().stream().filter(field -> field.is(Opcodes.ACC_ENUM)).toList()
        : List.of();
  }

  /** The enum of which the symbol is a constant, if it is known to be one. */
  static @Nullable JavaClass typeOfConstant(Symbol symbol) {
    return symbol.identity instanceof Field field && field.is(Opcodes.ACC_ENUM)
        ? field.owner()
        : null;
  }

  public static Value ordinal(Symbols symbols, Symbol symbol, JavaClass type) {
    Value known = symbol.get(ORDINAL);
    if (known != null) {
      return known;
    }
    List<Field> constants = constantsOf(requireNonNullElse(typeOfConstant(symbol), type));
    int position = symbol.identity instanceof Field field ? constants.indexOf(field) : -1;
    Value ordinal =
        position >= 0
            ? symbols.number(position)
            : symbols.range(
                0,
                constants.isEmpty() ? Integer.MAX_VALUE : constants.size() - 1,
                Symbol.Source.RESULT,
                symbol.inputs);
    symbol.set(ORDINAL, ordinal);
    return ordinal;
  }

  static List<Field> possibleConstants(Symbol symbol, JavaClass type) {
    List<Field> all = constantsOf(type);
    Value ordinal = symbol.get(ORDINAL);
    return ordinal != null
        ? IntStream.range(0, all.size())
            .filter(position -> Constraints.allows(ordinal.symbol(), position))
            .mapToObj(all::get)
            .toList()
        : all;
  }
}
