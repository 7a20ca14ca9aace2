package dev.validpath.internal.core.program;

import dev.validpath.check.Assumption;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.List;
import java.util.Set;

/**
 * What happens to a program without any statement of its own saying so.
 *
 * @param written the fields that reflection, a handle or an updater may write
 * @param called the procedures that reflection may call, with any arguments
 * @param built the classes whose objects may be made without their constructors
 * @param threads whether a callback may run while the code that handed it over goes on
 */
public record Unseen(
    Set<Field> written,
    Set<Procedure> called,
    Set<JavaClass> built,
    boolean threads,
    List<Assumption> assumptions) {
  public Unseen {
    written = Set.copyOf(written);
    called = Set.copyOf(called);
    built = Set.copyOf(built);
    assumptions = List.copyOf(assumptions);
  }
}
