package dev.validpath;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Data flows one way, so a package imports only from the rows below its own. */
class LayerTest {
  private static final List<List<String>> ROWS =
      List.of(
          List.of("dev.validpath.internal.cli..", "dev.validpath.junit..", "dev.validpath.soot.."),
          List.of("dev.validpath.internal.picture.."),
          List.of("dev.validpath.internal.report.."),
          List.of("dev.validpath"),
          List.of("dev.validpath.internal.check.."),
          List.of("dev.validpath.internal.analysis..", "dev.validpath.internal.jimple.."),
          List.of("dev.validpath.heros.."),
          List.of("dev.validpath.internal.frontend..", "dev.validpath.internal.heros.."),
          List.of("dev.validpath.internal.solver.."),
          List.of("dev.validpath.internal.program.."),
          List.of(
              "dev.validpath.internal.dataflow..",
              "dev.validpath.check..",
              "dev.validpath.internal.logic..",
              "dev.validpath.analysis.."));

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
            .allowEmptyShould(true)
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
        .resideInAnyPackage("dev.validpath.internal.program..", "sootup..")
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

  private static String[] packagesFromRow(int first) {
    return ROWS.stream().skip(first).flatMap(List::stream).toArray(String[]::new);
  }
}
