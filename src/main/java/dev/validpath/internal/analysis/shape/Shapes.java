package dev.validpath.internal.analysis.shape;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.analysis.shape.Memory.Value;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.logic.Query;
import dev.validpath.internal.logic.Structure;
import dev.validpath.internal.program.Program;
import dev.validpath.internal.solver.tabulation.SeededIfds;
import dev.validpath.internal.work.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The shape analysis of one program, solved. */
public final class Shapes {
  /**
   * Whether something is proved.
   *
   * @param witness a heap in which it may fail, if it is not proved and there is one to show
   */
  public record Verdict(boolean proved, @Nullable HeapView witness) {
    static final Verdict PROVED = new Verdict(true, null);
    static final Verdict UNKNOWN = new Verdict(false, null);
  }

  private final Program program;
  private final HeapSteps statements;
  private final ShapeExploration exploration;
  private final SeededIfds table;
  private final Map<HeapProperty, Query> properties = new EnumMap<>(HeapProperty.class);

  public Shapes(Program program, ShapeOptions options, Deadline deadline) {
    this.program = program;
    HeapFields fields = new HeapFields(program);
    Registers registers = new Registers(program);
    Heaps heaps = new Heaps(new HeapVocabulary(fields, registers.count()), options.naming());
    statements = new HeapSteps(program, fields, registers, heaps);
    Arrays.stream(HeapProperty.values())
        .forEach(property -> properties.put(property, property.keptAt(heaps.words)));
    exploration = new ShapeExploration(statements, options.maxStructures(), deadline);
    table = new SeededIfds(exploration, deadline);
    for (int entry : program.entries()) {
      table.seed(
          program.start(entry),
          program.procedure(entry).isJvmStart()
              ? exploration.emptyHeap()
              : ShapeExploration.ANYTHING);
    }
    table.run();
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

  public List<String> keys() {
    return statements.fields().keys.stream().map(Field::toString).toList();
  }

  private IntList factsAt(Node node) {
    IntArrayList facts = new IntArrayList();
    if (node.id() >= 0) {
      table.forEachFact(node.id(), facts::add);
    }
    return facts;
  }

  public boolean reaches(Node node) {
    return !factsAt(node).isEmpty();
  }

  public boolean isLive(LocalVariable variable, Node node) {
    return statements.registers().isLive(variable, node);
  }

  private Verdict holds(Node node, Predicate<Memory> test) {
    IntList facts = factsAt(node);
    Memory failing =
        facts
            .intStream()
            .filter(fact -> fact != ShapeExploration.ANYTHING)
            .mapToObj(fact -> exploration.state(fact).memory())
            .filter(test.negate())
            .min(Comparator.comparingInt(memory -> memory.heap().size()))
            .orElse(null);
    return failing != null
        ? new Verdict(false, HeapView.of(failing, node, statements))
        : facts.contains(ShapeExploration.ANYTHING) ? Verdict.UNKNOWN : Verdict.PROVED;
  }

  private boolean has(Memory memory, Value value, HeapProperty property) {
    Structure heap = memory.heap();
    return value.isNothing()
        || (!value.isForeign()
            && requireNonNull(properties.get(property)).where(true, heap, value.node(), heap.all())
                == heap.all());
  }

  public Verdict has(Node node, Operand operand, HeapProperty property) {
    boolean isKnown =
        operand.kind() == ValueKind.REFERENCE
            && (!(operand instanceof LocalUse local) || isLive(local.variable(), node));
    return isKnown
        ? holds(node, memory -> has(memory, statements.valueOf(memory, operand), property))
        : Verdict.UNKNOWN;
  }

  /** Whether a procedure's result can be one of the objects whose shape is followed. */
  public boolean returnsObjects(Procedure procedure) {
    return HeapFields.isTracked(program, Descriptors.result(procedure.descriptor()));
  }

  public Verdict resultHas(Procedure procedure, HeapProperty property) {
    return holds(
        procedure.code().exit(),
        memory -> has(memory, memory.get(statements.heaps().words, Memory.RESULT), property));
  }

  /**
   * Whether the statement uses a field or a method of one of the program's own objects, other than
   * {@code this}.
   */
  public boolean dereferences(Node node) {
    Operand base = node.statement().dereferenced();
    Field field = node.statement().accessedField();
    JavaClass owner =
        field != null
            ? field.owner()
            : node.statement() instanceof Statement.Call call ? call.owner() : null;
    return base != null
        && owner != null
        && HeapFields.isTracked(owner)
        && !node.procedure().code().isThis(node, base);
  }

  public Verdict isSafe(Node node) {
    return holds(
        node,
        memory ->
            statements.valueOf(memory, requireNonNull(node.statement().dereferenced())).node()
                != Heaps.NULL);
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
        return new Verdict(false, HeapView.of(loss.getValue(), loss.getKey(), statements));
      }
      next.code().nodes().stream()
          .filter(this::reaches)
          .flatMap(node -> node.site().targets().stream())
          .filter(seen::add)
          .forEach(pending::add);
    }
    return holds(procedure.code().exit(), memory -> true);
  }
}
