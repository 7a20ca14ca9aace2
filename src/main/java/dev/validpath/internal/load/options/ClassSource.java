package dev.validpath.internal.load.options;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import java.util.List;

/** Where the classes of a program come from: class files, Jimple text, or another framework. */
public interface ClassSource {
  Hierarchy hierarchy();

  /** The classes in which findings are reported, with their headers read. */
  List<JavaClass> applicationClasses();

  /** Gives the class's methods their code, where that is possible. A second call does nothing. */
  void translate(JavaClass type);

  /** The same for one method, though others of its class may get their code too. */
  default void translate(Procedure method) {
    translate(method.owner());
  }

  /** Whether a method counts as unknown code, whether or not it has been translated. */
  default boolean leavesOut(Procedure method) {
    return false;
  }

  /**
   * Where a user's call graph starts. Those in the application close the world, unless entries are
   * named.
   */
  default List<Procedure> givenEntries() {
    return List.of();
  }

  /** The targets that a user's call graph gives a virtual call; none leaves it to the linker. */
  default List<Procedure> givenTargets(Node call) {
    return List.of();
  }

  /**
   * False for a method that a user's call graph has not reached, such as one that the JDK calls
   * back.
   */
  default boolean isInGivenGraph(Procedure method) {
    return true;
  }
}
