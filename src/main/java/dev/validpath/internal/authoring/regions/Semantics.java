package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import java.util.List;

/** What the heaps are built from. */
public interface Semantics {
  List<RegionMove> movesOf(Node node);

  /** The calls that a node makes, apart from calls back. */
  List<Call> callsOf(Node node);

  /** How code outside calls an entry. The caller's places are all shared. */
  Call fromOutside(Procedure entry);

  int rootCount(Procedure procedure);

  /**
   * The places whose object the one that a node makes may wrap. If they share a region, the two
   * count as one object.
   */
  List<Place> mayWrap(Node birth);
}
