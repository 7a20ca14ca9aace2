package dev.validpath.internal.analysis.values;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the JDK's plainest operations on constant strings. */
final class StringFolding {
  private StringFolding() {}

  /** The call's result for these operands, or null if it is not one of those. */
  static @Nullable Constant fold(Statement.Call call, List<Constant> operands) {
    if (call.owner().name().equals("java.lang.invoke.StringConcatFactory")) {
      List<String> types = Descriptors.parameters(call.descriptor());
      return Constant.string(
          IntStream.range(0, types.size())
              .mapToObj(i -> spell(operands.get(i), types.get(i)))
              .collect(Collectors.joining()));
    }
    String text =
        call.receiver() != null && operands.get(0).isString() ? operands.get(0).text() : null;
    if (text == null) {
      return null;
    }
    return switch (call.signature()) {
      case "length()I" -> Constant.integral(ValueKind.INT, text.length());
      case "hashCode()I" -> Constant.integral(ValueKind.INT, text.hashCode());
      case "isEmpty()Z" -> truth(text.isEmpty());
      case "equals(Ljava/lang/Object;)Z" -> truth(operands.get(0).equals(operands.get(1)));
      case "toString()Ljava/lang/String;" -> operands.get(0);
      case "concat(Ljava/lang/String;)Ljava/lang/String;" ->
          operands.get(1).isString() ? Constant.string(text + operands.get(1).text()) : null;
      default -> null;
    };
  }

  private static Constant truth(boolean holds) {
    return Constant.integral(ValueKind.INT, holds ? 1 : 0);
  }

  private static String spell(Constant value, String type) {
    return switch (type) {
      case "Z" -> Boolean.toString(value.number() != 0);
      case "C" -> Character.toString((char) value.number());
      default -> value.isString() ? requireNonNull(value.text()) : value.toString();
    };
  }
}
