package dev.validpath.internal.check.initialization;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.paths.Explorer;
import dev.validpath.internal.check.paths.PathFeatures;
import dev.validpath.internal.check.paths.PathSearch;
import dev.validpath.internal.check.paths.Step;
import dev.validpath.internal.check.paths.TraceBuilder;
import dev.validpath.internal.check.paths.Witness;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.analysis.EarlyReadsProblem;
import dev.validpath.internal.core.dataflow.IfdsSolution;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.places.AccessPath;
import dev.validpath.internal.core.places.Frame;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.Initialization;
import dev.validpath.internal.support.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches one program for reads that come before the initializing write. */
final class UninitializedReads {
  private final Rule rule;
  private final Program program;
  private final Initialization initialization;
  private final EarlyReadsProblem problem;
  private final IfdsSolution solution;
  private final PathSearch search;
  private final TraceBuilder narrator;

  UninitializedReads(Rule rule, RuleContext context) {
    this.rule = rule;
    program = context.program();
    Deadline deadline = context.deadline();
    initialization = new Initialization(program);
    problem = new EarlyReadsProblem(program, initialization, deadline);
    solution = context.distributiveSolver().solve(problem.slice(), problem, deadline);
    search = new PathSearch(Explorer.of(context), problem, solution, step -> null, call -> false);
    narrator = new TraceBuilder(problem, "unset");
  }

  void check(Consumer<Fault> faults) {
    for (Procedure procedure : program.applicationProcedures()) {
      Frame frame = problem.places().frame(procedure);
      for (Node node : procedure.code().nodes()) {
        for (Operand operand : node.statement().operands()) {
          if (operand instanceof LocalUse local
              && local.variable().isLiveAt(procedure.code().start())
              && local.variable().parameter() < 0) {
            checkVariable(node, frame.of(local), faults);
          }
        }
        if (node.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.FieldRead read) {
          AccessPath place = frame.of(read.base(), read.field());
          if (isCopiedOntoItself(node, read)) {
            String message =
                "field '"
                    + read.field().name()
                    + "' is assigned to itself, before anything sets it";
            faults.accept(
                new Fault(
                        rule,
                        Confidence.HIGH,
                        new Identity(node, Subjects.field(read.field())),
                        message,
                        List.of(Note.at(node, message)))
                    .onValueWith(read.field().annotations()));
          } else if (place != null) {
            checkField(node, read.field(), problem.fact(place, 0), faults);
          }
        }
      }
    }
  }

  /**
   * Whether a constructor has {@code this.f = f} with no such parameter, and nothing can have set
   * the field.
   */
  private boolean isCopiedOntoItself(Node node, Expression.FieldRead read) {
    Procedure method = node.procedure();
    Code code = method.code();
    return method.isConstructor()
        && read.field().owner() == method.owner()
        && code.isThis(node, read.base())
        && node.next()[0].statement() instanceof Statement.FieldWrite write
        && write.field() == read.field()
        && code.isThis(node.next()[0], write.base())
        && write.value() instanceof LocalUse value
        && value.variable().onlyDefinition() == node
        && code.nodes().subList(0, node.index()).stream()
            .noneMatch(
                earlier ->
                    program.modSets().ofTargets(earlier).byKnownCode(read.field())
                        || (earlier.statement() instanceof Statement.FieldWrite other
                            && other.field() == read.field()));
  }

  /**
   * Whether the read is in a call whose result becomes the field's value, as in {@code position =
   * seek()}.
   */
  private static boolean feedsItsOwnWrite(List<Step> steps, Node write) {
    Node call =
        steps.stream()
            .filter(
                step ->
                    step.kind() == Step.Kind.CALL
                        && step.destination().procedure() != write.procedure()
                        && step.node().procedure() == write.procedure())
            .map(Step::node)
            .reduce((first, last) -> last)
            .orElse(null);
    return write.statement() instanceof Statement.FieldWrite stored
        && call != null
        && write.procedure().code().sourcesOf(write, stored.value()).stream()
            .anyMatch(
                source ->
                    source.node() == call
                        || (source.allocates()
                            && call.statement() instanceof Statement.Call made
                            && made.isConstructor()
                            && made.receiver() instanceof LocalUse receiver
                            && receiver.variable() == source.variable()));
  }

  /**
   * Whether the initializer sets the field on the way. The flow functions miss that where the
   * object has a second name, as after {@code current = this}.
   */
  private static boolean passesItsWrite(List<Step> steps, Field field) {
    Step origin = steps.get(0);
    return steps.stream()
        .takeWhile(
            step ->
                step.kind() != Step.Kind.CALL
                    || step.destination().procedure() != origin.node().procedure())
        .anyMatch(
            step ->
                step.node().procedure() == origin.node().procedure()
                    && step.kind() == Step.Kind.NORMAL
                    && !step.destination().receivesException()
                    && step.node().statement() instanceof Statement.FieldWrite write
                    && write.field() == field
                    && step.node().procedure().code().isThis(step.node(), write.base()));
  }

  /** Whether anything on the way writes the field of some object, which may be this one. */
  private boolean mayBeSetByAlias(Witness witness, Field field) {
    return witness.fromOrigin().stream()
        .anyMatch(
            step ->
                step.kind() == Step.Kind.NORMAL
                    && (step.node().statement() instanceof Statement.FieldWrite write
                        ? write.field() == field
                        : program.modSets().ofTargets(step.node()).byKnownCode(field)));
  }

