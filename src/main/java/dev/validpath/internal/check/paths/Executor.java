package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.program.DeclaredExceptions;
import dev.validpath.internal.core.program.ModSets;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.FixedValues;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Executes one method on symbols, path by path and depth first, with its small callees (King, CACM
 * 1976). It is bounded. Unless its goal is a proof it makes guesses, as Pulse does (Le et al.,
 * OOPSLA 2022).
 *
 * <p>No step calls the next. Each ends by naming it, by a choice, or by nothing if the path ends,
 * so that only choices take room on the Java stack. An instance serves one run.
 */
public final class Executor {
  /** Acts out the methods whose models say what they do with values. */
  public interface Library {
    /** Returns false, having done nothing, if it cannot act this call out. */
    boolean perform(Behaviour behaviour, Invocation call);

    /** Whether two references are known to be equal, as keys are. */
    boolean areEqual(Symbol one, Symbol other);
  }

  private static final int MAX_NESTED_CHOICES = 100;
  private static final int MAX_ALIKE_PATHS = 2;

  /** The key under which the statics keep that a class's initializer has started. */
  private record Started(JavaClass type) implements Attribute<Boolean> {}

  private final Program program;
  private final FixedValues fixedValues;
  private final Goal goal;
  private final Trail trail = new Trail();
  private final Symbols symbols;
  private final Constraints constraints;
  private final Heap heap;
  private final Storage storage;
  private final Loops loops;
  private final Evaluator evaluator;
  private final Decisions decisions;
  private final Calls calls;
  private final Long2IntOpenHashMap arrivals = new Long2IntOpenHashMap();
  private @Nullable CallFrame current;
  private @Nullable Runnable pending;
  private @Nullable Event event;
  private int budget;
  private int nestedChoices;
  private boolean complete = true;
  private boolean cutLoop;
  private boolean refusedNull;

  // The parts only keep the reference, and use it once a run starts.
  @SuppressWarnings("NullAway")
  public Executor(Program program, FixedValues fixedValues, Library library, Goal goal) {
    this.program = program;
    this.fixedValues = fixedValues;
    this.goal = goal;
    symbols = new Symbols(trail, fixedValues);
    constraints = new Constraints(symbols, program.world().hierarchy());
    heap = new Heap(trail, program.modSets(), goal.proves());
    storage = new Storage(this, symbols, heap);
    loops = new Loops(this);
    evaluator = new Evaluator(this);
    decisions = new Decisions(this, loops);
    calls = new Calls(this, library);
  }

  /**
   * Runs a method on unknown arguments and state, and says whether it ran out of paths before
   * steps.
   */
  public boolean run(Procedure method, Budget allowed) {
    CallFrame first = begin(method, allowed);
    receiveArguments(first, true, true);
    resume(first, method.code().start());
    return finish();
  }

  CallFrame begin(Procedure method, Budget allowed) {
    budget = allowed.steps;
    CallFrame first = firstFrame(method);
    record(Step.Kind.ENTER, method.code().start(), first, Premise.NONE);
    return first;
  }

  CallFrame firstFrame(Procedure method) {
    return new CallFrame(this, method, null, null, result -> {});
  }

  /**
   * Gives a first method unknown arguments.
   *
   * @param fromOutside whether a constructor's object is new
   * @param atStart whether the parameters that it assigns still hold them
   */
  void receiveArguments(CallFrame first, boolean fromOutside, boolean atStart) {
    Procedure method = first.procedure;
    List<String> types = Descriptors.parameters(method.descriptor());
    for (LocalVariable parameter : method.code().parameters()) {
      int declared = parameter.parameter() - (method.isStatic() ? 0 : 1);
      if (atStart || parameter.isStableParameter()) {
        first.set(
            parameter,
            declared < 0
                ? receiverOf(method, fromOutside)
                : argument(method, declared, types.get(declared)));
      }
    }
  }

  /** Follows all paths, and says whether it ran out of those before steps. */
  boolean finish() {
    drive();
    return complete;
  }

  private Value receiverOf(Procedure method, boolean fromOutside) {
    if (!method.isConstructor() || !fromOutside || goal.proves()) {
      return symbols.object(
          Descriptors.ofClass(method.owner().name()), Symbol.Source.INPUT, Premise.STATE);
    }
    Value made = storage.allocate(method.owner());
    made.given().exact = method.owner().is(Opcodes.ACC_FINAL) ? method.owner() : null;
    made.given().declaredType = Descriptors.ofClass(method.owner().name());
    return made;
  }

