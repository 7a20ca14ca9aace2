package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.program.Cells;
import dev.validpath.internal.core.program.ModSets;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The moves of one call: into each callee, back from it, and past it.
 *
 * <p>A place of the caller travels through a callee that may change it and has a place for it.
 * Otherwise it passes by, and becomes unknown if the callee may write it.
 */
final class CallMoves {
  /** A caller's place as the callees see it: a path from a parameter, or from a static at -1. */
  private record View(int parameter, List<Field> path, List<Field> pathToArgument) {}

  private final AccessPaths places;
  private final ModSets modSets;
  private final Node node;
  private final CallSite site;
  private final Frame frame;
  private final List<Operand> operands;
  private final @Nullable LocalUse receiver;
  private final @Nullable LocalUse result;
  // There is one of each for every call, and most hold an entry or two.
  private final Map<AccessPath, List<View>> views = new Object2ObjectArrayMap<>();
  private final Map<Integer, List<AccessPath>> sameAsOperand = new Int2ObjectArrayMap<>();

  CallMoves(AccessPaths places, Node node) {
    this.places = places;
    this.node = node;
    modSets = places.program().modSets();
    site = node.site();
    frame = places.frame(node.procedure());
    operands = node.statement() instanceof Statement.Call call ? call.operands() : List.of();
    receiver =
        node.statement() instanceof Statement.Call call && call.receiver() instanceof LocalUse local
            ? local
            : null;
    result = node.statement().target();
  }

  Moves into(Procedure callee) {
    List<Move> moves = new ArrayList<>();
    boolean isTarget = site.callbacks().isEmpty() || site.targets().contains(callee);
    for (AccessPath place : places.frame(callee).liveAtStart()) {
      LocalVariable root = place.root();
      if (root != null && root.parameter() < 0) {
        moves.add(Move.of(place, place.field() == null ? Move.Kind.UNASSIGNED : Move.Kind.UNKNOWN));
        continue;
      }
      if (isTarget) {
        bindAsTarget(callee, place, moves);
      }
      for (CallSite.Callback callback : site.callbacks()) {
        if (callback.procedure() == callee) {
          bindAsCallback(callback, place, moves);
        }
      }
    }
    return Moves.of(moves);
  }

  private void bindAsTarget(Procedure callee, AccessPath place, List<Move> moves) {
    LocalVariable root = place.root();
    boolean stale = callee.is(Opcodes.ACC_SYNCHRONIZED) && places.isExposed(callee, place.path());
    Move.Kind kind = stale ? Move.Kind.STALE : Move.Kind.COPY;
    if (AccessPaths.isInitializedBy(callee, place)) {
      moves.add(place.base() == null ? Move.initial(place) : Move.of(place, Move.Kind.NOTHING));
      if (places.mayBeWrittenEarly(place)) {
        moves.add(Move.of(place, Move.Kind.UNKNOWN));
      }
    } else if (place.field() != null && !places.followsFields(node)) {
      moves.add(Move.of(place, Move.Kind.UNKNOWN));
    } else if (root == null) {
      moves.add(AccessPaths.copy(frame.find(null, place.path()), kind, place));
    } else if (root.parameter() == 0
        && place.path().size() > 1
        && place.path().get(0) == OwnLambdas.capturedThis(places.program(), node, callee)) {
      moves.add(
          places.take(
              node,
              frame.procedure().code().parameters().get(0).asOperand(),
              place.path().subList(1, place.path().size()),
              place,
              kind));
    } else if (root.parameter() > 0 || canRunOn(callee, place.path())) {
      moves.add(places.take(node, operands.get(root.parameter()), place.path(), place, kind));
    }
    if (stale) {
      moves.add(Move.of(place, Move.Kind.UNKNOWN));
    }
  }

