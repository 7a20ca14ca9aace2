package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Works out what the JDK's plainest methods give for constants. {@code foldable.txt} lists them.
 */
public final class ConstantCalls {
  private static final NameTable LISTED = NameTable.read("foldable.txt");
  private static final String BUILDER = "java.lang.AbstractStringBuilder";
  private static final String CONCATENATION = "java.lang.invoke.StringConcatFactory";
  private static final Constant PLAIN_LOCALE = Constant.other(ValueKind.REFERENCE, "Locale.ROOT");
  private static final Set<String> PLAIN_LOCALES = Set.of("ROOT", "ENGLISH", "US", "UK");

  /** Between them they have all the rules by which a change of case depends on the language. */
  private static final List<Locale> CASINGS =
      List.of(Locale.ROOT, Locale.forLanguageTag("tr"), Locale.forLanguageTag("lt"));

  /** By class and signature. A buffer does what a builder does. */
  private static final Map<String, Method> METHODS =
      Stream.of(
              String.class,
              StringBuilder.class,
              Math.class,
              Integer.class,
              Long.class,
              Boolean.class,
              Byte.class,
              Character.class,
              Objects.class)
          .flatMap(
              type ->
                  Stream.of(type.getMethods())
                      .filter(
                          method ->
                              LISTED
                                  .names()
                                  .containsEntry(listedAs(type.getName()), method.getName()))
                      .map(
                          method ->
                              Map.entry(
                                  key(
                                      type.getName(),
                                      method.getName() + Type.getMethodDescriptor(method)),
                                  method)))
          .collect(
              Collectors.toUnmodifiableMap(
                  Map.Entry::getKey, Map.Entry::getValue, (one, other) -> one));

  /**
   * What a call on a string builder leaves.
   *
   * @param result null unless the call gives a number or a string
   */
  public record Built(String text, @Nullable Constant result) {}

  private ConstantCalls() {}

  private static String listedAs(String className) {
    return isBuilder(className) ? BUILDER : className;
  }

  private static String key(String className, String signature) {
    return listedAs(className) + "." + signature.substring(0, signature.indexOf(')'));
  }

  public static boolean isBuilder(String className) {
    return className.equals("java.lang.StringBuilder")
        || className.equals("java.lang.StringBuffer");
  }

  /** Whether it is a builder's method that neither keeps the builder nor gives a view of it. */
  public static boolean buildsText(Statement.Call call) {
    return isBuilder(call.owner().name()) && LISTED.names().containsEntry(BUILDER, call.name());
  }

  /**
   * A constant for a string method's last argument, if it is a locale with no rules of its own for
   * case.
   */
  public static @Nullable Constant localeAt(Node node, Statement.Call call) {
    List<Code.Source> sources =
        call.signature().matches("to(Lower|Upper)Case\\(Ljava/util/Locale;\\).*")
            ? node.procedure().code().sourcesOf(node, call.arguments().get(0))
            : List.of();
    return !sources.isEmpty()
            && sources.stream()
                .allMatch(
                    source ->
                        source.value() instanceof Expression.FieldRead read
                            && read.field().owner().name().equals(Locale.class.getName())
                            && PLAIN_LOCALES.contains(read.field().name()))
        ? PLAIN_LOCALE
        : null;
  }

  /** Whether the call is {@code Enum.name()}, which no class can override. */
  public static boolean givesNameOfEnum(Statement.Call call) {
    return call.signature().equals("name()Ljava/lang/String;")
        && call.dispatch() == Statement.Dispatch.VIRTUAL
        && call.owner().isSubtypeOf(Enum.class.getName());
  }

  /** The call's result for these operands; null if it is not listed, or throws. */
  public static @Nullable Constant fold(Statement.Call call, List<Constant> operands) {
    if (call.owner().name().equals(CONCATENATION)) {
      List<String> types = Descriptors.parameters(call.descriptor());
      return Constant.string(
          IntStream.range(0, types.size())
              .mapToObj(i -> String.valueOf(valueOf(operands.get(i), types.get(i))))
              .collect(Collectors.joining()));
    } else if (call.receiver() == null) {
      return constantOf(invoke(call.owner().name(), call, null, operands));
    } else if (!operands.get(0).isString()) {
      return null;
    }
    String text = requireNonNull(operands.get(0).text());
    if (call.signature().matches("to(Lower|Upper)Case\\(\\).*")) {
      Set<String> results =
          CASINGS.stream()
              .map(
                  locale ->
                      call.name().equals("toLowerCase")
                          ? text.toLowerCase(locale)
                          : text.toUpperCase(locale))
              .collect(Collectors.toSet());
      return results.size() == 1 ? Constant.string(Iterables.getOnlyElement(results)) : null;
    }
    return constantOf(
        invoke(String.class.getName(), call, text, operands.subList(1, operands.size())));
  }

  /** Makes a call on a builder that holds this text; null if the outcome is not known. */
  public static @Nullable Built build(Statement.Call call, String text, List<Constant> arguments) {
    if (call.isConstructor()) {
      // A number is a capacity.
      return new Built(
          arguments.stream()
              .filter(Constant::isString)
              .map(Constant::text)
              .collect(Collectors.joining()),
          null);
    }
    @SuppressWarnings("UnnecessaryStringBuilder") // The call changes it.
    StringBuilder builder = new StringBuilder(text);
    Object result = invoke(call.owner().name(), call, builder, arguments);
    return result == null ? null : new Built(builder.toString(), constantOf(result));
  }

  /** The result, or for a void method the receiver; null if there is none. */
  private static @Nullable Object invoke(
      String className, Statement.Call call, @Nullable Object receiver, List<Constant> arguments) {
    Method method = METHODS.get(key(className, call.signature()));
    if (method == null || Modifier.isStatic(method.getModifiers()) != (receiver == null)) {
      return null;
    }
    List<String> types = Descriptors.parameters(call.descriptor());
    try {
      Object result =
          method.invoke(
              receiver,
              IntStream.range(0, types.size())
                  .mapToObj(i -> valueOf(arguments.get(i), types.get(i)))
                  .toArray());
      return method.getReturnType() == void.class ? receiver : result;
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable Object valueOf(Constant constant, String type) {
    return switch (type) {
      case "Z" -> constant.number() != 0;
      case "B" -> (byte) constant.number();
      case "C" -> (char) constant.number();
      case "I", "S" -> (int) constant.number();
      case "J" -> constant.number();
      default -> constant.equals(PLAIN_LOCALE) ? Locale.ROOT : constant.text();
    };
  }

  private static @Nullable Constant constantOf(@Nullable Object value) {
    if (value instanceof String text) {
      return Constant.string(text);
    } else if (value instanceof Long number) {
      return Constant.integral(ValueKind.LONG, number);
    } else if (value instanceof Integer number) {
      return Constant.integral(ValueKind.INT, number);
    } else if (value instanceof Character letter) {
      return Constant.integral(ValueKind.INT, letter);
    }
    return value instanceof Boolean truth ? Constant.integral(ValueKind.INT, truth ? 1 : 0) : null;
  }
}
