package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.Results;
import dev.validpath.check.Report;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sootup.callgraph.ClassHierarchyAnalysisAlgorithm;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.constant.NullConstant;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;
import sootup.core.model.SourceType;
import sootup.core.signatures.MethodSignature;
import sootup.java.bytecode.frontend.inputlocation.JavaClassPathAnalysisInputLocation;
import sootup.java.core.views.JavaView;

/** Every public way in, in an open and a closed world, on real JARs. */
class WaysInTest {
  private static final String CLI_APP =
      """
      import org.apache.commons.cli.*;
      public class App {
        public static void main(String[] args) throws Exception {
          Options options = new Options().addOption("v", "verbose");
          System.out.println(new DefaultParser().parse(options, args).hasOption(Shared.LOCK.toString()));
        }
      }
      class Shared { static Object LOCK = new Object(); }
      """;
  private static final String GSON_APP =
      """
      public class App {
        public static void main(String[] args) {
          System.out.println(new com.google.gson.Gson().toJson(args));
        }
      }
      """;

  @TempDir Path folder;

  private static MethodSignature main(JavaView view) {
    return view.getClassOrThrow(view.getIdentifierFactory().getClassType("App"))
        .getMethodsByName("main")
        .iterator()
        .next()
        .getSignature();
  }

  private static void assertWhole(ValidPath.Builder way) {
    assertThat(way.check().skipped()).isEmpty();
    LoadedProgram program = way.load();
    assertThat(program.skipped()).isEmpty();
    JimpleIcfg icfg = program.icfg();
    assertThat(icfg.methods()).hasSizeGreaterThan(50);
    assertThat(icfg.entryPoints()).isNotEmpty();
    Results<Map<Local, String>> values = program.values("nullness");
    for (SootMethod method : icfg.methods()) {
      assertThat(icfg.getStartPointsOf(method)).hasSize(1);
      assertThat(method.getBody().toString()).isNotBlank();
      for (Stmt statement : method.getBody().getStmts()) {
        // A view's body may hold dead code, which the graph leaves out.
        if (icfg.allNonCallStartNodes().contains(statement)) {
          assertThat(icfg.getMethodOf(statement)).isSameAs(method);
          assertThat(values.before(statement).values())
              .isSubsetOf("clear", "maybe-null", "unreachable");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"commons-cli", "gson"})
  void filesViewsAndCallGraphsLoad(String name) throws IOException {
    Path jar = Fixtures.realJar(name);
    Path app =
        Snippets.module(
            folder, "App.java", name.equals("gson") ? GSON_APP : CLI_APP, "-cp", jar.toString());
    assertWhole(ValidPath.of(app, jar));
    assertWhole(ValidPath.of(app).classpath(jar).entries("App.main"));
    JavaView view =
        new JavaView(List.of(ValidPath.inputLocation(app), ValidPath.inputLocation(jar)));
    assertWhole(ValidPath.of(view));
    assertWhole(
        ValidPath.of(
            view, new ClassHierarchyAnalysisAlgorithm(view).initialize(List.of(main(view)))));
    JavaView withLibrary =
        new JavaView(
            List.of(
                ValidPath.inputLocation(app), ValidPath.inputLocation(jar, SourceType.Library)));
    assertWhole(ValidPath.of(withLibrary).entries("App.main"));
  }

  static List<String> soundCases() {
    return Fixtures.all().stream().filter(name -> name.startsWith("sound")).toList();
  }

  /** These have the initializers, lambdas and handles for which statements are made up. */
  @ParameterizedTest
  @MethodSource("soundCases")
  void eachMethodCanBeTheEntryOfALoadedProgram(String fixture) {
    String type = Path.of(fixture).getFileName().toString().replace(".java", "");
    Path classes = Fixtures.compile(fixture);
    String[] entries =
        ValidPath.load(classes).icfg().methods().stream()
            .filter(method -> method.getDeclaringClassType().getFullyQualifiedName().equals(type))
            .map(method -> type + "." + method.getName())
            .distinct()
            .toArray(String[]::new);
    JimpleIcfg icfg = ValidPath.of(classes).entries(entries).load().icfg();
    assertThat(icfg.entryPoints())
        .isNotEmpty()
        .allSatisfy(entry -> assertThat(icfg.getStartPointsOf(entry)).hasSize(1));
  }

  @Test
  void aViewOnSootUpsOwnBodiesIsNotComplete() {
    JavaView view =
        new JavaView(
            new JavaClassPathAnalysisInputLocation(
                Fixtures.compile("linear/Ternaries.java").toString()));
    Report report = ValidPath.of(view).check();
    assertThat(report.complete()).isFalse();
    assertThat(report.skipped())
        .singleElement()
        .satisfies(each -> assertThat(each.reason()).contains("ValidPath.inputLocation"));
    assertThat(ValidPath.of(view).load().skipped()).isEqualTo(report.skipped());
  }

  @Test
  void aLoadedProgramListsItsAssumptions() {
    Path classes = Fixtures.compile("nulls/Flows.java");
    assertThat(ValidPath.load(classes).assumptions())
        .isNotEmpty()
        .isEqualTo(ValidPath.check(classes).assumptions());
  }

  /** Locals of two methods that have one name are equal, but each method must see its own. */
  @ParameterizedTest
  @ValueSource(strings = {"tabulation", "heros", "functional"})
  void anAnalysisIsHandedTheLocalThatReachedTheStatement(String solver) {
    LoadedProgram program = ValidPath.load(Fixtures.compile("nulls/Flows.java"));
    JimpleIcfg icfg = program.icfg();
    Results<Set<Value>> assigned =
        program.solve(
            new IfdsAnalysis<Value>() {
              @Override
              public Value zero() {
                return NullConstant.getInstance();
              }

              @Override
              public Set<Value> normal(Stmt statement, Stmt successor, Value fact) {
                return fact == zero()
                    ? statement
                        .getDef()
                        .filter(Local.class::isInstance)
                        .map(Set::<Value>of)
                        .orElse(Set.of())
                    : Set.of(fact);
              }

              @Override
              public Set<Value> call(Stmt call, SootMethod callee, Value fact) {
                return Set.of();
              }

              @Override
              public Set<Value> returned(Stmt call, Stmt exit, Stmt site, Value fact) {
                return Set.of();
              }
            },
            solver);
    assertThat(icfg.allNonCallStartNodes())
        .anyMatch(statement -> !assigned.before(statement).isEmpty());
    for (Stmt statement : icfg.allNonCallStartNodes()) {
      Set<Local> own = icfg.getMethodOf(statement).getBody().getLocals();
      assertThat(assigned.before(statement))
          .allMatch(fact -> own.stream().anyMatch(local -> local == fact));
    }
  }
}
