package dev.validpath.internal.core.ir;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Spells values and statements for people: by source names, and never by a temporary's. */
public final class IrPrinter {
  private static final int MAX_DEPTH = 3;

  private IrPrinter() {}

  /** Names a value in a sentence: {@code 'name'}, {@code 'this.cache'}, or what produced it. */
  public static String value(Node node, Operand operand) {
    if (!(operand instanceof LocalUse local)) {
      return operand.toString();
    }
    LocalVariable variable = local.variable();
    if (sourceName(variable) != null) {
      return "'" + variable.name() + "'";
    }
    if (variable.parameter() >= 0 && node.procedure().name().startsWith("access$")) {
      return "the value";
    }
    List<Node> definitions = node.procedure().code().definitionsAt(node, variable);
    Node definition = definitions.get(0);
    if (definitions.size() > 1) {
      return "the value";
    }
    if (definition.statement() instanceof Statement.Call call) {
      Field read = fieldBehind(definition);
      if (read != null) {
        return "field '" + read.name() + "'";
      }
      return call.isConcatenation()
          ? "the concatenation"
          : isMadeUp(call.name()) ? "the value" : "the result of " + call.name() + "()";
    }
    if (definition.statement() instanceof Statement.Assign assign) {
      Operand copied = assign.copied();
      if (copied != null && definition.index() < node.index()) {
        return copied.equals(Constant.NULL) ? "the value" : value(definition, copied);
      }
      if (assign.value() instanceof Expression.FieldRead read) {
        return read.field().name().startsWith("val$")
            ? "'" + read.field().name().substring("val$".length()) + "'"
            : isMadeUp(read.field().name()) ? "the value" : "field '" + read.field().name() + "'";
      }
      return assign.value() instanceof Expression.ElementRead ? "the array element" : "the value";
    }
    return variable.parameter() < 0
        ? "the value"
        : parameter(node.procedure(), variable.parameter());
  }

  /**
   * A variable's name, unless a compiler made it up, as old ones do {@code arr$} and {@code i$}.
   */
  public static @Nullable String sourceName(LocalVariable variable) {
    return isMadeUp(variable.name()) ? null : variable.name();
  }

  /** The field that a call of a compiler's accessor reads. */
  private static @Nullable Field fieldBehind(Node call) {
    List<Procedure> targets = call.site().targets();
    return targets.size() == 1
            && targets.get(0).name().startsWith("access$")
            && targets.get(0).code().start().next()[0].statement()
                instanceof Statement.Assign assign
            && assign.value() instanceof Expression.FieldRead read
        ? read.field()
        : null;
  }

  /** Names a parameter by its position, which counts the receiver. */
  public static String parameter(Procedure procedure, int position) {
    boolean named =
        procedure.code().parameters().get(position).name() != null
            || (position == 0 && !procedure.isStatic());
    String name = bareParameter(procedure, position);
    return named ? "'" + name + "'" : name;
  }

  /** A clause such as " as 'name'", or nothing for a parameter that a compiler has named. */
  public static String asParameter(Procedure procedure, int position) {
    return procedure.is(Opcodes.ACC_SYNTHETIC) && !procedure.name().startsWith("lambda$")
        ? ""
        : " as " + parameter(procedure, position);
  }

  private static String bareParameter(Procedure procedure, int position) {
    String name = procedure.code().parameters().get(position).name();
    int counted = procedure.isStatic() ? position + 1 : position;
    return name != null ? name : counted == 0 ? "this" : "parameter " + counted;
  }

  /** Spells an operand as source would, putting in what each temporary stands for. */
  public static String source(Node node, Operand operand) {
    return inlined(node, operand, MAX_DEPTH);
  }

  private static String inlined(Node node, Operand operand, int depth) {
    if (!(operand instanceof LocalUse local) || local.variable().name() != null) {
      return operand(operand);
    }
    List<Node> definitions = node.procedure().code().definitionsAt(node, local.variable());
    Node definition = definitions.get(0);
    if (definitions.size() > 1 || depth == 0) {
      return "(...)";
    }
    return definition.statement().target() == null
        ? bareParameter(node.procedure(), Math.max(0, local.variable().parameter()))
        : assigned(definition, each -> inlined(definition, each, depth - 1));
  }

  /** Spells the right-hand side of a call or an assignment. */
  public static String assigned(Node definition, Function<Operand, String> spell) {
    if (definition.statement() instanceof Statement.Call call) {
      return call(call, spell);
    }
    Statement.Assign assign = (Statement.Assign) definition.statement();
    Operand copied = assign.copied();
    return expression(copied != null ? copied : assign.value(), spell);
  }

  /** A short name for a node: its class and line, or else its method and position. */
  public static String point(Node node) {
    Procedure method = node.procedure().inSource();
    return method.owner().simpleName()
        + (node.line() > 0 ? ":" + node.line() : "." + method.name() + "#" + node.index());
  }

