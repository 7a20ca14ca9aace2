package dev.validpath.internal.query;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.analysis.Answers;
import dev.validpath.analysis.ComparedSolvers;
import dev.validpath.analysis.MethodContext;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.check.InputException;
import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.authoring.flow.Directives;
import dev.validpath.internal.authoring.flow.FlowInstance;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.authoring.jimple.FrontEnd;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.analysis.values.SeparateObjects;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers the Java API's questions about a program, in the terms of either front end. */
public final class Questions<Stmt, Method, Local> {
  private static final Set<String> OF_CONSTANTS = Set.of("linear-constants", "constants");

  private final Program program;
  private final FrontEnd<Stmt, Method, Local> front;
  private final @Nullable Duration timeout;
  private final SeparateObjects separate;

  public Questions(
      Program program, FrontEnd<Stmt, Method, Local> front, @Nullable Duration timeout) {
    this.program = program;
    this.front = front;
    this.timeout = timeout;
    separate = new SeparateObjects(program, Deadline.never());
  }

  public Program program() {
    return program;
  }

  public <Answer> Answer within(Function<Deadline, Answer> work) {
    try {
      return work.apply(timeout == null ? Deadline.never() : Deadline.after(timeout));
    } catch (LimitExceeded e) {
      throw new NoAnswerException(e.reason());
    }
  }

  public Answers<Stmt, Map<Local, String>> values(String analysis, String solver) {
    SolvedAnalysis<?> solved = solve(analysis, solver);
    return statement ->
        byLocal(
            statement, (node, variable) -> Optional.of(solved.show(node, variable.asOperand())));
  }

  public Answers<Stmt, Map<Local, Object>> constants(String analysis, String solver) {
    if (!OF_CONSTANTS.contains(analysis)) {
      throw new InputException(analysis + " gives no constants; try linear-constants or constants");
    }
    SolvedAnalysis<?> solved = solve(analysis, solver);
    return statement -> byLocal(statement, solved::constantAt);
  }

  private SolvedAnalysis<?> solve(String analysis, String solver) {
    Analysis chosen = Analysis.named(analysis);
    Engine engine = chosen.solver(solver, MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
    // A timeout is for the whole solution, and is thrown by this call.
    return within(
        deadline ->
            timeout == null
                ? SolvedAnalysis.forQuestions(
                    chosen.on(program, deadline), engine, List.of(), List.of(), deadline)
                : SolvedAnalysis.of(chosen.on(program, deadline), engine, deadline));
  }

  /** The live locals that have a value. */
  private <Value> Map<Local, Value> byLocal(
      Stmt statement, BiFunction<Node, LocalVariable, Optional<Value>> valueOf) {
    Node node = front.nodeBefore(statement);
    if (node == null) {
      return Map.of();
    }
    Map<Local, Value> values = new LinkedHashMap<>();
    for (LocalVariable variable : node.procedure().code().variables()) {
      Local local = variable.isLiveAt(node) ? front.localOf(node, variable) : null;
      if (local != null) {
        valueOf.apply(node, variable).ifPresent(value -> values.put(local, value));
      }
    }
    return Collections.unmodifiableMap(values);
  }

  public List<MethodContext<Stmt>> contexts(String analysis, String solver, Method method) {
    Analysis chosen = Analysis.named(analysis);
    Engine engine = chosen.solver(solver, MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
    Procedure procedure = front.procedureOf(method);
    return procedure == null
        ? List.of()
        : within(
            deadline ->
                CallingContext.Source.solve(
                        program, chosen.on(program, deadline), engine, List.of(procedure), deadline)
                    .of(procedure, null)
                    .stream()
                    .<MethodContext<Stmt>>map(context -> new InContext<>(context, front))
                    .toList());
  }

  private record InContext<Stmt>(CallingContext context, FrontEnd<Stmt, ?, ?> front)
      implements MethodContext<Stmt> {
    @Override
    public String name() {
      return context.name();
    }

    @Override
    public List<Location> callers() {
      return context.callers().stream().<Location>map(SourceLocation::of).toList();
    }

    @Override
    public Map<String, String> entry() {
      return Collections.unmodifiableMap(context.entry());
    }

    @Override
    public Optional<Map<String, String>> exit() {
      return Optional.ofNullable(context.exit()).map(Collections::unmodifiableMap);
    }

    @Override
    public Map<String, String> before(Stmt statement) {
      Node node = front.nodeBefore(statement);
      Map<String, String> values = new LinkedHashMap<>();
      context.facts().stream()
          .filter(fact -> fact.node() == node && !fact.isAboutStatement())
          .forEach(fact -> values.put(fact.subject(), fact.value()));
      return Collections.unmodifiableMap(values);
    }

    @Override
    public String toString() {
      return name();
    }
  }

  public ComparedSolvers compare(String analysis, String... solvers) {
    Analysis chosen = Analysis.named(analysis);
    Map<String, Engine> engines =
        chosen.compared(List.of(solvers), MonotoneEngine.DEFAULT_CONTEXT_LIMIT);
    return PublicComparison.of(
        new SolverComparison(
            program,
            chosen.on(program, Deadline.never()),
            Facts.methods(program, null),
            engines,
            () -> Deadline.after(requireNonNullElse(timeout, SolverComparison.DEFAULT_TIMEOUT)),
            progress -> {}));
  }

  public boolean mayAlias(Stmt at, Local one, Stmt otherAt, Local other) {
    Node node = front.nodeBefore(at);
    Node otherNode = front.nodeBefore(otherAt);
    LocalVariable first = variableAt(node, one);
    LocalVariable second = variableAt(otherNode, other);
    if (node == null || node.id() < 0 || first == null || second == null) {
      return true;
    }
    return node == otherNode
        ? !separate.test(node, first, second)
        : program.world().pointsTo().mayAlias(first, second);
  }

  private @Nullable LocalVariable variableAt(@Nullable Node node, Object local) {
    return node == null
        ? null
        : node.procedure().code().variables().stream()
            .filter(
                variable -> variable.isLiveAt(node) && local.equals(front.localOf(node, variable)))
            .findFirst()
            .orElse(null);
  }

  /** Takes the way to present the state of each local that has one. */
  public <State, Answer> Answers<Stmt, Answer> solve(
      Specification<State> specification, String solver, Function<Map<Local, State>, Answer> view) {
    Engine engine = Solvers.named(solver);
    return within(
        deadline -> {
          FlowInstance<State> instance =
              new FlowInstance<>(Directives.ask(program, specification, deadline), true, deadline);
          FlowInstance<State>.Solution solution = instance.solve(engine, deadline);
          return new Answers<Stmt, Answer>() {
            @Override
            public Answer before(Stmt statement) {
              return view.apply(
                  byLocal(
                      statement,
                      (node, variable) ->
                          node.id() < 0
                              ? Optional.<State>empty()
                              : Optional.of(
                                      solution.stateOf(node, instance.placeOf(node, variable)))
                                  .filter(
                                      state -> !state.equals(specification.lattice().bottom()))));
            }

            @Override
            public List<TraceStep> trace(Stmt statement, Object fact) {
              Node node = front.nodeBefore(statement);
              LocalVariable variable = variableAt(node, fact);
              if (node == null || node.id() < 0 || variable == null) {
                return List.of();
              }
              var place = instance.placeOf(node, variable);
              return instance.witness(node, place, solution.stateOf(node, place)::equals).steps();
            }
          };
        });
  }
}
