package dev.validpath.soot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.ValidPath;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import soot.G;
import soot.PackManager;
import soot.Scene;
import soot.SceneTransformer;
import soot.Transform;
import soot.Unit;
import soot.jimple.InvokeStmt;
import soot.jimple.NullConstant;
import soot.jimple.Stmt;
import soot.jimple.StringConstant;
import soot.options.Options;

class ValidPathTransformerTest {
  @AfterEach
  void forgetSoot() {
    G.reset();
  }

  private static Report runSoot(Path classes, Runnable earlierPhase) {
    return runSoot(classes, true, earlierPhase);
  }

  private static Report runSoot(Path classes, boolean keepsDereferences, Runnable earlierPhase) {
    G.reset();
    Options.v().setPhaseOption("jb.tr", "ignore-nullpointer-dereferences:" + keepsDereferences);
    Options.v().set_whole_program(true);
    Options.v().set_allow_phantom_refs(true);
    Options.v().set_prepend_classpath(true);
    Options.v().set_no_bodies_for_excluded(true);
    Options.v().set_keep_line_number(true);
    Options.v().set_process_dir(List.of(classes.toString()));
    ValidPathTransformer transformer = new ValidPathTransformer();
    PackManager.v()
        .getPack("wjtp")
        .add(
            new Transform(
                "wjtp.earlier",
                new SceneTransformer() {
                  @Override
                  protected void internalTransform(String phase, Map<String, String> options) {
                    earlierPhase.run();
                  }
                }));
    PackManager.v().getPack("wjtp").add(new Transform("wjtp.validpath", transformer));
    Scene.v().loadNecessaryClasses();
    PackManager.v().getPack("wjtp").apply();
    assertThat(transformer.report().skipped()).isEmpty();
    return transformer.report();
  }

  private static List<String> places(Report report) {
    return report.findings().stream()
        .map(
            each ->
                each.rule()
                    + " "
                    + each.location().className()
                    + "."
                    + each.location().methodName()
                    + " "
                    + each.location())
        .toList();
  }

  private static List<Unit> units() {
    return Scene.v().getApplicationClasses().stream()
        .flatMap(type -> type.getMethods().stream())
        .filter(method -> method.hasActiveBody())
        .flatMap(method -> method.getActiveBody().getUnits().stream())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nulls/Flows.java",
        "nulls/Handlers.java",
        "nulls/Dispatch.java",
        "nulls/Callbacks.java",
        "guards/Loud.java",
        "guards/Quiet.java",
        "init/Construction.java"
      })
  void findingsAreThoseOfTheCommandLineAndStandOnTheirUnits(String fixture) {
    Report report = runSoot(Fixtures.compile(fixture), () -> {});

    assertThat(places(report)).isEqualTo(places(ValidPath.check(Fixtures.compile(fixture))));
    for (Finding finding : report.findings()) {
      assertThat(units())
          .filteredOn(
              unit ->
                  unit.getTags().stream()
                      .anyMatch(
                          tag -> tag instanceof FindingTag found && found.finding() == finding))
          .singleElement()
          .extracting(Unit::getJavaSourceStartLineNumber)
          .isEqualTo(finding.location().line().getAsInt());
    }
  }

  @Test
  void anEarlierPhaseChangesTheFindings() {
    Path classes = Fixtures.compile("cli/Faulty.java");
    assertThat(runSoot(classes, () -> {}).findings()).isNotEmpty();

    Report mended =
        runSoot(
            classes,
            () -> {
              Scene.v()
                  .getSootClass("Faulty")
                  .getMethods()
                  .forEach(method -> method.retrieveActiveBody());
              units().stream()
                  .flatMap(unit -> unit.getUseBoxes().stream())
                  .filter(use -> use.getValue() instanceof NullConstant)
                  .forEach(use -> use.setValue(StringConstant.v("")));
            });

    assertThat(mended.findings()).isEmpty();
  }

  @Test
  void constantsAreTaggedOnTheUnitsThatReadThem() {
    runSoot(Fixtures.compile("contexts/TwoLevels.java"), () -> {});

    assertThat(
            units().stream()
                .filter(
                    unit ->
                        unit instanceof InvokeStmt call
                            && call.getInvokeExpr().getMethodRef().getName().equals("see")
                            && unit.hasTag(ConstantTag.NAME)))
        .isNotEmpty()
        .allSatisfy(
            unit ->
                assertThat(((ConstantTag) unit.getTag(ConstantTag.NAME)).local())
                    .isSameAs(((Stmt) unit).getInvokeExpr().getArg(0)));
  }

  @Test
  void thereIsNoReportBeforeARun() {
    assertThatThrownBy(new ValidPathTransformer()::report)
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aDereferenceThatSootReplacedIsReportedWithoutALine() {
    assertThat(places(runSoot(Fixtures.compile("nulls/Flows.java"), false, () -> {})))
        .contains("null-dereference Flows.handler Flows.java");
  }
}
