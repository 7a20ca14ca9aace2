package dev.validpath.internal.check.triggers;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.LibraryTypes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names values by {@link Term}s. A value that can come about in several ways has several. It is
 * safe for use from several threads.
 */
final class Terms {
  static final String OPTIONAL = "Ljava/util/Optional;";

  private static final int MAX_DEPTH = 10;
  private static final int MAX_TERMS = 6;

  /** What following one call takes of the depth. */
  private static final int COST_OF_CALL = 2;

  /** The depth is part of it, so that no answer depends on which was asked first. */
  private record Question(Object subject, int depth) {}

  private final Map<Question, List<Term>> known = new ConcurrentHashMap<>();

  static boolean is(@Nullable Operand operand, @Nullable LocalVariable variable) {
    return operand instanceof LocalUse local && local.variable() == variable;
  }

  /**
   * Where a lambda is made: the object that it is then handed to, as the list is in {@code
   * list.forEach(each -> ...)}.
   */
  static @Nullable Operand ownerOfLambda(Node node) {
    return node.statement() instanceof Statement.Publish publish
        ? publish.lambda().variable().uses().stream()
            .flatMap(
                use ->
                    use.statement() instanceof Statement.Call call
                            && use.site().targets().stream().allMatch(Procedure::isOnClassPath)
                            && !is(call.receiver(), publish.lambda().variable())
                        ? Stream.ofNullable(call.receiver())
                        : Stream.empty())
            .findFirst()
            .orElse(null)
        : null;
  }

  /** The methods of the lambdas that are made for a call. */
  static Stream<Procedure> lambdasAt(Node node) {
    return ((Statement.Call) node.statement())
        .arguments().stream()
            .flatMap(argument -> node.procedure().code().sourcesOf(node, argument).stream())
            .flatMap(
                source ->
                    source.value() instanceof Expression.New made && made.type().isLambda()
                        ? made.type().methods().stream().filter(method -> method.id() >= 0).limit(1)
                        : Stream.empty());
  }

  /** The field that the node reads, itself or by a plain getter. */
  static @Nullable Field memberAt(Node node) {
    List<Procedure> targets = node.site().targets();
    Field field =
        node.statement() instanceof Statement.Assign
            ? node.statement().accessedField()
            : targets.size() == 1 && node.statement().operands().size() == 1
                ? targets.get(0).code().returnedField()
                : null;
    return field == null || field.isStatic() ? null : field;
  }

  /**
   * The constant by which a library's method is asked for a member, as in {@code
   * body.get("title")}.
   */
  static @Nullable String keyAt(Node node) {
    if (!(node.statement() instanceof Statement.Call call)
        || call.operands().size() < 2
        || call.owner().origin() == JavaClass.Origin.APPLICATION
        || LibraryTypes.isValue(call.owner())
        || call.isConcatenation()
        || node.site().effects().has(Effect.BINDS)) {
      return null;
    }
    return nameOf(node, call.operands().get(1));
  }

  /** The text of a constant, or the name of the static field that stands for one. */
  static @Nullable String nameOf(Node node, Operand operand) {
    if (operand instanceof Constant constant) {
      return constant.isString() ? constant.text() : null;
    }
    List<Code.Source> sources = node.procedure().code().sourcesOf(node, operand);
    Expression value = sources.size() == 1 ? sources.get(0).value() : null;
    return value instanceof Constant constant
        ? nameOf(node, constant)
        : value instanceof Expression.FieldRead read
                && read.base() == null
                && read.field().isFinal()
                && read.field().descriptor().equals("Ljava/lang/String;")
            ? read.field().name()
            : null;
  }

  /** Whether the lambda of a call such as {@code map} only takes a member of its argument. */
  boolean onlyReads(Node node) {
    return lambdasAt(node)
        .flatMap(lambda -> returnedBy(lambda, MAX_DEPTH).stream())
        .anyMatch(term -> term.parameter() > 0 && !term.steps().contains(Term.Step.FOUND));
  }

  List<Term> of(Node node, @Nullable Operand operand) {
    return of(node, operand, MAX_DEPTH);
  }

  /** Of what the node assigns. */
  List<Term> assignedBy(Node node) {
    return of(
        new Code.Source(node, requireNonNull(node.statement().target()).variable()), MAX_DEPTH);
  }

  private List<Term> of(Node node, @Nullable Operand operand, int depth) {
    return operand == null
        ? List.of()
        : node.procedure().code().sourcesOf(node, operand).stream()
            .limit(MAX_TERMS)
            .flatMap(source -> of(source, depth).stream())
            .distinct()
            .limit(MAX_TERMS)
            .toList();
  }

  private List<Term> remembered(Object subject, int depth, Supplier<Stream<Term>> compute) {
    Question question = new Question(subject, depth);
    List<Term> terms = known.get(question);
    if (terms == null) {
      terms = compute.get().distinct().limit(MAX_TERMS).toList();
      known.put(question, terms);
    }
    return terms;
  }

  private List<Term> of(Code.Source source, int depth) {
    List<Term> terms =
        depth <= 0 || source.parameter() >= 0
            ? List.of()
            : remembered(source, depth, () -> derive(source.node(), depth - 1));
    return terms.isEmpty() ? List.of(new Term(source)) : terms;
  }

