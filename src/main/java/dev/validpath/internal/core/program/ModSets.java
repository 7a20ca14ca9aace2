package dev.validpath.internal.core.program;

import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The fields that each procedure may write, with all that it calls: the MOD sets of Banning (POPL
 * 1979). Writes to a procedure's own receiver are kept apart, so that a constructor or a setter
 * leaves other objects alone. Writes to objects that it allocated itself are no effect at all.
 */
public final class ModSets {
  /** What a call may write. */
  public final class Writes {
    private BitSet anywhere = NOTHING;
    private final Set<Field> onReceiver = new HashSet<>(2);
    private boolean unknownCode;
    private boolean interference;
    private boolean elements;

    /** Whether known code may write the field, as a static or on any older object. */
    public boolean anywhere(Field field) {
      int number = numbers.getInt(field);
      return number != 0 ? anywhere.get(number) : elements && Cells.isElement(field);
    }

    /** Whether known code may write the field on the call's receiver. */
    public boolean onReceiver(Field field) {
      return onReceiver.contains(field);
    }

    public boolean byKnownCode(Field field) {
      return onReceiver(field) || anywhere(field);
    }

    public boolean byKnownCode(List<Field> path) {
      for (int i = 0; i < path.size(); i++) {
        if (byKnownCode(path.get(i))) {
          return true;
        }
      }
      return false;
    }

    /** Whether known code writes nothing that was there before the call. */
    public boolean isEmpty() {
      return onReceiver.isEmpty() && anywhere.isEmpty();
    }

    /** Whether code that is out of sight, or another thread, may run meanwhile. */
    public boolean runsUnknownCode() {
      return unknownCode;
    }

    /** Whether an element of an array that was there before the call may be written. */
    public boolean writesElements() {
      return elements;
    }

    /** Whether it synchronizes with other threads, or uses reflection, on some path. */
    public boolean interferes() {
      return interference;
    }

    // Most procedures add little to their callees' sets, so sets are shared until they differ.
    private void include(BitSet more) {
      if (!more.isEmpty() && !more.equals(anywhere)) {
        BitSet union = (BitSet) anywhere.clone();
        union.or(more);
        anywhere = union.equals(more) ? more : union.equals(anywhere) ? anywhere : union;
      }
    }
  }

  private static final BitSet NOTHING = new BitSet(0);

  private final World world;
  private final Writes[] writes;
  private final Object2IntOpenHashMap<Field> numbers = new Object2IntOpenHashMap<>();
  private final Set<Field> reassigned = new HashSet<>();
  private final Writes byCallbacks = new Writes();
  private final SharedFields shared;
  private final KeptCode kept;
  private final Map<List<Procedure>, BitSet> byKeptCode =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Writes none = new Writes();

  /** For each call with several targets, once it is asked for. */
  private final AtomicReferenceArray<@Nullable Writes> ofCalls;

  private final Map<List<Procedure>, Writes> unions =
      Collections.synchronizedMap(new IdentityHashMap<>());

  ModSets(World world, StronglyConnectedComponents callGraph) {
    this.world = world;
    ofCalls =
        new AtomicReferenceArray<>(
            world.procedures().stream()
                .mapToInt(procedure -> procedure.code().nodes().size())
                .sum());
    writes = new Writes[world.procedures().size()];
    Arrays.setAll(writes, id -> new Writes());
    findWritesOnReceivers();
    kept = new KeptCode(world);
    Stream.of(writes).forEach(each -> each.onReceiver.forEach(this::number));
    summarize(callGraph);
    // What kept code writes is known only now.
    if (world.procedures().stream()
        .flatMap(each -> each.code().nodes().stream())
        .anyMatch(node -> !kept.runBy(node).isEmpty())) {
      byKeptCode.clear();
      summarize(callGraph);
      byKeptCode.clear();
    }
    reassigned.addAll(world.unseen().written());
    shared = new SharedFields(world, procedure -> writes[procedure.id()].unknownCode);
    world.callbacks().forEach(callback -> addTo(byCallbacks, callback));
  }