  /** Spells what holds on one side of a branch, as source would. */
  public static String condition(Node node, Comparison holding) {
    return condition(node, holding, IrPrinter::source);
  }

  /** The same, given how to spell an operand of a node. */
  public static String condition(
      Node node, Comparison holding, BiFunction<Node, Operand, String> spell) {
    Statement.Branch branch = (Statement.Branch) node.statement();
    Node comparing = comparing(node);
    List<Operand> sides = comparing.statement().operands();
    String left = spell.apply(comparing, sides.get(0));
    if (comparing == node
        && branch.right() instanceof Constant truth
        && DeclaredTypes.isBoolean(node, branch.left())) {
      boolean hasOperator =
          valueTested(node) instanceof Expression.InstanceOf
              || valueTested(node) instanceof Expression.Binary;
      return (holding == Comparison.EQUAL) == (truth.number() != 0)
          ? left
          : hasOperator ? "!(" + left + ")" : "!" + left;
    }
    return (isBitwise(sides.get(0)) ? "(" + left + ")" : left)
        + " "
        + holding.symbol()
        + " "
        + (sides.get(1) instanceof Constant code && isCharacter(comparing, sides.get(0), code)
            ? character(code.number())
            : spell.apply(comparing, sides.get(1)));
  }

  /** These operators bind less tightly than a comparison. */
  private static boolean isBitwise(Operand operand) {
    Node definition =
        operand instanceof LocalUse local && local.variable().name() == null
            ? local.variable().onlyDefinition()
            : null;
    return definition != null
        && definition.statement() instanceof Statement.Assign assign
        && assign.value() instanceof Expression.Binary binary
        && EnumSet.of(Operator.AND, Operator.OR, Operator.XOR).contains(binary.operator());
  }

  private static boolean isCharacter(Node node, Operand compared, Constant code) {
    return code.kind() == ValueKind.INT
        && code.number() >= 0
        && code.number() <= Character.MAX_VALUE
        && compared instanceof LocalUse
        && node.procedure().code().sourcesOf(node, compared).stream()
            .allMatch(
                source ->
                    source.value() instanceof Expression.ElementRead read
                        ? DeclaredTypes.of(source.node(), read.array()).equals("[C")
                        : DeclaredTypes.typeAssignedBy(source.node(), source.variable())
                            .equals("C"));
  }

  private static String character(long code) {
    int escape = "\n\r\t'\\".indexOf((int) code);
    return "'"
        + (escape >= 0
            ? "\\" + "nrt'\\".charAt(escape)
            : code < ' ' || code > '~'
                ? String.format("\\u%04x", code)
                : Character.toString((int) code))
        + "'";
  }

  /** What a branch compares with zero, if that is a temporary with one assignment. */
  private static @Nullable Expression valueTested(Node branch) {
    Node definition = definitionTested(branch);
    return definition != null && definition.statement() instanceof Statement.Assign assign
        ? assign.value()
        : null;
  }

  private static @Nullable Node definitionTested(Node node) {
    Statement.Branch branch = (Statement.Branch) node.statement();
    return branch.left() instanceof LocalUse local
            && local.variable().name() == null
            && branch.right().equals(Constant.zero(ValueKind.INT))
        ? local.variable().onlyDefinition()
        : null;
  }

  /** The node with a branch's two sides. For longs and floats that is a comparison before it. */
  private static Node comparing(Node branch) {
    Expression value = valueTested(branch);
    boolean compares =
        (value instanceof Expression.Opaque
                || (value instanceof Expression.Binary binary
                    && binary.operator() == Operator.COMPARE))
            && value.operands().size() == 2;
    return compares ? requireNonNull(definitionTested(branch)) : branch;
  }

  /** Whether {@link #condition} spells a branch whole, and with no name that a compiler made up. */
  public static boolean readsAsSource(Node branch) {
    Node comparing = comparing(branch);
    return comparing.statement().operands().stream()
        .allMatch(side -> readsAsSource(comparing, side, MAX_DEPTH));
  }

  /** The same for {@link #source}. */
  public static boolean readsAsSource(Node node, Operand operand) {
    return readsAsSource(node, operand, MAX_DEPTH);
  }

  private static boolean readsAsSource(Node node, Operand operand, int depth) {
    if (!(operand instanceof LocalUse local)) {
      return !isMadeUp(((Constant) operand).text());
    } else if (local.variable().name() != null) {
      return !isMadeUp(local.variable().name());
    }
    List<Node> definitions = node.procedure().code().definitionsAt(node, local.variable());
    Node definition = definitions.get(0);
    return definitions.size() == 1
        && depth > 0
        && namesIn(definition.statement()).noneMatch(IrPrinter::isMadeUp)
        && definition.statement().operands().stream()
            .allMatch(each -> readsAsSource(definition, each, depth - 1));
  }

