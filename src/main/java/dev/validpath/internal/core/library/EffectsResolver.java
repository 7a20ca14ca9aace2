package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Model.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Works out the {@link CallEffects} of each call: from its model, or else from annotations and
 * names.
 */
public final class EffectsResolver {
  private static final Map<String, Effect> EFFECTS =
      Maps.uniqueIndex(List.of(Effect.values()), Model::spelling);

  private static final Set<String> ADDING =
      Stream.of(Behaviour.ADD_LAST, Behaviour.PUT, Behaviour.PUT_IF_ABSENT)
          .map(Model::spelling)
          .collect(Collectors.toSet());

  private record Known(Model model, CallEffects effects) {}

  private final Models models;
  private final Map<JavaClass, Map<String, Known>> known = new HashMap<>();
  private final Map<Procedure, Model> ofTargets = new HashMap<>();

  public EffectsResolver(Models models) {
    this.models = models;
  }

  /** What holds for every call of the same method. */
  public CallEffects of(Statement.Call call) {
    return known(call).effects();
  }

  /** Whether the objects of a class are plain values, such as strings, which can reach nothing. */
  public boolean isPlainValue(JavaClass type) {
    return type.isExternal()
        && type.is(Opcodes.ACC_FINAL)
        && models.of(type, "toString", "()Ljava/lang/String;").has(Trait.SELF_CONTAINED);
  }

  private Known known(Statement.Call call) {
    Map<String, Known> ofOwner = known.computeIfAbsent(call.owner(), unused -> new HashMap<>());
    Known found = ofOwner.get(call.signature());
    if (found == null) {
      Procedure declared = declarationOf(call);
      Model model =
          models
              .of(call.owner(), call.name(), call.descriptor())
              .orElse(declared == null ? Model.NONE : MethodContracts.modelOf(declared));
      List<String> ofInput = models.taintOfInput();
      if (ofInput != null && effectsOf(model, null).contains(Effect.RECEIVES)) {
        model = withSource(model, ofInput);
      }
      found = new Known(model, interpret(model, call, false));
      ofOwner.put(call.signature(), found);
    }
    return found;
  }

  /**
   * What holds at one call site.
   *
   * @param opaque whether it may run code that is not followed
   * @param mayReceive whether the receiver may be of a class, or of a subclass of it
   * @param makers the constructors that may have made the receiver; none if they are not all known
   * @param callsOverride whether a method that it calls back may be the program's own
   */
  public CallEffects at(
      Node node,
      List<Procedure> targets,
      boolean opaque,
      Predicate<JavaClass> mayReceive,
      Supplier<List<Statement.Call>> makers,
      boolean callsOverride) {
    Statement.Call call = (Statement.Call) node.statement();
    Known general = known(call);
    Model model = ChainedChecks.refine(general.model(), node, call);
    if (models.haveSink()) {
      model = withTaintOf(opaque ? withUnseenOverrides(targets, call, mayReceive) : targets, model);
    }
    if (callsOverride) {
      model = model.without(Trait.NEVER_THROWS);
    }
    if (model.has(Trait.REJECTS_NULL) && isOverridden(call, targets, opaque)) {
      model = model.without(Trait.REJECTS_NULL);
    }
    if (call.dispatch() == Statement.Dispatch.VIRTUAL
        && call.owner().isExternal()
        && call.descriptor().startsWith("(Ljava/lang/Object;")) {
      model = withRejectionsOf(makers.get(), call, model);
    }
    if (model.has(Trait.NULL_AFTER) && isInMode(node, model.values(Trait.NULL_AFTER))) {
      model = model.with(Trait.OFTEN_NULL, List.of());
    }
    boolean ensured = false;
    if (general.effects().defaults().of(call).contains(Constant.NULL)) {
      model = model.with(Trait.OFTEN_NULL, List.of());
    }
    if (isAskedForSureKey(model, call)) {
      model = model.with(Trait.NON_NULL, List.of());
    } else if ((model.has(Trait.NULLABLE) || model.has(Trait.OFTEN_NULL))
        && (isEnsured(node, call) || hasOwnCode(call, targets, model))) {
      ensured = !hasOwnCode(call, targets, model) && !isClassLiteral(node, call);
      model = model.without(Trait.NULLABLE).without(Trait.OFTEN_NULL);
    }
    return model.equals(general.model()) ? general.effects() : interpret(model, call, ensured);
  }

