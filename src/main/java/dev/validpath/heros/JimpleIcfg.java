package dev.validpath.heros;

import java.util.List;
import sootup.analysis.interprocedural.icfg.BiDiInterproceduralCFG;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * ValidPath's supergraph over SootUp's statements, for Heros or any solver that takes its graphs,
 * forward or backward. Virtual calls reach overrides, lambdas are called, and handlers are
 * successors of what can throw. It is safe for use from several threads. Only ValidPath implements
 * this.
 *
 * <p>A method's exits are its return statements and one {@code nop}, which every exception that
 * leaves the method flows to. Statements that no body contains stand for what the JVM does unseen:
 * a call of a class initializer, a call back from the JDK, and the storing of a lambda's captured
 * values. A lambda's class has made-up methods that forward to its implementation.
 */
public interface JimpleIcfg extends BiDiInterproceduralCFG<Stmt, SootMethod> {
  /** Returns the methods that are called from outside: the places for a problem's seeds. */
  List<SootMethod> entryPoints();

  /** Returns every method in the graph. */
  List<SootMethod> methods();

  /**
   * Tells whether control can go from a callee's exit to a return site. Heros tries every pair, so
   * a return flow function that yields nothing otherwise keeps exceptions and results apart.
   *
   * @param call a call statement
   * @param exit an exit of one of its callees
   * @param returnSite one of the call's return sites
   * @return true if both are normal or both are exceptional, and the callee can end that way
   */
  boolean returnsTo(Stmt call, Stmt exit, Stmt returnSite);
}
