package dev.validpath.internal.load;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.options.ClassSource;
import java.util.List;
import java.util.function.Predicate;

/** A source without the code of some methods. */
record PartialSource(ClassSource whole, Predicate<Procedure> leftOut) implements ClassSource {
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
    type.methods().forEach(this::translate);
  }

  @Override
  public void translate(Procedure method) {
    if (!leavesOut(method) && !method.hasCode()) {
      whole.translate(method);
    }
  }

  @Override
  public boolean leavesOut(Procedure method) {
    return leftOut.test(method);
  }

  @Override
  public List<Procedure> givenTargets(Node call) {
    return whole.givenTargets(call);
  }
}
