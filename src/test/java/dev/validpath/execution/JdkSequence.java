package dev.validpath.execution;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collector;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method that calls the JDK a few times, one call on each line, and shows each result to a probe.
 */
final class JdkSequence {
  private static final int LENGTH = 8;
  private static final int TRIES = 2000;
  private static final List<String> VALUES =
      List.of("\"a\"", "\"b\"", "\"c\"", "7", "7L", "1000", "null", "null", "secret()", "secret()");
  private static final List<List<Executable>> MODELLED =
      List.copyOf(JdkOperations.MODELLED.values());
  private static final List<List<Executable>> ALL = List.copyOf(JdkOperations.ALL.values());

  /**
   * One statement.
   *
   * @param operation null if it calls nothing of the JDK's
   */
  record Line(String text, @Nullable Executable operation) {}

  /**
   * A local.
   *
   * @param yields the type of what is taken out of it
   */
  private record Variable(String name, Class<?> type, Class<?> yields) {}

  final List<Line> lines = new ArrayList<>();
  private final Dice dice;

  /** Few values, so that they meet again as keys and duplicates. */
  private final List<String> values;

  private final List<Variable> variables = new ArrayList<>();

  /** Whether functions may run on other threads, where a change would be a race. */
  private boolean concurrent;

  JdkSequence(long seed) {
    dice = new Dice(seed);
    values = Stream.generate(() -> dice.pick(VALUES)).limit(3).toList();
    for (int tries = 0; lines.size() < LENGTH && tries < TRIES; tries++) {
      if (dice.below(250) == 0) {
        addPlainStatement();
      } else {
        List<Executable> some = dice.pick(dice.chance(75) ? MODELLED : ALL);
        Executable operation = dice.pick(some);
        // Most lines should work on what is there, and a container must be filled to show anything.
        int chance =
            operation.getName().matches("add.*|put.*|set|iterator|next|stream|remove|get")
                    && hasReceiver(operation)
                ? 100
                : hasReceiver(operation) || variables.isEmpty()
                    ? 35
                    : takesVariable(operation) ? 15 : 2;
        if (dice.chance(chance)
            && addCall(
                operation, hasReceiver(operation) ? variable(operation.getDeclaringClass()) : null)
            && operation instanceof Constructor<?>) {
          Variable made = variables.get(variables.size() - 1);
          IntStream.range(0, dice.below(4)).forEach(unused -> call(made, "add", "put", "set"));
          if (dice.chance(25) && call(made, "stream", "keySet", "values")) {
            Variable view = variables.get(variables.size() - 1);
            call(made, "add", "put", "clear", "remove");
            call(view, "size", "anyMatch", "noneMatch", "findFirst");
          }
        }
      }
    }
    readOut();
  }

  /** Looks into what the variables hold in the end, where a stale view or a lost value shows. */
  private void readOut() {
    for (Variable each : List.copyOf(variables)) {
      if (dice.chance(50) && each.type() != String.class) {
        call(each, "size", "isPresent", "hasNext");
        if (call(each, "iterator", "toList", "values", "orElse", "join")
            && variables.get(variables.size() - 1).type() == Iterator.class
            && dice.chance(40)) {
          Variable iterator = variables.get(variables.size() - 1);
          if (call(iterator, "next") && dice.chance(30) && call(iterator, "remove")) {
            call(each, "size");
          }
        }
      }
    }
  }

  /** Calls one of the modelled methods with these names, if the receiver has any. */
  private boolean call(Variable receiver, String... names) {
    List<Executable> fitting =
        MODELLED.stream()
            .flatMap(List::stream)
            .filter(
                each ->
                    List.of(names).contains(each.getName())
                        && hasReceiver(each)
                        && each.getDeclaringClass().isAssignableFrom(receiver.type())
                        && !List.of(each.getParameterTypes()).contains(int.class))
            .toList();
    return !fitting.isEmpty() && addCall(dice.pick(fitting), receiver);
  }

  private static boolean hasReceiver(Executable operation) {
    return operation instanceof Method && !Modifier.isStatic(operation.getModifiers());
  }

