package dev.validpath.internal.check;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.LibraryCause;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.location.Sources;
import java.util.ArrayList;
import java.util.List;

/** Folds the steps of a trace that are in a library, whose source its reader does not have. */
record LibrarySteps(Sources sources) {
  /** Whether a change of the class path could make the fault come or go. */
  static boolean restsOnClassPath(Fault fault) {
    LibraryCause cause = fault.library();
    return (cause != null && cause.onClassPath())
        || notesOf(fault).stream().anyMatch(note -> note.node().procedure().isOnClassPath());
  }

  List<TraceStep> fold(Fault fault) {
    List<TraceStep> folded = new ArrayList<>();
    Note inside = null;
    for (Note note : notesOf(fault)) {
      if (isOutOfReach(note.node())) {
        inside = note;
        continue;
      }
      LibraryCause cause = fault.library();
      boolean returns = note.node().site().targets().stream().anyMatch(Procedure::isOnClassPath);
      if (inside != null && !returns) {
        // The library has called back, or has left a value in a field.
        folded.add(
            Note.at(note.node(), "in " + nameOf(inside.node().procedure()) + ", " + inside.note())
                .detached());
      }
      boolean explained = inside != null && cause != null && cause.call() == note.node();
      folded.add(
          Note.at(note.node(), note.note() + (explained ? requireNonNull(cause).when() : ""))
              .detached());
      inside = null;
    }
    return List.copyOf(folded);
  }

  /** A sibling module is on the class path too, but it is the team's own code. */
  private boolean isOutOfReach(Node node) {
    return node.procedure().isOnClassPath()
        && sources.inFolder(SourceLocation.of(node).file()).isEmpty();
  }

  private static String nameOf(Procedure method) {
    return method.inSource().owner().simpleName() + "." + method.inSource().displayName();
  }

  private static List<Note> notesOf(Fault fault) {
    return fault.trace().stream().map(Note.class::cast).toList();
  }
}