  private void summarize(StronglyConnectedComponents callGraph) {
    for (int[] component : callGraph.calleesFirst()) {
      Writes common = new Writes();
      BitSet own = new BitSet();
      for (int member : component) {
        Procedure procedure = world.procedures().get(member);
        common.unknownCode |= addOwnWrites(procedure, own);
        common.interference |=
            procedure.is(Opcodes.ACC_SYNCHRONIZED)
                || procedure.code().nodes().stream().anyMatch(ModSets::interferes);
        common.elements |=
            procedure.is(Opcodes.ACC_SYNCHRONIZED)
                || procedure.code().nodes().stream().anyMatch(ModSets::mayWriteElements);
        for (int callee : callGraph.graph()[member]) {
          common.elements |= writes[callee].elements;
          common.include(writes[callee].anywhere);
          common.unknownCode |= writes[callee].unknownCode;
          common.interference |= writes[callee].interference;
        }
      }
      common.include(own);
      for (int member : component) {
        writes[member].anywhere = common.anywhere;
        writes[member].unknownCode = common.unknownCode;
        writes[member].interference = common.interference;
        writes[member].elements = common.elements;
      }
    }
  }

  private void findWritesOnReceivers() {
    Map<Procedure, List<Procedure>> callersOnThis = new HashMap<>();
    for (Procedure procedure : world.procedures()) {
      for (Node node : procedure.code().nodes()) {
        if (node.statement() instanceof Statement.FieldWrite write) {
          boolean onThis = procedure.code().isThis(node, write.base());
          if (onThis) {
            writes[procedure.id()].onReceiver.add(write.field());
          }
          boolean initializing =
              write.base() == null
                  ? procedure.isClassInitializer() && procedure.owner() == write.field().owner()
                  : onThis && procedure.isConstructor();
          if (!initializing && !write.field().isFinal()) {
            reassigned.add(write.field());
          }
        } else if (node.statement() instanceof Statement.Call call
            && procedure.code().isThis(node, call.receiver())) {
          node.site()
              .targets()
              .forEach(
                  target ->
                      callersOnThis
                          .computeIfAbsent(target, unused -> new ArrayList<>())
                          .add(procedure));
        }
      }
    }
    Deque<Procedure> pending = new ArrayDeque<>(world.procedures());
    while (!pending.isEmpty()) {
      Procedure callee = pending.pop();
      for (Procedure caller : callersOnThis.getOrDefault(callee, List.of())) {
        if (caller != callee
            && writes[caller.id()].onReceiver.addAll(writes[callee.id()].onReceiver)) {
          pending.push(caller);
        }
      }
    }
  }

  /** Adds what the procedure writes on older objects, and says whether it runs unknown code. */
  private boolean addOwnWrites(Procedure procedure, BitSet fields) {
    Code code = procedure.code();
    if (procedure.isClassInitializer()) {
      // The JVM gives the class's fields their defaults on the way in.
      procedure.owner().fields().stream()
          .filter(Field::isStatic)
          .forEach(field -> fields.set(number(field)));
    }
    boolean unknownCode = false;
    for (Node node : code.nodes()) {
      unknownCode |= yieldsToUnknownCode(node);
      fields.or(keptCodeWrites(node));
      if (node.statement() instanceof Statement.FieldWrite write) {
        if (!code.isThis(node, write.base()) && !code.isFresh(node, write.base())) {
          fields.set(number(write.field()));
        }
      } else if (node.statement() instanceof Statement.Call call
          && call.receiver() != null
          && !code.isThis(node, call.receiver())
          && !code.isFresh(node, call.receiver())) {
        node.site().targets().forEach(target -> addReceiverWrites(target, fields));
      }
      List<CallSite.Callback> callbacks = node.site().callbacks();
      for (int i = 0; i < callbacks.size(); i++) {
        if (callbacks.get(i).immediate()) {
          addReceiverWrites(callbacks.get(i).procedure(), fields);
        }
      }
    }
    return unknownCode || procedure.is(Opcodes.ACC_SYNCHRONIZED);
  }

