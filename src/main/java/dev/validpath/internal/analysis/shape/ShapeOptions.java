package dev.validpath.internal.analysis.shape;

/** How nodes are named, and the count of structures past which a run is given up. */
public record ShapeOptions(Naming naming, int maxStructures) {
  public static final ShapeOptions DEFAULT = new ShapeOptions(Naming.REACHABILITY, 200_000);

  /** What tells the nodes of an abstract heap apart. */
  public enum Naming {
    /** The variables that point to a node or reach it, sharing and cyclicity. */
    REACHABILITY,
    /** The classic shape graph: the variables that point to a node, and sharing. */
    CLASSIC
  }
}
