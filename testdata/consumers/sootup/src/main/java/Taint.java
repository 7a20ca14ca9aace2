import dev.validpath.analysis.IfdsAnalysis;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.constant.NullConstant;
import sootup.core.jimple.common.expr.AbstractInvokeExpr;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.JReturnStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/** Which locals may hold the result of secret()? */
class Taint implements IfdsAnalysis<Value> {
  static Optional<AbstractInvokeExpr> callOf(String name, Stmt statement) {
    return invocation(statement).filter(call -> call.getMethodSignature().getName().equals(name));
  }

  static Optional<AbstractInvokeExpr> invocation(Stmt statement) {
    return statement.isInvokableStmt() ? statement.asInvokableStmt().getInvokeExpr() : Optional.empty();
  }

  public Value zero() {
    return NullConstant.getInstance();
  }

  public Set<Value> normal(Stmt statement, Stmt successor, Value fact) {
    Set<Value> facts = new HashSet<>(Set.of(fact));
    if (statement instanceof JAssignStmt assign) {
      facts.remove(assign.getLeftOp());
      if (fact == zero() ? callOf("secret", assign).isPresent() : assign.getRightOp().equals(fact)) {
        facts.add(assign.getLeftOp());
      }
    }
    return facts;
  }

  public Set<Value> call(Stmt call, SootMethod callee, Value fact) {
    Set<Value> facts = new HashSet<>();
    var arguments = invocation(call).orElseThrow().getArgs();
    for (int i = 0; fact != zero() && i < arguments.size(); i++) {
      if (arguments.get(i).equals(fact)) {
        facts.add(callee.getBody().getParameterLocal(i));
      }
    }
    return facts;
  }

  public Set<Value> returned(Stmt call, Stmt exit, Stmt site, Value fact) {
    boolean returnsIt = fact != zero() && exit instanceof JReturnStmt result && result.getOp().equals(fact);
    return returnsIt && call instanceof JAssignStmt assign ? Set.of(assign.getLeftOp()) : Set.of();
  }
}