  private Value argument(Procedure method, int position, String type) {
    Value value =
        symbols.unknown(
            type,
            Symbol.Source.INPUT,
            program.isEntry(method.id()) ? Premise.CHOICE : Premise.STATE);
    value.given().facts.suspect = Annotations.isNullable(method, position);
    return value;
  }

  /** Ends the whole run. */
  public void stop() {
    budget = 0;
    complete = false;
  }

  boolean spend(int steps) {
    budget -= steps;
    complete &= budget > 0;
    return budget > 0;
  }

  private void drive() {
    for (Runnable step = pending; step != null; step = pending) {
      pending = null;
      if (spend(1)) {
        step.run();
      }
    }
  }

  public void choose(Runnable one, Runnable other) {
    choose(List.of(one, other));
  }

  /** Follows each way to the end of all its paths. */
  public void choose(List<Runnable> ways) {
    if (nestedChoices == MAX_NESTED_CHOICES) {
      complete = false;
      return;
    }
    Event before = event;
    CallFrame chooser = current;
    int mark = trail.mark();
    nestedChoices++;
    for (int i = 0; i < ways.size() && spend(1); i++) {
      ways.get(i).run();
      drive();
      trail.undoTo(mark);
      event = before;
      current = chooser;
    }
    nestedChoices--;
  }

  void resume(CallFrame activation, Node node) {
    then(activation, () -> execute(activation, node));
  }

  void then(CallFrame activation, Runnable step) {
    current = activation;
    pending = step;
  }

  void proceed(CallFrame activation, Node from, Node to) {
    boolean merges =
        program.predecessors(to.id()).length > 1 || from.statement() instanceof Statement.Call;
    if ((!merges || loops.mayGoOn(activation, from, to))
        && !(activation.isFirst() && goal.isOverAt(to))
        && (goal.isExhaustive()
            || !merges
            || nestedChoices == 0
            || isAmongTheFirst(activation, to))) {
      resume(activation, to);
    }
  }

  /**
   * Keeps paths apart only by what may be blamed, much as ESP does (Das, Lerner and Seigle, PLDI
   * 2002).
   */
  private boolean isAmongTheFirst(CallFrame activation, Node node) {
    int kind =
        31 * (31 * activation.callHash + activation.blameHash(node))
            + activation.turns().counts().hashCode();
    return arrivals.addTo(((long) node.id() << Integer.SIZE) ^ Integer.toUnsignedLong(kind), 1)
        < MAX_ALIKE_PATHS;
  }

  private void execute(CallFrame activation, Node node) {
    Statement statement = node.statement();
    if (statement instanceof Statement.Branch branch) {
      decisions.branch(activation, node, branch);
      return;
    } else if (statement instanceof Statement.Switch choice) {
      decisions.select(activation, node, choice);
      return;
    }
    perform(activation, node, () -> proceed(activation, node, node.next()[0]));
  }

  /** Executes a statement that is no decision, and goes on if it completes. */
  void perform(CallFrame activation, Node node, Runnable next) {
    Statement statement = node.statement();
    if (goal.replays() && ModSets.interferes(node)) {
      heap.skip(node, false);
    }
    record(Step.Kind.NORMAL, node, activation, Premise.NONE);
    goal.inspect(this, activation, node);
    if (statement.dereferenced() instanceof LocalUse base && !survives(valueOf(activation, base))) {
      return;
    }
    Consumer<@Nullable Value> done =
        result -> {
          LocalUse target = statement.target();
          if (target != null && result != null) {
            activation.set(target.variable(), result);
          }
          next.run();
        };
    if (statement instanceof Statement.Assign assign) {
      if (assign.value() instanceof Expression.Caught) {
        // A given path gets to a handler without the machine's having thrown anything.
        done.accept(
            goal.replays() && activation.isFirst()
                ? symbols.object(Descriptors.OBJECT, Symbol.Source.LOST, Premise.STATE)
                : null);
      } else {
        evaluator.evaluate(activation, assign.value(), done);
      }
    } else if (statement instanceof Statement.Call call) {
      calls.perform(
          new Invocation(
              this, activation, node, call, valuesOf(activation, call.operands()), done));
    } else if (statement instanceof Statement.Return result) {
      calls.leave(
          activation,
          activation.procedure.code().exit(),
          result.value() == null ? null : valueOf(activation, result.value()));
    } else if (statement instanceof Statement.Throw thrower) {
      raise(activation, node, valueOf(activation, thrower.exception()), null);
    } else if (statement instanceof Statement.Initialize trigger) {
      if (startsInitializer(trigger.type())) {
        calls.initialize(activation, node, next);
      } else {
        next.run();
      }
    } else if (node.next().length > 0) {
      change(activation, node, valuesOf(activation, statement.operands()));
      done.accept(null);
    }
  }

