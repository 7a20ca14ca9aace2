package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Handlers;
import dev.validpath.internal.core.library.Members;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.program.PointsToSets;
import dev.validpath.internal.core.program.Unseen;
import dev.validpath.internal.core.program.World;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Finds the procedures that can run, and what each call in them may call. */
public final class CallGraphBuilder {
  /**
   * A call with more targets than this counts as unknown code that calls them back. Joining {@code
   * Function.apply} to every lambda costs both time and precision.
   */
  private static final int MAX_TARGETS = 64;

  /** The same for a call through a type of the JDK, whose own classes are the likelier targets. */
  private static final int MAX_TARGETS_OF_EXTERNAL_TYPE = 8;

  private record Pending(
      Node node,
      RapidTypeAnalysis.Selection selection,
      boolean exact,
      List<CallSite.Callback> callbacks) {}

  private final ClassSource source;
  private final Hierarchy hierarchy;
  private final List<JavaClass> classes;
  private final List<Entry> entries;
  private final Translation translation;
  private final Deadline deadline;
  private final boolean open;
  private final Receivers receivers;
  private final UnknownCalls unknown;
  private final RapidTypeAnalysis instances;
  private final LibraryDemand demand;
  private final Set<Procedure> reached = new LinkedHashSet<>();
  private final Deque<Procedure> unvisited = new ArrayDeque<>();
  private final List<Pending> calls = new ArrayList<>();
  private final Map<Node, RapidTypeAnalysis.Selection> virtualCalls = new HashMap<>();
  private final Set<Node> given = new LinkedHashSet<>();
  private final List<Node> publications = new ArrayList<>();
  private final Map<RapidTypeAnalysis.Selection, List<Procedure>> sharedTargets = new HashMap<>();
  private final Set<Procedure> calledUnseen = new LinkedHashSet<>();
  private final Reflection reflection;
  private final Escapes escapes;
  private final BitSet leaksSeen = new BitSet();
  private boolean reachesOwnCodeWithoutBody;
  private boolean skipsLibraryCode;

  /** For a lean translation, libraries are followed only as far as null findings need. */
  public CallGraphBuilder(
      ClassSource source,
      List<JavaClass> classes,
      Models models,
      List<Entry> entries,
      Translation translation,
      Deadline deadline) {
    this.translation = translation;
    this.source = source;
    this.classes = classes;
    this.entries = entries;
    this.deadline = deadline;
    hierarchy = source.hierarchy();
    open = entries.isEmpty();
    demand = new LibraryDemand(open && translation == Translation.LEAN);
    instances = new RapidTypeAnalysis(this::reach, !demand.isLimited());
    receivers = new Receivers(source);
    unknown = new UnknownCalls(hierarchy, models, receivers, instances, open);
    reflection = new Reflection(source, classes, instances, this::reach, open);
    escapes = new Escapes(hierarchy, instances, receivers, unknown);
  }

