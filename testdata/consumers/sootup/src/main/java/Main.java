import dev.validpath.LoadedProgram;
import dev.validpath.ValidPath;
import dev.validpath.analysis.Results;
import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import sootup.callgraph.CallGraph;
import sootup.callgraph.ClassHierarchyAnalysisAlgorithm;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;
import sootup.java.core.views.JavaView;

public class Main {
  public static void main(String[] args) {
    Path jar = Path.of(args[0]);

    Report report = ValidPath.check(jar);
    report.findings().forEach(each -> System.out.println(each.location() + " " + each.rule()));

    Report strict = ValidPath.of(jar).entries("App.main").confidence(Confidence.HIGH)
        .timeout(Duration.ofMinutes(1)).check();
    System.out.println("complete " + strict.complete());

    JavaView view = new JavaView(ValidPath.inputLocation(jar));
    SootMethod main = view.getClassOrThrow(view.getIdentifierFactory().getClassType("App"))
        .getMethodsByName("main").iterator().next();
    CallGraph calls = new ClassHierarchyAnalysisAlgorithm(view).initialize(List.of(main.getSignature()));
    LoadedProgram program = ValidPath.of(view, calls).load();

    Stmt first = main.getBody().getStmts().get(1);
    System.out.println("values " + program.values("nullness").before(first));

    Report own = ValidPath.of(jar).analyses(new Taint(), new UseAfterClose()).check();
    for (Finding finding : own.findings()) {
      System.out.println(finding.location() + " " + finding.rule() + ": " + finding.message());
      finding.trace().forEach(step -> System.out.println("  " + step.location() + " " + step.note()));
    }

    for (String solver : List.of("tabulation", "goto")) {
      Results<Set<Local>> tainted = program.solve(new Taint(), solver);
      long leaks = main.getBody().getStmts().stream()
          .filter(each -> each.isInvokableStmt() && each.asInvokableStmt().getInvokeExpr()
              .filter(call -> call.getMethodSignature().getName().equals("send"))
              .filter(send -> tainted.before(each).contains(send.getArg(0))).isPresent())
          .count();
      System.out.println(solver + " leaks " + leaks);
    }
  }
}
