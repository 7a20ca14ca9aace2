package dev.validpath.internal.check.custom;

import com.google.common.collect.Maps;
import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.internal.authoring.jimple.JimpleGraph;
import dev.validpath.internal.authoring.jimple.UserAnalyses;
import dev.validpath.internal.authoring.jimple.UserResults;
import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.Exploded;
import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.Local;

/** A user's analysis over SootUp's statements, as the command line and the assertions ask it. */
record StatementInstance<Answer, Value>(
    Program program,
    JimpleGraph icfg,
    BiFunction<Engine, Deadline, UserResults<Answer>> solver,
    Reading<Answer, Value> reading,
    Function<Deadline, Optional<Exploded>> picture)
    implements AnalysisInstance<Optional<Value>> {
  /** How to read what is known before a statement. */
  interface Reading<Answer, Value> {
    /** The value of a local, or with null of a constant. */
    Value of(Answer answer, @Nullable Local local);

    Map<String, Value> all(Answer answer);

    Value join(Value one, Value other);

    String show(Value value);

    boolean isNoteworthy(Value value);
  }

  static StatementInstance<?, ?> of(CustomAnalysis analysis, Program program) {
    JimpleGraph icfg = new JimpleGraph(program, procedure -> null);
    UserAnalyses users = new UserAnalyses(icfg);
    if (analysis instanceof IfdsAnalysis<?> ifds) {
      return ofIfds(ifds, program, icfg, users);
    }
    return analysis instanceof IdeAnalysis<?, ?> ide
        ? ofIde(ide, program, icfg, users)
        : ofMonotone((MonotoneAnalysis<?>) analysis, program, icfg, users);
  }

  private static <Fact> StatementInstance<?, ?> ofIfds(
      IfdsAnalysis<Fact> analysis, Program program, JimpleGraph icfg, UserAnalyses users) {
    return new StatementInstance<>(
        program,
        icfg,
        (engine, deadline) -> users.solve(analysis, engine, deadline),
        new FactReading<Set<Fact>, String>(
            facts -> Maps.asMap(facts, fact -> FactReading.HOLDS), (one, other) -> one),
        deadline -> Optional.of(users.explode(analysis, deadline)));
  }

  private static <Fact, Value> StatementInstance<?, ?> ofIde(
      IdeAnalysis<Fact, Value> analysis, Program program, JimpleGraph icfg, UserAnalyses users) {
    return new StatementInstance<>(
        program,
        icfg,
        (engine, deadline) -> users.solve(analysis, engine, deadline),
        new FactReading<Map<Fact, Value>, Value>(values -> values, analysis::join),
        deadline -> Optional.of(users.explode(analysis, deadline)));
  }

  private static <State> StatementInstance<?, ?> ofMonotone(
      MonotoneAnalysis<State> analysis, Program program, JimpleGraph icfg, UserAnalyses users) {
    return new StatementInstance<>(
        program,
        icfg,
        (engine, deadline) -> users.solve(analysis, engine, deadline),
        new WholeState<>(analysis),
        deadline -> Optional.empty());
  }

  /** A state is the user's own type, so it stands whole for every variable. */
  private record WholeState<State>(JoinLattice<State> lattice) implements Reading<State, State> {
    @Override
    public State of(State state, @Nullable Local local) {
      return state;
    }

    @Override
    public Map<String, State> all(State state) {
      return Map.of("state", state);
    }

    @Override
    public State join(State one, State other) {
      return lattice.join(one, other);
    }

    @Override
    public String show(State state) {
      return state.toString();
    }

    @Override
    public boolean isNoteworthy(State state) {
      return true;
    }
  }

  @Override
  public Lattice<Optional<Value>> lattice() {
    return Lattice.lifted(reading::join);
  }

  @Override
  public AnalysisResult<Optional<Value>> solve(Engine engine, Deadline deadline) {
    UserResults<Answer> results = solver.apply(engine, deadline);
    return new AnalysisResult<>() {
      private Optional<Answer> before(Node node) {
        return Optional.ofNullable(icfg.statementFor(node))
            .filter(results::reaches)
            .map(results::before);
      }

      @Override
      public Optional<Value> of(Node node, Operand operand) {
        return before(node)
            .map(
                answer ->
                    reading.of(
                        answer,
                        operand instanceof LocalUse local
                            ? icfg.localOf(node, local.variable())
                            : null));
      }

      @Override
      public Map<String, Optional<Value>> at(Node node) {
        return Maps.transformValues(before(node).map(reading::all).orElse(Map.of()), Optional::of);
      }

      @Override
      public boolean reaches(Node node) {
        return (node.id() >= 0 && node == node.procedure().code().exit())
            ? IntStream.of(program.predecessors(node.id()))
                .mapToObj(program::node)
                .anyMatch(this::reaches)
            : node.isReachable() && before(node).isPresent();
      }

      @Override
      public Effort effort() {
        return results.effort();
      }
    };
  }

  @Override
  public String show(Optional<Value> value) {
    return value.map(reading::show).orElse("unreachable");
  }

  @Override
  public boolean isNoteworthy(Optional<Value> value) {
    return value.filter(reading::isNoteworthy).isPresent();
  }

  @Override
  public Optional<Exploded> exploded(Deadline deadline) {
    return picture.apply(deadline);
  }
}