  /** Whether the method has called one of these before, as {@code multi()} starts a transaction. */
  private static boolean isInMode(Node node, List<String> starters) {
    return node.procedure().code().nodes().subList(0, node.index()).stream()
        .anyMatch(
            earlier ->
                earlier.statement() instanceof Statement.Call call
                    && starters.contains(call.name()));
  }

  private static @Nullable Procedure declarationOf(Statement.Call call) {
    return call.owner().isExternal() ? null : call.resolved();
  }

  private static boolean isClassLiteral(Node node, Statement.Call call) {
    return node.procedure().code().sourcesOf(node, call.operands().get(0)).stream()
        .allMatch(source -> source.value() instanceof Constant);
  }

  /** A {@code Map} that is known to be a {@code ConcurrentHashMap} rejects what that class does. */
  private Model withRejectionsOf(List<Statement.Call> makers, Statement.Call call, Model model) {
    List<String> common = null;
    for (Statement.Call maker : makers) {
      Model own = models.of(maker.owner(), call.name(), call.descriptor());
      boolean compares =
          of(maker).has(Effect.REFUSES_NULL)
              && ADDING.containsAll(own.values(Trait.BEHAVES))
              && own.has(Trait.BEHAVES);
      List<String> rejected =
          !maker.owner().isExternal()
              ? List.of()
              : Model.union(own.values(Trait.REJECTS_NULL), compares ? List.of("0") : List.of());
      common = common == null ? rejected : common.stream().filter(rejected::contains).toList();
    }
    return common == null || common.isEmpty()
        ? model
        : model.with(Trait.REJECTS_NULL, Model.union(model.values(Trait.REJECTS_NULL), common));
  }

  /** The program's own override may take a null that the JDK's version rejects. */
  private static boolean isOverridden(
      Statement.Call call, List<Procedure> targets, boolean opaque) {
    Procedure resolved = call.resolved();
    return (resolved == null || !resolved.isOnClassPath())
        && (!opaque || (resolved != null && targets.contains(resolved)));
  }

  /** And it speaks for itself about its result. */
  private static boolean hasOwnCode(Statement.Call call, List<Procedure> targets, Model model) {
    return !call.owner().isExternal() && !targets.isEmpty() && !replacesCode(call, model);
  }

  private static boolean replacesCode(Statement.Call call, Model model) {
    Procedure resolved = model.speaksOfNull() ? call.resolved() : null;
    return resolved != null && resolved.owner().origin() == JavaClass.Origin.LIBRARY;
  }

  private static boolean isAskedForSureKey(Model model, Statement.Call call) {
    return model.has(Trait.NON_NULL_FOR)
        && !call.arguments().isEmpty()
        && call.arguments().get(0) instanceof Constant key
        && model
            .values(Trait.NON_NULL_FOR)
            .contains(
                String.valueOf(
                    call.descriptor().startsWith("(Z")
                        ? (Object) (key.number() != 0)
                        : key.text()));
  }

  /**
   * Whether the receiver was made so that this method gives no null, as a file in a folder has a
   * parent.
   */
  private boolean isEnsured(Node node, Statement.Call call) {
    Operand receiver = call.receiver();
    if (receiver instanceof Constant literal) {
      return hasLoader(literal, call);
    }
    return receiver != null
        && node.procedure().code().sourcesOf(node, receiver).stream()
            .allMatch(source -> isEnsuredBy(source, call));
  }

  private boolean isEnsuredBy(Code.Source source, Statement.Call call) {
    Predicate<Node> ensures =
        node ->
            node.statement() instanceof Statement.Call maker
                && of(maker).ensures().contains(call.name());
    return source.allocates()
        ? source.variable().uses().stream()
            .anyMatch(
                use ->
                    use.statement() instanceof Statement.Call made
                        && made.isConstructor()
                        && ensures.test(use))
        : source.value() instanceof Constant literal
            ? hasLoader(literal, call)
            : source.value() instanceof Expression.ElementRead read
                ? source.node().procedure().code().sourcesOf(source.node(), read.array()).stream()
                    .map(Code.Source::node)
                    .allMatch(ensures)
                : ensures.test(source.node());
  }

  /** Only the JDK's own classes lack a loader, so {@code Shop.class} has one. */
  private static boolean hasLoader(Constant literal, Statement.Call call) {
    return call.name().equals("getClassLoader")
        && String.valueOf(literal.text()).matches("L(?!javax?/).*");
  }

