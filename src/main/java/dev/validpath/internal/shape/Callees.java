package dev.validpath.internal.shape;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.ModSets;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Structure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of the program's procedures a statement runs from a memory, and on which part of the heap.
 */
final class Callees {
  static final String TO_STRING = "toString()Ljava/lang/String;";

  /**
   * A procedure with the heap that it gets.
   *
   * @param returns false if unknown code calls it. It then changes nothing, and is analysed for its
   *     own sake
   */
  record Invocation(Procedure callee, LocalHeap local, boolean returns) {}

  final Footprints footprints;
  private final Program program;
  private final HeapSteps steps;
  private final Operands operands;
  private final Heaps heaps;
  private final HeapFields fields;
  private final KeyVariables keys;
  private final @Nullable AssumedHeaps assumed;

  /** Whether an entry may be handed objects of the tracked classes, of which nothing is known. */
  private final boolean hasOutsiders;

  /** Whether unknown code is given payloads for more than printing and comparing them. */
  private final boolean handsOnPayloads;

  Callees(Program program, HeapSteps steps, AssumedHeaps.@Nullable Kind assumed) {
    this.program = program;
    this.steps = steps;
    operands = steps.operands();
    heaps = steps.heaps();
    fields = steps.fields();
    footprints = new Footprints(program, fields);
    keys = new KeyVariables(program, fields);
    this.assumed = assumed == null ? null : new AssumedHeaps(heaps, assumed);
    hasOutsiders =
        assumed == null
            && HeapFields.givenTypes(program).stream().anyMatch(fields.classes::mayHoldNode);
    handsOnPayloads =
        HeapFields.nodesOf(program)
            .anyMatch(
                node ->
                    node.site().opaque()
                        && node.statement() instanceof Statement.Call call
                        && !JdkCalls.onlyLooks(node, call)
                        && Stream.concat(
                                call.receiver() == null
                                    ? Stream.empty()
                                    : Stream.of(Descriptors.ofClass(call.owner().name())),
                                Descriptors.parameters(call.descriptor()).stream())
                            .anyMatch(
                                type -> fields.classes.mayHoldPayload(type.replace("[", ""))));
  }

  /** The JDK calls {@code compareTo} only on what it was given to keep or to sort. */
  private boolean mayBeCalledBack(Procedure callback) {
    return handsOnPayloads
        || hasOutsiders
        || !HeapClasses.isOwn(callback.owner())
        || !callback.signature().startsWith("compareTo(");
  }

  private int receiverOf(Node node, Memory memory) {
    return node.statement() instanceof Statement.Call call
            && call.dispatch() == Statement.Dispatch.VIRTUAL
        ? operands.valueOf(memory, call.operands().get(0)).node()
        : Heaps.NULL;
  }

  /** The targets that are left once the receiver's class is known. */
  private List<Procedure> targets(Node node, Memory memory) {
    int receiver = receiverOf(node, memory);
    if (receiver == Heaps.NULL) {
      return node.site().targets();
    }
    Statement.Call call = (Statement.Call) node.statement();
    JavaClass type = heaps.words.classOf(memory.heap(), receiver);
    Procedure chosen = type == null ? null : type.dispatch(call.signature(), call.resolved());
    return chosen != null && chosen.id() >= 0 ? List.of(chosen) : List.of();
  }

  /** Whether a call may go to code that is not followed. */
  boolean mayLeaveProgram(Node node, Memory memory) {
    return receiverOf(node, memory) == Heaps.NULL || targets(node, memory).isEmpty();
  }

