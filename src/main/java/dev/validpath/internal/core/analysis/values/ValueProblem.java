package dev.validpath.internal.core.analysis.values;

import com.google.common.base.Suppliers;
import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.dataflow.MonotoneProblem;
import dev.validpath.internal.core.dataflow.MonotoneSolution;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.AccessPaths;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.places.Move;
import dev.validpath.internal.core.places.Moves;
import dev.validpath.internal.core.places.Tracking;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs a program on the abstract values of a domain. A state gives each live place a value. */
public final class ValueProblem<Value> implements MonotoneProblem<Environment<Value>> {
  private final AccessPaths places;
  private final Program program;
  private final Domain<Value> domain;
  private final Lattice<Environment<Value>> lattice;
  private final Refiner<Value> refiner;

  /** No context has a state above these, which leaves few of a large lattice's values. */
  private final Supplier<MonotoneSolution<Environment<Value>>> overAllPaths;

  public ValueProblem(Program program, Domain<Value> domain, Deadline deadline) {
    this(program, domain, new SeparateObjects(program, deadline), deadline);
  }

  ValueProblem(Program program, Domain<Value> domain, Tracking.Apart apart, Deadline deadline) {
    this.program = program;
    this.domain = domain;
    places =
        new AccessPaths(
            program,
            new Tracking(
                    domain.kinds(),
                    field -> !field.isVolatile() && domain.knowsType(field.descriptor()))
                .withCells(apart),
            deadline);
    lattice = Environment.lattice(domain);
    refiner = new Refiner<>(places, domain, this);
    overAllPaths =
        Suppliers.memoize(() -> MonotoneEngine.callStrings(0).solve(program, this, deadline));
  }

  public AccessPaths places() {
    return places;
  }

  public Domain<Value> domain() {
    return domain;
  }

  /** The value of an operand in a state of its procedure. */
  public Value valueOf(Operand operand, Environment<Value> state) {
    if (operand instanceof LocalUse local) {
      return domain.kinds().contains(local.kind())
          ? state.get(local.index(), domain.bottom())
          : domain.any(Domain.typeOf(local.kind()));
    }
    return domain.of((Constant) operand);
  }

  @Override
  public Lattice<Environment<Value>> lattice() {
    return lattice;
  }

  @Override
  public Environment<Value> enter(int procedure) {
    Node start = program.node(program.start(procedure));
    return apply(start, places.entering(procedure), Environment.unreached(), start);
  }

  @Override
  public Environment<Value> normal(int id, int successor, Environment<Value> state) {
    Node node = program.node(id);
    Node next = program.node(successor);
    if (!node.site().targets().isEmpty()
        && !node.edges()[program.edgeIndex(id, successor)].around()) {
      return Environment.unreached();
    }
    Environment<Value> refined = refiner.along(node, next, state);
    Environment<Value> after =
        refined.isReached() ? advance(node, next, refined).build(state) : refined;
    // An expression without a value is one that always throws.
    boolean failed =
        !next.receivesException()
            && node.statement() instanceof Statement.Assign assign
            && assign.copied() == null
            && places.frameAt(id).of(assign.target()).isTracked()
            && assign.target().variable().isLiveAt(next)
            && valueOf(assign.target(), after).equals(domain.bottom());
    return failed ? Environment.unreached() : after;
  }

  private Environment.Builder<Value> advance(Node node, Node next, Environment<Value> state) {
    Moves moves = places.along(node.id(), next.id());
    Frame frame = places.frameAt(node.id());
    Set<LocalVariable> changed = domain.changedBy(node);
    Environment.Builder<Value> after = new Environment.Builder<>(domain, state.size());
    for (int i = 0; i < state.size(); i++) {
      AccessPath place = frame.place(state.keyAt(i));
      if (place.isLiveAt(next) && !moves.overwrites(place)) {
        after.add(
            state.keyAt(i),
            place.field() == null && place.root() != null && changed.contains(place.root())
                ? changedValue(node, next, state)
                : state.valueAt(i));
      }
    }
    addMoves(node, moves, state, next, after);
    return after;
  }

  private Value changedValue(Node node, Node next, Environment<Value> state) {
    Statement.Call call = (Statement.Call) node.statement();
    List<Value> operands =
        call.operands().stream().map(operand -> valueOf(operand, state)).toList();
    return next.receivesException()
        ? domain.any(Descriptors.OBJECT)
        : operands.contains(domain.bottom())
            ? domain.bottom()
            : domain.changed(node, call, operands);
  }

