package dev.validpath.internal.frontend;

import dev.validpath.internal.program.Hierarchy;
import dev.validpath.internal.program.JavaClass;
import java.util.List;

/** Where the classes of a program come from: class files, Jimple text, or another framework. */
public interface ClassSource {
  Hierarchy hierarchy();

  /** The classes in which findings are reported, with their headers read. */
  List<JavaClass> applicationClasses();

  /** Gives the class's methods their code, where that is possible. A second call does nothing. */
  void translate(JavaClass type);
}
