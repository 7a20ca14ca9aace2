package dev.validpath;

import dev.validpath.check.Skipped;
import dev.validpath.heros.JimpleIcfg;
import dev.validpath.internal.jimple.JimpleMethod;
import dev.validpath.internal.jimple.StatementGraph;
import dev.validpath.internal.program.Program;
import java.util.List;

/** A program that has been read and linked, for asking questions of. It holds no open file. */
public final class LoadedProgram {
  private final Program program;
  private final StatementGraph graph;

  LoadedProgram(Program program) {
    this.program = program;
    graph =
        new StatementGraph(
            program,
            program.procedures().stream()
                .map(procedure -> new JimpleMethod(procedure, null))
                .toList());
  }

  /** Returns the supergraph, as Heros takes it. */
  public JimpleIcfg icfg() {
    return graph;
  }

  /** Returns the classes and methods that could not be loaded, and count as unknown code. */
  public List<Skipped> skipped() {
    return program.skipped();
  }
}
