package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.validpath.internal.authoring.regions.Call;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.authoring.regions.Semantics;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The moves and calls of a program's statements, with what an author's analysis adds to them. */
public final class ProgramSemantics<State> implements Semantics {
  /** Stands for the signature of whatever reflection calls. */
  private static final String REFLECTION = "reflection";

  private final Program program;
  private final Specification<State> specification;
  private final boolean everyVariable;
  private final LibraryTypes types;
  private final Directives<State> directives;

  /** The signatures of calls that have too many targets to list them. */
  private final Set<String> unlisted = new HashSet<>();

  /** The signatures of the instance methods that have code. */
  private final Set<String> implemented;

  /**
   * With {@code everyVariable}, the state of any variable can be asked for, and not only of those
   * reported.
   */
  ProgramSemantics(Directives<State> directives, boolean everyVariable) {
    this.directives = directives;
    this.everyVariable = everyVariable;
    program = directives.program;
    specification = directives.specification;
    types = directives.types;
    implemented =
        program.procedures().stream()
            .filter(each -> !each.isStatic())
            .map(Procedure::signature)
            .collect(Collectors.toSet());
  }

  public Specification<State> specification() {
    return specification;
  }

  LibraryTypes types() {
    return types;
  }

  public Places places(Procedure procedure) {
    return directives.places(procedure);
  }

  public List<Directive<State>> directivesAt(int node) {
    return directives.at(node);
  }

  /** The place whose facts say which state a value has. */
  public Place observed(Place value) {
    return value.isObject()
        ? value.then(specification.spreads() ? Label.REACHABLE : Label.STATE)
        : value;
  }

  /** Whether the place is the variable that the node assigns. */
  public static boolean isResult(Node node, Place place) {
    LocalUse target = node.statement().target();
    return target != null
        && place instanceof Place.Root root
        && root.index() == Place.Root.of(target.variable(), true).index();
  }

  /**
   * Whether an object's own cell gets the state, where its aliases see it, or only the variable
   * does.
   */
  public boolean keepsStateInObject(Node node, Place place) {
    return place.isObject()
        && !(specification.marks() && (node.index() == 0 || isResult(node, place)));
  }

  @Override
  public List<RegionMove> movesOf(Node node) {
    List<RegionMove> moves = new ArrayList<>(2);
    Places own = places(node.procedure());
    Statement statement = node.statement();
    if (statement instanceof Statement.Assign assign) {
      assign(node, assign, own, moves);
    } else if (statement instanceof Statement.FieldWrite write) {
      store(own.of(write.value()), own.of(write.base(), write.field()), moves);
    } else if (statement instanceof Statement.ElementWrite write) {
      store(
          own.of(write.value()),
          own.element(
              write.array(),
              write.index(),
              Label.ELEMENT,
              write.value().kind() == ValueKind.REFERENCE),
          moves);
    } else if (statement instanceof Statement.Return result && own.of(result.value()) != null) {
      moves.add(
          new RegionMove.Copy(
              requireNonNull(
                  own.of(
                      requireNonNull(result.value()),
                      Descriptors.result(node.procedure().descriptor()))),
              Place.Root.RESULT));
    } else if (statement instanceof Statement.Throw thrower
        && thrower.exception() instanceof LocalUse exception) {
      moves.add(new RegionMove.Copy(own.of(exception.variable()), Place.Root.THROWN));
    } else if (statement instanceof Statement.Call call) {
      call(node, call, own, moves);
    } else if (node.index() == 0 && everyVariable) {
      node.procedure()
          .code()
          .variables()
          .forEach(variable -> moves.add(new RegionMove.Read(observed(own.of(variable)))));
    }
    directivesAt(node.id()).forEach(directive -> prepare(node, directive, moves));
    return moves.isEmpty() ? List.of() : moves;
  }

  private static void store(@Nullable Place value, Place cell, List<RegionMove> moves) {
    if (((Place.Part) cell).label().kind() != Label.Kind.ELEMENT) {
      moves.add(new RegionMove.Overwrite(cell));
    }
    if (value != null) {
      moves.add(new RegionMove.Copy(value, cell));
    }
  }

