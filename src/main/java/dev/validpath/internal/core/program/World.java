package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.List;

/**
 * What a program is made of, and what lies outside it.
 *
 * @param classes the classes of the inputs, by name
 * @param procedures every procedure that can be reached, in a fixed order
 * @param entries those that are called from outside, with unknown arguments and state
 * @param callbacks those that unknown code may run at any time
 * @param open whether outside code may also call and change whatever it can see
 */
public record World(
    Hierarchy hierarchy,
    List<JavaClass> classes,
    List<Procedure> procedures,
    List<Procedure> entries,
    List<Procedure> callbacks,
    boolean open,
    Unseen unseen,
    PointsToSets pointsTo) {
  public World {
    classes = List.copyOf(classes);
    procedures = List.copyOf(procedures);
    entries = List.copyOf(entries);
    callbacks = List.copyOf(callbacks);
  }
}
