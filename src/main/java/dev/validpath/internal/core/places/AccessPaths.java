package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.FixedValues;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A program seen as moves between places, for one analysis. Every tracked place that is live has a
 * move from somewhere on every path, so "unknown" is always said and never implied.
 *
 * <p>Moves are worked out when first asked for, so threads must not ask about one procedure at
 * once.
 */
public final class AccessPaths {
  private final Program program;
  private final Tracking tracking;
  private final FixedValues fixed;
  private final Frame[] frames;
  private final @Nullable Aliases[] aliases;

  private final Moves[] @Nullable [] alongEdges;
  private final @Nullable CallMoves[] calls;

  /** For each call and each of its callees: the moves into it, and those from its two exits. */
  private final @Nullable Moves[] @Nullable [] throughCallees;

  private final @Nullable Moves[] entering;

  /** For each node, those of its edges' moves. They are computed with its filter. */
  private final short[] generatingKinds;

  /** For each node, a bit for each place that it may mention, modulo 64; zero until computed. */
  private final long[] mentionFilters;

  public AccessPaths(Program program, Tracking tracking, Deadline deadline) {
    this(program, tracking, 1, deadline);
  }

  public AccessPaths(Program program, Tracking tracking, int threads, Deadline deadline) {
    this.program = program;
    fixed = new FixedValues(program);
    frames = framesOf(program, tracking, threads, deadline);
    aliases = new Aliases[frames.length];
    alongEdges = new Moves[program.nodeCount()][];
    calls = new CallMoves[program.nodeCount()];
    throughCallees = new @Nullable Moves[program.nodeCount()] @Nullable [];
    entering = new Moves[frames.length];
    generatingKinds = new short[program.nodeCount()];
    mentionFilters = new long[program.nodeCount()];
    this.tracking = tracking;
    new Demand(program, frames, tracking).spread(threads, deadline);
  }

  private static Frame[] framesOf(
      Program program, Tracking tracking, int threads, Deadline deadline) {
    Frame[] frames = new Frame[program.procedureCount()];
    Workers.forEach(
        frames.length,
        threads,
        deadline,
        id -> frames[id] = new Frame(program.procedure(id), tracking, program.cells()));
    return frames;
  }

  boolean followsFields(Node call) {
    return tracking.followsFields(call);
  }

  /** What a statement's result, or a field of it, is in every run. Only analyses of values ask. */
  @Nullable Constant fixedValue(Node node, Expression value, List<Field> path) {
    if (!tracking.cells()) {
      return null;
    }
    if (value instanceof Expression.Length length) {
      return fixed.lengthOf(node, length.array());
    }
    return value instanceof Expression.FieldRead read && read.base() == null && path.size() == 1
        ? fixed.constantIn(read.field(), path.get(0))
        : null;
  }

  public Program program() {
    return program;
  }

  public Frame frame(Procedure procedure) {
    return frames[procedure.id()];
  }

  public Frame frameAt(int node) {
    return frames[program.procedureOf(node)];
  }

  public Aliases aliases(Frame frame) {
    Aliases known = aliases[frame.procedure().id()];
    if (known == null) {
      known = new Aliases(program.modSets(), frame, tracking.apart());
      aliases[frame.procedure().id()] = known;
    }
    return known;
  }

  /** The moves on each of a node's edges. A place that they do not overwrite keeps its value. */
  public Moves[] alongEdges(int id) {
    Moves[] known = alongEdges[id];
    if (known == null) {
      Node node = program.node(id);
      Edge[] edges = node.edges();
      Frame frame = frameAt(id);
      boolean isCall =
          (node.site().opaque() || !node.site().targets().isEmpty())
              && !(frame.statement(node) instanceof Statement.Assign)
              && !frame.boxes(node);
      Moves completed = isCall ? Moves.NONE : LocalMoves.of(this, node);
      known = new Moves[edges.length];
      for (int i = 0; i < edges.length; i++) {
        known[i] =
            isCall
                ? at(id).past(edges[i])
                : edges[i].target().receivesException() ? Moves.NONE : completed;
      }
      alongEdges[id] = known;
    }
    return known;
  }