  private Stream<Term> derive(Node node, int depth) {
    Field member = memberAt(node);
    Object step = member != null ? member : keyAt(node);
    if (step != null) {
      return extend(node, node.statement().operands().get(0), step, depth);
    }
    if (node.statement() instanceof Statement.Assign assign) {
      return assign.value() instanceof Expression.ElementRead read
          ? extend(node, read.array(), Term.Step.ELEMENT, depth)
          : assign.value() instanceof Expression.Cast cast
              ? of(node, cast.operand(), depth).stream()
              : Stream.empty();
    }
    return node.statement() instanceof Statement.Call call
        ? resultOf(node, call, depth)
        : Stream.empty();
  }

  private Stream<Term> extend(Node node, @Nullable Operand operand, Object step, int depth) {
    return of(node, operand, depth).stream().map(term -> term.then(step));
  }

  private Stream<Term> resultOf(Node node, Statement.Call call, int depth) {
    CallEffects effects = node.site().effects();
    String type = Descriptors.result(call.descriptor());
    JavaClass result = call.owner().named(type);
    Stream<Term> found =
        call.arguments().stream()
            .flatMap(argument -> extend(node, argument, Term.Step.FOUND, depth));
    if (!effects.returned().isEmpty()) {
      return of(node, effects.returned().of(call).get(0), depth).stream();
    }
    if (effects.has(Effect.BINDS)) {
      return call.arguments().stream()
          .limit(1)
          .flatMap(text -> extend(node, text, Term.Step.PARSED, depth));
    }
    if (effects.has(Effect.RECEIVES)) {
      return result != null && LibraryTypes.isContainer(result)
          ? of(node, call.receiver(), depth).stream()
          : extend(node, call.receiver(), answerOf(call), depth);
    }
    if (call.owner().origin() != JavaClass.Origin.PLATFORM && !call.isConcatenation()) {
      Stream<Term> inCallee =
          node.site().targets().stream()
              .limit(2)
              .flatMap(target -> returnedBy(target, depth - COST_OF_CALL).stream())
              .flatMap(term -> inCaller(node, term, depth));
      return Stream.concat(
          call.arguments().isEmpty() ? extend(node, call.receiver(), answerOf(call), depth) : found,
          inCallee);
    } else if (call.receiver() == null) {
      return call.arguments().stream().flatMap(argument -> of(node, argument, depth).stream());
    } else if (effects.has(Effect.MAPS)) {
      return lambdasAt(node)
          .flatMap(lambda -> returnedBy(lambda, depth - 1).stream())
          .flatMap(term -> inLambdasCaller(node, term, depth));
    }
    boolean takesOut =
        LibraryTypes.isContainer(call.owner())
            && type.equals(Descriptors.OBJECT)
            && !effects.has(Effect.COLLECTS)
            && !Descriptors.ofClass(call.owner().name()).equals(OPTIONAL);
    if (takesOut) {
      return Stream.concat(
          effects.isModelledNullable() ? found : Stream.empty(),
          extend(node, call.receiver(), Term.Step.ELEMENT, depth));
    }
    // A view, a conversion or a trimmed text stands for the value that it was made of.
    return of(node, call.receiver(), depth).stream();
  }

  private static Term.Answer answerOf(Statement.Call call) {
    return new Term.Answer(call.name());
  }

  private List<Term> returnedBy(Procedure method, int depth) {
    return depth <= 0
        ? List.of()
        : remembered(
            method,
            depth,
            () ->
                method.code().nodes().stream()
                    .flatMap(
                        node ->
                            node.statement() instanceof Statement.Return result
                                ? of(node, result.value(), depth).stream()
                                : Stream.empty())
                    .filter(term -> term.parameter() >= 0));
  }

  /** A term of a callee's parameter, as the call sees it. */
  Stream<Term> inCaller(Node call, Term term) {
    return inCaller(call, term, MAX_DEPTH);
  }

  private Stream<Term> inCaller(Node call, Term term, int depth) {
    return fromOperand(call, call.statement().operands().get(term.parameter()), term, depth);
  }

  /** The same for a lambda, at the call that it is handed to or where it is made. */
  Stream<Term> inLambdasCaller(Node node, Term term) {
    return inLambdasCaller(node, term, MAX_DEPTH);
  }

  private Stream<Term> inLambdasCaller(Node node, Term term, int depth) {
    if (term.parameter() == 0) {
      return node.statement().operands().stream()
          .flatMap(operand -> fromOperand(node, operand, term, depth));
    }
    Operand owner =
        node.statement() instanceof Statement.Call call ? call.receiver() : ownerOfLambda(node);
    boolean single = owner != null && DeclaredTypes.of(node, owner).equals(OPTIONAL);
    return of(node, owner, depth).stream()
        .map(each -> term.withRoot(single ? each : each.then(Term.Step.ELEMENT), 0));
  }

  /** A lambda's field is what it has captured. */
  private Stream<Term> fromOperand(Node node, Operand operand, Term term, int depth) {
    return of(node, operand, depth).stream()
        .flatMap(
            given ->
                given.steps().isEmpty()
                        && given.root().allocates()
                        && !term.steps().isEmpty()
                        && term.steps().get(0) instanceof Field field
                        && field.owner().isLambda()
                    ? given.root().variable().uses().stream()
                        .flatMap(
                            use ->
                                use.statement() instanceof Statement.FieldWrite write
                                        && write.field() == field
                                    ? of(use, write.value(), depth - 1).stream()
                                    : Stream.empty())
                        .map(captured -> term.withRoot(captured, 1))
                    : Stream.of(term.withRoot(given, 0)));
  }
}
