package dev.validpath.soot;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import dev.validpath.analysis.Answers;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.check.Report;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.program.PointsToSets;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import soot.Local;
import soot.PhaseOptions;
import soot.Scene;
import soot.SceneTransformer;
import soot.SootMethod;
import soot.Transform;
import soot.Unit;
import soot.ValueBox;
import soot.options.Options;
import soot.tagkit.Tag;

/**
 * Checks the Scene's application classes as they stand. Add it to the {@code wjtp} pack. It tags
 * units with {@link FindingTag} and {@link ConstantTag}, and for each analysis of the phase option
 * {@code analysis} with {@link ValueTag}. It changes no code.
 *
 * <p>The world is open, unless Soot has been given a main class or entry points, or runs Spark. It
 * then starts as {@link SceneProgram#of} does.
 */
public final class ValidPathTransformer extends SceneTransformer {
  private final UnaryOperator<SceneProgram> settings;
  private @Nullable Report report;
  private @Nullable SceneProgram program;

  /** Creates the transformer, with the defaults of {@code validpath check}. */
  public ValidPathTransformer() {
    this(UnaryOperator.identity());
  }

  /**
   * Creates it with other settings, as in {@code program -> program.solver("callstring:2")}. Phase
   * options come after them.
   */
  public ValidPathTransformer(UnaryOperator<SceneProgram> settings) {
    this.settings = requireNonNull(settings);
  }

  /** Returns a phase that runs this transformer and takes its phase options, to add to a pack. */
  public Transform asPhase(String name) {
    Transform phase = new Transform(name, this);
    phase.setDeclaredOptions(String.join(" ", PhaseSettings.NAMES));
    phase.setDefaultOptions("enabled:true");
    return phase;
  }

  @Override
  protected void internalTransform(String phaseName, Map<String, String> phaseOptions) {
    PhaseSettings phase = new PhaseSettings(phaseOptions);
    SceneProgram scene = SceneProgram.of(Scene.v());
    SceneProgram chosen =
        phase.applyTo(settings.apply(phase.startsAsScene(hasOwnStart()) ? scene : scene.entries()));
    List<String> analyses = phase.analyses();
    program = chosen;
    units()
        .forEach(
            unit ->
                unit.getTags().stream()
                    .filter(
                        tag ->
                            tag instanceof FindingTag
                                || tag instanceof ConstantTag
                                || tag instanceof ValueTag)
                    .toList()
                    .forEach(stale -> unit.removeTag(stale.getName())));
    report =
        chosen.check(
            (finding, node) -> {
              if (inSource(node).source() instanceof Unit unit) {
                unit.addTag(new FindingTag(finding));
              }
            });
    for (String analysis : analyses) {
      tag(chosen.values(analysis), (local, value) -> new ValueTag(analysis, local, value));
    }
    try {
      tag(
          chosen.constants("linear-constants", chosen.solverFor("linear-constants")),
          (local, value) -> new ConstantTag(local, ((Number) value).longValue()));
    } catch (NoAnswerException e) {
      LoggerFactory.getLogger(ValidPathTransformer.class)
          .warn("no constants are tagged: {}", e.getMessage());
    }
  }

  /** Left to itself, Soot takes any {@code main} that it finds, and the rest would go unchecked. */
  private static boolean hasOwnStart() {
    return Scene.v().hasCustomEntryPoints()
        || !Strings.isNullOrEmpty(Options.v().main_class())
        || PhaseOptions.getBoolean(PhaseOptions.v().getPhaseOptions("cg.spark"), "enabled");
  }

  static Stream<SootMethod> methods() {
    return Scene.v().getApplicationClasses().stream()
        .flatMap(type -> type.getMethods().stream())
        .filter(SootMethod::hasActiveBody);
  }

  private static Stream<Unit> units() {
    return methods().flatMap(method -> method.getActiveBody().getUnits().stream());
  }

  private static <Known> void tag(
      Answers<Unit, Map<Local, Known>> answers, BiFunction<Local, Known, Tag> tag) {
    units()
        .forEach(
            unit -> {
              Map<Local, Known> known = answers.before(unit);
              unit.getUseBoxes().stream()
                  .map(ValueBox::getValue)
                  .distinct()
                  .forEach(
                      use -> {
                        if (use instanceof Local local && known.containsKey(local)) {
                          unit.addTag(tag.apply(local, known.get(local)));
                        }
                      });
            });
  }

  /** A fault inside a method reference belongs to the statement that creates it. */
  private static Node inSource(Node node) {
    JavaClass owner = node.procedure().owner();
    return !owner.isLambda()
        ? node
        : node.procedure().inSource().code().nodes().stream()
            .filter(each -> PointsToSets.classOf(each) == owner)
            .findFirst()
            .orElse(node);
  }

  /**
   * Returns the report of the last run.
   *
   * @throws IllegalStateException if Soot has not run this transformer
   */
  public Report report() {
    return afterRun(report);
  }

  /**
   * Returns the program of the last run, for asking it more.
   *
   * @throws IllegalStateException if Soot has not run this transformer
   */
  public SceneProgram program() {
    return afterRun(program);
  }

  private static <Result> Result afterRun(@Nullable Result result) {
    if (result == null) {
      throw new IllegalStateException(
          "the transformer has not run; add it to wjtp, and run Soot in whole-program mode");
    }
    return result;
  }
}
