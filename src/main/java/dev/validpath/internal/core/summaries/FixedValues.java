package dev.validpath.internal.core.summaries;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.program.FieldWrites.Write;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * What a field holds for good, as far as its class's own code shows: a private field that nothing
 * reassigns, an enum constant's final fields, a table for a switch. Reflection that the program
 * does not show could undo these. It is safe for use from several threads.
 */
public final class FixedValues {
  private static final int MAX_CONSTRUCTOR_DEPTH = 4;
  private static final int MAX_DEPTH_OF_ADVANCE = 2;

  /**
   * A value.
   *
   * @param constant null for an object that is no literal
   * @param exact that object's class, if it is known
   */
  public record Fixed(@Nullable Constant constant, @Nullable JavaClass exact) {}

  private static final Fixed SOME_OBJECT = new Fixed(null, null);

  private final Program program;
  private final MustWrites mustWrites = new MustWrites(write -> true);

  private final Map<List<Field>, Optional<Fixed>> known = new ConcurrentHashMap<>();
  private final Map<Member, Map<Field, Long>> switchTables = new ConcurrentHashMap<>();
  private final Map<Procedure, Boolean> advancing = new ConcurrentHashMap<>();

  public FixedValues(Program program) {
    this.program = program;
  }

  /** The field's value in every finished object or class. */
  public @Nullable Fixed of(Field field) {
    return known
        .computeIfAbsent(List.of(field), unused -> Optional.ofNullable(find(field)))
        .orElse(null);
  }