  /** Links the program; {@code lostCode} says whether some of it could not be loaded. */
  public World link(BooleanSupplier lostCode) {
    if (open) {
      instantiateAll();
      classes.forEach(type -> type.methods().forEach(this::reach));
    }
    List<Procedure> starts =
        entries.stream()
            .map(entry -> JvmStart.plan(hierarchy, entry, this::reach, this::receiveFromOutside))
            .toList();
    entries.stream()
        .filter(entry -> !entry.method().isStatic())
        .forEach(entry -> instances.instantiate(entry.type()));
    Stream.of("java.lang.String", "java.lang.Class", "java.lang.Throwable")
        .map(hierarchy::get)
        .forEach(instances::receiveForeign);
    do {
      while (!unvisited.isEmpty()) {
        deadline.check();
        Procedure procedure = unvisited.poll();
        procedure.code().nodes().forEach(this::visit);
        procedure.code().handles().forEach(reflection::exposeByHandle);
      }
    } while (reflection.resolve() || (!open && followLeaks()));
    calls.forEach(this::settle);
    publications.forEach(this::publish);
    translateSetters();

    Set<Procedure> callbacks = new LinkedHashSet<>(open ? Set.of() : instances.callbacks());
    callbacks.addAll(calledUnseen);
    callbacks.addAll(reflection.called());
    List<Procedure> procedures = new ArrayList<>(reached);
    unknown.describeStarts(procedures);
    ClassInitializers initializers =
        new ClassInitializers(open || !callbacks.isEmpty() || !reflection.initializers().isEmpty());
    initializers.link(procedures, entries, starts);
    reflection.initializers().stream()
        .filter(each -> !initializers.runsAtStart(each))
        .forEach(callbacks::add);

    procedures.addAll(starts);
    List<Procedure> roots = new ArrayList<>(starts);
    // A lambda is entered where it is published, so that its captured values are known.
    callbacks.stream().filter(callback -> !callback.owner().isLambda()).forEach(roots::add);
    boolean unbounded = open || reachesOwnCodeWithoutBody || lostCode.getAsBoolean();
    Assumptions assumptions = new Assumptions(unknown, open, !callbacks.isEmpty());
    PointsToSets pointsTo =
        unbounded || translation == Translation.BY_CLASSES
            ? PointsToSets.UNKNOWN
            : resolveByObjects(roots, assumptions);
    calls.forEach(call -> assumptions.visit(call.node()));
    given.stream()
        .findFirst()
        .ifPresent(
            call ->
                assumptions.add(
                    call,
                    "the given call graph has every target of each call that it has an edge for"));
    return new World(
        hierarchy,
        classes,
        procedures,
        open ? OpenWorld.entries(classes, procedures, roots) : roots,
        List.copyOf(callbacks),
        unbounded,
        new Unseen(
            reflection.written(),
            reflection.called(),
            reflection.built(),
            assumptions.startsThreads() || instances.finalizes(),
            assumptions.with(reflection.assumptions())),
        pointsTo);
  }

  /** Narrows each virtual call to the methods of the objects that can reach it. */
  private PointsToSets resolveByObjects(List<Procedure> roots, Assumptions assumptions) {
    Set<Field> written = reflection.written();
    Andersen pointsTo =
        new Andersen(
            hierarchy,
            virtualCalls,
            field ->
                written.contains(field)
                    || (skipsLibraryCode && field.owner().origin() == JavaClass.Origin.LIBRARY));
    if (!pointsTo.solve(roots, deadline)) {
      assumptions.add(
          entries.get(0).method().code().start(),
          "a call may reach any class that has an instance, as the points-to analysis passed its budget");
      return PointsToSets.UNKNOWN;
    }
    for (Pending call : calls) {
      RapidTypeAnalysis.Selection narrow = pointsTo.selectionAt(call.node());
      // A call with too many targets stays one of unknown code, which may call each of them.
      if (narrow != null
          && narrow.targets.size()
              <= Math.max(call.node().site().targets().size(), maxTargets(narrow.receiver))) {

        settle(new Pending(call.node(), narrow, true, call.callbacks()));
      }
    }
    return pointsTo;
  }

  /**
   * Nothing calls the constructors of a library's class that a request is bound to, but they say
   * what may be null in it.
   */
  private void translateSetters() {
    List<Procedure> own =
        reached.stream()
            .filter(method -> method.owner().origin() == JavaClass.Origin.APPLICATION)
            .toList();
    if (own.stream().anyMatch(Handlers::serves)) {
      own.stream()
          .flatMap(method -> method.code().nodes().stream())
          .flatMap(
              node ->
                  Stream.ofNullable(
                      node.site().targets().size() == 1
                          ? node.site().targets().get(0).code().returnedField()
                          : node.statement().accessedField()))
          .filter(
              field ->
                  field.owner().origin() == JavaClass.Origin.LIBRARY
                      && field.kind() == ValueKind.REFERENCE
                      && Members.isBound(field)
                      && Handlers.isData(field.owner(), true))
          .distinct()
          .flatMap(Members::settersOf)
          .distinct()
          .forEach(source::translate);
    }
  }

