package dev.validpath.internal.core.analysis;

import dev.validpath.internal.core.dataflow.Effort;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import java.util.Map;

/** What a solved analysis knows just before each node, joined over the calling contexts. */
public interface AnalysisResult<Value> {
  /** The value of one of the node's operands; bottom if no valid path reaches the node. */
  Value of(Node node, Operand operand);

  /** The value of everything that the analysis tracks there, by name; empty if not reached. */
  Map<String, Value> at(Node node);

  boolean reaches(Node node);

  Effort effort();
}