  private static boolean takesVariable(Executable operation) {
    return Stream.of(operation.getParameterTypes())
        .anyMatch(
            type -> Iterable.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
  }

  private void addPlainStatement() {
    Variable array = variable(Object[].class);
    Variable value = variable(Object.class, true);
    if (value != null && dice.chance(50)) {
      lines.add(new Line(value.name() + ".hashCode();", null));
    } else if (array != null && dice.chance(50)) {
      lines.add(new Line("%s[%d] = %s;".formatted(array.name(), dice.below(2), value()), null));
    } else if (array != null) {
      assign(Object.class, Object.class, "%s[%d]".formatted(array.name(), dice.below(2)), null);
    } else if (dice.chance(20)) {
      assign(Enum.class, Object.class, "Thread.State." + dice.pick("NEW", "BLOCKED"), null);
    } else {
      assign(
          Object[].class,
          Object.class,
          dice.chance(20) ? "new Object[2]" : "new Object[] {%s, %s}".formatted(value(), value()),
          null);
    }
  }

  /** Says whether there are the operands for it. */
  private boolean addCall(Executable operation, @Nullable Variable receiver) {
    Class<?> owner = operation.getDeclaringClass();
    if (hasReceiver(operation) && receiver == null) {
      return false;
    }
    concurrent |=
        operation.getName().matches("parallel.*|.*Async")
            || CompletionStage.class.isAssignableFrom(owner);
    Class<?> yields =
        operation.getName().equals("entrySet")
            ? Map.Entry.class
            : receiver == null || operation.getName().startsWith("map")
                ? Object.class
                : receiver.yields();
    List<String> arguments = new ArrayList<>();
    for (Class<?> type : operation.getParameterTypes()) {
      Variable collector = type == Collector.class ? variable(type) : null;
      String argument = collector != null ? collector.name() : argument(type, operation);
      if (argument == null) {
        return false;
      }
      yields = collector != null ? collector.yields() : yields;
      arguments.add("(%s) (%s)".formatted(type.getCanonicalName(), argument));
    }
    String name = owner.getCanonicalName();
    String call =
        (operation instanceof Constructor<?>
                ? "new " + name
                : (receiver == null ? name : "((%s) %s)".formatted(name, receiver.name()))
                    + "."
                    + operation.getName())
            + "("
            + String.join(", ", arguments)
            + ")";
    Class<?> result = operation instanceof Method method ? method.getReturnType() : owner;
    if (result == void.class
        || result == float.class
        || result == double.class
        || (result == boolean.class && dice.chance(15))) {
      lines.add(new Line(call + ";", operation));
    } else if (result.isPrimitive()) {
      lines.add(
          new Line("see(" + call + (result == boolean.class ? " ? 1 : 0" : "") + ");", operation));
    } else if (result == Object.class) {
      assign(yields, Object.class, call, operation);
    } else {
      assign(
          Modifier.isPublic(result.getModifiers()) ? result : Object.class,
          result == Collector.class ? collected((Method) operation) : yields,
          call,
          operation);
    }
    return true;
  }

  private static Class<?> collected(Method factory) {
    return ((ParameterizedType) factory.getGenericReturnType()).getActualTypeArguments()[2]
            instanceof ParameterizedType result
        ? (Class<?>) result.getRawType()
        : Object.class;
  }

  private void assign(
      Class<?> type, Class<?> yields, String value, @Nullable Executable operation) {
    String name = dice.freshName("v");
    lines.add(
        new Line(
            "%1$s %2$s = (%1$s) %3$s; see(%2$s);".formatted(type.getCanonicalName(), name, value),
            operation));
    variables.add(new Variable(name, type, yields));
  }

  private @Nullable Variable variable(Class<?> type) {
    return variable(type, false);
  }

  private @Nullable Variable variable(Class<?> type, boolean exactly) {
    List<Variable> fitting =
        variables.stream()
            .filter(each -> exactly ? each.type() == type : type.isAssignableFrom(each.type()))
            .toList();
    return fitting.isEmpty() ? null : dice.pick(fitting);
  }

  private String value() {
    Variable known = dice.chance(25) ? variable(Object.class, true) : null;
    return known != null ? known.name() : dice.pick(values);
  }

  /** Null if there is none of the type. */
  private @Nullable String argument(Class<?> type, Executable operation) {
    Variable known = variable(type);
    if (type == Object.class) {
      return value();
    } else if (type.isPrimitive()) {
      return type == boolean.class
          ? dice.pick("true", "false")
          : dice.pick("0", "0", "1", "1", "2");
    } else if (type.isAnnotationPresent(FunctionalInterface.class)) {
      return function(type, operation);
    } else if (known != null && dice.chance(80)) {
      return known.name();
    } else if (type == String.class || type == CharSequence.class) {
      return dice.pick("\"a\"", "\"ab\"", "\"\"", "secret()");
    }
    return type == Object[].class
        ? "new Object[] {%s, %s, %s}".formatted(value(), value(), value())
        : null;
  }

  private String function(Class<?> type, Executable operation) {
    Method method =
        Stream.of(type.getMethods())
            .filter(
                each ->
                    Modifier.isAbstract(each.getModifiers()) && !each.getName().equals("equals"))
            .findFirst()
            .orElseThrow();
    List<String> parameters =
        Stream.generate(() -> dice.freshName("p")).limit(method.getParameterCount()).toList();
    int position = dice.below(Math.max(1, parameters.size()));
    String given =
        parameters.isEmpty() || method.getParameterTypes()[position].isPrimitive()
            ? null
            : parameters.get(position);
    StringBuilder body =
        new StringBuilder(
            given == null
                ? ""
                : "see(" + given + "); " + (dice.chance(25) ? given + ".hashCode(); " : ""));
    Variable changed = !concurrent && dice.chance(20) ? variable(Collection.class) : null;
    if (changed != null) {
      body.append(changed.name())
          .append(
              dice.chance(70) ? ".add(" + (given == null ? value() : given) + "); " : ".clear(); ");
    }
    String value = given != null && dice.chance(50) ? given : value();
    Class<?> result = method.getReturnType();
    if (result == boolean.class) {
      value =
          given != null && dice.chance(70)
              ? dice.pick(given + " == null", given + " != null", "\"a\".equals(" + given + ")")
              : dice.pick("true", "false");
    } else if (result.isPrimitive()) {
      value = dice.pick("0", "1");
    } else if (operation.getName().matches("flatMap|or")) {
      value = operation.getDeclaringClass().getName() + ".ofNullable((Object) " + value + ")";
    } else if (operation.getName().contains("Compose")) {
      value = "java.util.concurrent.CompletableFuture.completedFuture((Object) " + value + ")";
    } else if (operation.getName().equals("toCollection")
        && !concurrent
        && variable(Collection.class) != null) {
      value = variable(Collection.class).name();
    }
    return "(%s) -> { %s%s}"
        .formatted(
            String.join(", ", parameters),
            body,
            result == void.class ? "" : "return " + value + "; ");
  }
}
