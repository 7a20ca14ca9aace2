package dev.validpath.soot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import dev.validpath.AnalysedProgram;
import dev.validpath.analysis.Answers;
import dev.validpath.analysis.ComparedSolvers;
import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.MethodContext;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.check.Assumption;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.InputException;
import dev.validpath.check.Report;
import dev.validpath.check.Skipped;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Questions;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soot.Local;
import soot.Scene;
import soot.SootMethod;
import soot.Unit;

/**
 * The application classes of classic Soot's Scene, for asking questions of. It reads the bodies
 * once, at the first question, and never changes them. Like Soot, it is for one thread at a time.
 *
 * <p>In a method that the entries do not reach, each value is {@code unreachable}. A unit that is
 * not analysed at all, such as one of the JDK's, has no values.
 *
 * <p>The options are those of {@link dev.validpath.ValidPath.Builder}. Each returns a new program.
 */
public final class SceneProgram implements AnalysedProgram<Unit, SootMethod, Local> {
  private final Scene scene;
  private final Settings settings;
  private final Supplier<Linked> linked = Suppliers.memoize(this::link);

  /** It is changed only while an option makes the next program. */
  private static final class Settings {
    boolean startsAsScene = true;
    List<String> entries = List.of();
    List<Path> models = List.of();
    List<String> rules = List.of();
    List<CustomAnalysis> analyses = List.of();
    Confidence lowest = Confidence.MEDIUM;
    @Nullable String solver;
    @Nullable Duration timeout;
  }

  private record Linked(SceneUnits units, Questions<Unit, SootMethod, Local> questions) {}

  private final Consumer<Settings> choices;

  private SceneProgram(Scene scene, Consumer<Settings> choices) {
    this.scene = scene;
    this.choices = choices;
    settings = new Settings();
    choices.accept(settings);
  }

  /**
   * Starts from the Scene's entry points, and takes the targets of each virtual call from its call
   * graph, if that has an edge for it. With no entry point in an application class, the world is
   * open.
   */
  public static SceneProgram of(Scene scene) {
    return new SceneProgram(requireNonNull(scene), unchanged -> {});
  }

  private SceneProgram with(Consumer<Settings> choice) {
    return new SceneProgram(scene, choices.andThen(choice));
  }

  /**
   * Starts from these methods, each as {@code Class.method}, or with none opens the world. The
   * Scene's entry points and call graph are then not used.
   */
  public SceneProgram entries(String... methods) {
    List<String> named = List.of(methods);
    return with(
        next -> {
          next.entries = named;
          next.startsAsScene = false;
        });
  }

  /** Sets files of library models, which add to the bundled ones. */
  public SceneProgram models(Path... files) {
    List<Path> given = List.of(files);
    return with(next -> next.models = given);
  }

  /** Sets the rules that {@link #check} applies, such as {@code null-dereference}. */
  public SceneProgram rules(String... names) {
    List<String> given = List.of(names);
    return with(next -> next.rules = given);
  }

  /**
   * Sets flow and state analyses of your own for {@link #check} to run, in place of the default
   * rules.
   */
  public SceneProgram analyses(CustomAnalysis... own) {
    List<CustomAnalysis> given = List.of(own);
    for (CustomAnalysis each : given) {
      if (!(each instanceof FlowAnalysis || each instanceof StateAnalysis)) {
        throw new InputException(
            each.getClass().getName()
                + " is no FlowAnalysis or StateAnalysis; over units, write a Heros problem for icfg()");
      }
    }
    return with(next -> next.analyses = given);
  }

  /** Sets the lowest confidence that {@link #check} reports. The default is medium. */
  public SceneProgram confidence(Confidence lowestShown) {
    return with(next -> next.lowest = requireNonNull(lowestShown));
  }

  /**
   * Sets the solver for {@link #check} and {@link #values(String)}, such as {@code callstring:2}.
   */
  public SceneProgram solver(String name) {
    return with(next -> next.solver = requireNonNull(name));
  }

