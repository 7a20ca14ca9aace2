package dev.validpath.internal.check;

import dev.validpath.check.Statistics;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The size of a program, and whether it declares contracts that no rule has checked. */
public record Sizes(
    int classes, int methods, int missingClasses, int unresolvedCalls, boolean uncheckedContracts)
    implements Statistics {
  public Sizes(int classes, int methods, int missingClasses, int unresolvedCalls) {
    this(classes, methods, missingClasses, unresolvedCalls, false);
  }

  public static final Sizes NONE = new Sizes(0, 0, 0, 0);

  public static Sizes of(Program program, boolean uncheckedContracts) {
    Set<JavaClass> missing = new HashSet<>();
    int unresolved = 0;
    List<Procedure> own = program.applicationProcedures();
    for (Procedure procedure : own) {
      for (Node node : procedure.code().nodes()) {
        if (node.site().opaque()
            && node.statement() instanceof Statement.Call call
            && call.resolved() == null) {
          List<JavaClass> absent =
              call.owner().supertypes().stream()
                  .filter(type -> type.origin() == JavaClass.Origin.MISSING)
                  .toList();
          missing.addAll(absent);
          unresolved += absent.isEmpty() ? 0 : 1;
        }
      }
    }
    return new Sizes(
        program.world().classes().size(),
        own.size(),
        missing.size(),
        unresolved,
        uncheckedContracts);
  }
}
