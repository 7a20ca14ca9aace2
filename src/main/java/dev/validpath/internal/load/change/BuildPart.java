package dev.validpath.internal.load.change;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.load.bytecode.BytecodeClasses;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A part of a build that grows by what is asked of it: a method is translated when a question first
 * needs its code. Calls are resolved by the class hierarchy.
 */
final class BuildPart {
  /** It would grow past its limit. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** One more than a confident null crosses, as the other build may have one fewer. */
  static final int FEW_TARGETS = NullnessProblem.FEW_TARGETS + 1;

  /** Past this share of the statements, a part that settles nothing would have cost too much. */
  private static final int MAX_SHARE = 10;

  private static final int BYTES_PER_STATEMENT = 15;

  /**
   * Translating a method costs a fraction of checking it, so more may be looked at than are added.
   */
  private static final int READ_FOR_EACH = 2;

  private final BytecodeClasses classes;
  private final Mentions mentions;
  private final Deadline deadline;

  private final Set<Procedure> methods = new LinkedHashSet<>();
  private final Supplier<ListMultimap<JavaClass, JavaClass>> subtypes =
      Suppliers.memoize(this::findSubtypes);
  private final Map<List<Object>, List<Procedure>> targets = new HashMap<>();
  private final Map<List<Object>, List<Node>> sites = new HashMap<>();
  private final Map<Procedure, List<Node>> read = new HashMap<>();
  private final Map<Procedure, Set<Procedure>> callers = new HashMap<>();
  private long leftToAdd;
  private long leftToRead;

  BuildPart(BytecodeClasses classes, Deadline deadline) {
    this.classes = classes;
    leftToAdd =
        classes.applicationClasses().stream()
                .mapToLong(type -> classes.fileOf(type).bytes().length)
                .sum()
            / BYTES_PER_STATEMENT
            / MAX_SHARE;
    leftToRead = READ_FOR_EACH * leftToAdd;
    this.deadline = deadline;
    mentions = new Mentions(classes);
  }

  Set<Procedure> methods() {
    return methods;
  }

  /** Lets it read no more than so many further statements. */
  void allow(int more) {
    leftToRead = Math.min(leftToRead, more);
  }

  /** Adds a method, and returns what {@link #read} does. */
  List<Node> add(Procedure method) {
    List<Node> nodes = read(method);
    if (isOwn(method.inSource()) && methods.add(method.inSource())) {
      leftToAdd -= nodes.size();
      if (leftToAdd < 0) {
        throw new TooLarge();
      }
    }
    return nodes;
  }

  List<Node> addAll(List<Node> nodes) {
    nodes.forEach(node -> add(node.procedure()));
    return nodes;
  }

  /** The statements of a method, with those of its lambdas' classes. */
  List<Node> read(Procedure method) {
    deadline.check();
    return read.computeIfAbsent(method, this::translate);
  }

  private static boolean isOwn(Procedure method) {
    return method.owner().origin() == JavaClass.Origin.APPLICATION && method.hasBody();
  }

  private List<Node> translate(Procedure method) {
    if (isOwn(method)) {
      if (leftToRead < 0) {
        throw new TooLarge();
      }
      classes.translateAlone(method);
      leftToRead -= method.hasCode() ? method.code().nodes().size() : 0;
    }
    List<Node> nodes = new ArrayList<>(method.hasCode() ? method.code().nodes() : List.of());
    for (int i = 0, own = nodes.size(); i < own; i++) {
      if (nodes.get(i).statement() instanceof Statement.Publish publish) {
        publish.type().methods().forEach(forwarder -> nodes.addAll(forwarder.code().nodes()));
      }
    }
    return nodes;
  }

  /** The application's methods that a statement may call; none if they are more than the limit. */
  List<Procedure> targetsOf(Node node, int maxTargets) {
    List<Procedure> all =
        node.statement() instanceof Statement.Initialize trigger
            ? List.of(requireNonNull(trigger.type().initializer()))
            : !(node.statement() instanceof Statement.Call call)
                ? List.of()
                : call.dispatch() == Statement.Dispatch.VIRTUAL
                    ? targetsOf(call.owner(), call.signature())
                    : Stream.ofNullable(call.resolved()).toList();
    if (all.size() > maxTargets && node.statement() instanceof Statement.Call call) {
      // A receiver that is made here has its class known.
      all =
          node.procedure().code().sourcesOf(node, call.operands().get(0)).stream()
              .flatMap(
                  source ->
                      source.value() instanceof Expression.New made
                          ? Stream.ofNullable(made.type().dispatch(call.signature(), null))
                          : Stream.empty())
              .toList();
    }
    return all.stream().filter(target -> isOwn(target.inSource())).toList();
  }