  private void checkVariable(Node node, AccessPath place, Consumer<Fault> faults) {
    if (solution.holds(node.id(), problem.fact(place, 0))) {
      Code code = node.procedure().code();
      boolean never = code.definitionsAt(node, requireNonNull(place.root())).size() == 1;
      String subject = "'" + place + "'";
      List<TraceStep> trace =
          List.of(
              Note.at(code.start(), subject + " has no value yet"),
              Note.at(node, subject + " is read"));
      faults.accept(
          new Fault(
              rule,
              never ? Confidence.HIGH : Confidence.MEDIUM,
              new Identity(node, Subjects.variable(requireNonNull(place.root()))),
              subject + (never ? " is" : " may be") + " read before it is assigned",
              trace));
    }
  }

  private void checkField(Node node, Field field, int fact, Consumer<Fault> faults) {
    if (!solution.holds(node.id(), fact) || ReadUses.isDeliberate(node, field)) {
      return;
    }
    Witness likely = search.find(node, fact, PathSearch.Reach.LONG);
    Witness witness = likely != null ? likely : search.find(node, fact, PathSearch.Reach.FAR);
    if (witness == null || witness.steps().isEmpty()) {
      return;
    }
    Step origin = witness.origin();
    List<Step> steps = witness.fromOrigin();
    Node call = callThatIsReturnedTo(steps);
    if (call != null && ReadUses.isDeliberate(call, field)) {
      return;
    }
    Procedure initializer = origin.node().procedure();
    Node write = initialization.writeOf(initializer, field);
    if (passesItsWrite(steps, field)) {
      return;
    }
    if (feedsItsOwnWrite(steps, write) && !field.isFinal() && field.kind() != ValueKind.REFERENCE) {
      return;
    }
    String subject = "field '" + field.name() + "'";
    String later =
        initializer.displayName()
            + " sets it"
            + (write.line() > 0 ? " on line " + write.line() : "");
    List<TraceStep> trace =
        new ArrayList<>(
            List.of(
                Note.at(
                    origin.node(),
                    initializer.displayName() + " starts, with " + subject + " unset")));
    trace.addAll(narrator.tell(witness));
    trace.add(Note.at(node, subject + " is read, and is still " + defaultOf(field) + "; " + later));
    Confidence confidence =
        likely == null ? Confidence.LOW : confidenceOf(witness, call != null ? call : node, field);
    faults.accept(
        new Fault(
                rule,
                confidence,
                node,
                new Identity(node, Subjects.field(field)),
                subject + " is read before " + initializer.displayName() + " sets it",
                trace,
                new Origin(SourceLocation.of(origin.node()), field.name()))
            .onValueWith(field.annotations()));
  }

  private static String defaultOf(Field field) {
    return field.descriptor().equals("Z") ? "false" : field.initialValue().toString();
  }

  /** If the path ends in a getter, the call that receives the value. */
  private static @Nullable Node callThatIsReturnedTo(List<Step> steps) {
    Node read = steps.get(steps.size() - 1).node();
    if (!ReadUses.of(read).allMatch(use -> use.statement() instanceof Statement.Return)) {
      return null;
    }
    int depth = 0;
    for (int i = steps.size() - 1; i >= 0; i--) {
      depth += steps.get(i).kind() == Step.Kind.RETURN ? 1 : 0;
      if (steps.get(i).kind() == Step.Kind.CALL && depth-- == 0) {
        return steps.get(i).node();
      }
    }
    return null;
  }

  /** High takes a path that leaves nothing open, to a default that does harm. */
  private Confidence confidenceOf(Witness witness, Node read, Field field) {
    PathFeatures path = new PathFeatures(witness);
    // `if (ready) notify();` before `ready = true` is meant to see false.
    boolean flag =
        field.descriptor().equals("Z") && !field.isFinal() && ReadUses.isOnlyTested(read);
    // A constructor that fails cleans up, and expects some fields to be unset.
    boolean cleansUp = path.takesHandler() && !ReadUses.isConsumed(read);
    if (flag
        || cleansUp
        || !witness.feasible()
        || path.isGuardedByState()
        || path.takesUncomputedBranch()
        || path.hasUncertainDispatch(Integer.MAX_VALUE)) {
      return Confidence.LOW;
    }
    boolean dependsOnOrder =
        field.isStatic()
            && witness.fromOrigin().stream()
                .anyMatch(
                    step ->
                        step.kind() == Step.Kind.CALL
                            && step.node().statement() instanceof Statement.Initialize);
    // A default that is only stored may be replaced before it is used, as in a sentinel's links.
    boolean defaultMayBeMeant =
        (!field.isFinal() && field.kind() != ValueKind.REFERENCE)
            || ReadUses.of(read).allMatch(use -> use.statement() instanceof Statement.FieldWrite);
    // Unknown code may only keep the object that it is given, and call it much later.
    boolean calledBack =
        witness.fromOrigin().stream()
            .anyMatch(
                step ->
                    step.kind() == Step.Kind.CALL
                        && !step.node().site().targets().contains(step.destination().procedure()));
    return path.isCertain()
            && ReadUses.isConsumed(read)
            && !dependsOnOrder
            && !defaultMayBeMeant
            && !calledBack
            && !mayBeSetByAlias(witness, field)
        ? Confidence.HIGH
        : Confidence.MEDIUM;
  }
}
