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

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.library.Model;
import dev.validpath.internal.core.library.ModelFile;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Data flows one way, so a package imports only from the rows below its own. */
class LayerTest {

  /** Packages below {@code dev.validpath}, with {@code ~} for {@code internal}. */
  private static final List<List<String>> ROWS =
      Stream.of(
              "~.output.cli junit soot",
              "~.output.picture",
              "~.output.report",
              "",
              "~.check",
              "~.check.custom ~.check.taint",
              "~.check.nullness",
              "~.check.initialization ~.check.range ~.check.triggers",
              "~.check.paths",
              "~.check.rule",
              "~.query",
              "~.shape ~.authoring.flow ~.authoring.jimple",
              "heros",
              "~.shape.logic ~.authoring.regions ~.authoring.dropin",
              "~.load.change",
              "~.load",
              "~.load.bytecode ~.load.jimple",
              "~.load.sootup",
              "~.load.archive ~.load.callgraph",
              "~.load.options",
              "~.core.analysis.values ~.core.analysis.bitvector",
              "~.core.analysis",
              "~.core.places",
              "~.core.summaries",
              "~.core.solver.tabulation ~.core.solver.monotone ~.core.solver.heros",
              "~.core.program ~.core.fingerprint",
              "~.core.location ~.core.library",
              "~.core.ir ~.core.dataflow",
              "flow",
              "analysis",
              "~.support",
              "check")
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
        .resideInAPackage("dev.validpath.internal.core.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(qualified("~.core.program"), qualified("~.core.ir"), "sootup..")
        .check(PRODUCT);
  }

  @Test
  void thereAreAtMostEightFolders() {
    assertThat(
            PRODUCT.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(qualified("~.")))
                .map(name -> name.split("\\.", -1)[3])
                .distinct())
        .hasSizeBetween(1, 8);
  }

  @Test
  void onlyTheLibraryPackageReadsModels() {
    noClasses()
        .that()
        .resideOutsideOfPackage(qualified("~.core.library"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Model.class, ModelFile.Entry.class)
        .check(PRODUCT);
  }

  /** Everything else asks a call's {@code CallEffects}, which users can change. */
  @Test
  void onlyTheLibraryPackageMatchesACalledMethodByName() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> !type.getPackageName().equals(qualified("~.core.library")))
                .filter(
                    type -> type.getCodeUnits().stream().anyMatch(LayerTest::comparesNameOfCall))
                .map(type -> type.getName().replaceAll(".*\\.|\\$.*", ""))
                .distinct())
        .containsExactlyInAnyOrder(
            // What compilers and the JVM write.
            "CompilerMade",
            "IrPrinter",
            // The protocols of reflection and serialization, which make edges of the call graph.
            "Lookup",
            "Reflection",
            "ReflectiveNames",
            "Serialization",
            // A proof may rest on no model that a user could have got wrong.
            "JdkCalls",
            "KeyVariables",
            // Its spelling is frozen, so that baselines keep matching.
            "Subjects",
            // The name comes from the user, or from the user's call graph.
            "Facts",
            "Probed",
            "NodeSite",
            "ViewClasses");
  }

  private static boolean comparesNameOfCall(JavaCodeUnit method) {
    Set<String> called =
        method.getMethodCallsFromSelf().stream()
            .map(call -> call.getTargetOwner().getSimpleName() + "." + call.getName())
            .collect(Collectors.toSet());
    return (called.contains("Call.name")
            || (called.contains("Call.signature")
                && !called.contains("JavaClass.resolveMethod")
                && !called.contains("Call.resolved")))
        && called.stream()
            .anyMatch(
                name ->
                    name.matches(
                        "Pattern\\.matcher|String\\.(equals|hashCode|startsWith|endsWith|contains|matches)"));
  }

  /** So whatever the rule can do, an author's analysis can. */
  @Test
  void theTaintRuleUsesThePublicApiAlone() {
    classes()
        .that()
        .resideInAPackage(qualified("~.check.taint"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            qualified("~.check.taint"),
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
        .resideInAPackage(qualified("~.core.fingerprint"))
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
            qualified("~.load.."),
            qualified("~.core.program"),
            qualified("~.core.ir"),
            qualified("soot"))
        .should()
        .callMethodWhere(
            target(nameMatching("(set|declare|annotate|add)([A-Z].*)?|keepAlive|freeze"))
                .and(target(owner(resideInAnyPackage(qualified("~.core.ir"))))))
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
