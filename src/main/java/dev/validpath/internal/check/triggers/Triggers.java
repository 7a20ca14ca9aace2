package dev.validpath.internal.check.triggers;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Handler;
import dev.validpath.internal.core.library.Handlers;
import dev.validpath.internal.core.library.Members;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.program.Reachability;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says whether someone outside can bring a null about, and how.
 *
 * <p>{@link InputProblem} marks what was sent. {@link Absences} finds where that can make a value
 * null, and the nullness analysis takes those as origins. For a path that it finds, {@link
 * WaySearch} looks for a way from a handler on which there is none of the {@link EarlierChecks}. It
 * is safe for use from several threads.
 */
public final class Triggers {

  private final Map<Procedure, Handler> handlers;
  private final boolean application;
  private final Terms terms;
  private final EarlierChecks checks;
  private final InputMarks marks;
  private final Absences absences;
  private final WaySearch ways;
  private final CallersChecks callers;
  private final Map<Node, Absence> origins = new HashMap<>();

  /** Takes the test of whether other code tests the result of the method that a node calls. */
  public Triggers(RuleContext context, Predicate<Node> isTestedElsewhere) {
    Program program = context.program();
    List<Procedure> methods = program.applicationProcedures();
    callers = CallersChecks.of(context);
    terms = callers.terms;
    checks = callers.checks;
    handlers = Handlers.among(methods);
    application =
        Handlers.drive(
            program.world().open() ? JavaClass.bodiesIn(program.world().classes()) : methods);
    marks = new InputMarks(context, handlers, terms);
    absences = new Absences(program, terms, marks, isTestedElsewhere);

    ways = new WaySearch(program, handlers, terms, marks, checks);
    for (Procedure method : program.procedures()) {
      context.deadline().check();
      for (Node node : method.code().nodes()) {
        Absence absence = absences.at(node);
        if (absence != null) {
          origins.put(node, absence);
        }
      }
    }
  }

  /** Whether outside input is what mostly drives the program. */
  public boolean isApplication() {
    return application;
  }

  /** Whether the input may make the value that the node assigns null. */
  public boolean arisesAt(Node node) {
    return origins.containsKey(node);
  }

  /** Whether a handler gets null for this parameter if the client leaves it out. */
  public boolean isOptional(Procedure method, int parameter) {
    Handler.Input input = inputOf(method, parameter);
    return input != null && input.optional();
  }

  private Handler.@Nullable Input inputOf(Procedure method, int parameter) {
    Handler handler = handlers.get(method);
    return handler == null ? null : handler.inputs().get(parameter);
  }

  /** Whether the client chooses the operand, or what it is worked out from. */
  public boolean isChosen(Node node, Operand operand) {
    return terms.of(node, operand).stream()
            .anyMatch(
                term ->
                    inputOf(node.procedure(), term.parameter()) != null
                        && !term.steps().contains(Term.Step.FOUND))
        || node.procedure().code().sourcesOf(node, operand).stream()
            .anyMatch(
                source ->
                    source.node().statement().operands().stream()
                        .anyMatch(each -> marks.isSent(source.node(), each)))
        || marks.isSent(node, operand);
  }

  /**
   * Whether every caller has checked the value that a node assigns. A handler's callers are not in
   * sight.
   */
  public boolean isCheckedByCallers(Node source) {
    return !handlers.containsKey(source.procedure()) && callers.haveChecked(source, false);
  }

  /**
   * The trigger of a null's path.
   *
   * @param parameter the one that is null as the path's entry is called, or -1
   */
  public @Nullable Trigger of(Witness witness, int parameter) {
    Step origin = witness.origin();
    Node node = origin.node();
    if (origin.kind() == Step.Kind.ENTER) {
      Handler.Input input = inputOf(node.procedure(), parameter);
      if (input == null || !input.optional()) {
        return null;
      }
      Term term =
          new Term(new Code.Source(node, node.procedure().code().parameters().get(parameter)));
      return confirm(
          new Absence(Absence.Kind.PARAMETER, node, List.of(term), input.name(), true),
          new WayIn(term, handlers.get(node.procedure()), List.of()),
          witness);
    }
    List<Node> returnsTo = returnsOf(witness);
    Absence absence = origins.get(node);
    if (absence != null) {
      return follow(absence, returnsTo, witness);
    }
    for (int i = 0; i < returnsTo.size(); i++) {
      Node call = returnsTo.get(i);
      Absence keyed =
          call.procedure().isOnClassPath()
                  || call.statement().target() == null
                  || (call.site().effects().has(Effect.BINDS)
                      && !((Statement.Call) call.statement())
                          .descriptor()
                          .startsWith("(Ljava/lang/String;"))
                  || !dependsOnArguments(witness)
              ? null
              : absences.ofKeys(call, false);
      if (keyed != null) {
        return follow(keyed, returnsTo.subList(i + 1, returnsTo.size()), witness);
      }
    }
    return null;
  }

  /** The calls that the null comes back from, without having gone into them. */
  private static List<Node> returnsOf(Witness witness) {
    List<Node> calls = new ArrayList<>();
    int entered = 0;
    for (Step step : witness.fromOrigin()) {
      if (step.kind() == Step.Kind.CALL) {
        entered++;
      } else if (step.kind() == Step.Kind.RETURN && entered > 0) {
        entered--;
      } else if (step.kind() == Step.Kind.RETURN) {
        calls.add(requireNonNull(step.call()));
      }
    }
    return calls;
  }