  private @Nullable Fixed find(Field field) {
    List<Write> all = program.writesTo(field);
    if (all.isEmpty()
        || !field.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)
        || field.is(Opcodes.ACC_TRANSIENT)
        || program.modSets().isReassigned(field)
        || (!field.isFinal() && Annotations.invitesFramework(field))) {
      return null;
    }
    Fixed value = common(all, write -> valueOf(write.node(), write.value()));
    return value == null
            || field.isFinal()
            || field.initialValue().equals(value.constant())
            || isAlwaysWritten(field)
        ? value
        : null;
  }

  private synchronized boolean isAlwaysWritten(Field field) {
    return field.initializers().stream()
        .allMatch(maker -> maker.id() < 0 || mustWrites.of(maker).contains(field));
  }

  /** What can be said of a value that is one of these. */
  public static @Nullable Fixed common(List<? extends @Nullable Fixed> values) {
    Set<@Nullable Fixed> all = new HashSet<>(values);
    if (all.size() == 1) {
      return values.get(0);
    }
    return !all.isEmpty() && all.stream().allMatch(FixedValues::isObject) ? SOME_OBJECT : null;
  }

  public static boolean isObject(@Nullable Fixed value) {
    Constant constant = value == null ? Constant.NULL : value.constant();
    return constant == null || constant.isString();
  }

  private static <Item> @Nullable Fixed common(
      List<Item> items, Function<Item, @Nullable Fixed> valueOf) {
    List<@Nullable Fixed> values = new ArrayList<>();
    items.forEach(item -> values.add(valueOf.apply(item)));
    return common(values);
  }

  private static @Nullable Fixed valueOf(Node node, Operand operand) {
    if (operand instanceof Constant constant) {
      return new Fixed(constant, null);
    }
    return common(node.procedure().code().sourcesOf(node, operand), FixedValues::valueOf);
  }

  private static @Nullable Fixed valueOf(Code.Source source) {
    Expression value = source.value();
    if (value instanceof Constant constant) {
      return new Fixed(constant, null);
    }
    if (value instanceof Expression.New created) {
      return new Fixed(null, created.type());
    }
    return source.isObject() ? SOME_OBJECT : null;
  }

  /** A field of the object in a static field, as its constructor's arguments decide it. */
  public @Nullable Fixed of(Field holder, Field field) {
    return known
        .computeIfAbsent(List.of(holder, field), unused -> Optional.ofNullable(find(holder, field)))
        .orElse(null);
  }

  private @Nullable Fixed find(Field holder, Field field) {
    List<Write> stores = program.writesTo(holder);
    if (!holder.isFinal()
        || stores.size() != 1
        || !field.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)
        || program.modSets().isReassigned(field)
        || !(stores.get(0).value() instanceof LocalUse object)
        || object.variable().onlyDefinition() == null) {
      return null;
    }
    Node construction = constructorCallOn(object.variable());
    return construction == null
        ? null
        : givenBy(construction, FixedValues::valueOf, field, MAX_CONSTRUCTOR_DEPTH);
  }

  /** The same, where no run can find another value in a final field, and that is a constant. */
  public @Nullable Constant constantIn(Field holder, Field field) {
    Fixed value =
        field.isFinal()
                && program.writesTo(field).stream()
                    .allMatch(write -> write.procedure().isConstructor())
            ? of(holder, field)
            : null;
    return value == null ? null : value.constant();
  }

  /** The length of an array that is made with a constant one, here or for a static final field. */
  public @Nullable Constant lengthOf(Node node, Operand array) {
    Fixed length = lengthOf(node, array, true);
    return length == null ? null : length.constant();
  }

  private @Nullable Fixed lengthOf(Node node, Operand array, boolean throughField) {
    return common(
        node.procedure().code().sourcesOf(node, array),
        source -> {
          if (source.value() instanceof Expression.NewArray created) {
            return created.operands().get(0) instanceof Constant length
                ? new Fixed(length, null)
                : null;
          }
          return throughField
                  && source.value() instanceof Expression.FieldRead read
                  && read.base() == null
                  && read.field().isFinal()
              ? common(
                  program.writesTo(read.field()),
                  write -> lengthOf(write.node(), write.value(), false))
              : null;
        });
  }

  private static @Nullable Node constructorCallOn(LocalVariable object) {
    List<Node> calls =
        object.uses().stream()
            .filter(
                use ->
                    use.statement() instanceof Statement.Call call
                        && call.isConstructor()
                        && call.receiver() instanceof LocalUse receiver
                        && receiver.variable() == object)
            .toList();
    return calls.size() == 1 ? calls.get(0) : null;
  }

  private interface Scope {
    @Nullable Fixed valueOf(Node node, Operand operand);
  }

  private @Nullable Fixed givenBy(Node call, Scope caller, Field field, int depthLeft) {
    if (call.site().targets().size() != 1) {
      int position = program.cells().ofEnum().indexOf(field);
      Statement.Call inherited = (Statement.Call) call.statement();
      return position >= 0 && inherited.owner().name().equals(Enum.class.getName())
          ? caller.valueOf(call, inherited.arguments().get(position))
          : null;
    }
    Procedure constructor = call.site().targets().get(0);
    Scope scope =
        (node, operand) ->
            operand instanceof LocalUse local && local.variable().isStableParameter()
                ? caller.valueOf(
                    call, call.statement().operands().get(local.variable().parameter()))
                : valueOf(node, operand);
    List<Write> own =
        program.writesTo(field).stream().filter(write -> write.procedure() == constructor).toList();
    if (!own.isEmpty()) {
      return common(own, write -> scope.valueOf(write.node(), write.value()));
    }
    Node delegation =
        depthLeft == 0 ? null : constructorCallOn(constructor.code().parameters().get(0));
    return delegation == null ? null : givenBy(delegation, scope, field, depthLeft - 1);
  }

  /**
   * The case number of each enum constant, if the field or method is a compiler's table for
   * switches.
   */
  public Map<Field, Long> switchTable(Member table) {
    if (!table.isStatic() || !table.descriptor().endsWith("[I") || !table.name().startsWith("$")) {
      return Map.of();
    }
    return switchTables.computeIfAbsent(table, FixedValues::readSwitchTable);
  }

  private static Map<Field, Long> readSwitchTable(Member table) {
    Procedure filler = table instanceof Procedure method ? method : table.owner().initializer();
    Map<Field, Long> cases = new LinkedHashMap<>();
    for (Node node : filler != null && filler.hasCode() ? filler.code().nodes() : List.<Node>of()) {
      if (node.statement() instanceof Statement.ElementWrite write
          && write.value() instanceof Constant number
          && (filler == table || isTable(node, write.array(), table))) {
        sources(node, write.index())
            .flatMap(
                ordinal ->
                    ordinal.node().statement().operands().stream()
                        .flatMap(receiver -> sources(ordinal.node(), receiver)))
            .forEach(
                constant -> {
                  if (constant.value() instanceof Expression.FieldRead read) {
                    cases.put(read.field(), number.number());
                  }
                });
      }
    }
    return cases;
  }

  /** Kotlin fills the array first, and stores it afterwards. */
  private static boolean isTable(Node node, LocalUse array, Member table) {
    return sources(node, array)
            .anyMatch(
                source ->
                    source.value() instanceof Expression.FieldRead read && read.field() == table)
        || array.variable().uses().stream()
            .anyMatch(
                use ->
                    use.statement() instanceof Statement.FieldWrite write
                        && write.field() == table);
  }

  private static Stream<Code.Source> sources(Node node, Operand operand) {
    return node.procedure().code().sourcesOf(node, operand).stream();
  }

  /**
   * Whether a method computes a field of its own object from itself, as {@code position++} does.
   */
  public boolean advances(Procedure method) {
    return advancing.computeIfAbsent(method, unused -> advances(method, MAX_DEPTH_OF_ADVANCE));
  }

  private static boolean advances(Procedure method, int depth) {
    Code code = method.code();
    return code.nodes().stream()
        .anyMatch(
            node ->
                node.statement() instanceof Statement.FieldWrite write
                    ? (write.base() == null || code.isThis(node, write.base()))
                        && Initialization.isComputedFrom(
                            node, write.value(), write.field(), MAX_DEPTH_OF_ADVANCE)
                    : depth > 0
                        && node.statement() instanceof Statement.Call call
                        && code.isThis(node, call.receiver())
                        && node.site().targets().stream()
                            .anyMatch(target -> advances(target, depth - 1)));
  }
}
