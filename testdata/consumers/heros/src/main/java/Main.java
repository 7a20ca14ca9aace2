import dev.validpath.ValidPath;
import dev.validpath.heros.FastIfdsSolver;
import dev.validpath.heros.JimpleIcfg;
import heros.DefaultSeeds;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.flowfunc.Identity;
import heros.solver.IFDSSolver;
import heros.template.DefaultIFDSTabulationProblem;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

public class Main {
  /** Which methods may have been called? */
  static class Called extends DefaultIFDSTabulationProblem<Stmt, String, SootMethod, JimpleIcfg> {
    Called(JimpleIcfg icfg) {
      super(icfg);
    }

    protected String createZeroValue() {
      return "";
    }

    public Map<Stmt, Set<String>> initialSeeds() {
      JimpleIcfg icfg = interproceduralCFG();
      return DefaultSeeds.make(icfg.getStartPointsOf(icfg.entryPoints().get(0)), zeroValue());
    }

    protected FlowFunctions<Stmt, String, SootMethod> createFlowFunctionsFactory() {
      return new FlowFunctions<>() {
        public FlowFunction<String> getNormalFlowFunction(Stmt from, Stmt to) {
          return Identity.v();
        }

        public FlowFunction<String> getCallFlowFunction(Stmt call, SootMethod callee) {
          return fact -> Set.of(callee.getName());
        }

        public FlowFunction<String> getReturnFlowFunction(Stmt call, SootMethod callee, Stmt exit, Stmt site) {
          return Identity.v();
        }

        public FlowFunction<String> getCallToReturnFlowFunction(Stmt call, Stmt site) {
          return Identity.v();
        }
      };
    }
  }

  public static void main(String[] args) {
    JimpleIcfg icfg = ValidPath.of(Path.of(args[0])).entries("App.main").load().icfg();
    Called problem = new Called(icfg);
    SootMethod main = icfg.methods().stream().filter(each -> each.getName().equals("main")).findFirst().get();
    Stmt statement = main.getBody().getStmts().get(main.getBody().getStmts().size() - 1);

    var solver = new FastIfdsSolver<>(problem); // in place of new IFDSSolver<>(problem)
    solver.solve();
    Set<String> facts = solver.ifdsResultsAt(statement);

    var heros = new IFDSSolver<>(problem);
    heros.solve();
    System.out.println(new TreeSet<>(facts) + " " + facts.equals(heros.ifdsResultsAt(statement)));
  }
}
