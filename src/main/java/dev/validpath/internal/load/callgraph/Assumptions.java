package dev.validpath.internal.load.callgraph;

import dev.validpath.check.Assumption;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.JdkPackages;
import dev.validpath.internal.core.program.Assumed;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Lists what a result takes for granted about threads and missing code, each at its first call. */
final class Assumptions {
  private static final String NO_RACE = "threads have no data race";

  private final UnknownCalls unknown;
  private final boolean open;
  private final boolean callsBack;
  private final Map<String, Assumption> found = new LinkedHashMap<>();

  Assumptions(UnknownCalls unknown, boolean open, boolean callsBack) {
    this.unknown = unknown;
    this.open = open;
    this.callsBack = callsBack;
    if (open) {
      Stream.of(
              NO_RACE,
              "outside code uses no reflection, and no stream that it gives System.setOut or setErr calls the inputs")
          .forEach(statement -> found.put(statement, new Assumed(Optional.empty(), statement)));
    }
  }

  void visit(Node node) {
    if (open || !node.site().runsUnknownCode()) {
      return;
    }
    Statement.Call call = (Statement.Call) node.statement();
    JavaClass owner = unknown.declaringClass(call);
    Procedure resolved = call.resolved();
    if (resolved == null && owner.origin() != JavaClass.Origin.PLATFORM) {
      add(
          node,
          "the missing code of "
              + owner.name()
              + " uses no reflection, and knows none of the program's classes");
    } else if (resolved != null && resolved.is(Opcodes.ACC_NATIVE) && !owner.isExternal()) {
      add(
          node,
          "native code writes only fields that Java code can, and calls only what it is handed");
    }
    if (callsBack
        && (resolved == null || owner.isExternal())
        && JdkPackages.mayStartThread(owner, call.name())) {
      add(node, NO_RACE);
    }
  }

  void add(Node node, String statement) {
    found.putIfAbsent(statement, Assumed.at(node, statement));
  }

  /** In an open world every field that is written at all counts as shared, threads or not. */
  boolean startsThreads() {
    return !open && found.containsKey(NO_RACE);
  }

  List<Assumption> with(Collection<Assumption> more) {
    return Stream.concat(more.stream(), found.values().stream()).toList();
  }
}
