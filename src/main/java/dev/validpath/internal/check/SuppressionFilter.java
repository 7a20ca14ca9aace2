package dev.validpath.internal.check;

import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.ir.Member;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.program.Program;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds whether an annotation on the code around a fault suppresses it. */
record SuppressionFilter(Program program) {
  boolean covers(Fault fault) {
    return covers(fault.node().procedure().inSource(), fault.rule(), new HashSet<>());
  }

  private boolean covers(Procedure method, Rule rule, Set<Member> seen) {
    if (!seen.add(method)) {
      return false;
    }
    if (rule.isSuppressedBy(method.suppressions())) {
      return true;
    }
    boolean isLambda = method.name().contains("lambda$") || method.name().contains("$anonfun$");
    if (isLambda
        && method.id() >= 0
        && IntStream.of(program.callers(method.id()))
            .anyMatch(call -> covers(program.node(call).procedure().inSource(), rule, seen))) {
      return true;
    }
    for (String name = method.owner().name();
        !name.isEmpty();
        name = name.substring(0, Math.max(0, name.lastIndexOf('$')))) {
      JavaClass type = program.world().hierarchy().get(name);
      Procedure around = type.enclosingMethod();
      if (rule.isSuppressedBy(type.suppressions())
          || (around != null && covers(around, rule, seen))) {
        return true;
      }
    }
    return false;
  }
}