  /**
   * Adds the methods with no code in sight that the call may run, in classes with a source or a
   * sink.
   */
  private List<Procedure> withUnseenOverrides(
      List<Procedure> targets, Statement.Call call, Predicate<JavaClass> mayReceive) {
    List<Procedure> all = new ArrayList<>(targets);
    for (String name :
        call.dispatch() == Statement.Dispatch.VIRTUAL
            ? models.classesWithTaint()
            : Set.<String>of()) {
      JavaClass type = call.owner().relative(name);
      if (type.isExternal()
          && type != call.owner()
          && type.isSubtypeOf(call.owner())
          && mayReceive.test(type)) {
        Stream.ofNullable(type.resolveMethod(call.signature())).forEach(all::add);
      }
    }
    return all;
  }

  /** A call that may reach a source or a sink of taint is one, whichever supertype it names. */
  private Model withTaintOf(List<Procedure> targets, Model model) {
    if (targets.isEmpty()) {
      return model;
    }
    List<Model> all =
        targets.stream()
            .map(
                target ->
                    ofTargets.computeIfAbsent(
                        target,
                        unused -> models.of(target.owner(), target.name(), target.descriptor())))
            .toList();
    Model merged = model;
    if (all.stream().allMatch(each -> each.has(Trait.TAINT_SANITIZER))) {
      List<List<String>> limited =
          all.stream()
              .map(each -> each.values(Trait.TAINT_SANITIZER))
              .filter(kinds -> !kinds.isEmpty())
              .toList();
      List<String> common =
          limited.stream()
              .flatMap(List::stream)
              .distinct()
              .filter(kind -> limited.stream().allMatch(kinds -> kinds.contains(kind)))
              .toList();
      merged =
          limited.isEmpty() || !common.isEmpty()
              ? model.with(Trait.TAINT_SANITIZER, common)
              : model;
    }
    for (Model each : all) {
      merged =
          each.has(Trait.TAINT_SOURCE)
              ? withSource(merged, each.values(Trait.TAINT_SOURCE))
              : merged;
      merged =
          each.has(Trait.TAINT_SINK)
              ? merged.with(
                  Trait.TAINT_SINK,
                  Model.union(merged.values(Trait.TAINT_SINK), each.values(Trait.TAINT_SINK)))
              : merged;
    }
    return merged;
  }

  /** No kind stands for all. */
  private static Model withSource(Model model, List<String> kinds) {
    List<String> known = model.values(Trait.TAINT_SOURCE);
    return model.with(
        Trait.TAINT_SOURCE,
        kinds.isEmpty() || (model.has(Trait.TAINT_SOURCE) && known.isEmpty())
            ? List.of()
            : Model.union(known, kinds));
  }

  /** What the starts of these methods do, for those that have a tainted parameter. */
  public Map<Procedure, CallEffects> atStarts(List<Procedure> methods) {
    List<String> kinds = models.taintOfInput();
    Map<Procedure, Handler> handlers =
        kinds == null
            ? Map.of()
            : Handlers.among(
                methods.stream()
                    .filter(method -> method.owner().origin() == JavaClass.Origin.APPLICATION)
                    .toList());
    Map<Procedure, CallEffects> found = new LinkedHashMap<>();
    for (Procedure method : models.haveSource() ? methods : List.<Procedure>of()) {
      List<String> tainted =
          new ArrayList<>(
              models
                  .of(method.owner(), method.name(), method.descriptor())
                  .values(Trait.TAINT_PARAMETER));
      Handler handler = handlers.get(method);
      if (handler != null && kinds != null) {
        handler.inputs().keySet().stream()
            .sorted()
            .map(position -> String.valueOf(position - (method.isStatic() ? 0 : 1)))
            .forEach(
                position ->
                    tainted.addAll(
                        kinds.isEmpty()
                            ? List.of(position)
                            : kinds.stream().map(kind -> kind + ":" + position).toList()));
      }
      if (!tainted.isEmpty()) {
        found.put(
            method,
            CallEffects.ofTraits(Map.of(Trait.TAINT_PARAMETER.spelling(), List.copyOf(tainted))));
      }
    }
    return found;
  }

