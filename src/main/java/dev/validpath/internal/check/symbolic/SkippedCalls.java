package dev.validpath.internal.check.symbolic;

import dev.validpath.internal.check.witness.Luck;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.Comparison;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.program.ModSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What a call does to a path when neither its code nor a behaviour is executed. */
final class SkippedCalls {
  private static final Pattern QUESTION =
      Pattern.compile(
          "(get(?!And|Next)|is|has|find|contains|lookup|peek|can|to|as)([A-Z].*)?|size|length|equals|.*Value|first|last|matches|exists|name");

  /** The key under which an object keeps an answer that it has given. */
  private record Question(String name, List<Object> arguments) {}

  private final Executor executor;
  private final Symbols symbols;
  private final Heap heap;
  private final Map<String, Boolean> questions = new HashMap<>();

  SkippedCalls(Executor executor) {
    this.executor = executor;
    symbols = executor.symbols();
    heap = executor.heap();
  }

  /** Assumes what a model says must hold for the call to return, and says whether that can. */
  boolean passesChecks(Invocation call) {
    Model model = call.node().site().model();
    if (!model.checksArguments() && !model.has(Model.Trait.NEVER_RETURNS)) {
      return true;
    }
    Constraints constraints = executor.constraints();
    Symbol zero = symbols.number(0).symbol();
    if (model.has(Model.Trait.NEVER_RETURNS)) {
      executor.raiseUnseen(call.activation(), call.node());
      return false;
    }
    return model.arguments(Model.Trait.REJECTS_NULL, call.arguments()).stream()
            .allMatch(executor::survives)
        && model.arguments(Model.Trait.CHECKS_NON_NULL, call.arguments()).stream()
            .allMatch(argument -> constraints.assumeObject(argument.symbol()))
        && model.arguments(Model.Trait.CHECKS_TRUE, call.arguments()).stream()
            .allMatch(argument -> constraints.assume(Comparison.NOT_EQUAL, argument.symbol(), zero))
        && model.arguments(Model.Trait.CHECKS_FALSE, call.arguments()).stream()
            .allMatch(argument -> constraints.assume(Comparison.EQUAL, argument.symbol(), zero));
  }

  void perform(Invocation call) {
    Node node = call.node();
    boolean asks = isQuestion(call);
    if (!asks) {
      takeEffect(call);
    }
    boolean mayThrow =
        executor.goal().isExhaustive()
            && !node.site().model().has(Model.Trait.NEVER_THROWS)
            && executor.hasHandler(call.activation(), node);
    if (mayThrow) {
      executor.choose(
          () -> executor.raiseUnseen(call.activation(), node), () -> finish(call, asks));
    } else if (Arrays.stream(node.edges()).anyMatch(edge -> !edge.target().receivesException())) {
      finish(call, asks);
    } else {
      executor.raiseUnseen(call.activation(), node);
    }
  }

  /**
   * The guess is that {@code getX()} changes nothing, and gives the same answer when asked again.
   */
  private boolean isQuestion(Invocation call) {
    Node node = call.node();
    return !call.resultType().equals("V")
        && !ModSets.interferes(node)
        && executor.modSets().ofTargets(node).isEmpty()
        && (node.site().model().has(Model.Trait.REPEATABLE)
            || questions.computeIfAbsent(
                call.call().name(), name -> QUESTION.matcher(name).matches()))
        && call.arguments().stream().noneMatch(argument -> !argument.symbol().isShared());
  }

