package dev.validpath.internal.core.analysis.bitvector;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.ModSets;
import dev.validpath.internal.core.program.Program;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A forward problem about subjects that depend on variables and static fields. One that depends on
 * statics alone goes through the callees that mention them, and any other stays in its procedure.
 */
abstract class ForwardBits<Subject> implements BitVectorProblem {
  final Program program;
  final StaticUse statics;
  private final List<Subject> subjects = new ArrayList<>();
  private final Map<Subject, Integer> facts = new HashMap<>();
  private final Int2ObjectOpenHashMap<int[]> factsByProcedure = new Int2ObjectOpenHashMap<>();
  private final IntArrayList global = new IntArrayList();
  private final Int2ObjectOpenHashMap<IntArrayList> local = new Int2ObjectOpenHashMap<>();

  ForwardBits(Program program) {
    this.program = program;
    statics = new StaticUse(program);
  }

  abstract List<Field> fieldsOf(Subject subject);

  abstract boolean isGlobal(Subject subject);

  /** Whether the statement sets the subject's bit when it completes. */
  abstract boolean sets(Node node, Subject subject);

  /** Whether it clears the bit, unless it also sets it. */
  abstract boolean clears(Node node, Subject subject);

  /** Whether the bit is set where nothing is known: at an entry, or on a variable's first use. */
  abstract boolean isSetAtStart(Subject subject);

  /** Whether the bit is set when code that is out of sight may write one of its fields. */
  abstract boolean isSetByUnknownWrite(Subject subject);

  final void declare(Subject subject, @Nullable Procedure home) {
    if (facts.putIfAbsent(subject, subjects.size() + 1) == null) {
      subjects.add(subject);
      (isGlobal(subject)
              ? global
              : local.computeIfAbsent(requireNonNull(home).id(), unused -> new IntArrayList()))
          .add(subjects.size());
    }
  }

  final Subject subject(int fact) {
    return subjects.get(fact - 1);
  }

  private boolean concerns(int procedure, int fact) {
    return fieldsOf(subject(fact)).stream().anyMatch(field -> statics.mentions(procedure, field));
  }

  final Exploded.Layout layout(String legend) {
    return Exploded.Layout.of(
        procedure ->
            IntStream.of(factsOf(procedure.id()))
                .mapToObj(fact -> new Exploded.Column(subject(fact).toString(), List.of(fact)))
                .toList(),
        legend);
  }

  /** The facts that exist in a procedure. */
  final int[] factsOf(int procedure) {
    return factsByProcedure.computeIfAbsent(
        procedure,
        unused ->
            IntStream.concat(
                    global.intStream().filter(fact -> concerns(procedure, fact)),
                    local.getOrDefault(procedure, IntArrayList.of()).intStream())
                .toArray());
  }

  @Override
  public final Supergraph graph() {
    return program;
  }

  @Override
  public final void forEachPossibleFact(int node, IntConsumer action) {
    IntStream.of(factsOf(program.procedureOf(node))).forEach(action);
  }

  @Override
  public final void enter(int procedure, IntConsumer out) {
    IntStream.of(factsOf(procedure)).filter(fact -> isSetAtStart(subject(fact))).forEach(out);
  }

  @Override
  public final void normal(int id, int successor, int fact, IntConsumer out) {
    Node node = program.node(id);
    Edge edge = node.edges()[program.edgeIndex(id, successor)];
    boolean completes = !edge.target().receivesException();
    if (fact == ZERO) {
      for (int each : factsOf(program.procedureOf(id))) {
        Subject subject = subject(each);
        if ((completes && sets(node, subject))
            || (isSetByUnknownWrite(subject) && mayBeWrittenUnseen(node, subject))) {
          out.accept(each);
        }
      }
    } else if (!(completes && clears(node, subject(fact)))
        && (edge.around() || !goesThroughAllTargets(node, fact))) {
      out.accept(fact);
    }
  }

  private boolean goesThroughAllTargets(Node node, int fact) {
    List<Procedure> targets = node.site().targets();
    return !targets.isEmpty()
        && isGlobal(subject(fact))
        && targets.stream().allMatch(target -> concerns(target.id(), fact));
  }

  /** Whether a field of the subject may be written by code that its fact does not go through. */
  private boolean mayBeWrittenUnseen(Node node, Subject subject) {
    ModSets modSets = program.modSets();
    ModSets.Writes writes = modSets.ofTargets(node);
    boolean unknownCode = ModSets.yieldsToUnknownCode(node) || writes.runsUnknownCode();
    return fieldsOf(subject).stream()
        .anyMatch(
            field ->
                (unknownCode && modSets.isExposed(node.procedure(), field))
                    || (!isGlobal(subject) && writes.anywhere(field)));
  }

  @Override
  public final void call(int call, int callee, int fact, IntConsumer out) {
    boolean callback = !program.node(call).site().targets().contains(program.procedure(callee));
    if (fact == ZERO) {
      IntStream.of(factsOf(callee))
          .filter(
              each ->
                  isGlobal(subject(each))
                      ? callback && isSetByUnknownWrite(subject(each))
                      : isSetAtStart(subject(each)))
          .forEach(out);
    } else if (isGlobal(subject(fact)) && concerns(callee, fact)) {
      out.accept(fact);
    }
  }

  @Override
  public final void returned(int call, int exit, int site, int fact, IntConsumer out) {
    if (fact != ZERO && isGlobal(subject(fact))) {
      out.accept(fact);
    }
  }

  @Override
  public final boolean touches(int id, int fact) {
    Node node = program.node(id);
    return fact == ZERO
        || clears(node, subject(fact))
        || (program.callees(id).length > 0 && isGlobal(subject(fact)));
  }
}