  private CallEffects interpret(Model model, Statement.Call call, boolean ensured) {
    Function<Trait, CallEffects.Arguments> arguments =
        trait -> model.arguments(trait, call.arguments().size());
    Behaviour named = Behaviour.named(String.join("", model.values(Trait.BEHAVES)));
    Behaviour behaviour =
        named != null && named.suits(call.receiver() != null, call.descriptor()) ? named : null;
    Set<Effect> effects = effectsOf(model, behaviour);
    if (replacesCode(call, model)) {
      effects.add(Effect.MODELS_NULL);
    }
    if (effects.contains(Effect.REPEATABLE)
        && ((effects.contains(Effect.VARIES) && !effects.contains(Effect.COMPUTES))
            || !takesOnlyValues(call))) {
      effects.remove(Effect.REPEATABLE);
    }
    Procedure declared = declarationOf(call);
    if (models.isGuard(call.name()) || (declared != null && MethodContracts.isGuard(declared))) {
      effects.add(Effect.GUARDS);
    }
    Map<String, List<String>> traits = new HashMap<>(2);
    model.traits().forEach((trait, values) -> traits.put(trait.spelling(), values));
    // It speaks of the method's start, and not of its calls.
    traits.remove(Trait.TAINT_PARAMETER.spelling());
    return new CallEffects(
        ensured ? CallEffects.Result.HARDLY_NULL : resultOf(model, call),
        effects,
        arguments.apply(Trait.REJECTS_NULL),
        arguments.apply(Trait.CHECKS_NON_NULL),
        arguments.apply(Trait.CHECKS_TRUE),
        arguments.apply(Trait.CHECKS_FALSE),
        arguments.apply(Trait.RETURNS),
        arguments.apply(Trait.MAY_RETURN),
        arguments.apply(
            model.has(Trait.TRUE_FOR_NULL) ? Trait.TRUE_FOR_NULL : Trait.FALSE_FOR_NULL),
        model.has(Trait.TRUE_FOR_NULL),
        model.values(Trait.NON_NULL_AFTER),
        model.values(Trait.ENSURES),
        model.values(Trait.CALLS),
        behaviour,
        call.name().startsWith("et", 1) ? call.name().substring("get".length()) : "",
        traits);
  }

  /**
   * An argument that can change may give another answer, as a builder does to {@code
   * String.valueOf}.
   */
  private static boolean takesOnlyValues(Statement.Call call) {
    return call.signature().startsWith("equals(")
        || Descriptors.parameters(call.descriptor()).stream()
            .allMatch(
                type ->
                    type.length() == 1
                        || (type.startsWith("L")
                            && LibraryTypes.isValue(
                                call.owner()
                                    .relative(requireNonNull(Descriptors.className(type))))));
  }

  private static CallEffects.Result resultOf(Model model, Statement.Call call) {
    if (model.has(Trait.NON_NULL) || call.isConcatenation()) {
      return CallEffects.Result.NON_NULL;
    } else if (model.has(Trait.OFTEN_NULL) || model.has(Trait.NULLABLE)) {
      return model.has(Trait.OFTEN_NULL)
          ? CallEffects.Result.OFTEN_NULL
          : CallEffects.Result.NULLABLE;
    }
    if (model.has(Trait.RARELY_NULL)) {
      return CallEffects.Result.HARDLY_NULL;
    }
    Procedure declared = declarationOf(call);
    return declared != null
            && Annotations.isNullable(declared)
            && !MethodContracts.qualifiesResult(declared)
        ? CallEffects.Result.DECLARED_NULLABLE
        : CallEffects.Result.UNSTATED;
  }

  private static Set<Effect> effectsOf(Model model, @Nullable Behaviour behaviour) {
    Set<Effect> effects = EnumSet.noneOf(Effect.class);
    List<String> verbs = model.values(Trait.DOES);
    for (String word :
        Iterables.concat(verbs, Iterables.transform(model.traits().keySet(), Trait::spelling))) {
      if (EFFECTS.containsKey(word) && !verbs.contains("!" + word)) {
        effects.add(EFFECTS.get(word));
      }
    }
    // A behaviour is a statement, and overrules what the name suggests.
    Effect flow =
        behaviour == null
            ? null
            : switch (behaviour) {
              case ADD_LAST,
                  ADD_FIRST,
                  ADD_AT,
                  SET_AT,
                  SET_FIRST,
                  PUT,
                  PUT_IF_ABSENT,
                  COMPUTE_IF_ABSENT ->
                  Effect.STORES;
              case SIZE -> Effect.MEASURES;
              case ITERATOR -> Effect.VIEWS;
              case KEYS -> Effect.GIVES_KEYS;
              case VALUES -> Effect.GIVES_VALUES;
              case MAP, MAP_OPTIONAL -> Effect.MAPS;
              default -> null;
            };
    if (behaviour != null && behaviour != Behaviour.TEXT && behaviour != Behaviour.DRAIN) {
      effects.remove(Effect.MEASURES);
    }
    if (flow != null) {
      effects.remove(Effect.INSPECTS);
      effects.add(flow);
    }
    return effects;
  }
}
