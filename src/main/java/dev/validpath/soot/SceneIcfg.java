package dev.validpath.soot;

import java.util.List;
import soot.SootMethod;
import soot.Unit;
import soot.jimple.toolkits.ide.icfg.BiDiInterproceduralCFG;

/**
 * ValidPath's supergraph over Soot's own units and methods, for Heros or any solver that takes its
 * graphs, forward or backward. It has the edges and the added statements that {@link
 * dev.validpath.heros.JimpleIcfg} describes. The methods that it makes up are in no class of the
 * Scene. Only ValidPath implements this.
 */
public interface SceneIcfg extends BiDiInterproceduralCFG<Unit, SootMethod> {
  /** Returns the methods that are called from outside: the places for a problem's seeds. */
  List<SootMethod> entryPoints();

  /** Returns every method in the graph. */
  List<SootMethod> methods();

  /** See {@link dev.validpath.heros.JimpleIcfg#returnsTo}. */
  boolean returnsTo(Unit call, Unit exit, Unit returnSite);
}
