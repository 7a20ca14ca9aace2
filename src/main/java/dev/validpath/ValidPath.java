package dev.validpath;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.check.Confidence;
import dev.validpath.check.InputException;
import dev.validpath.check.Report;
import dev.validpath.internal.authoring.jimple.RepairedInputLocation;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.location.Sources;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.ClassChoice;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.load.sootup.ViewClasses;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.LimitExceeded;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sootup.callgraph.CallGraph;
import sootup.core.inputlocation.AnalysisInputLocation;
import sootup.core.model.SourceType;
import sootup.core.views.View;

/** The way in to ValidPath as a library. It keeps no global state, and prints nothing. */
public final class ValidPath {
  private ValidPath() {}

  /**
   * Checks JARs, folders of classes or class files, as {@code validpath check} does by default.
   *
   * @return the findings of high and medium confidence
   * @throws InputException if none of the inputs can be used
   */
  public static Report check(Path... inputs) {
    return of(inputs).check();
  }

  /**
   * Reads and links a program in an open world, to ask questions of it.
   *
   * @throws InputException if none of the inputs can be used
   */
  public static LoadedProgram load(Path... inputs) {
    return of(inputs).load();
  }

  /** Starts from files, which may be whatever the command line takes as input. */
  public static Builder of(Path... inputs) {
    return new Builder(List.of(inputs), null, null);
  }

  /**
   * Starts from the application classes of a SootUp view, and keeps the view's own methods,
   * statements and locals. Build the view on {@link #inputLocation}: SootUp's own bodies are wrong
   * where a value stays on the operand stack across a branch. A result over such bodies lists them
   * as skipped, and is not complete.
   */
  public static Builder of(View view) {
    return new Builder(List.of(), view, null);
  }

  /**
   * Starts from a view, with a call graph that was built on it. The graph's entries are the default
   * ones, and it decides the targets of each virtual call that it has an edge for. Lambdas,
   * callbacks and class initializers are added.
   */
  public static Builder of(View view, CallGraph callGraph) {
    return new Builder(List.of(), view, requireNonNull(callGraph));
  }

  /**
   * Returns a SootUp input location for a JAR or a folder of classes, whose bodies are translated
   * correctly and have a typed local for each variable.
   *
   * @throws InputException if the input, or a class or method in it, cannot be read
   */
  public static AnalysisInputLocation inputLocation(Path input) {
    return inputLocation(input, SourceType.Application);
  }

  /**
   * Like {@link #inputLocation(Path)}, for classes of any type, such as a library's.
   *
   * @throws InputException if the input, or a class or method in it, cannot be read
   */
  public static AnalysisInputLocation inputLocation(Path input, SourceType type) {
    Program program = Loader.load(LoadOptions.of(input), Translation.WITH_JIMPLE);
    if (!program.skipped().isEmpty()) {
      throw new InputException(
          program.skipped().get(0).where() + ": " + program.skipped().get(0).reason());
    }
    return new RepairedInputLocation(input, type, program);
  }

  /** The options of a run, named as on the command line. Each call replaces the earlier value. */
  public static final class Builder {
    private final List<Path> inputs;
    private final @Nullable View view;
    private final @Nullable CallGraph callGraph;
    private List<Path> classpath = List.of();
    private List<String> entries = List.of();
    private List<Path> models = List.of();
    private List<String> rules = List.of();
    private List<CustomAnalysis> analyses = List.of();
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Duration timeout;
    private @Nullable String solver;
    private Confidence lowest = Confidence.MEDIUM;
    private ClassChoice choice = ClassChoice.ALL;

    private Builder(List<Path> inputs, @Nullable View view, @Nullable CallGraph callGraph) {
      this.inputs = inputs;
      this.view = view;
      this.callGraph = callGraph;
    }

    /** Sets the libraries, which calls are followed into. A view brings its own. */
    public Builder classpath(Path... libraries) {
      if (view != null) {
        throw new InputException("add libraries to the view, as input locations of type Library");
      }
      classpath = List.of(libraries);
      return this;
    }

    /**
     * Closes the world: only what these methods reach is analysed. Each is {@code Class.method}.
     */
    public Builder entries(String... methods) {
      entries = List.of(methods);
      return this;
    }