  private void assign(Node node, Statement.Assign assign, Places own, List<RegionMove> moves) {
    Place target = own.of(assign.target().variable());
    Expression value = assign.value();
    Place from =
        value instanceof Expression.FieldRead read
            ? own.of(read.base(), read.field())
            : value instanceof Expression.ElementRead read
                ? own.element(
                    read.array(), read.index(), Label.ELEMENTS, read.kind() == ValueKind.REFERENCE)
                : value instanceof Expression.Caught ? Place.Root.THROWN : own.of(assign.copied());
    if (from != null && !isCleared(node)) {
      moves.add(new RegionMove.Copy(from, target));
    } else if (value instanceof Expression.New created && target.isObject()) {
      moves.add(new RegionMove.Create(target, created.type()));
    } else if (value instanceof Expression.NewArray) {
      moves.add(new RegionMove.Create(target, program.world().hierarchy().get(JavaClass.OBJECT)));
    } else if (value instanceof Expression.Binary
        || value instanceof Expression.Cast
        || value instanceof Expression.Opaque) {
      value.operands().stream()
          .map(own::of)
          .filter(Objects::nonNull)
          .forEach(operand -> moves.add(new RegionMove.Derive(operand, target)));
    }
  }

  private boolean isCleared(Node node) {
    return says(node, Directive.Clear.class);
  }

  private boolean says(Node node, Class<?> kind) {
    return directivesAt(node.id()).stream()
        .anyMatch(directive -> kind.isInstance(directive) && isResult(node, directive.place()));
  }

  private void call(Node node, Statement.Call call, Places own, List<RegionMove> moves) {
    Place result = own.of(call.target());
    if (result != null && isCleared(node)) {
      moves.add(new RegionMove.Create(result, null));
      result = null;
    }
    CallSite site = node.site();
    Procedure resolved = site.opaque() || dropsLambdas(site) ? call.resolved() : null;
    boolean ownMethod = resolved != null && !resolved.owner().isExternal();
    if (dropsLambdas(site) || (site.opaque() && (!ownMethod || site.targets().isEmpty()))) {
      CallOperands operands = new CallOperands(node, call, own, types, moves);
      // Only the program's own code could be behind an interface of the program's.
      boolean callsFunction =
          dropsLambdas(site)
              || (operands.subject != null
                  && operands.subject.sort() == LibraryTypes.Sort.FUNCTION
                  && (!ownMethod || implemented.contains(call.signature())));
      new LibraryCall(operands).describe(result, says(node, Directive.Set.class), callsFunction);
    }
    if (site.opaque()
        && site.targets().isEmpty()
        && ownMethod
        && requireNonNull(resolved).owner().origin() == JavaClass.Origin.APPLICATION
        && call.dispatch() == Statement.Dispatch.VIRTUAL
        && implemented.contains(call.signature())) {
      unlisted.add(call.signature());
      for (int i = 0; i < call.operands().size(); i++) {
        Place operand = own.of(call.operands().get(i));
        if (operand != null) {
          moves.add(new RegionMove.Copy(operand, slot(call.signature(), i)));
        }
      }
      if (result != null) {
        moves.add(new RegionMove.Copy(slot(call.signature(), -1), result));
      }
    } else if (site.effects().has(Effect.INVOKES_MEMBER)
        && own.of(call.operands().get(call.operands().size() - 1)) instanceof Place.Root arguments
        && arguments.isObject()) {
      unlisted.add(REFLECTION);
      moves.add(new RegionMove.Copy(arguments.then(Label.ELEMENTS), slot(REFLECTION, 0)));
      if (result != null) {
        moves.add(new RegionMove.Copy(slot(REFLECTION, -1), result));
      }
    }
  }

