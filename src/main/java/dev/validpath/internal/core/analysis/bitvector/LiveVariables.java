package dev.validpath.internal.core.analysis.bitvector;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.dataflow.ReversedGraph;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variables and static fields that may be read before they are next written. It runs on the
 * reversed graph, where the facts at a node are those that pass through it unwritten.
 *
 * <p>A static field has three facts: that it is live, and, at the added start of a procedure only,
 * that it is live after a return or after an exception. The variables' facts come after those.
 */
public final class LiveVariables implements BitVectorProblem {
  private static final int LIVE = 0;
  private static final int AFTER_RETURN = 1;
  private static final int AFTER_EXCEPTION = 2;
  private static final int FACTS_PER_FIELD = 3;

  private final Program program;
  private final ReversedGraph graph;
  private final StaticUse statics;
  private final int firstVariable;

  public LiveVariables(Program program) {
    this.program = program;
    graph = new ReversedGraph(program);
    statics = new StaticUse(program);
    firstVariable = 1 + FACTS_PER_FIELD * statics.fields().size();
  }

  private int fact(Field field) {
    return 1 + FACTS_PER_FIELD * statics.numberOf(field);
  }

  private @Nullable Field fieldOf(int fact) {
    return fact == ZERO || fact >= firstVariable
        ? null
        : statics.fields().get((fact - 1) / FACTS_PER_FIELD);
  }

  private Stream<Field> fieldsOf(int procedure) {
    return statics.fields().stream().filter(field -> statics.mentions(procedure, field));
  }

  @Override
  public Supergraph graph() {
    return graph;
  }

  @Override
  public void enter(int procedure, IntConsumer out) {
    if (!program.procedure(procedure).isJvmStart()) {
      fieldsOf(procedure).forEach(field -> liveAfterEitherExit(field, out));
    }
  }

