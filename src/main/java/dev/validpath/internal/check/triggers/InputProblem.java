package dev.validpath.internal.check.triggers;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.dataflow.IfdsProblem;
import dev.validpath.internal.core.dataflow.Slice;
import dev.validpath.internal.core.dataflow.Supergraph;
import dev.validpath.internal.core.ir.CallEffects;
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
import dev.validpath.internal.core.library.Handler;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.library.Members;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which variables hold what was sent from outside. It is a taint analysis that ends at stores: the
 * row that a client's key finds is the store's own. It may miss flows, and then misses a trigger.
 */
final class InputProblem implements IfdsProblem {
  /** What a value has from outside. */
  enum Mark {
    /** The client has chosen it, as it does a string or a number. */
    VALUE,
    /** It was bound from the input, so its members may be absent. */
    DOCUMENT,
    /**
     * The same for a file. What a file names is taken to exist, since programs write most files.
     */
    FILE,
    /** It is a search for a client's key that is still wrapped, as in an {@code Optional}. */
    QUERY
  }

  /**
   * One fact.
   *
   * @param variable null for the procedure's result
   * @param part null if the value itself has the mark; else a field of it, or {@link
   *     Term.Step#ELEMENT}
   */
  record Fact(@Nullable LocalVariable variable, @Nullable Object part, Mark mark) {}

  private final Program program;
  private final Map<Procedure, Handler> handlers;
  private final Terms terms;
  private final Map<Integer, List<Fact>> facts = new HashMap<>();
  private final Map<List<Object>, Integer> numbers = new HashMap<>();

  InputProblem(Program program, Map<Procedure, Handler> handlers, Terms terms) {
    this.program = program;
    this.handlers = handlers;
    this.terms = terms;
  }

  /**
   * The application's own code, if any input comes into it. What a library does with input is taken
   * from its calls' types and models.
   */
  Supergraph slice() {
    IntPredicate own = id -> !program.procedure(id).isOnClassPath();
    boolean hasInput =
        !handlers.isEmpty()
            || IntStream.range(0, program.nodeCount())
                .anyMatch(id -> sourceMark(program.node(id)) != null);
    return new Slice(
        program,
        IntStream.of(program.entries()).filter(id -> hasInput && own.test(id)).toArray(),
        own);
  }

  private synchronized int number(Procedure method, Fact fact) {
    return numbers.computeIfAbsent(
        List.of(method, fact),
        unused -> {
          List<Fact> known = facts.computeIfAbsent(method.id(), id -> new ArrayList<>());
          known.add(fact);
          return known.size();
        });
  }

  synchronized Fact factAt(Node node, int number) {
    return requireNonNull(facts.get(node.procedure().id())).get(number - 1);
  }

  @Override
  public void enter(int procedure, IntConsumer out) {
    Procedure method = program.procedure(procedure);
    Handler handler = handlers.get(method);
    if (handler != null) {
      handler
          .inputs()
          .forEach(
              (position, input) ->
                  emit(
                      method.code().start(),
                      new Fact(
                          method.code().parameters().get(position),
                          null,
                          input.hasMembers() ? Mark.DOCUMENT : Mark.VALUE),
                      out));
    }
  }

  /** A procedure alone gives no evidence that anything but a handler's parameters was sent. */
  @Override
  public void forEachPossibleFact(int node, IntConsumer action) {
    Procedure method = program.node(node).procedure();
    if (program.node(node) == method.code().start()) {
      enter(method.id(), action);
    }
  }

  private void emit(Node at, Fact fact, IntConsumer out) {
    if (isLive(at, fact)) {
      out.accept(number(at.procedure(), fact));
    }
  }

  private static boolean isLive(Node node, Fact fact) {
    LocalVariable variable = fact.variable();
    return variable == null
        || variable.isLiveAt(node)
        || (fact.part() != null && variable.isStableParameter());
  }

  @Override
  public boolean isLive(int node, int fact) {
    return fact == ZERO || isLive(program.node(node), factAt(program.node(node), fact));
  }

  @Override
  public boolean touches(int id, int number) {
    Node node = program.node(id);
    if (number == ZERO) {
      return program.callees(id).length > 0 || sourceMark(node) != null;
    }
    LocalVariable variable = factAt(node, number).variable();
    return variable != null
        && (variable.isReadBy(node)
            || Terms.is(node.statement().target(), variable)
            || Terms.is(Terms.ownerOfLambda(node), variable));
  }

  /** The mark that a call gives whatever its operands have. */
  static @Nullable Mark sourceMark(Node node) {
    CallEffects effects = node.site().effects();
    if (!(node.statement() instanceof Statement.Call call)) {
      return null;
    }
    if (effects.has(Effect.RECEIVES)) {
      JavaClass type = call.owner().named(Descriptors.result(call.descriptor()));
      return type == null || LibraryTypes.isValue(type) || LibraryTypes.isFile(type)
          ? Mark.VALUE
          : Mark.DOCUMENT;
    }
    return effects.has(Effect.BINDS)
            && call.arguments().stream().limit(1).anyMatch(given -> isFile(node, given, 3))
        ? Mark.FILE
        : null;
  }