  /** Of several lambdas, those that reach the call are called back, rather than all of its type. */
  private static boolean dropsLambdas(CallSite site) {
    return site.targets().size() > 1
        && site.targets().stream().anyMatch(target -> target.owner().isLambda());
  }

  /** Where calls whose targets are not listed leave an operand, or with -1 find their result. */
  private static Place slot(String signature, int position) {
    return Place.Unnamed.SHARED.then(new Label(Label.Kind.SLOT, signature + " " + position));
  }

  private void prepare(Node node, Directive<State> directive, List<RegionMove> moves) {
    Place place = directive.place();
    if (directive instanceof Directive.Report) {
      moves.add(new RegionMove.Read(observed(place)));
      if (specification.spreads() && place.isObject()) {
        moves.add(new RegionMove.Invoke(place, RegionMove.Invoke.TO_STRING));
      }
    } else if (directive instanceof Directive.Tie<State> tie) {
      moves.add(new RegionMove.Copy(tie.wrapped(), place));
    } else if (keepsStateInObject(node, place)) {
      moves.add(new RegionMove.Read(place.then(Label.STATE)));
      moves.add(new RegionMove.Write(place.then(Label.STATE)));
      if (directive instanceof Directive.Clear) {
        moves.add(new RegionMove.Write(place.then(Label.ELEMENT)));
      }
    }
  }

  @Override
  public int rootCount(Procedure procedure) {
    return places(procedure).rootCount();
  }

  @Override
  public List<Place> mayWrap(Node birth) {
    LocalUse made = birth.statement().target();
    if (specification.marks() || made == null) {
      return List.of();
    }
    Stream<Node> calls =
        birth.statement() instanceof Statement.Call
            ? Stream.of(birth)
            : made.variable().uses().stream()
                .filter(
                    use ->
                        use.statement() instanceof Statement.Call call
                            && call.isConstructor()
                            && call.receiver() instanceof LocalUse receiver
                            && receiver.variable() == made.variable());
    List<Place> wrapped = new ArrayList<>(0);
    calls.forEach(
        node -> {
          Statement.Call call = (Statement.Call) node.statement();
          Streams.forEachPair(
              Descriptors.parameters(call.descriptor()).stream(),
              call.arguments().stream(),
              (type, argument) -> {
                if (types.isStream(type)) {
                  Stream.ofNullable(places(node.procedure()).of(argument)).forEach(wrapped::add);
                }
              });
          directivesAt(node.id()).stream()
              .filter(Directive.Tie.class::isInstance)
              .forEach(tie -> wrapped.add(((Directive.Tie<?>) tie).wrapped()));
        });
    return wrapped;
  }

  @Override
  public List<Call> callsOf(Node node) {
    Places own = places(node.procedure());
    List<Optional<Place>> arguments =
        node.statement().operands().stream()
            .map(operand -> Optional.ofNullable(own.of(operand)))
            .toList();
    Place result = isCleared(node) ? null : own.of(node.statement().target());
    boolean dropsLambdas = dropsLambdas(node.site());
    return node.site().targets().stream()
        .filter(target -> !dropsLambdas || !target.owner().isLambda())
        .map(target -> new Call(target, arguments, result))
        .toList();
  }

  @Override
  public Call fromOutside(Procedure entry) {
    boolean reflected =
        unlisted.contains(REFLECTION) && program.world().unseen().called().contains(entry);
    boolean linked = !entry.isStatic() && unlisted.contains(entry.signature());
    String key = linked ? entry.signature() : entry + entry.descriptor();
    List<Optional<Place>> arguments = new ArrayList<>();
    for (LocalVariable parameter : entry.code().parameters()) {
      int position = parameter.parameter();
      Place place =
          position == 0 && !entry.isStatic() && !linked
              ? slot(entry.owner().name(), 0)
              : reflected && !linked ? slot(REFLECTION, 0) : slot(key, position);
      arguments.add(Optional.of(place.holding(places(entry).of(parameter).isObject())));
    }
    return new Call(entry, arguments, slot(reflected && !linked ? REFLECTION : key, -1));
  }
}