  private void addReceiverWrites(Procedure callee, BitSet fields) {
    writes[callee.id()].onReceiver.forEach(field -> fields.set(number(field)));
  }

  private int number(Field field) {
    return numbers.computeIfAbsent(field, unused -> numbers.size() + 1);
  }

  private void addTo(Writes union, Procedure procedure) {
    union.include(of(procedure).anywhere);
    union.onReceiver.addAll(of(procedure).onReceiver);
    union.unknownCode |= of(procedure).unknownCode;
    union.interference |= of(procedure).interference;
    union.elements |= of(procedure).elements;
  }

  private static boolean mayWriteElements(Node node) {
    return node.statement() instanceof Statement.ElementWrite write
        ? !node.procedure().code().isFresh(node, write.array())
        : mayWriteElementsUnseen(node);
  }

  /** Whether the node lets code that is not followed write to an array, or to a view of one. */
  public static boolean mayWriteElementsUnseen(Node node) {
    return yieldsToUnknownCode(node)
        || (node.site().opaque()
            && node.statement() instanceof Statement.Call call
            && (call.descriptor().lastIndexOf('[', call.descriptor().indexOf(')')) >= 0
                || node.site().effects().has(Effect.WRITES_ARRAYS)));
  }

  /** Whether the node itself calls unknown code, or lets another thread's writes become visible. */
  public static boolean yieldsToUnknownCode(Node node) {
    return node.site().runsUnknownCode() || interferes(node);
  }

  /** Whether the node itself is one after which others' writes are to be expected. */
  public static boolean interferes(Node node) {
    return (node.site().runsUnknownCode() && node.site().effects().interferes())
        || node.statement() instanceof Statement.Lock
        || (node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.FieldRead read
            && read.field().isVolatile());
  }

  public Writes of(Procedure procedure) {
    return writes[procedure.id()];
  }

  /** What the targets of a call may write, taken together. */
  public Writes ofTargets(Node call) {
    List<Procedure> targets = call.site().targets();
    if (targets.size() <= 1) {
      return targets.isEmpty() ? none : of(targets.get(0));
    }
    Writes known = ofCalls.get(call.id());
    if (known == null) {
      known = unions.computeIfAbsent(targets, this::unionOf);
      ofCalls.set(call.id(), known);
    }
    return known;
  }

  /** Whether a call of the JDK may write the field through an object that it was handed earlier. */
  public boolean keptCodeWrites(Node call, Field field) {
    return call.site().runsUnknownCode()
        && !field.isFinal()
        && keptCodeWrites(call).get(numbers.getInt(field));
  }

  public boolean runsKeptCode(Node call) {
    return !keptCodeWrites(call).isEmpty();
  }

  private BitSet keptCodeWrites(Node call) {
    List<Procedure> methods = kept.runBy(call);
    return methods.isEmpty()
        ? NOTHING
        : byKeptCode.computeIfAbsent(
            methods,
            unused -> {
              BitSet fields = new BitSet();
              for (Procedure method : methods) {
                fields.or(of(method).anywhere);
                of(method).onReceiver.forEach(field -> fields.set(numbers.getInt(field)));
              }
              fields.clear(0);
              return fields;
            });
  }

  private Writes unionOf(List<Procedure> targets) {
    Writes union = new Writes();
    targets.forEach(target -> addTo(union, target));
    return union;
  }

  /** Whether any code writes the field other than while its own object or class is set up. */
  public boolean isReassigned(Field field) {
    return reassigned.contains(field);
  }

  /**
   * Whether the field may be written while a procedure yields to unknown code: by that code, by a
   * call back, or by another thread.
   */
  public boolean isExposed(Procedure during, Field field) {
    if (world.unseen().written().contains(field)) {
      return true;
    } else if (field.isFinal()) {
      return false;
    } else if (field.owner().isExternal()
        || Cells.isElement(field)
        || shared.mayChangeDuring(during, field)) {
      return true;
    }
    return world.open()
        ? field.isVisibleOutside() || isReassigned(field)
        : byCallbacks.byKnownCode(field);
  }
}
