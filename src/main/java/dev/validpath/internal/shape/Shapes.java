package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.tabulation.SeededIfds;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Query;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shape analysis of one program, solved. */
public final class Shapes {
  /** With the loading and the report, a run then ends within a minute. */
  public static final int DEFAULT_SECONDS = 50;

  /** Search-tree order multiplies the structures, so past so many the rest is proved without it. */
  private static final int MAX_STRUCTURES_WITH_TREE_ORDER = 12_000;

  /**
   * Whether something is proved.
   *
   * @param witness a heap in which it may fail, if it is not proved and there is one to show
   */
  public record Verdict(boolean proved, @Nullable HeapView witness) {
    static final Verdict PROVED = new Verdict(true, null);
    static final Verdict UNKNOWN = new Verdict(false, null);
  }

  private final HeapFields fields;
  private final HeapVocabulary words;
  private final Operands operands;
  private final Callees callees;
  private final ShapeExploration exploration;
  private final SeededIfds table;
  private final Map<HeapProperty, Query> properties = new EnumMap<>(HeapProperty.class);

  /** Throws {@link LimitExceeded}, which says where the structures multiplied. */
  public static Shapes of(Program program, ShapeOptions options, Deadline given) {
    Deadline deadline = given.orAfter(Duration.ofSeconds(DEFAULT_SECONDS));
    HeapFields fields = new HeapFields(program, options.assumed() != null);
    if (!fields.treeLinks().isEmpty()) {
      Shapes ordered = new Shapes(program, fields, options, true, deadline);
      if (ordered.solve(program) == null) {
        return ordered;
      }
    }
    Shapes shapes = new Shapes(program, fields, options, false, deadline);
    String limit = shapes.solve(program);
    if (limit != null) {
      throw new LimitExceeded(limit);
    }
    return shapes;
  }

  private Shapes(
      Program program,
      HeapFields fields,
      ShapeOptions options,
      boolean ordersTrees,
      Deadline deadline) {
    this.fields = fields;
    Registers registers = new Registers(program);
    words = new HeapVocabulary(fields, registers.count(), ordersTrees);
    operands = new Operands(registers, new Heaps(words, options.naming()));
    HeapSteps statements = new HeapSteps(operands);
    callees = new Callees(program, statements, options.assumed());
    Arrays.stream(HeapProperty.values())
        .filter(property -> property.appliesTo(words))
        .forEach(property -> properties.put(property, property.keptAt(words)));
    exploration =
        new ShapeExploration(
            program,
            statements,
            callees,
            ordersTrees
                ? Math.min(options.maxStructures(), MAX_STRUCTURES_WITH_TREE_ORDER)
                : options.maxStructures(),
            options.progress(),
            deadline);
    table = new SeededIfds(exploration, deadline);
  }

  /** Returns the limit that it has hit, if any. */
  private @Nullable String solve(Program program) {
    try {
      BitSet analysedAtCalls = callees.callbacksAnalysedAtCalls();
      IntStream.of(program.entries())
          .filter(entry -> !analysedAtCalls.get(entry))
          .forEach(
              entry ->
                  table.seed(
                      program.start(entry),
                      program.procedure(entry).isJvmStart()
                          ? exploration.emptyHeap()
                          : ShapeExploration.ANYTHING));
      table.run();
      // Once a node may have escaped, unknown code may call back with anything.
      IntStream.of(program.entries())
          .filter(
              entry ->
                  analysedAtCalls.get(entry)
                      && (!unmodelled().isEmpty()
                          || (summaries(program.procedure(entry)) == 0
                              && callees.mayRunUnseen(program.procedure(entry)))))
          .forEach(entry -> table.seed(program.start(entry), ShapeExploration.ANYTHING));
      table.run();
      return null;
    } catch (LimitExceeded e) {
      String where = exploration.hotSpots();
      return e.reason() + (where.isEmpty() ? "" : "; the most structures are " + where);
    }
  }

  public int structures() {
    return exploration.structures();
  }

  /** The number of different heaps that a procedure was analysed for. */
  public int summaries(Procedure procedure) {
    return exploration.entries.getOrDefault(procedure, Set.of()).size();
  }

  /** The statements that could not be followed, each with the reason. */
  public Map<Node, String> unmodelled() {
    return exploration.unmodelled;
  }

  public HeapFields fields() {
    return fields;
  }

  /** The properties that it has the predicates for. */
  public Set<HeapProperty> properties() {
    return properties.keySet();
  }

  private IntList factsAt(Node node) {
    IntArrayList facts = new IntArrayList();
    if (node.id() >= 0) {
      table.forEachFact(node.id(), facts::add);
    }
    facts.removeIf(fact -> !exploration.isCurrent(node, fact));
    return facts;
  }

  /** The states before a node, the smallest first. */
  private List<ShapeExploration.State> statesAt(Node node) {
    return factsAt(node)
        .intStream()
        .filter(fact -> fact != ShapeExploration.ANYTHING)
        .sorted()
        .mapToObj(exploration::state)
        .sorted(Comparator.comparingInt(state -> state.memory().heap().size()))
        .toList();
  }

  public boolean reaches(Node node) {
    return !factsAt(node).isEmpty();
  }

  /** Whether a statement before the node could not be followed, so that any heap may be there. */
  public boolean isLostAt(Node node) {
    return factsAt(node).contains(ShapeExploration.ANYTHING);
  }

  public boolean isLive(LocalVariable variable, Node node) {
    return operands.registers().isLive(variable, node);
  }

  /** The heaps before a node that look different, the smallest first. */
  public List<HeapView> heapsAt(Node node) {
    return statesAt(node).stream()
        .map(state -> HeapView.of(state.memory(), node, operands))
        .distinct()
        .toList();
  }

