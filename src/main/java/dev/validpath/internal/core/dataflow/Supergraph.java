package dev.validpath.internal.core.dataflow;

/**
 * The control-flow graphs of all procedures, joined by calls. Nodes and procedures are dense
 * integers. Callers must not change the arrays they are given.
 *
 * <p>The successors of a call are its return sites, normal and exceptional. A procedure's start is
 * not a call and has no predecessor, and its exits have no successor.
 */
public interface Supergraph {
  int nodeCount();

  int procedureCount();

  int procedureOf(int node);

  int start(int procedure);

  int[] exits(int procedure);

  boolean isExit(int node);

  int[] successors(int node);

  int[] predecessors(int node);

  /** The procedures that the node may call; none unless it is a call with a body to follow. */
  int[] callees(int node);

  /** The nodes that may call the procedure. */
  int[] callers(int procedure);

  /** Whether control may go from this exit of a callee to this successor of the call. */
  boolean returnsTo(int call, int exit, int site);

  /** The procedures that are called from outside the graph. */
  int[] entries();

  /** Names a procedure in messages. */
  default String nameOf(int procedure) {
    return "procedure " + procedure;
  }

  /** The program's node that a node stands for, or -1. They differ in a graph that adds nodes. */
  default int originOf(int node) {
    return node;
  }

  /** The program's procedure that one stands for. They differ in a graph that copies procedures. */
  default int originalOf(int procedure) {
    return procedure;
  }

  /** Those that stand for one of the program's procedures. */
  default int[] copiesOf(int procedure) {
    return new int[] {procedure};
  }

  /** Whether the procedure only stands for the world outside. Its calls are in no call string. */
  default boolean standsForOutside(int procedure) {
    return false;
  }
}