  /**
   * Whether it is a file, its text or a stream. A resource of the program's is none, nor is what
   * wraps one.
   */
  private static boolean isFile(Node node, Operand operand, int depth) {
    JavaClass type = node.procedure().owner().named(DeclaredTypes.of(node, operand));
    return depth > 0
        && node.procedure().code().sourcesOf(node, operand).stream()
            .anyMatch(
                source -> {
                  if (source.allocates() && (type == null || !LibraryTypes.isValue(type))) {
                    return source.variable().uses().stream()
                        .anyMatch(
                            use ->
                                use.statement() instanceof Statement.Call made
                                    && made.isConstructor()
                                    && Terms.is(made.receiver(), source.variable())
                                    && (use.site().effects().has(Effect.READS_FILE)
                                        || made.arguments().stream()
                                            .anyMatch(inner -> isFile(use, inner, depth - 1))));
                  }
                  return source.effects().has(Effect.READS_FILE)
                      || (type != null
                          && LibraryTypes.isFile(type)
                          && !source.effects().has(Effect.READS_RESOURCE));
                });
  }

  @Override
  public void normal(int id, int successor, int number, IntConsumer out) {
    Node node = program.node(id);
    Node next = program.node(successor);
    Fact fact = number == ZERO ? null : factAt(node, number);
    if (fact != null
        && (next.receivesException() || !Terms.is(node.statement().target(), fact.variable()))) {
      emit(next, fact, out);
    }
    if (next.receivesException()) {
      return;
    }
    Sink give =
        (operand, part, mark) -> {
          if (operand instanceof LocalUse local) {
            emit(next, new Fact(local.variable(), part, mark), out);
          }
        };
    if (fact == null) {
      Mark mark = sourceMark(node);
      if (mark != null) {
        give.to(boundBy((Statement.Call) node.statement()), null, mark);
      }
    } else if (node.statement() instanceof Statement.Return result) {
      if (Terms.is(result.value(), fact.variable())) {
        emit(next, new Fact(null, fact.part(), fact.mark()), out);
      }
    } else if (node.statement() instanceof Statement.Call call) {
      if (node.site().targets().stream().allMatch(Procedure::isOnClassPath)
          || call.owner().isExternal()) {
        throughLibrary(node, call, fact, give);
      }
    } else {
      throughStatement(node.statement(), fact, give);
    }
  }

  private interface Sink {
    void to(@Nullable Operand variable, @Nullable Object part, Mark mark);
  }

  /** Its result, or else the object that it fills, as {@code Properties.load} does. */
  private static @Nullable Operand boundBy(Statement.Call call) {
    return call.descriptor().endsWith(")V") ? call.receiver() : call.target();
  }

  private static void throughStatement(Statement statement, Fact fact, Sink give) {
    Predicate<@Nullable Operand> has = operand -> Terms.is(operand, fact.variable());
    boolean whole = fact.part() == null;
    if (statement instanceof Statement.FieldWrite write && whole && has.test(write.value())) {
      give.to(write.base(), write.field(), fact.mark());
    } else if (statement instanceof Statement.ElementWrite write
        && whole
        && has.test(write.value())) {
      give.to(write.array(), Term.Step.ELEMENT, fact.mark());
    } else if (statement instanceof Statement.Assign assign) {
      Expression value = assign.value();
      if (has.test(value instanceof Expression.Cast cast ? cast.operand() : assign.copied())) {
        give.to(assign.target(), fact.part(), fact.mark());
      } else if (value instanceof Expression.FieldRead read
          ? has.test(read.base())
              && (whole
                  ? hasMembers(fact.mark()) && Members.isBound(read.field())
                  : fact.part() == read.field())
          : value instanceof Expression.ElementRead element && has.test(element.array())) {
        give.to(assign.target(), null, fact.mark());
      }
    }
  }

  static boolean hasMembers(Mark mark) {
    return mark == Mark.DOCUMENT || mark == Mark.FILE;
  }