    /** Sets files of library models, which add to the bundled ones. */
    public Builder models(Path... files) {
      models = List.of(files);
      return this;
    }

    /** Sets the rules that {@link #check} applies, such as {@code null-dereference}. */
    public Builder rules(String... names) {
      rules = List.of(names);
      return this;
    }

    /** Sets analyses of your own for {@link #check} to run, in place of the default rules. */
    public Builder analyses(CustomAnalysis... own) {
      analyses = List.of(own);
      return this;
    }

    /** Sets the lowest confidence that {@link #check} reports. The default is medium. */
    public Builder confidence(Confidence lowestShown) {
      lowest = requireNonNull(lowestShown);
      return this;
    }

    /** Sets the solver that {@link #check} uses, such as {@code callstring:2}. */
    public Builder solver(String name) {
      solver = requireNonNull(name);
      return this;
    }

    /** Analyses only these packages of the files, and those below them. The rest are libraries. */
    public Builder include(String... packages) {
      return choosing(new ClassChoice(choice.release(), List.of(packages), choice.exclude()));
    }

    /** Treats these packages of the files, and those below them, as libraries. */
    public Builder exclude(String... packages) {
      return choosing(new ClassChoice(choice.release(), choice.include(), List.of(packages)));
    }

    /** Sets the Java release for multi-release JARs. The default is that of the running JVM. */
    public Builder release(int feature) {
      return choosing(new ClassChoice(feature, choice.include(), choice.exclude()));
    }

    private Builder choosing(ClassChoice chosen) {
      if (view != null) {
        throw new InputException("a view has chosen its classes already");
      }
      choice = chosen;
      return this;
    }

    /** Sets the number of threads. Results do not depend on it. */
    public Builder threads(int count) {
      if (count < 1) {
        throw new InputException("threads must be at least 1, not " + count);
      }
      threads = count;
      return this;
    }

    /** Limits the time of a check, of loading, and of each analysis of a loaded program. */
    public Builder timeout(Duration allowed) {
      timeout = requireNonNull(allowed);
      return this;
    }

    /**
     * Checks the program. If the time runs out, the report says so and holds what was found.
     *
     * @throws InputException if no input can be used, or an option makes no sense
     */
    public Report check() {
      LoadOptions options = options();
      CheckOptions wanted =
          new CheckOptions(
              lowest,
              Rules.chosen(rules, analyses, models),
              solver,
              MonotoneEngine.DEFAULT_CONTEXT_LIMIT,
              Sources.find(List.of(), inputs));
      return view == null
          ? Checker.check(options, wanted)
          : Checker.check(
              () -> linkView(options).program(), options, wanted, (finding, node) -> {});
    }

    /**
     * Reads and links the program, to ask questions of it.
     *
     * @throws InputException if no input can be used, or an option makes no sense
     * @throws NoAnswerException if the time runs out
     */
    public LoadedProgram load() {
      try {
        if (view == null) {
          return new LoadedProgram(
              Loader.load(options(), Translation.WITH_JIMPLE), procedure -> null, timeout);
        }
        Linked linked = linkView(options());
        return new LoadedProgram(linked.program(), linked.classes()::original, timeout);
      } catch (LimitExceeded e) {
        throw new NoAnswerException(e.reason());
      }
    }

    private record Linked(Program program, ViewClasses classes) {}

    private Linked linkView(LoadOptions options) {
      Omissions omissions = new Omissions();
      ViewClasses classes = new ViewClasses(requireNonNull(view), callGraph, omissions);
      // A view is the user's, and need not be safe for threads.
      LoadOptions alone = options.withThreads(1);
      return new Linked(
          Loader.link(classes, Models.load(models), omissions, alone, Translation.WITH_JIMPLE),
          classes);
    }

    private LoadOptions options() {
      return new LoadOptions(
          inputs,
          classpath,
          entries,
          models,
          threads,
          timeout == null ? Deadline.never() : Deadline.after(timeout),
          message -> {},
          choice,
          warning -> LoggerFactory.getLogger(ValidPath.class).warn(warning));
    }
  }
}