  List<Invocation> at(Node node, Memory memory) {
    List<Invocation> found = new ArrayList<>();
    for (Procedure callee : targets(node, memory)) {
      for (Memory given : withAssumedArguments(node, callee, withKeys(node, callee, memory))) {
        List<Value> arguments =
            Streams.zip(
                    node.statement().operands().stream(),
                    callee.code().parameters().stream(),
                    (operand, parameter) -> {
                      Value value = operands.valueOf(given, operand);
                      return value.node() != Heaps.NULL && footprints.isIdle(parameter)
                          ? Value.OBJECT
                          : value;
                    })
                .toList();
        cut(
            callee,
            given.keeping(heaps.words, operands.registers().liveAcross(node)),
            arguments,
            true,
            found);
      }
    }
    if (mayLeaveProgram(node, memory)) {
      refuseUnseenChanges(node);
      addCallbacks(node, memory, found);
      addPrinters(node, memory, found);
    }
    return found;
  }

  /** Gives a key its node before the call, so that the caller knows where the callee has put it. */
  private Memory withKeys(Node node, Procedure callee, Memory memory) {
    Memory named = memory;
    List<Operand> given = node.statement().operands();
    for (int position = 0; position < given.size(); position++) {
      if (given.get(position) instanceof LocalUse local
          && keys.contains(callee.code().parameters().get(position))
          && operands.registers().liveAcross(node).get(operands.registers().of(local.variable()))) {
        named = operands.withNumber(named, local);
      }
    }
    return named;
  }

  private List<Memory> withAssumedArguments(Node node, Procedure entry, Memory memory) {
    List<Memory> cases = List.of(memory);
    if (assumed == null || !node.procedure().isJvmStart() || entry.isClassInitializer()) {
      return cases;
    }
    List<String> types = HeapFields.parameterTypes(entry);
    for (int position = 0; position < types.size(); position++) {
      Operand operand = node.statement().operands().get(position);
      boolean isReceiver = position == 0 && !entry.isStatic();
      if (operands.valueOf(memory, operand).isForeign()
          && fields.classes.isTracked(types.get(position))) {
        cases =
            withAny(
                cases,
                types.get(position),
                (each, first) ->
                    isReceiver && first == Heaps.NULL
                        ? null
                        : operands.set(each, operand, Value.of(first)));
      }
    }
    for (Field field : fields.statics) {
      cases =
          field.isFinal()
              ? cases
              : withAny(
                  cases, field.descriptor(), (each, first) -> steps.withStatic(each, field, first));
    }
    return cases;
  }

  private List<Memory> withAny(
      List<Memory> cases,
      String descriptor,
      BiFunction<Memory, Integer, @Nullable Memory> pointing) {
    JavaClass type = fields.classes.typeOf(descriptor).findFirst().orElseThrow();
    return cases.stream()
        .flatMap(
            each ->
                requireNonNull(assumed).any(each.heap(), type).stream()
                    .flatMap(
                        built ->
                            Stream.ofNullable(
                                pointing.apply(each.with(built.heap()), built.first()))))
        .toList();
  }

  private void cut(
      Procedure callee,
      Memory caller,
      List<Value> arguments,
      boolean returns,
      List<Invocation> found) {
    boolean statics = footprints.usesStatics(callee);
    int roots = LocalHeap.roots(heaps, caller.heap(), arguments, statics);
    for (Structure heap : heaps.focusReach(caller.heap(), roots)) {
      int seen = heaps.reached(heap, roots) & ~heap.where(true, heaps.words.number, 0);
      boolean readOnly =
          !footprints.writesStatics(callee)
              && IntStream.range(0, heap.size())
                  .noneMatch(
                      node ->
                          (seen & Heaps.bit(node)) != 0
                              && footprints.writes(callee, heaps.words.classOf(heap, node)));
      if (!returns && !readOnly) {
        throw new CannotModel(callee.displayName() + " is called back, and may change the objects");
      }
      // What a short method finds out about the heap is worth having back.
      LocalHeap.Mode mode =
          !returns
                  || (readOnly
                      && footprints.recurs(callee)
                      && !fields.classes.mayHoldNode(Descriptors.result(callee.descriptor())))
              ? LocalHeap.Mode.READ_ONLY
              : footprints.recurs(callee) ? LocalHeap.Mode.ALONE : LocalHeap.Mode.WITH_OWNERS;
      found.add(
          new Invocation(
              callee, new LocalHeap(heaps, caller.with(heap), arguments, statics, mode), returns));
    }
  }

