package dev.validpath;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.validpath.internal.ir.IrPrinter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Data flows one way, so a package imports only from the rows below its own. */
class LayerTest {

  /** Packages below {@code dev.validpath}, with {@code ~} for {@code internal}. */
  private static final List<List<String>> ROWS =
      Stream.of(
              "~.cli junit soot",
              "~.cli.console",
              "~.picture",
              "~.report",
              "",
              "~.check",
              "~.custom ~.taint",
              "~.check.nullness",
              "~.check.initialization ~.check.range",
              "~.check.score",
              "~.check.beliefs",
              "~.check.exploration",
              "~.check.behaviours",
              "~.check.symbolic",
              "~.check.witness",
              "~.check.rule ~.check.conditions ~.query",
              "~.analysis",
              "~.analysis.nullness ~.analysis.uninitialized ~.analysis.linear ~.analysis.values ~.analysis.bitvector ~.analysis.shape",
              "~.analysis.shape.heap",
              "~.analysis.shape.layout",
              "~.flow ~.jimpleview",
              "~.flow.moves",
              "~.flow.heap",
              "~.analysis.result",
              "~.analysis.places",
              "heros",
              "~.frontend ~.heros ~.heros.dropin",
              "~.frontend.bytecode ~.frontend.jimpletext",
              "~.frontend.sootup",
              "~.frontend.archive ~.frontend.headers ~.frontend.indy ~.callgraph",
              "~.loading",
              "~.solver.tabulation ~.solver.monotone",
              "~.program ~.fingerprint",
              "~.location",
              "~.ir",
              "~.model",
              "~.dataflow ~.logic ~.jvm ~.text",
              "flow",
              "analysis",
              "~.work check")
          .map(row -> Stream.of(row.split(" ")).map(LayerTest::qualified).toList())
          .toList();

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.validpath");

  @Test
  void everyPackageHasARow() {
    classes().should().resideInAnyPackage(packagesFromRow(0)).check(PRODUCT);
  }

  @Test
  void packagesImportOnlyFromRowsBelow() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String own : ROWS.get(row)) {
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat(
                resideInAPackage("dev.validpath..")
                    .and(not(resideInAPackage(own)))
                    .and(not(resideInAnyPackage(packagesFromRow(row + 1)))))
            .check(PRODUCT);
      }
    }
  }

  @Test
  void solversKnowNothingOfPrograms() {
    noClasses()
        .that()
        .resideInAPackage("dev.validpath.internal.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            qualified("~.program"), qualified("~.ir"), qualified("~.jvm"), "sootup..")
        .check(PRODUCT);
  }

  /** So whatever the rule can do, an author's analysis can. */
  @Test
  void theTaintRuleUsesThePublicApiAlone() {
    classes()
        .that()
        .resideInAPackage(qualified("~.taint"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            qualified("~.taint"),
            qualified("flow"),
            qualified("analysis"),
            "java..",
            "org.jspecify..")
        .check(PRODUCT);
  }

  /** Otherwise rewording a message would change fingerprints. */
  @Test
  void identitiesShareNoCodeWithMessages() {
    noClasses()
        .that()
        .resideInAPackage(qualified("~.fingerprint"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(IrPrinter.class)
        .orShould()
        .callMethodWhere(
            target(nameMatching("toString|simpleName|displayName"))
                .and(target(owner(resideInAPackage("dev.validpath..")))))
        .check(PRODUCT);
  }

  @Test
  void onlyLoadingChangesCodeOrClasses() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            qualified("~.frontend.."),
            qualified("~.callgraph"),
            qualified("~.program"),
            qualified("~.ir"),
            qualified("soot"))
        .should()
        .callMethodWhere(
            target(nameMatching("(set|declare|annotate|add)([A-Z].*)?|keepAlive|freeze"))
                .and(target(owner(resideInAnyPackage(qualified("~.ir"), qualified("~.jvm"))))))
        .check(PRODUCT);
  }

  /** NullAway passes over an unmarked package in silence. */
  @Test
  void everyPackageIsNullMarked() {
    assertThat(
            PRODUCT.stream()
                .map(type -> type.getPackage())
                .distinct()
                .filter(pkg -> !pkg.isAnnotatedWith(NullMarked.class))
                .map(pkg -> pkg.getName()))
        .isEmpty();
  }

  private static String qualified(String name) {
    return name.isEmpty() ? "dev.validpath" : "dev.validpath." + name.replace("~", "internal");
  }

  private static String[] packagesFromRow(int first) {
    return ROWS.stream().skip(first).flatMap(List::stream).toArray(String[]::new);
  }
}
