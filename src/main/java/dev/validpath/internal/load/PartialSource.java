package dev.validpath.internal.load;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.options.ClassSource;
import java.util.List;
import java.util.Set;

/** A source without the code of the classes that there was no time to translate. */
record PartialSource(ClassSource whole, Set<JavaClass> leftOut) implements ClassSource {
  @Override
  public Hierarchy hierarchy() {
    return whole.hierarchy();
  }

  @Override
  public List<JavaClass> applicationClasses() {
    return whole.applicationClasses();
  }

  @Override
  public void translate(JavaClass type) {
    if (!leftOut.contains(type)) {
      whole.translate(type);
    }
  }

  @Override
  public void translate(Procedure method) {
    if (!leftOut.contains(method.owner())) {
      whole.translate(method);
    }
  }

  @Override
  public List<Procedure> givenTargets(Node call) {
    return whole.givenTargets(call);
  }
}
