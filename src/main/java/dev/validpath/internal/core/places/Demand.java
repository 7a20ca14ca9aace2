package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the field places of every frame. A procedure has a place for each field that it reads,
 * and asks for the same of whatever may supply the value: the sources of copies, its callers, and
 * the callees that write the field. So a field's facts exist only between its writes and its reads.
 *
 * <p>Nearest demands are met first, up to a limit for each frame, and a demand fades as it fans
 * out: it follows a narrow chain of calls to any depth, and a wide one for a step or two. A place
 * that is left out counts as unknown, so the limit costs precision and never soundness.
 */
final class Demand {

  private static final int MAX_PATH_LENGTH = 2;
  private static final int MAX_BORROWED_PLACES = 48;

  /** Each call of a procedure costs as much as it has places, so its own need a limit too. */
  private static final int MAX_OWN_PLACES = 200;

  /**
   * A place whose suppliers are still to be asked.
   *
   * @param reach how many more call sites the demand may spread to
   */
  private record Request(Frame frame, AccessPath place, boolean fromCallers, int reach) {}

  /** A demand on another procedure. */
  private record Remote(
      Frame frame, @Nullable AccessPath start, List<Field> path, boolean fromCallers) {
    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Remote that
          && frame == that.frame
          && start == that.start
          && fromCallers == that.fromCallers
          && path.equals(that.path);
    }