  private void throughLibrary(Node node, Statement.Call call, Fact fact, Sink give) {
    CallEffects effects = node.site().effects();
    String type = Descriptors.result(call.descriptor());
    JavaClass result = call.owner().named(type);
    boolean container =
        type.startsWith("[") || (result != null && LibraryTypes.isContainer(result));
    boolean informs = !type.equals("Z") && !effects.has(Effect.MEASURES);
    Mark mark = fact.mark();
    if (Terms.is(call.receiver(), fact.variable())
        && informs
        && (!effects.has(Effect.MAPS) || terms.onlyReads(node))) {
      if (mark == Mark.QUERY ? container || result == call.owner() : fact.part() == null) {
        give.to(call.target(), null, mark);
      } else if (fact.part() == Term.Step.ELEMENT) {
        give.to(
            call.target(),
            container || effects.has(Effect.COLLECTS) ? Term.Step.ELEMENT : null,
            mark);
      }
    }
    if (call.arguments().stream().noneMatch(argument -> Terms.is(argument, fact.variable()))) {
      return;
    }
    boolean plain =
        result == null
            ? !type.startsWith("[L") || type.equals("[Ljava/lang/String;")
            : LibraryTypes.isValue(result);
    boolean whole = fact.part() == null && mark != Mark.QUERY;
    Mark asValue = mark == Mark.FILE ? mark : Mark.VALUE;
    if (effects.has(Effect.BINDS)) {
      if (whole) {
        give.to(boundBy(call), null, mark == Mark.FILE ? mark : Mark.DOCUMENT);
      }
    } else if (Stream.of(effects.returned(), effects.defaults())
        .flatMap(each -> each.of(call).stream())
        .anyMatch(argument -> Terms.is(argument, fact.variable()))) {
      give.to(call.target(), fact.part(), mark);
    } else if (call.receiver() == null) {
      if (container && !plain) {
        give.to(
            call.target(),
            whole && !isContainer(node, fact) ? Term.Step.ELEMENT : fact.part(),
            mark);
      } else if (type.equals(Descriptors.OBJECT)
          && call.owner().origin() == JavaClass.Origin.PLATFORM) {
        give.to(call.target(), fact.part(), mark);
      } else if (plain && informs && whole) {
        give.to(call.target(), null, asValue);
      }
    } else if (call.owner().isExternal()
        && LibraryTypes.isContainer(call.owner())
        && (effects.has(Effect.STORES) || call.isConstructor())) {
      if (fact.part() == Term.Step.ELEMENT
          || (whole && Terms.is(Iterables.getLast(call.arguments()), fact.variable()))) {
        give.to(call.receiver(), Term.Step.ELEMENT, mark);
      }
    } else if (call.owner().origin() == JavaClass.Origin.PLATFORM
        && (call.isConstructor() || (effects.has(Effect.STORES) && result == call.owner()))) {
      if (whole) {
        give.to(call.receiver(), null, asValue);
        give.to(call.target(), null, asValue);
      }
    } else if (mark != Mark.FILE
        && (result == call.owner() || type.equals(Terms.OPTIONAL))
        && !effects.has(Effect.MAPS)) {
      give.to(call.target(), null, Mark.QUERY);
    }
  }

  private static boolean isContainer(Node node, Fact fact) {
    String type = DeclaredTypes.of(node, requireNonNull(fact.variable()).asOperand());
    JavaClass named = node.procedure().owner().named(type);
    return named == null ? type.startsWith("[") : LibraryTypes.isContainer(named);
  }

  @Override
  public void call(int id, int callee, int number, IntConsumer out) {
    if (number == ZERO) {
      return;
    }
    Node node = program.node(id);
    Fact fact = factAt(node, number);
    Procedure method = program.procedure(callee);
    List<LocalVariable> parameters = method.code().parameters();
    Sink give =
        (parameter, part, mark) ->
            emit(
                method.code().start(),
                new Fact(((LocalUse) requireNonNull(parameter)).variable(), part, mark),
                out);
    if (node.site().targets().contains(method)) {
      List<Operand> operands = node.statement().operands();
      // The program's own collections are not what a mapper makes.
      boolean foreign =
          node.statement() instanceof Statement.Call call
              && call.owner().isExternal()
              && !method.owner().isLambda();
      for (int i = 0; i < operands.size() && !foreign; i++) {
        if (Terms.is(operands.get(i), fact.variable())) {
          give.to(parameters.get(i).asOperand(), fact.part(), fact.mark());
        }
      }
    } else if (node.statement() instanceof Statement.Publish publish
        && Terms.is(publish.lambda(), fact.variable())) {
      give.to(parameters.get(0).asOperand(), fact.part(), fact.mark());
    } else if (method.owner().isLambda()
        && Terms.is(Terms.ownerOfLambda(node), fact.variable())
        && fact.mark() != Mark.QUERY
        && !(fact.part() instanceof Field)) {
      parameters.stream()
          .skip(1)
          .forEach(parameter -> give.to(parameter.asOperand(), null, fact.mark()));
    }
  }

  @Override
  public void returned(int id, int exit, int site, int number, IntConsumer out) {
    Node node = program.node(id);
    Node next = program.node(site);
    if (number == ZERO
        || next.receivesException()
        || !(node.statement() instanceof Statement.Call call)) {
      return;
    }
    Fact fact = factAt(program.node(exit), number);
    LocalVariable inside = fact.variable();
    Operand outside =
        inside == null
            ? call.target()
            : fact.part() != null && inside.isStableParameter()
                ? call.operands().get(inside.parameter())
                : null;
    if (outside instanceof LocalUse local) {
      emit(next, new Fact(local.variable(), fact.part(), fact.mark()), out);
    }
  }
}