  private void liveAfterEitherExit(Field field, IntConsumer out) {
    out.accept(fact(field) + AFTER_RETURN);
    out.accept(fact(field) + AFTER_EXCEPTION);
  }

  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    fieldsOf(graph.procedureOf(node))
        .forEach(
            field -> {
              if (graph.isOriginal(node)) {
                action.accept(fact(field));
              } else {
                liveAfterEitherExit(field, action);
              }
            });
  }

  @Override
  public void normal(int from, int to, int fact, IntConsumer out) {
    int call = graph.originalCall(from);
    if (call >= 0) {
      pastCall(program.node(call), graph.originalSite(from), fact, out);
    } else if (!graph.isOriginal(from)) {
      if (fact != ZERO
          && graph.isOriginal(to)
          && program.isExit(to)
          && (fact - 1) % FACTS_PER_FIELD
              == (program.node(to).receivesException() ? AFTER_EXCEPTION : AFTER_RETURN)) {
        out.accept(fact(requireNonNull(fieldOf(fact))) + LIVE);
      }
    } else {
      Node node = program.node(from);
      // What the earlier node assigns is dead before it, unless that node threw.
      Node earlier = program.node(graph.isOriginal(to) ? to : graph.originalCall(to));
      IntConsumer unlessWritten =
          live -> {
            if (node.receivesException() || !writes(earlier, live)) {
              out.accept(live);
            }
          };
      if (fact == ZERO) {
        forEachRead(node, unlessWritten);
      } else {
        unlessWritten.accept(fact);
      }
    }
  }

  private boolean writes(Node node, int fact) {
    LocalUse target = node.statement().target();
    return fact >= firstVariable
        ? target != null && target.index() == fact - firstVariable
        : StaticUse.writtenBy(node) == fieldOf(fact);
  }

  private void forEachRead(Node node, IntConsumer out) {
    node.statement().operands().stream()
        .filter(LocalUse.class::isInstance)
        .forEach(operand -> out.accept(firstVariable + ((LocalUse) operand).index()));
    Field read = StaticUse.readBy(node);
    if (read != null) {
      out.accept(fact(read));
    }
    if (node.site().runsUnknownCode()) {
      fieldsOf(node.procedure().id())
          .filter(
              field ->
                  program.world().open()
                      || program.world().callbacks().stream()
                          .anyMatch(callback -> statics.mentions(callback.id(), field)))
          .forEach(field -> out.accept(fact(field)));
    }
  }

  private void pastCall(Node call, int site, int fact, IntConsumer out) {
    Field field = fieldOf(fact);
    List<Procedure> targets = call.site().targets();
    boolean goesThrough =
        field != null
            && site >= 0
            && !call.edges()[program.edgeIndex(call.id(), site)].around()
            && !targets.isEmpty()
            && targets.stream().allMatch(target -> statics.mentions(target.id(), field));
    if (fact != ZERO && !goesThrough) {
      out.accept(fact);
    }
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    Field field = fieldOf(fact);
    if (field != null && statics.mentions(callee, field)) {
      if (program
          .node(graph.originalCall(call))
          .site()
          .targets()
          .contains(program.procedure(callee))) {
        out.accept(
            fact
                + (program.node(graph.originalSite(call)).receivesException()
                    ? AFTER_EXCEPTION
                    : AFTER_RETURN));
      } else {
        liveAfterEitherExit(field, out);
      }
    }
  }

  @Override
  public void returned(int call, int exit, int site, int fact, IntConsumer out) {
    if (fieldOf(fact) != null) {
      out.accept(fact);
    }
  }

  /** What is live before a node is what it reads, and what passes through it unwritten. */
  @Override
  public Set<String> answer(IfdsSolution solution, Node node, @Nullable Operand operand) {
    Set<Integer> read = new HashSet<>();
    forEachRead(node, read::add);
    IntPredicate live = fact -> read.contains(fact) || solution.holds(node.id(), fact);
    Stream<String> variables =
        node.procedure().code().variables().stream()
            .filter(variable -> live.test(firstVariable + variable.index()))
            .map(IrPrinter::variable);
    return Stream.concat(
            variables,
            fieldsOf(node.procedure().id())
                .filter(field -> live.test(fact(field)))
                .map(StaticUse::nameOf))
        .collect(Collectors.toSet());
  }

  @Override
  public Exploded.Layout layout() {
    return new Exploded.Layout(
        this::rows,
        this::columns,
        false,
        "The method is drawn from its end. A filled dot is live after its statement, which does not write it");
  }

  private List<Exploded.Row> rows(Procedure procedure) {
    List<Exploded.Row> rows =
        new ArrayList<>(
            List.of(
                new Exploded.Row(
                    graph.start(procedure.id()), "after the end", procedure.code().start())));
    for (Node node : Lists.reverse(procedure.code().nodes())) {
      if (node.isReachable()) {
        for (int added : graph.predecessors(node.id())) {
          if (graph.originalCall(added) >= 0) {
            int site = graph.originalSite(added);
            Node origin =
                site >= 0 && program.node(site).receivesException() ? program.node(site) : node;
            rows.add(new Exploded.Row(added, "back into " + IrPrinter.statement(node), origin));
          }
        }
        rows.add(new Exploded.Row(node.id(), IrPrinter.statement(node), node));
      }
    }
    return rows;
  }

  /** A temporary that the next statement uses up would be an empty column. */
  private static boolean outlastsAStatement(LocalVariable variable) {
    Node only = variable.name() == null ? variable.onlyDefinition() : null;
    return variable.uses().stream()
        .anyMatch(use -> only == null || use.index() != only.index() + 1);
  }

  private List<Exploded.Column> columns(Procedure procedure) {
    return Stream.concat(
            fieldsOf(procedure.id())
                .map(
                    field ->
                        new Exploded.Column(
                            StaticUse.nameOf(field),
                            IntStream.range(fact(field), fact(field) + FACTS_PER_FIELD)
                                .boxed()
                                .toList())),
            procedure.code().variables().stream()
                .filter(LiveVariables::outlastsAStatement)
                .map(
                    variable ->
                        new Exploded.Column(
                            IrPrinter.variable(variable),
                            List.of(firstVariable + variable.index()))))
        .toList();
  }
}