  private List<Procedure> targetsOf(JavaClass named, String signature) {
    return targets.computeIfAbsent(
        List.of(named, signature),
        unused -> {
          Procedure resolved = named.resolveMethod(signature);
          return Stream.concat(
                  Stream.ofNullable(resolved),
                  subtypes.get().get(named).stream()
                      .flatMap(type -> Stream.ofNullable(type.dispatch(signature, resolved))))
              .filter(target -> !target.owner().isExternal() && !target.isAbstract())
              .distinct()
              .toList();
        });
  }

  private ListMultimap<JavaClass, JavaClass> findSubtypes() {
    ListMultimap<JavaClass, JavaClass> all = ArrayListMultimap.create();
    classes.applicationClasses().stream()
        .filter(JavaClass::isConcrete)
        .forEach(type -> type.supertypes().forEach(supertype -> all.put(supertype, type)));
    return all;
  }

  /** The methods that share a declaration with this one, outside the JDK. */
  List<Procedure> relativesOf(Procedure method) {
    return method.isStatic() || method.isConstructor()
        ? List.of()
        : method.declarations().stream()
            .filter(declared -> declared.owner().origin() != JavaClass.Origin.PLATFORM)
            .flatMap(declared -> targetsOf(declared.owner(), method.signature()).stream())
            .toList();
  }

  /** The calls that name the method, or may reach it among at most so many targets. */
  List<Node> callsOf(Procedure method, int maxTargets) {
    if (method.owner().isLambda()) {
      return callsOfLambda(method, maxTargets);
    }
    Predicate<JavaClass> reaches = reaching(method, maxTargets);
    return find(
        List.of(method, maxTargets),
        () -> mentions.of(method, Mentions.Use.READS, reaches).stream(),
        node ->
            node.statement() instanceof Statement.Call call
                && call.hasSignatureOf(method)
                && reaches.test(call.owner()));
  }

  private Predicate<JavaClass> reaching(Member member, int maxTargets) {
    return named -> {
      if (!(member instanceof Procedure method)) {
        return named.isSubtypeOf(member.owner());
      }
      if (named.resolveMethod(method.signature()) == method) {
        return true;
      }
      List<Procedure> all =
          method.isStatic() || method.isConstructor() || maxTargets == 0
              ? List.of()
              : targetsOf(named, method.signature());
      return all.size() <= maxTargets && all.contains(method);
    };
  }

  /** The methods that {@link #callsOf} would look in. None is read. */
  Set<Procedure> callersOf(Procedure method) {
    return method.owner().isLambda()
        ? Set.of(method.inSource())
        : callers.computeIfAbsent(
            method,
            unused -> mentions.of(method, Mentions.Use.READS, reaching(method, FEW_TARGETS)));
  }

  Comparator<Procedure> smallestFirst() {
    return Comparator.comparingInt(mentions::sizeOf);
  }

  /** The methods that name a member in one way. None is read. */
  Set<Procedure> usersOf(Member member, Mentions.Use use) {
    Procedure host = member.owner().host();
    return host != null ? Set.of(host) : mentions.of(member, use, reaching(member, 0));
  }

  /**
   * The calls that a lambda is handed to, and those of its interface if that is the application's
   * own.
   */
  private List<Node> callsOfLambda(Procedure forwarder, int maxTargets) {
    Stream<Node> handing =
        forwarder.inSource().code().nodes().stream()
            .flatMap(
                node ->
                    node.statement() instanceof Statement.Publish publish
                            && publish.type() == forwarder.owner()
                        ? publish.lambda().variable().uses().stream()
                        : Stream.empty())
            .filter(use -> use.statement() instanceof Statement.Call);
    return Stream.concat(
            handing,
            forwarder.declarations().stream()
                .filter(declared -> declared.owner().origin() == JavaClass.Origin.APPLICATION)
                .flatMap(declared -> callsOf(declared, maxTargets).stream()))
        .toList();
  }

  /** The statements that read the field, or those that write it. */
  List<Node> accessesOf(Field field, Mentions.Use use) {
    return find(
        List.of(field, use),
        () -> usersOf(field, use).stream(),
        node ->
            node.statement().accessedField() == field
                && (node.statement().target() == null) == (use == Mentions.Use.WRITES));
  }

  /** Every method that reads, writes or initializes the field. */
  Stream<Procedure> usersOf(Field field) {
    return Stream.of(
            field.initializers(),
            usersOf(field, Mentions.Use.READS),
            usersOf(field, Mentions.Use.WRITES))
        .flatMap(Collection::stream);
  }

  private List<Node> find(
      List<Object> question, Supplier<Stream<Procedure>> users, Predicate<Node> wanted) {
    return sites.computeIfAbsent(
        question,
        unused -> users.get().flatMap(user -> read(user).stream()).filter(wanted).toList());
  }
}