  /**
   * Whether a callee gives its null because of what an argument is, other than null: it finds
   * nothing, or does not parse.
   */
  private boolean dependsOnArguments(Witness witness) {
    Node origin = witness.origin().node();
    Predicate<Node> readsArgument =
        node ->
            node.statement().operands().stream()
                .flatMap(operand -> terms.of(node, operand).stream())
                .anyMatch(term -> term.parameter() >= (node.procedure().isStatic() ? 0 : 1));
    if (origin.statement() instanceof Statement.Call) {
      return origin.site().effects().has(Effect.GETS)
          ? readsArgument.test(origin)
          : readsArgument.test(origin) && !origin.site().effects().defaults().isEmpty();
    }
    Step decision =
        witness.steps().stream()
            .takeWhile(step -> step.kind() != Step.Kind.RETURN || step.fact() == FlowFunctions.ZERO)
            .filter(
                step ->
                    step.node().procedure() == origin.procedure()
                        && step.kind() == Step.Kind.NORMAL
                        && (step.decides() || step.destination().receivesException()))
            .reduce((first, last) -> last)
            .orElse(null);
    if (decision == null) {
      return false;
    }
    Node node = decision.node();
    if (!decision.decides()) {
      return node.procedure().code().nodes().stream()
          .filter(tried -> tried.handlers().equals(node.handlers()))
          .anyMatch(
              tried ->
                  (tried.site().effects().has(Effect.PARSES)
                          || tried.site().effects().has(Effect.BINDS))
                      && readsArgument.test(tried));
    }
    // After a loop, it is the loop's own tests that have failed.
    return (Reachability.isInLoop(node)
            ? node.procedure().code().nodes().stream().filter(Step::isDecision)
            : Stream.of(node))
        .anyMatch(test -> asksAbout(test, readsArgument));
  }

  /** Whether a branch compares an argument, or tests what it finds. */
  private static boolean asksAbout(Node test, Predicate<Node> readsArgument) {
    boolean compares =
        test.statement() instanceof Statement.Switch
            || test.statement().operands().stream().allMatch(LocalUse.class::isInstance);
    return (compares
            && readsArgument.test(test)
            && test.statement().operands().stream()
                .flatMap(operand -> test.procedure().code().sourcesOf(test, operand).stream())
                .anyMatch(source -> source.parameter() >= 0))
        || test.statement().operands().stream()
            .flatMap(operand -> test.procedure().code().sourcesOf(test, operand).stream())
            .map(Code.Source::node)
            .anyMatch(
                source ->
                    source.statement() instanceof Statement.Call call
                        && call.operands().size() > 1
                        && readsArgument.test(source));
  }

  private @Nullable Trigger follow(Absence absence, List<Node> returnsTo, Witness witness) {
    if (absence.kind() == Absence.Kind.SETTING) {
      return application ? confirm(absence, null, witness) : null;
    }
    WayIn way = ways.find(absence, returnsTo);
    return way == null || isRefused(absence, way) ? null : confirm(absence, way, witness);
  }

  /** Whether the framework validates the member, or has no way to send what it would take. */
  private boolean isRefused(Absence absence, WayIn way) {
    Handler.Input input = way.input();
    if (input == null) {
      return isFile(way) && !application && way.handler() == null && !way.calls().isEmpty();
    }
    List<Field> members =
        way.term().steps().stream().filter(Field.class::isInstance).map(Field.class::cast).toList();
    return (!way.isExact()
            && (absence.kind() == Absence.Kind.MATCH ? !absence.sure() : !input.hasMembers()))
        || (absence.kind() == Absence.Kind.DEFAULTED_MEMBER && input.part() == Handler.Part.FORM)
        || (input.validated()
            && absence.kind() != Absence.Kind.MATCH
            && !members.isEmpty()
            && members.get(members.size() - 1).equals(Iterables.getLast(way.term().steps()))
            && Members.isRequired(members.get(members.size() - 1))
            && (way.term().steps().contains(Term.Step.ELEMENT)
                || members.subList(0, members.size() - 1).stream().allMatch(Members::cascades)));
  }

  static boolean isFile(WayIn way) {
    return way.input() == null && !WaySearch.isRequest(way.term().root());
  }

  /** Null if the value is checked under another name between its origin and its use. */
  private @Nullable Trigger confirm(Absence absence, @Nullable WayIn way, Witness witness) {
    Node last = witness.outermost().node();
    if (last.procedure() == absence.node().procedure()
        && !absence.terms().isEmpty()
        && absence.terms().stream().allMatch(term -> checks.cover(last, term))) {
      return null;
    }
    TriggerWords words = new TriggerWords(absence, way);
    Handler handler = way == null ? null : way.handler();
    return new Trigger(
        words.sentence(),
        absence.sure()
            && way != null
            && way.isExact()
            && !isFile(way)
            && handler != null
            && handler.kind() == Handler.Kind.REQUEST,
        way == null ? List.of() : way.calls(),
        words.notes());
  }
}