  private void instantiateAll() {
    classes.stream().filter(JavaClass::isConcrete).forEach(instances::instantiate);
  }

  private void receiveFromOutside(String type) {
    JavaClass named = hierarchy.ofType(type);
    if (named != null) {
      instances.receiveForeign(named);
      classes.stream()
          .filter(each -> each.isConcrete() && each.isSubtypeOf(named))
          .forEach(instances::instantiate);
    }
  }

  private boolean reach(Procedure procedure) {
    if (reached.contains(procedure)) {
      return true;
    }
    if (procedure.owner().isExternal() || procedure.isAbstract() || !demand.admits(procedure)) {
      return false;
    }
    source.translate(procedure);
    if (!procedure.hasCode() || source.leavesOut(procedure)) {
      reachesOwnCodeWithoutBody = true;
      return false;
    }
    if (reached.add(procedure)) {
      unvisited.add(procedure);
    }
    return true;
  }

  private void visit(Node node) {
    Statement statement = node.statement();
    boolean wanted = demand.wants(node);
    if (!demand.isLimited()
        || node.procedure().inSource().owner().origin() == JavaClass.Origin.APPLICATION) {
      reflection.visit(node);
    }
    if (!open) {
      escapes.visit(node);
    }
    if (statement instanceof Statement.Call call) {
      visitCall(node, call, wanted);
    } else if (statement instanceof Statement.Initialize initialize) {
      reach(requireNonNull(initialize.type().initializer()));
    } else if (statement instanceof Statement.Publish publish) {
      publish.type().methods().forEach(this::reach);
      publications.add(node);
    } else if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.New created
        && wanted) {
      instances.instantiate(created.type());
      // Other frameworks have classes of their own for lambdas, or none.
      if (created.type().isLambda() || !source.isInGivenGraph(node.procedure())) {
        instances.addBeyondGivenGraph(created.type());
      }
    }
  }

  private void visitCall(Node node, Statement.Call call, boolean wanted) {
    String signature = call.signature();
    Procedure resolved =
        call.isConstructor()
            ? call.owner().declaredMethod(signature)
            : call.owner().resolveMethod(signature);
    RapidTypeAnalysis.Selection selection =
        new RapidTypeAnalysis.Selection(call.owner(), signature, resolved);
    boolean exact = true;
    CallEffects effects = unknown.effectsOf(call);
    boolean modelled = !wanted || effects.has(Effect.MODELS_NULL);
    // Only an analysis of something other than null has a use for the code behind such a model.
    boolean skipped = modelled && (demand.isLimited() || effects.has(Effect.OPAQUE));
    // In an open world, the program's own overrides are entries anyway.
    if ((skipped && (call.dispatch() != Statement.Dispatch.VIRTUAL || open))
        || isOnProxy(node, call)) {
      selection.reachesUnknownCode = true;
      skipsLibraryCode |= resolved != null && !resolved.owner().isExternal();
    } else if (call.dispatch() != Statement.Dispatch.VIRTUAL
        || (resolved != null && resolved.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL))) {
      if (resolved != null && reach(resolved)) {
        selection.targets.add(resolved);
      }
    } else if (selectGiven(node, selection)) {
      virtualCalls.put(node, selection);
    } else {
      Operand receiver = requireNonNull(call.receiver());
      Set<JavaClass> known = receivers.exactClasses(node, receiver);
      exact = known != null && known.stream().anyMatch(type -> type.mayBeSubtypeOf(call.owner()));
      if (known != null && exact) {
        for (JavaClass type : known) {
          if (type.mayBeSubtypeOf(call.owner())) {
            instances.select(selection, type);
          }
        }
      } else {
        selection = instances.select(narrowest(node, call, receiver), signature, resolved);
        // Objects of a library's classes mostly come from code that is not followed.
        if (resolved != null && (open || resolved.owner().origin() == JavaClass.Origin.LIBRARY)) {
          reach(resolved);
        }
      }
      if (!open) {
        virtualCalls.put(node, selection);
      }
    }
    List<CallSite.Callback> callbacks = List.of();
    if ((resolved == null || resolved.owner().isExternal() || modelled) && !unknown.isPure(call)) {
      unknown.visit(node, call);
      reflection.visitUnknown(node, call, effects);
      callbacks =
          unknown.callbacks(node, call).stream()
              .filter(callback -> reach(callback.procedure()))
              .toList();
    }
    calls.add(new Pending(node, selection, exact, callbacks));
  }

  /** Takes the targets from the user's call graph, if that has some and not too many. */
  private boolean selectGiven(Node node, RapidTypeAnalysis.Selection selection) {
    List<Procedure> targets = source.givenTargets(node);
    if (targets.isEmpty()
        || targets.stream().filter(target -> !target.owner().isExternal()).count()
            > maxTargets(selection.receiver)) {
      return false;
    }
    for (Procedure target : targets) {
      if (reach(target)) {
        selection.targets.add(target);
      } else {
        selection.reachesUnknownCode = true;
      }
    }
    // A graph that was built without the JDK's code lacks the JDK's own implementations.
    selection.reachesUnknownCode |= selection.receiver.isExternal();
    instances.selectBeyondGivenGraph(selection);
    given.add(node);
    return true;
  }

  private static int maxTargets(JavaClass receiver) {
    return receiver.isExternal() ? MAX_TARGETS_OF_EXTERNAL_TYPE : MAX_TARGETS;
  }

  private boolean isOnProxy(Node node, Statement.Call call) {
    return call.dispatch() == Statement.Dispatch.VIRTUAL
        && call.receiver() instanceof LocalUse receiver
        && node.procedure().code().sourcesOf(node, receiver).stream()
            .allMatch(
                made ->
                    made.node().statement() instanceof Statement.Call maker
                        && unknown.effectsOf(maker).has(Effect.PROXIES));
  }

  private JavaClass narrowest(Node node, Statement.Call call, Operand receiver) {
    String declared = DeclaredTypes.of(node, receiver);
    JavaClass type = declared.startsWith("L") ? hierarchy.ofType(declared) : null;
    return type != null && type.isSubtypeOf(call.owner()) ? type : call.owner();
  }

  /** Lets unknown code have what it is passed, and says whether that reached anything new. */
  private boolean followLeaks() {
    int before = instances.callbacks().size();
    for (int i = leaksSeen.nextClearBit(0); i < calls.size(); i = leaksSeen.nextClearBit(i + 1)) {
      if (isOpaque(calls.get(i))) {
        leaksSeen.set(i);
        escapes.leak(calls.get(i).node());
      }
    }
    boolean newCallbacks =
        escapes.enter(
            Stream.of(instances.callbacks(), reflection.called()).flatMap(Set::stream).toList());
    reflection.filledFields().forEach(field -> escapes.receiveForeign(field.descriptor()));
    return newCallbacks || !unvisited.isEmpty() || instances.callbacks().size() > before;
  }

  private boolean isOpaque(Pending call) {
    RapidTypeAnalysis.Selection selection = call.selection();
    if (unknown.effectsOf((Statement.Call) call.node().statement()).has(Effect.MODELS_NULL)) {
      return true;
    } else if (call.exact()) {
      return selection.reachesUnknownCode || selection.targets.isEmpty();
    }
    Procedure resolved = selection.resolved;
    boolean extensible =
        selection.receiver.is(Opcodes.ACC_PUBLIC)
            && !selection.receiver.is(Opcodes.ACC_FINAL)
            && (resolved == null || resolved.isVisibleOutside());
    return selection.reachesUnknownCode
        || targetsOf(selection).isEmpty()
        || instances.mayBeForeign(selection.receiver)
        || (open && extensible)
        || selection.receiver.is(Opcodes.ACC_ANNOTATION)
        || (reflection.implementsInterfaces() && selection.receiver.isInterface());
  }

  private Set<Procedure> targetsOf(RapidTypeAnalysis.Selection selection) {
    if (selection.targets.size() > maxTargets(selection.receiver)) {
      return Set.of();
    }
    Procedure resolved = selection.resolved;
    boolean inheritedOutside =
        selection.targets.isEmpty() && resolved != null && reached.contains(resolved);
    return inheritedOutside ? Set.of(requireNonNull(resolved)) : selection.targets;
  }

  private void settle(Pending pending) {
    RapidTypeAnalysis.Selection selection = pending.selection();
    List<Procedure> targets =
        pending.exact()
            ? List.copyOf(selection.targets)
            : sharedTargets.computeIfAbsent(selection, this::share);
    Statement.Call call = (Statement.Call) pending.node().statement();
    boolean opaque = isOpaque(pending);
    // `thread.start()` calls back a runnable that the statement itself does not read.
    for (CallSite.Callback callback : pending.callbacks()) {
      if (!callback.receiver().variable().isReadBy(pending.node())) {
        pending.node().procedure().code().keepAlive(callback.receiver().variable(), pending.node());
      }
    }
    // A model speaks for the JDK's version of a method, not for overrides that were left out.
    boolean harmless =
        !opaque
            || (unknown.isHarmless(pending.node(), call)
                && (!targets.isEmpty() || selection.targets.isEmpty()));
    pending
        .node()
        .setSite(
            new CallSite(
                targets,
                pending.callbacks(),
                opaque,
                unknown.effectsAt(pending.node(), targets, opaque),
                harmless));
  }

  private List<Procedure> share(RapidTypeAnalysis.Selection selection) {
    // A list or a map entry that the program is handed is hardly ever of some library's inner
    // class.
    boolean ownOnly =
        demand.isLimited() && selection.receiver.origin() == JavaClass.Origin.PLATFORM;
    List<Procedure> targets =
        targetsOf(selection).stream()
            .filter(target -> !ownOnly || !target.isOnClassPath() || target.owner().isLambda())
            .toList();
    if (targets.isEmpty()) {
      calledUnseen.addAll(selection.targets);
    }
    return targets;
  }

  /** Lets a lambda be called from where it is made, if unknown code may ever get to call it. */
  private void publish(Node node) {
    Statement.Publish publish = (Statement.Publish) node.statement();
    Collection<Procedure> methods = publish.type().methods();
    boolean exposed =
        open
            || instances.isLeaked(publish.type())
            || methods.stream().anyMatch(calledUnseen::contains);
    if (exposed
        && publish.lambda().variable().uses().stream()
            .anyMatch(use -> handsOn(use, publish.lambda()))) {
      List<CallSite.Callback> callbacks =
          methods.stream()
              .map(method -> new CallSite.Callback(method, publish.lambda(), false))
              .toList();
      node.setSite(new CallSite(List.of(), callbacks, false, CallEffects.NONE, true));
    }
  }

  private static boolean handsOn(Node use, LocalUse lambda) {
    Predicate<Operand> isLambda =
        operand -> operand instanceof LocalUse local && local.variable() == lambda.variable();
    if (use.statement() instanceof Statement.Call call) {
      boolean ownMethod =
          !use.site().opaque()
              && use.site().targets().stream().allMatch(target -> target.owner().isLambda());
      return (ownMethod ? call.arguments() : call.operands()).stream().anyMatch(isLambda);
    }
    return use.statement() instanceof Statement.FieldWrite write
        ? isLambda.test(write.value())
        : !(use.statement() instanceof Statement.Publish);
  }
}