  public Moves along(int node, int successor) {
    return alongEdges(node)[program.edgeIndex(node, successor)];
  }

  /** The moves from a call to a callee's frame. Nothing else is passed. */
  public Moves into(int call, int callee) {
    return through(call, callee, -1);
  }

  /** The moves from a callee's exit to the caller's frame. Nothing else is returned. */
  public Moves back(int call, int exit) {
    return through(call, program.procedureOf(exit), exit);
  }

  /** Takes an exit of the callee, or -1 for the way in. */
  private Moves through(int call, int callee, int exit) {
    int[] callees = program.callees(call);
    int position = Ints.indexOf(callees, callee);
    if (position < 0) {
      return build(call, callee, exit);
    }
    @Nullable Moves[] known = throughCallees[call];
    if (known == null) {
      known = new Moves[3 * callees.length];
      throughCallees[call] = known;
    }
    // A procedure's two exits are neighbours.
    int slot = 3 * position + (exit < 0 ? 2 : exit & 1);
    Moves moves = known[slot];
    if (moves == null) {
      moves = build(call, callee, exit);
      known[slot] = moves;
    }
    return moves;
  }

  private Moves build(int call, int callee, int exit) {
    return exit < 0 ? at(call).into(program.procedure(callee)) : at(call).back(program.node(exit));
  }

  int generatingKinds(int node) {
    if (mentionFilters[node] == 0) {
      computeFilter(node);
    }
    return generatingKinds[node];
  }

  private CallMoves at(int call) {
    CallMoves known = calls[call];
    if (known == null) {
      known = new CallMoves(this, program.node(call));
      calls[call] = known;
    }
    return known;
  }

  /** Whether the node reads or moves the place of this index. */
  boolean touches(int node, int index) {
    if (!mayMention(node, index)) {
      return false;
    }
    Frame frame = frameAt(node);
    // In a small frame each place has a bit of its own.
    return frame.places().size() < Long.SIZE
        || isOperand(program.node(node), frame.place(index))
        || mentions(node, frame.place(index));
  }