  /** Limits the time of a check, of loading, and of each analysis. */
  public SceneProgram timeout(Duration allowed) {
    return with(next -> next.timeout = requireNonNull(allowed));
  }

  private LoadOptions options() {
    // Soot builds bodies on demand, and is not safe for threads while it does.
    return LoadOptions.of()
        .withThreads(1)
        .withEntries(settings.entries.toArray(String[]::new))
        .withDeadline(
            settings.timeout == null ? Deadline.never() : Deadline.after(settings.timeout));
  }

  private Linked link() {
    Omissions omissions = new Omissions();
    List<SootMethod> entries =
        settings.startsAsScene ? List.copyOf(scene.getEntryPoints()) : List.of();
    // A graph from some entries lacks the targets that other callers would bring.
    boolean closed =
        entries.stream()
            .anyMatch(
                each ->
                    each.getDeclaringClass().isApplicationClass() && !each.isStaticInitializer());
    SceneClasses classes =
        new SceneClasses(
            scene,
            entries,
            closed && scene.hasCallGraph() ? scene.getCallGraph() : null,
            omissions);
    if (classes.applicationClasses().isEmpty()) {
      throw new InputException("the Scene has no application classes");
    }
    Program program =
        Loader.link(
            classes, Models.load(settings.models), omissions, options(), Translation.WITH_JIMPLE);
    SceneUnits units = new SceneUnits(scene, program, classes.originals());
    return new Linked(units, new Questions<>(program, units, settings.timeout));
  }

  private Linked linkedInTime() {
    try {
      return linked.get();
    } catch (LimitExceeded e) {
      throw new NoAnswerException(e.reason());
    }
  }

  private Questions<Unit, SootMethod, Local> questions() {
    return linkedInTime().questions();
  }

  /** Checks the program. If the time runs out, the report says so and holds what was found. */
  public Report check() {
    return check((finding, node) -> {});
  }

  Report check(BiConsumer<Finding, Node> placed) {
    return Checker.check(
        () -> linked.get().questions().program(),
        options(),
        new CheckOptions(
            settings.lowest,
            Rules.chosen(settings.rules, settings.analyses, settings.models),
            settings.solver,
            MonotoneEngine.DEFAULT_CONTEXT_LIMIT,
            Sources.NONE),
        placed);
  }

  String solverFor(String analysis) {
    return requireNonNullElse(settings.solver, Analysis.named(analysis).defaultSolver());
  }

  /** Returns the supergraph, as Heros takes it. */
  public SceneIcfg icfg() {
    return linkedInTime().units().graph();
  }

  @Override
  public List<Skipped> skipped() {
    return questions().program().skipped();
  }

  @Override
  public List<Assumption> assumptions() {
    return questions().program().assumptions();
  }

  @Override
  public Answers<Unit, Map<Local, String>> values(String analysis) {
    return values(analysis, solverFor(analysis));
  }

  @Override
  public Answers<Unit, Map<Local, String>> values(String analysis, String solver) {
    return questions().values(analysis, solver);
  }

  @Override
  public Answers<Unit, Map<Local, Object>> constants(String analysis, String solver) {
    return questions().constants(analysis, solver);
  }

  @Override
  public List<MethodContext<Unit>> contexts(String analysis, String solver, SootMethod method) {
    return questions().contexts(analysis, solver, method);
  }

  @Override
  public ComparedSolvers compare(String analysis, String... solvers) {
    return questions().compare(analysis, solvers);
  }

  @Override
  public boolean mayAlias(Unit at, Local one, Unit otherAt, Local other) {
    return questions().mayAlias(at, one, otherAt, other);
  }

  @Override
  public Answers<Unit, Set<Local>> solve(FlowAnalysis analysis, String solver) {
    return questions().solve(Specification.of(analysis), solver, Map::keySet);
  }

  @Override
  public <State> Answers<Unit, Map<Local, State>> solve(
      StateAnalysis<State> analysis, String solver) {
    return questions().solve(Specification.of(analysis), solver, states -> states);
  }
}