  /** A callback may run late and often, so of its state only final fields are certain. */
  private void bindAsCallback(CallSite.Callback callback, AccessPath place, List<Move> moves) {
    LocalVariable root = place.root();
    List<Field> path = place.path();
    boolean fixed = path.stream().allMatch(Field::isFinal) && !isExposed(place);
    boolean captured = root != null && root.parameter() == 0 && path.size() == 1 && fixed;
    if (path.isEmpty()
        || (root != null && root.parameter() > 0)
        || !(captured || callback.immediate())) {
      moves.add(Move.of(place, Move.Kind.UNKNOWN));
      return;
    }
    moves.add(
        root == null
            ? AccessPaths.copy(frame.find(null, path), Move.Kind.COPY, place)
            : places.take(node, callback.receiver(), path, place, Move.Kind.COPY));
    if (!fixed) {
      moves.add(Move.of(place, Move.Kind.UNKNOWN));
    }
  }

  /** False if an object that has the path's first field would never dispatch to this method. */
  private boolean canRunOn(Procedure callee, List<Field> path) {
    if (path.isEmpty()
        || !(node.statement() instanceof Statement.Call call)
        || call.dispatch() != Statement.Dispatch.VIRTUAL
        || callee.owner().isInterface()) {
      return true;
    }
    JavaClass holder = path.get(0).owner();
    return callee.owner().isSubtypeOf(holder)
        || holder.dispatch(callee.signature(), callee) == callee;
  }

  Moves back(Node exit) {
    Procedure callee = exit.procedure();
    Frame other = places.frame(callee);
    boolean assigns = result != null && !exit.receivesException();
    List<Move> moves = new ArrayList<>();
    if (assigns) {
      frame
          .of(requireNonNull(result))
          .forEachTracked(
              place ->
                  moves.add(
                      AccessPaths.copy(
                          other.result().follow(place.path()), Move.Kind.COPY, place)));
    }
    if (places.followsFields(node) && !other.trackedFields().isEmpty()) {
      for (AccessPath place : frame.trackedFields()) {
        AccessPath counterpart =
            place.isLiveAt(node) && !(assigns && isUnderResult(place))
                ? counterpart(callee, place)
                : null;
        // The fields of a class whose initializer has failed can never be read.
        if (counterpart != null
            && !(exit.receivesException() && AccessPaths.isInitializedBy(callee, counterpart))) {
          moves.add(Move.from(counterpart, Move.Kind.COPY, place));
        }
      }
    }
    return Moves.of(moves);
  }

  private boolean isUnderResult(AccessPath place) {
    return result != null && place.root() == result.variable();
  }

  /** The callee's place that still stands for the caller's when the callee ends. */
  private @Nullable AccessPath counterpart(Procedure callee, AccessPath place) {
    Frame other = places.frame(callee);
    if (!places.followsFields(node) || !modSets.of(callee).byKnownCode(place.path())) {
      return null;
    }
    for (View view : viewsOf(place)) {
      AccessPath start = view.parameter() < 0 ? null : other.parameter(view.parameter());
      AccessPath found = other.find(start, view.path());
      if (found != null
          && found.returned
          && !modSets.of(callee).byKnownCode(view.pathToArgument())) {
        return found;
      }
    }
    return null;
  }

  private List<View> viewsOf(AccessPath place) {
    List<View> found = views.get(place);
    if (found == null) {
      found = new ArrayList<>(1);
      if (place.isUnderStatic()) {
        found.add(new View(-1, place.path(), List.of()));
      }
      for (int position = 0; position < operands.size() && place.base() != null; position++) {
        if (operands.get(position) instanceof LocalUse argument
            && argument.kind() == ValueKind.REFERENCE) {
          List<AccessPath> same = sameAs(position, argument);
          for (AccessPath prefix = place.base(); prefix != null; prefix = prefix.base()) {
            if (same.contains(prefix)) {
              found.add(new View(position, place.pathFrom(prefix), prefix.path()));
            }
          }
        }
      }
      views.put(place, found);
    }
    return found;
  }

  private List<AccessPath> sameAs(int position, LocalUse argument) {
    return sameAsOperand.computeIfAbsent(
        position, unused -> places.aliases(frame).same(node, frame.of(argument)));
  }