    @Override
    public int hashCode() {
      return 31 * frame.procedure().id() + path.hashCode();
    }
  }

  /** What one procedure has of the statements that demand travels along. */
  private static final class Index {
    final List<Node> calls = new ArrayList<>();
    final Map<Field, List<Node>> accesses = new HashMap<>();
    int borrowed;
  }

  private final Program program;
  private final Frame[] frames;
  private final Tracking tracking;
  private final Index[] indexes;
  private final Deque<Request> requests = new ArrayDeque<>();
  private final Set<Remote> abroad = new LinkedHashSet<>();
  private final Set<Frame> callingOwnLambdas = new HashSet<>();

  Demand(Program program, Frame[] frames, Tracking tracking) {
    this.tracking = tracking;
    this.program = program;
    this.frames = frames;
    indexes = new Index[frames.length];
  }

  void spread(int threads, Deadline deadline) {
    Workers.forEach(frames.length, threads, deadline, id -> indexes[id] = index(frames[id]));
    for (Frame frame : frames) {
      frame
          .trackedFields()
          .forEach(place -> requests.add(new Request(frame, place, true, tracking.reach())));
    }
    for (int served = 0; !requests.isEmpty(); served++) {
      if (served % 1024 == 0) {
        deadline.check();
      }
      serve(requests.poll());
    }
    for (Frame frame : frames) {
      for (AccessPath place : frame.trackedFields()) {
        LocalVariable root = place.root();
        place.returned =
            (root == null ? place.isUnderStatic() : root.isStableParameter())
                && mayWrite(frame.procedure(), place.path());
        place.captured = root != null && root.parameter() == 0 && callingOwnLambdas.contains(frame);
      }
    }
  }

  private Index index(Frame frame) {
    Index index = new Index();
    for (Node node : frame.procedure().code().nodes()) {
      if (followsFields(node)) {
        index.calls.add(node);
      } else if (frame.statement(node) instanceof Statement.FieldWrite write) {
        index.accesses.computeIfAbsent(write.field(), unused -> new ArrayList<>(2)).add(node);
      } else if (frame.statement(node) instanceof Statement.Assign assign
          && assign.value() instanceof Expression.FieldRead read) {
        index.accesses.computeIfAbsent(read.field(), unused -> new ArrayList<>(2)).add(node);
        if (tracking.tracks(read.field())
            && tracking.mattersIn().test(frame.procedure(), read.field())
            && frame.of(read.base(), read.field()) == null
            && hasRoom(frame)) {
          AccessPath place =
              frame.track(
                  read.base() == null ? null : frame.of(read.base()), List.of(read.field()));
          place.wantedFromCallers = true;
        }
      }
    }
    return index;
  }

  private static boolean hasRoom(Frame frame) {
    return frame.procedure().isJvmStart()
        || frame.trackedFields().size() < MAX_OWN_PLACES + MAX_BORROWED_PLACES;
  }

  private boolean followsFields(Node node) {
    return tracking.followsFields(node);
  }

  private void ask(
      Frame frame, @Nullable AccessPath start, List<Field> path, boolean fromCallers, int reach) {
    AccessPath place = frame.find(start, path);
    if (place == null || !place.tracked) {
      Procedure procedure = frame.procedure();
      Index index = indexes[procedure.id()];
      int length = start == null ? path.size() - 1 : start.path().size() + path.size();
      // What a procedure names itself is bounded by its size, and the JVM's start is on every path.
      boolean own =
          procedure.isJvmStart() || (path.size() == 1 && index.accesses.containsKey(path.get(0)));
      if (length > MAX_PATH_LENGTH
          || !tracking.mattersIn().test(procedure, path.get(path.size() - 1))
          || (own ? !hasRoom(frame) : index.borrowed >= MAX_BORROWED_PLACES)) {
        return;
      }
      index.borrowed += own ? 0 : 1;
      place = frame.track(start, path);
    } else if (place.wantedFromCallers || !fromCallers) {
      return;
    }
    place.wantedFromCallers = fromCallers;
    requests.add(new Request(frame, place, fromCallers, reach));
  }

  private void serve(Request request) {
    Frame frame = request.frame();
    AccessPath place = request.place();
    for (AccessPath prefix = place.base(); prefix != null; prefix = prefix.base()) {
      List<Field> rest = place.pathFrom(prefix);
      LocalVariable variable = prefix.root();
      if (prefix.field() != null) {
        throughField(request, requireNonNull(prefix.field()), rest);
      } else if (variable != null) {
        variable.definitions().forEach(definition -> askSource(request, definition, rest));
        askCalleesGiven(request, variable, rest, 2);
      } else {
        askReturns(request, rest);
      }
    }
    if (request.reach() == 0) {
      return;
    }
    if (place.isUnderStatic()) {
      for (Node call : indexes[frame.procedure().id()].calls) {
        call.site().targets().forEach(target -> askWriter(target, -1, place.path()));
      }
    }
    LocalVariable root = place.root();
    if (request.fromCallers()
        && (place.isUnderStatic() || (root != null && root.parameter() >= 0))) {
      askCallers(frame.procedure(), root == null ? -1 : root.parameter(), place.path());
    }
    int share = request.reach() / Math.max(1, abroad.size());
    abroad.forEach(each -> ask(each.frame(), each.start(), each.path(), each.fromCallers(), share));
    abroad.clear();
  }

  private void askNearby(Request request, @Nullable LocalUse start, List<Field> path) {
    Frame frame = request.frame();
    ask(
        frame,
        start == null ? null : frame.of(start),
        path,
        request.fromCallers(),
        request.reach());
  }

  private void throughField(Request request, Field field, List<Field> rest) {
    for (Node access :
        indexes[request.frame().procedure().id()].accesses.getOrDefault(field, List.of())) {
      Statement statement = request.frame().statement(access);
      Operand holder =
          statement instanceof Statement.FieldWrite write ? write.value() : statement.target();
      if (holder instanceof LocalUse local) {
        if (statement instanceof Statement.FieldWrite) {
          askNearby(request, local, rest);
        }
        askCalleesGiven(request, local.variable(), rest, 1);
      }
    }
  }

  private void askSource(Request request, Node definition, List<Field> rest) {
    if (request.frame().statement(definition) instanceof Statement.Assign assign) {
      if (assign.copied() instanceof LocalUse copied) {
        askNearby(request, copied, rest);
      } else if (assign.value() instanceof Expression.FieldRead read
          && !read.field().isVolatile()
          && !read.field().owner().isExternal()) {
        List<Field> path = new ArrayList<>(rest);
        path.add(0, read.field());
        askNearby(request, read.base(), path);
      }
    } else if (request.reach() > 0 && followsFields(definition)) {
      for (Procedure target : definition.site().targets()) {
        abroad.add(new Remote(frames[target.id()], frames[target.id()].result(), rest, true));
      }
    }
  }

  private void askReturns(Request request, List<Field> rest) {
    for (int before : program.predecessors(request.frame().procedure().code().exit().id())) {
      if (program.node(before).statement() instanceof Statement.Return result
          && result.value() instanceof LocalUse local) {
        askNearby(request, local, rest);
      }
    }
  }

  /** Asks the callees that are handed the variable, or a near copy of it, and may write there. */
  private void askCalleesGiven(
      Request request, LocalVariable variable, List<Field> path, int copies) {
    if (request.reach() == 0) {
      return;
    }
    for (Node use : variable.uses()) {
      if (use.statement() instanceof Statement.Call call && followsFields(use)) {
        for (int position = 0; position < call.operands().size(); position++) {
          if (call.operands().get(position) instanceof LocalUse local
              && local.variable() == variable) {
            for (Procedure target : use.site().targets()) {
              askWriter(target, position, path);
            }
          }
        }
      } else if (copies > 0
          && use.statement() instanceof Statement.Assign assign
          && assign.copied() != null) {
        askCalleesGiven(request, assign.target().variable(), path, copies - 1);
      }
    }
  }

  private void askWriter(Procedure callee, int parameter, List<Field> path) {
    if (mayWrite(callee, path)) {
      Frame frame = frames[callee.id()];
      abroad.add(new Remote(frame, parameter < 0 ? null : frame.parameter(parameter), path, false));
    }
  }

  private boolean mayWrite(Procedure procedure, List<Field> path) {
    return program.modSets().of(procedure).byKnownCode(path);
  }

  private void askCallers(Procedure callee, int parameter, List<Field> path) {
    for (int id : program.callers(callee.id())) {
      Node call = program.node(id);
      Frame frame = frames[call.procedure().id()];
      if (followsFields(call) && call.site().targets().contains(callee)) {
        if (parameter < 0) {
          abroad.add(new Remote(frame, null, path, true));
        } else if (parameter == 0
            && path.size() > 1
            && path.get(0) == OwnLambdas.capturedThis(program, call, callee)) {
          callingOwnLambdas.add(frame);
          abroad.add(new Remote(frame, frame.parameter(0), path.subList(1, path.size()), true));
        } else if (call.statement().operands().get(parameter) instanceof LocalUse argument) {
          abroad.add(new Remote(frame, frame.of(argument), path, true));
        }
      }
      for (CallSite.Callback callback : call.site().callbacks()) {
        if (callback.procedure() == callee
            && parameter <= 0
            && (parameter == 0 || callback.immediate())) {
          abroad.add(
              new Remote(frame, parameter < 0 ? null : frame.of(callback.receiver()), path, true));
        }
      }
    }
  }
}