  @Override
  public Environment<Value> call(int call, int callee, Environment<Value> state) {
    return apply(
        program.node(call), places.into(call, callee), state, program.node(program.start(callee)));
  }

  @Override
  public Environment<Value> returned(
      int call, int exit, int site, Environment<Value> atCall, Environment<Value> atExit) {
    Environment.Builder<Value> after = advance(program.node(call), program.node(site), atCall);
    addMoves(program.node(call), places.back(call, exit), atExit, program.node(site), after);
    return after.build(atCall);
  }

  private Environment<Value> apply(Node node, Moves moves, Environment<Value> state, Node to) {
    Environment.Builder<Value> after = new Environment.Builder<>(domain, moves.all().size());
    addMoves(node, moves, state, to, after);
    return after.build(state);
  }

  private void addMoves(
      Node node, Moves moves, Environment<Value> state, Node to, Environment.Builder<Value> after) {
    for (Move move : moves.all()) {
      if (move.kind() != Move.Kind.NOTHING && move.target().isLiveAt(to)) {
        after.add(move.target().index(), valueOf(node, move, state, to));
      }
    }
  }

  private Value valueOf(Node node, Move move, Environment<Value> state, Node to) {
    AccessPath source = move.source();
    Expression value = move.value();
    if (source != null) {
      return state.get(source.index(), domain.bottom());
    } else if (value instanceof Constant constant) {
      return domain.of(constant);
    } else if (value == null && move.kind() != Move.Kind.EXTERNAL) {
      return domain.any(typeOf(to.index() == 0 ? to : node, move.target()));
    }
    List<Value> operands =
        (value != null ? value.operands() : node.statement().operands())
            .stream().map(operand -> valueOf(operand, state)).toList();
    if (operands.contains(domain.bottom())) {
      return domain.bottom();
    }
    if (value != null) {
      return domain.evaluate(node, value, operands);
    }
    Statement.Call call = (Statement.Call) node.statement();
    List<Value> returned =
        node.site()
            .effects()
            .returned()
            .of(operands.subList(call.receiver() == null ? 0 : 1, operands.size()));
    return returned.size() == 1 && move.target().kind() == ValueKind.REFERENCE
        ? returned.get(0)
        : domain.external(node, call, operands);
  }

  /** The narrowest type that the code gives a place at a node. */
  private static String typeOf(Node node, AccessPath place) {
    Field field = place.field();
    LocalVariable root = place.root();
    if (field != null) {
      return field.descriptor();
    } else if (root == null) {
      return Descriptors.result(node.procedure().descriptor());
    }
    boolean given = node.index() == 0 ? root.parameter() >= 0 : root.definitions().contains(node);
    String type =
        given && place.kind() == ValueKind.INT ? DeclaredTypes.typeAssignedBy(node, root) : "";
    return type.length() == 1 ? type : Domain.typeOf(place.kind());
  }

  @Override
  public Environment<Value> anything(int id) {
    Node node = program.node(id);
    Environment.Builder<Value> state = new Environment.Builder<>(domain, 8);
    for (AccessPath place : places.frameAt(id).places()) {
      if (place.isTracked() && place.isLiveAt(node)) {
        state.add(place.index(), domain.any(Domain.typeOf(ValueKind.of(typeOf(node, place)))));
      }
    }
    return state.build(Environment.unreached());
  }

  @Override
  public boolean widens() {
    return domain.widens();
  }

  /** The number of states at the start, times that at the exits. */
  @Override
  public long occurrenceBound(int procedure) {
    if (domain.sizeBelow(domain.bottom()) == 0) {
      return 0;
    }
    double states = 1;
    for (int node :
        IntStream.concat(
                IntStream.of(program.start(procedure)), IntStream.of(program.exits(procedure)))
            .toArray()) {
      Environment<Value> most =
          domain.size() > 0 ? anything(node) : overAllPaths.get().stateAt(node);
      for (int i = 0; i < most.size(); i++) {
        states *= domain.sizeBelow(most.valueAt(i));
      }
    }
    return 3 * (long) Math.min(states, Integer.MAX_VALUE);
  }
}
