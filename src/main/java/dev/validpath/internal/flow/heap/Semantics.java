package dev.validpath.internal.flow.heap;

import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import java.util.List;

/** What the heaps are built from. */
public interface Semantics {
  List<Move> movesOf(Node node);

  /** The calls that a node makes, apart from calls back. */
  List<Call> callsOf(Node node);

  /** How code outside calls an entry. The caller's places are all shared. */
  Call fromOutside(Procedure entry);
}