  /** How a node that reads or writes a link treats one of its heaps; none for any other node. */
  public List<StatementStages.Stage> stagesAt(Node node) {
    return StatementStages.of(
        node, statesAt(node).stream().map(ShapeExploration.State::memory).toList(), operands);
  }

  private Verdict holds(Node node, Predicate<ShapeExploration.State> test) {
    return statesAt(node).stream()
        .filter(test.negate())
        .findFirst()
        .map(state -> new Verdict(false, HeapView.of(state.memory(), node, operands)))
        .orElse(isLostAt(node) ? Verdict.UNKNOWN : Verdict.PROVED);
  }

  private Verdict has(
      Node node, Function<ShapeExploration.State, Value> subject, HeapProperty property) {
    return holds(
        node,
        state -> {
          Structure heap = state.memory().heap();
          Value value = subject.apply(state);
          return value.isNothing()
              || (!value.isForeign()
                  && requireNonNull(properties.get(property))
                          .where(true, heap, value.node(), heap.all())
                      == heap.all());
        });
  }

  public Verdict has(Node node, Operand operand, HeapProperty property) {
    boolean isKnown =
        operand.kind() == ValueKind.REFERENCE
            && (!(operand instanceof LocalUse local) || isLive(local.variable(), node));
    return isKnown
        ? has(node, state -> operands.valueOf(state.memory(), operand), property)
        : Verdict.UNKNOWN;
  }

  /** Whether a procedure's result can be one of the objects whose shape is followed. */
  public boolean returnsObjects(Procedure procedure) {
    return fields.classes.isTracked(Descriptors.result(procedure.descriptor()));
  }

  public Verdict resultHas(Procedure procedure, HeapProperty property) {
    return has(
        procedure.code().exit(), state -> state.memory().get(words, Memory.RESULT), property);
  }

  /**
   * What holds at a procedure's end of the objects that it was given, and of the statics that it
   * uses, by name.
   */
  public Map<String, Function<HeapProperty, Verdict>> atEnd(Procedure procedure) {
    Map<String, Function<HeapProperty, Verdict>> subjects = new LinkedHashMap<>();
    Node exit = procedure.code().exit();
    List<String> types = HeapFields.parameterTypes(procedure);
    for (int position = 0; position < types.size(); position++) {
      LocalVariable parameter = procedure.code().parameters().get(position);
      Relation label = position < words.arguments.size() ? words.arguments.get(position) : null;
      if (fields.classes.isTracked(types.get(position))
          && !callees.footprints.isIdle(parameter)
          && isLive(parameter, procedure.code().start())) {
        subjects.put(
            IrPrinter.variable(parameter),
            property ->
                label == null
                    ? Verdict.UNKNOWN
                    : has(exit, state -> argumentAtEnd(state, parameter, label), property));
      }
    }
    for (Relation pointer :
        callees.footprints.usesStatics(procedure) ? words.statics : List.<Relation>of()) {
      subjects.put(
          pointer.toString(),
          property ->
              has(exit, state -> Value.of(Heaps.nodeOf(state.memory().heap(), pointer)), property));
    }
    return subjects;
  }

  /** A call may have forgotten the label, and then the object is unknown. */
  private Value argumentAtEnd(
      ShapeExploration.State state, LocalVariable parameter, Relation label) {
    int node = Heaps.nodeOf(state.memory().heap(), label);
    return node != Heaps.NULL
            || operands
                .valueOf(exploration.state(state.entry()).memory(), parameter.asOperand())
                .isNothing()
        ? Value.of(node)
        : Value.FOREIGN;
  }

  /**
   * Whether the statement fails on null for one of the program's own objects, other than {@code
   * this}, or for any reference that is known to be null there.
   */
  public boolean dereferences(Node node) {
    return needed(node).findAny().isPresent();
  }

  private Stream<Operand> needed(Node node) {
    Statement statement = node.statement();
    Field field = statement.accessedField();
    JavaClass owner =
        field != null
            ? field.owner()
            : statement instanceof Statement.Call call ? call.owner() : null;
    return node.neededOperands()
        .filter(
            operand ->
                !node.procedure().code().isThis(node, operand)
                    && ((operand.equals(statement.dereferenced())
                            && owner != null
                            && HeapClasses.isOwn(owner))
                        || fields
                            .classes
                            .typeOf(DeclaredTypes.of(node, operand))
                            .anyMatch(HeapClasses::isOwn)
                        || statesAt(node).stream()
                            .anyMatch(
                                state -> operands.valueOf(state.memory(), operand).isNothing())));
  }

  public Verdict isSafe(Node node) {
    List<Operand> needed = needed(node).toList();
    return holds(
        node,
        state ->
            needed.stream()
                .allMatch(operand -> operands.valueOf(state.memory(), operand).isNonNull()));
  }

  /**
   * Whether no object is cut off from the arguments, the result and the statics, here or in a
   * callee.
   */
  public Verdict losesNothing(Procedure procedure) {
    Set<Procedure> seen = new HashSet<>(Set.of(procedure));
    for (Deque<Procedure> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
      Procedure next = pending.poll();
      Map.Entry<Node, Memory> loss = exploration.losses.get(next);
      if (loss != null) {
        return new Verdict(false, HeapView.of(loss.getValue(), loss.getKey(), operands));
      }
      next.code().nodes().stream()
          .filter(this::reaches)
          .flatMap(node -> node.site().targets().stream())
          .filter(seen::add)
          .forEach(pending::add);
    }
    return holds(procedure.code().exit(), exploration::keepsCutpoints);
  }
}
