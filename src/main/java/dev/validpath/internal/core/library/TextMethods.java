package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the JDK's plainest operations on constant strings. */
public final class TextMethods {
  private TextMethods() {}

  /** The call's result for these operands, or null if it is not one of those. */
  public static @Nullable Constant fold(Statement.Call call, List<Constant> operands) {
    if (call.owner().name().equals("java.lang.invoke.StringConcatFactory")) {
      List<String> types = Descriptors.parameters(call.descriptor());
      return Constant.string(
          IntStream.range(0, types.size())
              .mapToObj(i -> spell(operands.get(i), types.get(i)))
              .collect(Collectors.joining()));
    } else if (call.receiver() == null || operands.size() > 2 || !operands.get(0).isString()) {
      return null;
    }
    String text = requireNonNull(operands.get(0).text());
    Constant other = operands.get(operands.size() - 1);
    Object result =
        operands.size() == 1
            ? ask(text, call.name())
            : call.name().equals("equals")
                ? (Object) operands.get(0).equals(other)
                : other.isString() ? ask(text, call.name(), requireNonNull(other.text())) : null;
    return result instanceof String string
        ? Constant.string(string)
        : result instanceof Boolean truth
            ? Constant.integral(ValueKind.INT, truth ? 1 : 0)
            : result instanceof Integer number ? Constant.integral(ValueKind.INT, number) : null;
  }

  private static @Nullable Object ask(String text, String method) {
    return switch (method) {
      case "length" -> text.length();
      case "hashCode" -> text.hashCode();
      case "isEmpty" -> text.isEmpty();
      case "isBlank" -> text.isBlank();
      case "toString" -> text;
      default -> null;
    };
  }

  private static @Nullable Object ask(String text, String method, String other) {
    return switch (method) {
      case "concat" -> text + other;
      case "startsWith" -> text.startsWith(other);
      case "endsWith" -> text.endsWith(other);
      case "contains" -> text.contains(other);
      case "indexOf" -> text.indexOf(other);
      case "lastIndexOf" -> text.lastIndexOf(other);
      case "equalsIgnoreCase" -> text.equalsIgnoreCase(other);
      default -> null;
    };
  }

  private static String spell(Constant value, String type) {
    return switch (type) {
      case "Z" -> Boolean.toString(value.number() != 0);
      case "C" -> Character.toString((char) value.number());
      default -> value.isString() ? requireNonNull(value.text()) : value.toString();
    };
  }
}
