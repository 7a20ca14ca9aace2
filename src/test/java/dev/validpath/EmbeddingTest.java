package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.analysis.ComparedSolvers;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.MethodContext;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.analysis.NoAnswerException;
import dev.validpath.analysis.Results;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sootup.callgraph.ClassHierarchyAnalysisAlgorithm;
import sootup.callgraph.GraphBasedCallGraph;
import sootup.callgraph.MutableCallGraph;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.InvokableStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;
import sootup.core.model.SourceType;
import sootup.core.signatures.MethodSignature;
import sootup.java.core.views.JavaView;
import sootup.jimple.frontend.JimpleAnalysisInputLocation;

class EmbeddingTest {
  private static JavaView viewOf(String fixture) {
    return new JavaView(ValidPath.inputLocation(Fixtures.compile(fixture)));
  }

  private static SootMethod main(JavaView view, String type) {
    return view.getClass(view.getIdentifierFactory().getClassType(type))
        .orElseThrow()
        .getMethodsByName("main")
        .iterator()
        .next();
  }

  private static List<Stmt> callsOf(String name, SootMethod method) {
    return method.getBody().getStmts().stream()
        .filter(
            each ->
                each.isInvokableStmt()
                    && each.asInvokableStmt()
                        .getInvokeExpr()
                        .filter(call -> call.getMethodSignature().getName().equals(name))
                        .isPresent())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nulls/Flows.java",
        "nulls/Callbacks.java",
        "guards/Quiet.java",
        "init/Construction.java"
      })
  void aViewGivesTheFindingsOfItsFiles(String fixture) {
    Report report = ValidPath.of(viewOf(fixture)).check();

    assertThat(report.skipped()).isEmpty();
    assertThat(report.findings().stream().map(Finding::location))
        .containsExactlyElementsOf(
            ValidPath.check(Fixtures.compile(fixture)).findings().stream()
                .map(Finding::location)
                .toList());
  }

  @Test
  void valuesAreAskedForByTheViewsOwnStatementsAndAreNotMistranslated() {
    JavaView view = viewOf("embedding/Pipeline.java");
    Results<Map<Local, String>> values =
        ValidPath.of(view).entries("Pipeline.main").load().values("constants");

    assertThat(
            callsOf("see", main(view, "Pipeline")).stream()
                .map(
                    call ->
                        values
                            .before(call)
                            .get(call.asInvokableStmt().getInvokeExpr().orElseThrow().getArg(0))))
        .containsExactly("7", "1");
  }

  @Test
  void aCallGraphDecidesTheTargetsAlsoOfAnInterfaceWithOneMethod() {
    JavaView view = viewOf("embedding/Stored.java");
    SootMethod main = main(view, "Stored");
    InvokableStmt call = callsOf("sides", main).get(0).asInvokableStmt();
    MutableCallGraph byHand = new GraphBasedCallGraph(List.of(main.getSignature()));
    MethodSignature line =
        view.getIdentifierFactory().getMethodSignature("Stored$Line", "sides", "int", List.of());
    byHand.addMethod(main.getSignature());
    byHand.addMethod(line);
    byHand.addCall(main.getSignature(), line, call);
    LoadedProgram given = ValidPath.of(view, byHand).load();

    assertThat(ValidPath.of(view).entries("Stored.main").load().icfg().getCalleesOfCallAt(call))
        .hasSize(2);
    assertThat(given.icfg().getCalleesOfCallAt(call))
        .extracting(SootMethod::getSignature)
        .containsExactly(line);
    assertThat(given.assumptions()).anyMatch(each -> each.statement().contains("given call graph"));
  }

  @Test
  void theReceiverNarrowsTheTargetsOfAGivenCallGraph() {
    JavaView view = viewOf("embedding/Stored.java");
    SootMethod main = main(view, "Stored");
    JimpleIcfg icfg =
        ValidPath.of(
                view,
                new ClassHierarchyAnalysisAlgorithm(view).initialize(List.of(main.getSignature())))
            .load()
            .icfg();

    assertThat(callsOf("sides", main))
        .extracting(call -> icfg.getCalleesOfCallAt(call).size())
        .containsExactly(2, 1);
  }

  @Test
  void aViewThatWritesNullAsZeroIsNotComplete(@TempDir Path folder) throws IOException {
    String source =
        "public class Dex extends java.lang.Object { public static java.lang.String name() { return %s; } }";
    for (String value : List.of("0", "null")) {
      Files.writeString(folder.resolve("Dex.jimple"), source.formatted(value));
      Report report =
          ValidPath.of(
                  new JavaView(
                      new JimpleAnalysisInputLocation(folder, SourceType.Application, List.of())))
              .check();

      assertThat(report.skipped())
          .hasSize(value.equals("0") ? 1 : 0)
          .allMatch(each -> each.reason().contains("0 in place of null"));
    }
  }

  @Test
  void contextsAndComparisonsAreThoseOfTheCommandLine() {
    JavaView view = viewOf("contexts/Mirror.java");
    LoadedProgram program = ValidPath.of(view).entries("Mirror.main").load();
    SootMethod same =
        program.icfg().methods().stream()
            .filter(each -> each.getName().equals("same"))
            .findFirst()
            .orElseThrow();

    List<MethodContext<Stmt>> contexts = program.contexts("linear-constants", "callstring:1", same);
    assertThat(contexts)
        .extracting(MethodContext::name)
        .containsExactly("[main:8]", "[main:9]", "[... same:4]");
    assertThat(contexts.get(1).before(callsOf("flip", same).get(0))).isEqualTo(Map.of("n", "5"));
    assertThat(contexts.get(1).callers())
        .extracting(Object::toString)
        .containsExactly("Mirror.java:9");
    assertThat(program.contexts("linear-constants", "tabulation", same).get(1).exit())
        .contains(Map.of("result", "id"));

    ComparedSolvers compared = program.compare("linear-constants", "goto", "tabulation");
    assertThat(compared.runs())
        .extracting(run -> run.lessPrecise() > 0)
        .containsExactly(true, false);
    assertThat(compared.differences())
        .filteredOn(each -> each.subject().equals("five"))
        .singleElement()
        .satisfies(
            five -> {
              assertThat(five.values()).isEqualTo(Map.of("goto", "unknown", "tabulation", "5"));
              assertThat(five.reasons().get("goto"))
                  .startsWith("takes an invalid path: into same()");
            });
  }

  /**
   * Counts, up to 9, the calls of {@code tick}: the count at a call of {@code done} needs contexts.
   */
  private record Add(int amount) implements ValueFunction<Integer> {
    @Override
    public Integer apply(Integer value) {
      return Math.min(9, Math.max(0, value + amount));
    }

    @Override
    public ValueFunction<Integer> andThen(ValueFunction<Integer> next) {
      return new Add(amount + ((Add) next).amount);
    }

    @Override
    public ValueFunction<Integer> join(ValueFunction<Integer> other) {
      return new Add(Math.max(amount, ((Add) other).amount));
    }
  }

  private static int ticks(SootMethod callee) {
    return callee.getName().equals("tick") ? 1 : 0;
  }

  private static class Counts implements JoinLattice<Integer> {
    @Override
    public Integer bottom() {
      return -1;
    }

    @Override
    public Integer join(Integer one, Integer other) {
      return Math.max(one, other);
    }
  }

  private static final class IdeTicks extends Counts implements IdeAnalysis<String, Integer> {
    private final JimpleIcfg icfg;

    IdeTicks(JimpleIcfg icfg) {
      this.icfg = icfg;
    }

    private static Map<String, ValueFunction<Integer>> add(String fact, int amount) {
      return Map.of(fact, new Add(amount));
    }

    @Override
    public String zero() {
      return "zero";
    }

    @Override
    public Integer unknown() {
      return 9;
    }

    @Override
    public ValueFunction<Integer> identity() {
      return new Add(0);
    }

    @Override
    public Map<String, ValueFunction<Integer>> enter(SootMethod entry) {
      return add("count", -9);
    }

    @Override
    public Map<String, ValueFunction<Integer>> normal(Stmt statement, Stmt successor, String fact) {
      return icfg.getCalleesOfCallAt(statement).isEmpty() ? add(fact, 0) : Map.of();
    }

    @Override
    public Map<String, ValueFunction<Integer>> call(Stmt call, SootMethod callee, String fact) {
      return add(fact, ticks(callee));
    }

    @Override
    public Map<String, ValueFunction<Integer>> returned(
        Stmt call, Stmt exit, Stmt site, String fact) {
      return add(fact, 0);
    }
  }

  private static final class MonotoneTicks extends Counts implements MonotoneAnalysis<Integer> {
    private final JimpleIcfg icfg;

    MonotoneTicks(JimpleIcfg icfg) {
      this.icfg = icfg;
    }

    @Override
    public Integer anything(SootMethod method) {
      return 0;
    }

    @Override
    public Integer normal(Stmt statement, Stmt successor, Integer count) {
      return icfg.getCalleesOfCallAt(statement).isEmpty() ? count : bottom();
    }

    @Override
    public Integer call(Stmt call, SootMethod callee, Integer count) {
      return Math.min(9, count + ticks(callee));
    }

    @Override
    public Integer returned(Stmt call, Stmt exit, Stmt site, Integer atCall, Integer atExit) {
      return atExit;
    }
  }

  @Test
  void analysesOfOnesOwnRunOnEverySolver() {
    JavaView view = viewOf("embedding/Pipeline.java");
    LoadedProgram program = ValidPath.of(view).entries("Pipeline.main").load();
    Stmt done = callsOf("done", main(view, "Pipeline")).get(0);
    IdeTicks ide = new IdeTicks(program.icfg());
    MonotoneTicks monotone = new MonotoneTicks(program.icfg());

    for (String solver :
        List.of(
            "tabulation", "heros", "functional", "callstring:1", "callstring:value", "inline")) {
      assertThat(program.solve(ide, solver).before(done)).as(solver).isEqualTo(Map.of("count", 2));
    }
    assertThat(program.solve(ide, "goto").before(done)).isEqualTo(Map.of("count", 9));
    assertThat(program.solve(monotone, "functional").before(done)).isEqualTo(2);
    assertThat(program.solve(monotone, "goto").before(done)).isEqualTo(9);
    assertThatThrownBy(() -> program.solve(monotone, "tabulation"))
        .isInstanceOf(NoAnswerException.class);
    assertThatThrownBy(() -> program.solve(ide, "local"))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("possibleFacts");
  }

  @Test
  void twoChecksRunSideBySide() {
    List<Path> inputs =
        List.of(Fixtures.compile("nulls/Flows.java"), Fixtures.compile("guards/Loud.java"));
    Function<Path, String> check = input -> ValidPath.check(input).findings().toString();

    var together =
        inputs.stream()
            .map(
                input ->
                    CompletableFuture.supplyAsync(
                        () -> check.apply(input), task -> new Thread(task).start()))
            .toList();

    assertThat(together.stream().map(each -> each.join()))
        .containsExactlyElementsOf(inputs.stream().map(check).toList());
  }

  @Test
  void theCodeInTheDocsIsCodeThatTheConsumersCompile() throws IOException {
    StringBuilder compiled = new StringBuilder();
    for (Path source :
        Stream.of("consumers", "authoring")
            .flatMap(folder -> Fixtures.sourcesIn(Fixtures.TESTDATA.resolve(folder)).stream())
            .toList()) {
      compiled.append(
          Files.readString(source).replaceAll("// expect.*", "").replaceAll("\\s+", " "));
    }
    for (String page :
        List.of("docs/embedding.md", "docs/soot.md", "docs/authoring.md", "docs/junit.md")) {
      assertThat(
              Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                  .matcher(Files.readString(Path.of(page)))
                  .results())
          .isNotEmpty()
          .allSatisfy(
              block ->
                  assertThat(
                          compiled.indexOf(
                              block
                                  .group(1)
                                  .replaceAll("// expect.*", "")
                                  .strip()
                                  .replaceAll("\\s+", " ")))
                      .as(block.group(1))
                      .isNotNegative());
    }
  }
}