  /** The moves on the edge that bypasses the callees. */
  Moves past(Edge edge) {
    List<Move> moves = new ArrayList<>();
    boolean assigns = result != null && !edge.target().receivesException();
    if (assigns) {
      frame
          .of(requireNonNull(result))
          .forEachTracked(
              place ->
                  moves.add(
                      Move.of(
                          place,
                          !edge.around()
                              ? Move.Kind.NOTHING
                              : place.field() == null ? Move.Kind.EXTERNAL : Move.Kind.UNKNOWN)));
    }
    ModSets.Writes together = modSets.ofTargets(node);
    for (AccessPath place : frame.trackedFields()) {
      if (place.isLiveAt(edge.target())
          && !place.isUnderResult()
          && !(assigns && isUnderResult(place))) {
        pass(place, edge, together, moves);
      }
    }
    return Moves.of(moves);
  }

  private void pass(AccessPath place, Edge edge, ModSets.Writes together, List<Move> moves) {
    if (edge.around() && place.passes(Cells::isElement) && ModSets.mayWriteElementsUnseen(node)) {
      moves.add(Move.of(place, Move.Kind.UNKNOWN));
      return;
    }
    if (site.callbacks().isEmpty()
        && !together.byKnownCode(place.path())
        && !((site.runsUnknownCode() || together.runsUnknownCode()) && isExposed(place))) {
      return;
    }
    boolean carried = false;
    boolean kept = false;
    boolean written = false;
    boolean blurred = false;
    if (!places.followsFields(node)) {
      written = mayWrite(together, place);
      kept = !written && !site.targets().isEmpty();
      blurred = together.runsUnknownCode() && isExposed(place);
    } else {
      for (Procedure target : site.targets()) {
        ModSets.Writes writes = modSets.of(target);
        boolean exposed = writes.runsUnknownCode() && isExposed(place);
        if (edge.throughCallee() && counterpart(target, place) != null) {
          carried = true;
          blurred |= exposed && place.path().size() > 1;
        } else if (site.targets().size() == 1
            || viewsOf(place).stream()
                .allMatch(view -> view.parameter() != 0 || canRunOn(target, view.path()))) {
          boolean writesIt = mayWrite(writes, place);
          written |= writesIt;
          kept |= !writesIt;
          blurred |= exposed;
        }
      }
    }
    boolean doubted = written;
    if (edge.around()) {
      boolean unknownWrites = site.runsUnknownCode() && isExposed(place);
      boolean interrupted = edge.target().receivesException() && carried;
      boolean calledBack = isWrittenByCallback(place);
      boolean handedOver = unknownWrites && place.base() != null && !viewsOf(place).isEmpty();

      kept |=
          site.targets().isEmpty()
              && (!calledBack || site.effects().has(Effect.DEFERS))
              && !handedOver;
      doubted = true;
      blurred |= unknownWrites || interrupted || calledBack;
    }
    if (!kept || carried || written || blurred) {
      int before = moves.size();
      if (kept || doubted) {
        boolean stale = (ModSets.interferes(node) || together.interferes()) && isExposed(place);
        moves.add(
            Move.from(
                place, !kept ? Move.Kind.MAYBE : stale ? Move.Kind.STALE : Move.Kind.COPY, place));
      }
      if (written || blurred || moves.size() == before) {
        moves.add(Move.of(place, written || blurred ? Move.Kind.UNKNOWN : Move.Kind.NOTHING));
      }
    }
  }

  private boolean isWrittenByCallback(AccessPath place) {
    for (CallSite.Callback callback : site.callbacks()) {
      if (callback.immediate() && modSets.of(callback.procedure()).byKnownCode(place.path())) {
        return true;
      }
    }
    return site.runsUnknownCode() && place.passes(field -> modSets.keptCodeWrites(node, field));
  }

  private boolean isExposed(AccessPath place) {
    return places.isExposed(node.procedure(), place.path());
  }

  private boolean mayWrite(ModSets.Writes writes, AccessPath place) {
    for (AccessPath step = place; step != null && step.field() != null; step = step.base()) {
      Field field = requireNonNull(step.field());
      AccessPath holder = step.base();
      if (writes.anywhere(field)
          || (holder != null
              && receiver != null
              && writes.onReceiver(field)
              && (sameAs(0, receiver).contains(holder)
                  || places.aliases(frame).mayBeSame(node, holder, receiver)))) {
        return true;
      }
    }
    return false;
  }
}
