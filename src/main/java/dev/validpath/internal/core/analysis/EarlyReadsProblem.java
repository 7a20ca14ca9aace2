package dev.validpath.internal.core.analysis;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Slice;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.places.Move;
import dev.validpath.internal.core.places.MoveFlow;
import dev.validpath.internal.core.places.Tracking;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.Initialization;
import dev.validpath.internal.support.Deadline;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The places whose initializing write is still to come: a field, from the start of the constructor
 * or initializer that sets it, and a variable that has not been assigned. Unlike {@link
 * UninitializedProblem} it does not spread to other values, so that it marks causes alone.
 */
public final class EarlyReadsProblem extends MoveFlow<IntConsumer> implements IfdsProblem {
  private final Initialization initialization;

  public EarlyReadsProblem(Program program, Initialization initialization, Deadline deadline) {
    super(
        new AccessPaths(
            program,
            new Tracking(
                    EnumSet.allOf(ValueKind.class), initialization::isAtRisk, Integer.MAX_VALUE, 8)
                .within(initialization::mayRunEarly),
            deadline),
        0,
        Set.of());
    this.initialization = initialization;
  }

  /**
   * The part of the program that facts can be in. In a closed world it matters whether control gets
   * there.
   */
  public Supergraph slice() {
    IntPredicate hasFields = id -> !places.frame(program.procedure(id)).trackedFields().isEmpty();
    IntPredicate hasFacts =
        id -> {
          Node start = program.node(program.start(id));
          return places.frame(program.procedure(id)).places().stream()
              .anyMatch(
                  place ->
                      place.isTracked()
                          && place.isLiveAt(start.next()[0])
                          && startsUnwritten(start, place));
        };
    return program.world().open()
        ? new Slice(
            program,
            IntStream.range(0, program.procedureCount()).filter(hasFacts).toArray(),
            hasFields)
        : program;
  }

  @Override
  public void normal(int id, int successor, int fact, IntConsumer out) {
    Node node = program.node(id);
    if (fact != ZERO) {
      if (!testedAt(node).contains(placeOf(id, fact))) {
        super.normal(id, successor, fact, out);
      }
    } else if (node.index() == 0) {
      for (AccessPath place : places.frameAt(id).places()) {
        if (place.isTracked()
            && place.isLiveAt(program.node(successor))
            && startsUnwritten(node, place)) {
          out.accept(fact(place, 0));
        }
      }
    }
  }

  private boolean startsUnwritten(Node start, AccessPath place) {
    LocalVariable root = place.root();
    Field field = place.field();
    if (field == null) {
      return root != null && root.parameter() < 0;
    }
    return place.path().size() == 1
        && (root == null ? place.isUnderStatic() : root.parameter() == 0)
        && initialization.initializes(start.procedure(), field);
  }

  /** Code that tests a field for its default knows what it is doing, on either branch. */
  private List<AccessPath> testedAt(Node node) {
    if (node.statement() instanceof Statement.Branch branch
        && branch.left() instanceof LocalUse local
        && branch.right().equals(Constant.zero(local.kind()))) {
      Frame frame = places.frame(node.procedure());
      return frame.trackedFields().isEmpty()
          ? List.of()
          : places.aliases(frame).same(node, frame.of(local)).stream()
              .filter(place -> place.field() != null)
              .toList();
    }
    return List.of();
  }

  @Override
  public void call(int call, int callee, int fact, IntConsumer out) {
    if (fact != ZERO) {
      super.call(call, callee, fact, out);
    }
  }

  @Override
  public void returned(int call, int exit, int site, int fact, IntConsumer out) {
    Field field = fact == ZERO ? null : placeOf(exit, fact).field();
    if (field != null && !initialization.initializes(program.node(exit).procedure(), field)) {
      super.returned(call, exit, site, fact, out);
    }
  }

  @Override
  public boolean touches(int node, int fact) {
    return fact == ZERO
        ? program.node(node).index() == 0
        : super.touches(node, fact) || testedAt(program.node(node)).contains(placeOf(node, fact));
  }

  @Override
  protected void generate(Node node, Move move, IntConsumer out) {
    // Facts start on the first edge of a procedure, whoever calls it, and no move creates one.
  }

  @Override
  protected void transfer(Node node, Move move, int fact, IntConsumer out) {
    Field field = move.target().field();
    // A class whose initializer is running is not initialized again.
    boolean certain =
        move.kind() != Move.Kind.MAYBE || node.statement() instanceof Statement.Initialize;
    if (field != null && field == requireNonNull(move.source()).field() && certain) {
      out.accept(fact(move.target(), 0));
    }
  }

  @Override
  protected void keep(int fact, IntConsumer out) {
    out.accept(fact);
  }

  @Override
  protected boolean flowsThroughExpressions() {
    return false;
  }
}