  /** Only the first trigger on a path can run a class's initializer (JVMS 5.5). */
  private boolean startsInitializer(JavaClass type) {
    boolean first = !storage.statics().has(new Started(type));
    storage.statics().set(new Started(type), true);
    return first;
  }

  /** Goes past a statement, and forgets whatever it may change. */
  void pass(CallFrame activation, Node node, boolean completes) {
    Statement statement = node.statement();
    List<Value> operands = valuesOf(activation, statement.operands());
    if (statement instanceof Statement.Call call) {
      calls.pass(new Invocation(this, activation, node, call, operands, result -> {}));
    } else {
      operands.forEach(heap::escape);
      for (int i = statement.dereferenced() == null ? 0 : 1; i < operands.size(); i++) {
        operands.set(i, lost(statement.operands().get(i)));
      }
      if (ModSets.interferes(node)) {
        heap.skip(node, false);
      }
      if (completes
          || !(statement instanceof Statement.FieldWrite
              || statement instanceof Statement.ElementWrite)) {
        change(activation, node, operands);
      }
    }
    LocalUse target = statement.target();
    if (target != null && completes) {
      activation.set(target.variable(), lost(target));
    }
  }

  /** Any value that the operand's kind allows. */
  Value lost(Operand operand) {
    return symbols.unknown(operand.kind(), Symbol.Source.LOST, Premise.STATE);
  }

  private void change(CallFrame activation, Node node, List<Value> operands) {
    if (node.statement() instanceof Statement.FieldWrite write) {
      storage.write(
          write.base() == null ? storage.statics() : operands.get(0).symbol(),
          write.field(),
          operands
              .get(operands.size() - 1)
              .with(activation.isFirst() ? Premise.NONE : activation.premise()));
    } else if (node.statement() instanceof Statement.ElementWrite) {
      storage.writeElement(
          operands.get(0).symbol(),
          operands.get(1),
          operands.get(2).with(activation.isFirst() ? Premise.NONE : activation.premise()));
    } else if (node.statement() instanceof Statement.Lock || !node.site().targets().isEmpty()) {
      heap.skip(node, false);
    }
  }

  /**
   * Whether a path goes on past a dereference. An exhaustive one does past a plain fault, which is
   * another finding.
   */
  boolean survives(Value reference) {
    return constraints.assumeObject(reference.symbol())
        || (goal.isExhaustive()
            && !goal.replays()
            && reference.symbol().source == Symbol.Source.CONSTANT
            && reference.premise() == Premise.NONE
            && nestedChoices == 0);
  }

  /**
   * A helper's own test is no reason to think that a library's result, or an argument, is ever
   * null.
   */
  boolean mayAssumeNull(Symbol symbol) {
    CallFrame tester = requireNonNull(current);
    boolean explained =
        goal.expectsNull(tester)
            || symbol.isSuspect()
            || !(symbol.source == Symbol.Source.RESULT
                || (symbol.source == Symbol.Source.INPUT
                    && symbol.field == null
                    && (goal.replays() || !goal.isExhaustive())))
            || symbol.born > tester.entered;
    refusedNull |= !explained;
    return explained;
  }

  /** Whether some path was left out because it needed a null that has no origin. */
  public boolean hasRefusedNull() {
    return refusedNull;
  }

  boolean hasHandler(CallFrame activation, Node node) {
    return (!node.handlers().isEmpty() && !(goal.replays() && activation.isFirst()))
        || (activation.caller != null
            && hasHandler(activation.caller, requireNonNull(activation.call)));
  }

  /** Throws whatever a call that is not executed may. */
  void raiseUnseen(CallFrame activation, Node call) {
    raise(
        activation,
        call,
        symbols.object("Ljava/lang/Throwable;", Symbol.Source.RESULT, Premise.STATE),
        call);
  }

