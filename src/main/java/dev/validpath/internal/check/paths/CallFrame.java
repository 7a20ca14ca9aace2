package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.NaturalLoops;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One call of a procedure on a path. */
public final class CallFrame {
  private final Trail trail;
  private final @Nullable Value[] variables;
  final Procedure procedure;
  final @Nullable CallFrame caller;
  final @Nullable Node call;
  final Consumer<@Nullable Value> onReturn;
  final NaturalLoops loops;
  final int depth;
  final int entered;

  /** The same for activations with the same calls leading to them. */
  final int callHash;

  private Premise premise = Premise.NONE;
  private Loops.Turns turns = Loops.Turns.NONE;

  CallFrame(
      Executor executor,
      Procedure procedure,
      @Nullable CallFrame caller,
      @Nullable Node call,
      Consumer<@Nullable Value> onReturn) {
    trail = executor.trail();
    loops = executor.program().loops(procedure);
    this.procedure = procedure;
    this.caller = caller;
    this.call = call;
    this.onReturn = onReturn;
    entered = trail.tick();
    variables = new Value[procedure.code().variables().size()];
    depth = caller == null ? 0 : caller.depth + (procedure.owner().isLambda() ? 0 : 1);
    callHash = caller == null || call == null ? 0 : 31 * caller.callHash + call.id();
  }

  public Procedure procedure() {
    return procedure;
  }

  public @Nullable CallFrame caller() {
    return caller;
  }

  /** The node in its caller from which it was entered. */
  public @Nullable Node call() {
    return call;
  }

  public boolean isFirst() {
    return caller == null;
  }

  public @Nullable Value get(LocalVariable variable) {
    return variables[variable.index()];
  }

  void set(LocalVariable variable, Value value) {
    int index = variable.index();
    Value old = variables[index];
    variables[index] = value;
    trail.add(() -> variables[index] = old);
  }

  /** What its own decisions have assumed so far. */
  Premise premise() {
    return premise;
  }

  void assume(Premise more) {
    Premise old = premise;
    if (old.and(more) != old) {
      premise = old.and(more);
      trail.add(() -> premise = old);
    }
  }

  Loops.Turns turns() {
    return turns;
  }

  void setTurns(Loops.Turns next) {
    Loops.Turns old = turns;
    turns = next;
    trail.add(() -> turns = old);
  }

  public boolean isWithin(Predicate<Procedure> wanted) {
    for (CallFrame at = this; at != null; at = at.caller) {
      if (wanted.test(at.procedure)) {
        return true;
      }
    }
    return false;
  }

  /** A hash of where the values that may be blamed are. Paths that agree in it are alike. */
  int blameHash(Node node) {
    int hash = 0;
    for (LocalVariable variable : procedure.code().variables()) {
      Value value = variables[variable.index()];
      Provenance provenance = value == null || !variable.isLiveAt(node) ? null : value.provenance();
      hash =
          provenance == null
              ? hash
              : 31 * hash + provenance.origin().node().id() + variable.index();
    }
    return hash;
  }
}
