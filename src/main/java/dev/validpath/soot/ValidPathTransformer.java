package dev.validpath.soot;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.Flat;
import dev.validpath.internal.core.analysis.LinearConstantsInstance;
import dev.validpath.internal.core.analysis.values.SeparateObjects;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import soot.Local;
import soot.Scene;
import soot.SceneTransformer;
import soot.Unit;
import soot.ValueBox;

/**
 * Checks the Scene's application classes as they stand, in an open world. Add it to the {@code
 * wjtp} pack. It tags units with {@link FindingTag} and {@link ConstantTag}, and changes no code.
 */
public final class ValidPathTransformer extends SceneTransformer {
  private @Nullable Report report;

  /** Creates the transformer, with the defaults of {@code validpath check}. */
  public ValidPathTransformer() {}

  @Override
  protected void internalTransform(String phaseName, Map<String, String> phaseOptions) {
    Omissions omissions = new Omissions();
    // Soot builds bodies on demand, and is not safe for threads while it does.
    LoadOptions options = LoadOptions.of().withThreads(1);
    Program program =
        Loader.link(
            new SceneClasses(Scene.v(), omissions),
            Models.load(List.of()),
            omissions,
            options,
            Translation.WITH_JIMPLE);
    List<Node> nodes =
        program.applicationProcedures().stream()
            .flatMap(method -> method.code().nodes().stream())
            .filter(node -> node.source() instanceof Unit)
            .toList();
    nodes.forEach(
        node ->
            unitOf(node).getTags().stream()
                .filter(tag -> tag instanceof FindingTag || tag instanceof ConstantTag)
                .toList()
                .forEach(stale -> unitOf(node).removeTag(stale.getName())));
    report =
        Checker.check(
            () -> program,
            options,
            CheckOptions.of(Confidence.MEDIUM),
            (finding, node) -> {
              if (inSource(node).source() instanceof Unit unit) {
                unit.addTag(new FindingTag(finding));
              }
            });
    tagConstants(program, nodes);
  }

  /** A fault inside a method reference belongs to the statement that creates it. */
  private static Node inSource(Node node) {
    JavaClass owner = node.procedure().owner();
    return !owner.isLambda()
        ? node
        : node.procedure().inSource().code().nodes().stream()
            .filter(
                each ->
                    each.statement() instanceof Statement.Assign assign
                        && assign.value() instanceof Expression.New created
                        && created.type() == owner)
            .findFirst()
            .orElse(node);
  }

  private static Unit unitOf(Node node) {
    return (Unit) requireNonNull(node.source());
  }

  private static void tagConstants(Program program, List<Node> nodes) {
    AnalysisResult<Flat> constants =
        LinearConstantsInstance.on(
                program, new SeparateObjects(program, Deadline.never()), Deadline.never())
            .solve(Solvers.named(Solvers.TABULATION), Deadline.never());
    Set<List<Object>> tagged = new HashSet<>();
    for (Node node : nodes) {
      for (Operand operand : node.statement().operands()) {
        Flat value = constants.of(node, operand);
        if (operand instanceof LocalUse read && value.isConstant()) {
          for (ValueBox use : unitOf(node).getUseBoxes()) {
            if (use.getValue() instanceof Local local
                && SceneValues.slotName(local).equals(read.variable().slotName())
                && tagged.add(List.of(unitOf(node), local))) {
              unitOf(node).addTag(new ConstantTag(local, value.number()));
            }
          }
        }
      }
    }
  }

  /**
   * Returns the report of the last run.
   *
   * @throws IllegalStateException if Soot has not run this transformer
   */
  public Report report() {
    if (report == null) {
      throw new IllegalStateException(
          "the transformer has not run; add it to wjtp, and run Soot in whole-program mode");
    }
    return report;
  }
}