  /** Whether any edge from the node, or into a callee, overwrites or copies the place. */
  public boolean mentions(int node, AccessPath place) {
    for (Moves moves : alongEdges(node)) {
      if (moves.mentions(place)) {
        return true;
      }
    }
    if (place.field() == null) {
      return program.callees(node).length > 0 && isOperand(program.node(node), place);
    }
    for (int callee : program.callees(node)) {
      if (into(node, callee).mentions(place)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the place is a variable that the node reads. */
  public static boolean isOperand(Node node, AccessPath place) {
    return place.field() == null
        && place.root() != null
        && requireNonNull(place.root()).isReadBy(node);
  }

  /** The moves into an entry that is called from outside. */
  public Moves entering(int id) {
    Moves known = entering[id];
    if (known == null) {
      known = fromOutside(program.procedure(id));
      entering[id] = known;
    }
    return known;
  }

  private Moves fromOutside(Procedure procedure) {
    List<Move> moves = new ArrayList<>();
    for (AccessPath place : frame(procedure).liveAtStart()) {
      LocalVariable root = place.root();
      if (root != null && root.parameter() < 0 && place.field() == null) {
        moves.add(Move.of(place, Move.Kind.UNASSIGNED));
      } else if (startsUnwritten(procedure, place)) {
        moves.add(
            place.path().size() == 1 ? Move.initial(place) : Move.of(place, Move.Kind.NOTHING));
        if (isInitializedBy(procedure, place) && mayBeWrittenEarly(place)) {
          moves.add(Move.of(place, Move.Kind.UNKNOWN));
        }
      } else {
        moves.add(Move.of(place, Move.Kind.UNKNOWN));
      }
    }
    return Moves.of(moves);
  }

  private static boolean startsUnwritten(Procedure entry, AccessPath place) {
    if (place.path().isEmpty()) {
      return false;
    }
    Field first = place.path().get(0);
    LocalVariable root = place.root();
    if (root != null) {
      return entry.isConstructor()
          && root.parameter() == 0
          && entry.owner().isSubtypeOf(first.owner())
          && !first.is(Opcodes.ACC_SYNTHETIC);
    }
    // An initializer's class gets its defaults as that starts, which is before they can be read.
    return isInitializedBy(entry, place)
        || (entry.isJvmStart() && first.owner().initializer() == null);
  }

  static boolean isInitializedBy(Procedure procedure, AccessPath place) {
    return procedure.isClassInitializer()
        && place.isUnderStatic()
        && place.path().get(0).owner() == procedure.owner();
  }

  /** Whether a superclass's initializer may write a static before its own class's one starts. */
  boolean mayBeWrittenEarly(AccessPath place) {
    Field field = place.path().get(0);
    return place.isUnderStatic()
        && !field.isFinal()
        && field.owner().earlierInitializers().stream()
            .filter(initializer -> initializer.id() >= 0)
            .map(program.modSets()::of)
            .anyMatch(
                writes ->
                    writes.byKnownCode(field)
                        || (writes.runsUnknownCode()
                            && program
                                .modSets()
                                .isExposed(requireNonNull(field.owner().initializer()), field)));
  }

  boolean isExposed(Procedure during, List<Field> path) {
    for (Field field : path) {
      if (program.modSets().isExposed(during, field)) {
        return true;
      }
    }
    return false;
  }

  /** The move that gives a place the value at the end of a path from an operand. */
  Move take(Node node, Operand operand, List<Field> path, AccessPath target, Move.Kind kind) {
    if (!(operand instanceof LocalUse local)) {
      if (!path.isEmpty()) {
        return Move.of(
            target, operand.equals(Constant.NULL) ? Move.Kind.NOTHING : Move.Kind.UNKNOWN);
      }
      return new Move(
          target, kind == Move.Kind.MAYBE ? Move.Kind.MAYBE_VALUE : Move.Kind.VALUE, null, operand);
    }
    Frame frame = frame(node.procedure());
    AccessPath source = frame.of(local).follow(path);
    if (!path.isEmpty() && (source == null || !source.isTracked())) {
      for (AccessPath same : aliases(frame).same(node, frame.of(local))) {
        AccessPath other = same.follow(path);
        if (other != null && other.isTracked() && other.isLiveAt(node)) {
          return copy(other, kind, target);
        }
      }
    }
    return copy(source, kind, target);
  }

  static Move copy(@Nullable AccessPath source, Move.Kind kind, AccessPath target) {
    return source == null || !source.isTracked()
        ? Move.of(target, Move.Kind.UNKNOWN)
        : Move.from(source, kind, target);
  }

  /** A quick test: false means that the node neither moves nor reads the place of this index. */
  private boolean mayMention(int node, int place) {
    long filter = mentionFilters[node];
    return ((filter != 0 ? filter : computeFilter(node)) & (1L << place)) != 0;
  }

  private long computeFilter(int node) {
    long filter = Long.MIN_VALUE;
    int kinds = 0;
    for (Moves moves : alongEdges(node)) {
      filter |= moves.mentionFilter();
      kinds |= moves.generatingKinds();
    }
    for (int callee : program.callees(node)) {
      filter |= into(node, callee).sourceFilter();
    }
    for (LocalVariable variable : program.node(node).variablesRead()) {
      filter |= 1L << variable.index();
    }
    generatingKinds[node] = (short) kinds;
    mentionFilters[node] = filter;
    return filter;
  }

  /**
   * Builds all moves now, in place of on first use. It pays when a solver will ask for nearly all:
   * procedures are independent of each other, and each is built while it is in the cache.
   */
  public AccessPaths prepared(int threads, Deadline deadline) {
    Workers.forEach(
        frames.length,
        threads,
        deadline,
        id -> {
          for (Node node : program.procedure(id).code().nodes()) {
            if (node.isReachable()) {
              mayMention(node.id(), 0);
              for (Procedure callee : node.site().targets()) {
                for (int exit : program.exits(callee.id())) {
                  if (program.node(exit).isReachable()) {
                    back(node.id(), exit);
                  }
                }
              }
              calls[node.id()] = null;
            }
          }
        });
    return this;
  }
}
