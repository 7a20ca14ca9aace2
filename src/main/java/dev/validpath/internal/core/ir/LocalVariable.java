package dev.validpath.internal.core.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A local variable. A slot of the JVM's frame is split into as many variables as it has unrelated
 * uses, so a variable has one kind and at most one name.
 */
public final class LocalVariable {
  List<Node> definitions = new ArrayList<>(1);
  List<Node> uses = new ArrayList<>(2);

  /**
   * Where it is live among the first 64 nodes, which in most methods are all, and among the rest.
   */
  private long liveEarly;

  private @Nullable BitSet liveLater;
  private final int index;
  private final @Nullable String name;
  ValueKind kind = ValueKind.NONE;
  int parameter = -1;
  @Nullable String slotName;

  LocalVariable(int index, @Nullable String name) {
    this.index = index;
    this.name = name;
  }

  /** Ends the collecting of its definitions and uses. */
  void complete() {
    definitions = List.copyOf(definitions);
    uses = List.copyOf(uses);
  }

  public int index() {
    return index;
  }

  /** Its name in the source; null for a temporary, or without debug information. */
  public @Nullable String name() {
    return name;
  }

  /** The name of the Jimple local that it was split from. */
  public @Nullable String slotName() {
    return slotName;
  }

  public ValueKind kind() {
    return kind;
  }

  /** Its position among the parameters, counting the receiver; -1 if it is not one. */
  public int parameter() {
    return parameter;
  }

  /** Whether it is a parameter that keeps the caller's value to the end. */
  public boolean isStableParameter() {
    return parameter >= 0 && definitions.isEmpty();
  }

  /** The nodes that assign it. */
  public List<Node> definitions() {
    return definitions;
  }

  /** The node that assigns it, if it is no parameter and there is just one. */
  public @Nullable Node onlyDefinition() {
    return parameter < 0 && definitions.size() == 1 ? definitions.get(0) : null;
  }

  /** The nodes that read it. */
  public List<Node> uses() {
    return uses;
  }

  public boolean isReadBy(Node node) {
    return node.reads(this);
  }

  /** Whether, just before the node, it may still be read or is in scope in the source. */
  public boolean isLiveAt(Node node) {
    int at = node.index();
    return at < Long.SIZE ? (liveEarly & 1L << at) != 0 : liveLater != null && liveLater.get(at);
  }

  void setLiveAt(int node) {
    if (node < Long.SIZE) {
      liveEarly |= 1L << node;
      return;
    }
    if (liveLater == null) {
      liveLater = new BitSet();
    }
    liveLater.set(node);
  }

  /** An operand that reads this variable, for asking an analysis about it. */
  public LocalUse asOperand() {
    LocalUse local = new LocalUse(-1);
    local.bind(this);
    return local;
  }
}