  private static Stream<String> namesIn(Statement statement) {
    Expression value = statement instanceof Statement.Assign assign ? assign.value() : null;
    if (statement instanceof Statement.Call call) {
      return Stream.of(call.name(), call.receiver() == null ? call.owner().simpleName() : "");
    } else if (value instanceof Expression.FieldRead read) {
      return Stream.of(
          read.field().name(), read.base() == null ? read.field().owner().simpleName() : "");
    }
    return value instanceof Expression.New created && !created.type().isLambda()
        ? Stream.of(created.type().simpleName())
        : Stream.of();
  }

  /** As in {@code access$000}, {@code this$0} or the literal for the class {@code a/B$C}. */
  private static boolean isMadeUp(@Nullable String name) {
    return name != null && name.indexOf('$') >= 0;
  }

  /** A method with its class and parameter types, which tells overloads apart. */
  public static String heading(Procedure method) {
    return method
        + Descriptors.parameters(method.descriptor()).stream()
            .map(Descriptors::simpleName)
            .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A variable's name in a listing, where temporaries are numbered. */
  public static String variable(LocalVariable variable) {
    return variable.name() != null
        ? variable.name()
        : variable.parameter() >= 0 ? "p" + variable.parameter() : "t" + variable.index();
  }

  private static String operand(Operand operand) {
    return operand instanceof LocalUse local ? variable(local.variable()) : operand.toString();
  }

  /** Spells a node for a listing. */
  public static String statement(Node node) {
    Code code = node.procedure().code();
    Statement statement = node.statement();
    if (statement instanceof Statement.Skip) {
      return node == code.start()
          ? "start"
          : node == code.exit()
              ? "exit"
              : node == code.exceptionalExit() ? "exceptional exit" : "skip";
    }
    LocalUse target = statement.target();
    return (target == null ? "" : operand(target) + " = ") + action(statement);
  }

  private static String action(Statement statement) {
    List<String> parts = statement.operands().stream().map(IrPrinter::operand).toList();
    if (statement instanceof Statement.Assign assign) {
      return expression(assign.value(), IrPrinter::operand);
    } else if (statement instanceof Statement.Call call) {
      return call(call, IrPrinter::operand);
    } else if (statement instanceof Statement.FieldWrite write) {
      return field(write.base(), write.field(), IrPrinter::operand)
          + " = "
          + operand(write.value());
    } else if (statement instanceof Statement.ElementWrite) {
      return parts.get(0) + "[" + parts.get(1) + "] = " + parts.get(2);
    } else if (statement instanceof Statement.Branch branch) {
      return "if " + parts.get(0) + " " + branch.comparison().symbol() + " " + parts.get(1);
    } else if (statement instanceof Statement.Initialize initialize) {
      return "initialize " + initialize.type().simpleName();
    }
    String keyword = statement.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    return parts.isEmpty() ? keyword : keyword + " " + parts.get(0);
  }

  private static String call(Statement.Call call, Function<Operand, String> spell) {
    Operand receiver = call.receiver();
    String arguments = call.arguments().stream().map(spell).collect(Collectors.joining(", "));
    return (receiver == null ? call.owner().simpleName() : spell.apply(receiver))
        + "."
        + call.name()
        + "("
        + arguments
        + ")";
  }

  private static String field(
      @Nullable LocalUse base, Field field, Function<Operand, String> spell) {
    return (base == null ? field.owner().simpleName() : spell.apply(base)) + "." + field.name();
  }

  public static String expression(Expression value, Function<Operand, String> spell) {
    if (value instanceof Expression.FieldRead read) {
      return field(read.base(), read.field(), spell);
    }
    List<String> parts = value.operands().stream().map(spell).toList();
    if (value instanceof Operand) {
      return parts.get(0);
    } else if (value instanceof Expression.Binary binary) {
      return parts.get(0) + " " + binary.operator().symbol() + " " + parts.get(1);
    } else if (value instanceof Expression.Cast cast) {
      return "(" + Descriptors.simpleName(cast.type()) + ") " + parts.get(0);
    } else if (value instanceof Expression.InstanceOf test) {
      return parts.get(0) + " instanceof " + Descriptors.simpleName(test.type());
    } else if (value instanceof Expression.Length) {
      return parts.get(0) + ".length";
    } else if (value instanceof Expression.ElementRead) {
      return parts.get(0) + "[" + parts.get(1) + "]";
    } else if (value instanceof Expression.New created) {
      return created.type().isLambda() ? "lambda" : "new " + created.type().simpleName();
    } else if (value instanceof Expression.NewArray array) {
      return "new "
          + Descriptors.simpleName(array.type().substring(parts.size()))
          + "["
          + String.join("][", parts)
          + "]";
    }
    return value instanceof Expression.Caught
        ? "caught exception"
        : "unknown(" + String.join(", ", parts) + ")";
  }
}