  private void raise(CallFrame activation, Node node, Value thrown, @Nullable Node unseen) {
    offer(activation, node, 0, thrown, unseen);
  }

  private void offer(
      CallFrame activation, Node node, int position, Value thrown, @Nullable Node unseen) {
    if (goal.replays() && activation.isFirst()) {
      return; // The given path says that this call returns.
    } else if (position == node.handlers().size()) {
      if (activation.caller != null) {
        record(
            Step.Kind.RETURN,
            activation.procedure.code().exceptionalExit(),
            activation,
            Premise.NONE);
        raise(activation.caller, requireNonNull(activation.call), thrown, unseen);
      }
      return;
    }
    Node.Handler handler = node.handlers().get(position);
    String type =
        handler.type() == null
            ? Descriptors.OBJECT
            : Descriptors.ofClass(requireNonNull(handler.type()).name());
    boolean impossible =
        handler.start().index() < 0
            || (unseen != null && !DeclaredExceptions.allow(unseen, handler.type()));
    Boolean matches = impossible ? Boolean.FALSE : constraints.isInstance(thrown.symbol(), type);
    Runnable caught =
        () -> {
          constraints.assumeInstance(thrown.symbol(), type, true);
          activation.set(requireNonNull(handler.start().statement().target()).variable(), thrown);
          activation.assume(Premise.STATE);
          proceed(activation, node, handler.start());
        };
    Runnable passed =
        () -> {
          constraints.assumeInstance(thrown.symbol(), type, false);
          offer(activation, node, position + 1, thrown, unseen);
        };
    if (matches == null) {
      choose(caught, passed);
    } else {
      (matches ? caught : passed).run();
    }
  }

  public Value valueOf(CallFrame activation, Operand operand) {
    if (operand instanceof LocalUse local) {
      Value value = activation.get(local.variable());
      if (value == null) {
        value = lost(local);
        activation.set(local.variable(), value);
      }
      return value;
    }
    Constant constant = (Constant) operand;
    Value value = symbols.of(constant);
    return constant.isNull() || (goal.blamesNumbers() && value.symbol().isSingle())
        ? value.told(Provenance.of(Provenance.Kind.CONSTANT, event(), ""))
        : value;
  }

  List<Value> valuesOf(CallFrame activation, List<Operand> operands) {
    List<Value> values = new ArrayList<>(operands.size());
    for (int i = 0; i < operands.size(); i++) {
      values.add(valueOf(activation, operands.get(i)));
    }
    return values;
  }

  public static Premise inputsOf(List<Value> values) {
    Premise inputs = Premise.NONE;
    for (Value value : values) {
      inputs =
          inputs.and(
              value
                  .premise()
                  .and(
                      value.symbol().identity instanceof Constant
                          ? Premise.NONE
                          : value.symbol().inputs()));
    }
    return inputs;
  }

  /**
   * Adds a move to a value's provenance. The note is given what to call the value, such as "null".
   */
  public Value moved(Value value, boolean intoContainer, UnaryOperator<String> note) {
    Provenance provenance = value.provenance();
    if (provenance == null) {
      return value;
    }
    String word = value.isNull() ? "null" : Long.toString(value.symbol().low());
    Provenance longer = provenance.then(event(), () -> note.apply(word));
    return value.told(intoContainer ? longer.throughContainer() : longer);
  }

  void record(Step.Kind kind, Node node, CallFrame activation, Premise premise) {
    event = new Event(kind, node, activation, premise, trail.tick(), event);
  }

  /** The path so far. */
  public Event event() {
    return requireNonNull(event);
  }

  public int now() {
    return trail.tick();
  }

  void noteCutLoop() {
    cutLoop = true;
  }

  /** Whether some path was left out because it took more turns of a loop. */
  public boolean hasCutLoop() {
    return cutLoop;
  }

  public Symbols symbols() {
    return symbols;
  }

  public Constraints constraints() {
    return constraints;
  }

  public Heap heap() {
    return heap;
  }

  public Storage storage() {
    return storage;
  }

  Goal goal() {
    return goal;
  }

  Program program() {
    return program;
  }

  Trail trail() {
    return trail;
  }

  Decisions decisions() {
    return decisions;
  }

  Calls calls() {
    return calls;
  }

  Evaluator evaluator() {
    return evaluator;
  }

  FixedValues fixedValues() {
    return fixedValues;
  }

  ModSets modSets() {
    return program.modSets();
  }
}