  private void takeEffect(Invocation call) {
    Node node = call.node();
    Statement.Call statement = call.call();
    boolean ownCode =
        node.site().targets().stream()
            .anyMatch(target -> target.owner().origin() != JavaClass.Origin.LIBRARY);
    boolean reachesProgram =
        ownCode && (executor.modSets().ofTargets(node).writesElements() || node.site().opaque());
    if (statement.isConstructor() && !node.site().targets().isEmpty()) {
      executor.storage().forgetDefaults(call.subject().symbol());
    }
    for (int i = 0; i < call.operands().size(); i++) {
      Value operand = call.operands().get(i);
      Symbol symbol = operand.symbol();
      boolean isReceiver = i == 0 && statement.receiver() != null;
      if (symbol.kind == ValueKind.REFERENCE
          && !symbol.isNull()
          && !isImmutable(symbol)
          && !(isReceiver && statement.isConstructor() && !ownCode)) {
        // A logger in a static field is no way to the program's objects. One of those is.
        reachesProgram |=
            !node.site().harmless() && (!isReceiver || !statement.owner().isExternal());
        // A library's code can get at whatever a new object holds, such as a list in a lambda.
        reachesProgram |=
            !node.site().targets().isEmpty()
                && symbol.source == Symbol.Source.ALLOCATION
                && !(isReceiver && statement.isConstructor());
        heap.escape(operand);
        if (isReceiver
            || !symbol.facts.types.isEmpty()
            || !node.site().harmless()
            || ownCode
            || ModSets.mayWriteElementsUnseen(node)) {
          heap.touch(symbol);
        }
      }
    }
    heap.skip(node, reachesProgram);
    if (statement.name().startsWith("set")
        && statement.receiver() != null
        && call.arguments().size() == 1) {
      heap.store(
          call.subject().symbol(),
          new Question("g" + statement.name().substring(1), List.of()),
          call.argument(0).told(null));
    }
  }

  private static boolean isImmutable(Symbol symbol) {
    return symbol.identity instanceof Constant || "Ljava/lang/String;".equals(symbol.declaredType);
  }

  private void finish(Invocation call, boolean asks) {
    Model model = call.node().site().model();
    List<Value> returned = model.arguments(Model.Trait.RETURNS, call.arguments());
    Value result =
        call.resultType().equals("V")
            ? null
            : !returned.isEmpty() ? returned.get(0) : asks ? answer(call) : call.unknownResult();
    for (String name : model.values(Model.Trait.ENSURES)) {
      (result != null ? result : call.subject()).symbol().setAttribute(name, true);
    }
    boolean trueForNull = model.has(Model.Trait.TRUE_FOR_NULL);
    List<Value> tested =
        model.arguments(
            trueForNull ? Model.Trait.TRUE_FOR_NULL : Model.Trait.FALSE_FOR_NULL, call.arguments());
    if (result == null
        || tested.isEmpty()
        || tested.get(0).symbol().isObject()
        || !result.symbol().kind.isIntegral()) {
      call.onReturn().accept(result);
    } else {
      testForNull(call, tested.get(0), result, trueForNull);
    }
  }

  private void testForNull(Invocation call, Value tested, Value result, boolean trueForNull) {
    Constraints constraints = executor.constraints();
    Symbol forNull = symbols.truth(trueForNull).symbol();
    if (tested.isNull()) {
      call.finish(symbols.truth(trueForNull).with(tested.luck()));
      return;
    }
    Value open = result.with(tested.symbol().inputs | Luck.CHOICE);
    executor.choose(
        () -> {
          if (constraints.assume(Comparison.NOT_EQUAL, result.symbol(), forNull)
              && constraints.assumeObject(tested.symbol())) {
            call.finish(open);
          }
        },
        () -> {
          if (constraints.assume(Comparison.EQUAL, result.symbol(), forNull)) {
            call.finish(open);
          }
        });
  }

  private Value answer(Invocation call) {
    Symbol asked =
        call.call().receiver() == null ? executor.storage().statics() : call.subject().symbol();
    List<Object> arguments =
        new ArrayList<>(call.call().receiver() == null ? List.of(call.call().owner()) : List.of());
    call.arguments()
        .forEach(
            argument ->
                arguments.add(
                    argument.symbol().isSingle()
                        ? (Object) argument.symbol().low()
                        : argument.symbol()));
    Question question = new Question(call.call().name(), arguments);
    Heap.Cell cell = heap.cell(asked, question);
    Value known =
        cell == null
            ? null
            : Heap.believed(
                (Value) cell.content(),
                call.node().site().model().has(Model.Trait.REPEATABLE)
                    ? Heap.Trust.CURRENT
                    : heap.trust(asked, question, cell.time()));
    if (known != null
        && (known.symbol().kind == ValueKind.REFERENCE)
            == (ValueKind.of(call.resultType()) == ValueKind.REFERENCE)) {
      return known;
    }
    Value result = call.unknownResult();
    result.given().facts.isObject |=
        asked.attribute(call.call().name()) != null && result.given().kind == ValueKind.REFERENCE;
    asked.setAttribute(question, new Heap.Cell(result, executor.now()));
    if (!call.node().site().harmless() && call.call().receiver() != null) {
      // The answer may be a view of what was asked.
      heap.escape(call.subject());
    }
    return result;
  }
}