  private void refuseUnseenChanges(Node node) {
    if (ModSets.yieldsToUnknownCode(node)
        && (program.world().callbacks().stream()
                .anyMatch(
                    callback ->
                        callback.name().equals("finalize")
                            || ((callback.isStatic() || !isOfNode(callback))
                                && footprints.usesStatics(callback)))
            || fields.statics.stream()
                .anyMatch(field -> program.modSets().isExposed(node.procedure(), field)))) {
      throw new CannotModel("unknown code may call back, or change a static field");
    }
  }

  /**
   * Unknown code has no node but those that it prints, so it can call back only on those and on
   * payloads.
   */
  private void addCallbacks(Node node, Memory memory, List<Invocation> found) {
    for (CallSite.Callback callback : node.site().callbacks()) {
      Procedure callee = callback.procedure();
      if (operands.valueOf(memory, callback.receiver()).isForeign()
          && (hasOutsiders || !isOfNode(callee))
          && mayBeCalledBack(callee)) {
        cut(
            callee,
            memory,
            callee.code().parameters().stream()
                .map(
                    parameter ->
                        parameter.parameter() == 0 ? Value.OBJECT : Value.unknown(parameter.kind()))
                .toList(),
            false,
            found);
      }
    }
  }

  /** The {@code toString} or {@code hashCode} of each node that the call prints. */
  private void addPrinters(Node node, Memory memory, List<Invocation> found) {
    for (Operand operand :
        node.statement() instanceof Statement.Call call && JdkCalls.prints(call)
            ? call.operands()
            : List.<Operand>of()) {
      Value value = operands.valueOf(memory, operand);
      JavaClass type =
          value.node() == Heaps.NULL ? null : heaps.words.classOf(memory.heap(), value.node());
      // Object's own toString calls hashCode.
      boolean inherited =
          ((Statement.Call) node.statement()).dispatch() == Statement.Dispatch.SPECIAL;
      Stream.of(TO_STRING, "hashCode()I")
          .skip(inherited ? 1 : 0)
          .flatMap(
              signature -> Stream.ofNullable(type == null ? null : type.resolveMethod(signature)))
          .filter(method -> !method.owner().isExternal())
          .findFirst()
          .ifPresent(
              method -> {
                if (method.id() < 0) {
                  throw new CannotModel(
                      method.displayName() + " is called back, and its code is not followed");
                }
                cut(method, memory, List.of(value), false, found);
              });
    }
  }

  /**
   * The callbacks that need not be analysed for any heap at all: those of nodes, and those that a
   * call names.
   */
  BitSet callbacksAnalysedAtCalls() {
    BitSet found = new BitSet();
    if (!program.world().open() && !hasOutsiders) {
      Stream.concat(
              program.world().callbacks().stream()
                  .filter(
                      callback ->
                          !callback.isStatic()
                              && (isOfNode(callback) || !mayBeCalledBack(callback))),
              HeapFields.nodesOf(program)
                  .flatMap(node -> node.site().callbacks().stream())
                  .map(CallSite.Callback::procedure))
          .forEach(callback -> found.set(callback.id()));
    }
    return found;
  }

  /**
   * Whether a callback that no call has been seen to run may still be run, on objects that are not
   * nodes.
   */
  boolean mayRunUnseen(Procedure callback) {
    return !isOfNode(callback) && mayBeCalledBack(callback) && !callback.owner().isLambda();
  }

  /** Whether only objects of the tracked classes have the method. */
  private boolean isOfNode(Procedure method) {
    return heaps.words.classes.containsKey(method.owner())
        && !fields.classes.hasPayloadBelow(method.owner());
  }
}
