package dev.validpath.internal.core.ir;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Splits slots into variables. Assignments belong together if one read can see both, or if the
 * source gives them one name. Walking back from each read finds that, and liveness with it.
 */
final class VariableSplitter {
  private record Definition(Node node, int slot) {
    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Definition that && node == that.node && slot == that.slot;
    }

    @Override
    public int hashCode() {
      return 31 * node.hashCode() + slot;
    }
  }

  private record Mention(Node node, @Nullable LocalUse local) {}

  private final Map<Definition, String> names = new HashMap<>();
  private final Int2ObjectOpenHashMap<List<Mention>> reads = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<List<Node>> writes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<String> slotNames = new Int2ObjectOpenHashMap<>();
  private final List<LocalVariable> variables = new ArrayList<>();
  private final List<LocalVariable> parameters = new ArrayList<>();
  private List<Node> nodes = List.of();

  /** Union-find over a slot's value before node n (at 2n) and as assigned by it (at 2n + 1). */
  private int[] parent = {};

  private int[] seenForSlot = {};

  void name(Node definition, int slot, String name) {
    names.put(new Definition(definition, slot), name);
  }

  void nameSlot(int slot, String name) {
    slotNames.put(slot, name);
  }

  void inScope(Node node, int slot) {
    read(slot, new Mention(node, null));
  }

  private void read(int slot, Mention mention) {
    reads.computeIfAbsent(slot, unused -> new ArrayList<>()).add(mention);
  }

  Code split(List<Node> allNodes, int slots, List<String> parameterTypes, List<Member> handles) {
    nodes = allNodes;
    parent = new int[2 * nodes.size()];
    seenForSlot = new int[nodes.size()];
    Arrays.fill(seenForSlot, -1);
    for (Node node : nodes) {
      for (Operand operand : node.statement().operands()) {
        if (operand instanceof LocalUse local) {
          read(local.slot(), new Mention(node, local));
        }
      }
      LocalUse target = node.statement().target();
      if (target != null) {
        writes.computeIfAbsent(target.slot(), unused -> new ArrayList<>()).add(node);
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      int first = variables.size();
      splitSlot(slot, slot < parameterTypes.size() ? parameterTypes.get(slot) : null);
      for (LocalVariable variable : variables.subList(first, variables.size())) {
        variable.slotName = slotNames.get(slot);
      }
    }
    inferKinds();
    variables.forEach(LocalVariable::complete);
    return new Code(nodes, List.copyOf(variables), List.copyOf(parameters), handles);
  }

  private void splitSlot(int slot, @Nullable String parameterType) {
    List<Node> definitions = new ArrayList<>(writes.getOrDefault(slot, List.of()));
    definitions.add(0, nodes.get(0));
    definitions.forEach(node -> parent[2 * node.index + 1] = 2 * node.index + 1);
    List<Mention> mentions = reads.getOrDefault(slot, List.of());
    IntArrayList live = walkBack(slot, mentions);

    Map<String, Integer> named = new HashMap<>();
    for (Node node : definitions) {
      String name = names.isEmpty() ? null : names.get(new Definition(node, slot));
      Integer namesake = name == null ? null : named.putIfAbsent(name, 2 * node.index + 1);
      if (namesake != null) {
        parent[find(namesake)] = find(2 * node.index + 1);
      }
    }
    Int2ObjectOpenHashMap<LocalVariable> webs = new Int2ObjectOpenHashMap<>(2);
    new TreeMap<>(named).forEach((name, member) -> variableOf(webs, member, name));
    if (parameterType != null) {
      LocalVariable parameter = variableOf(webs, 1, null);
      parameter.parameter = slot;
      parameter.kind = ValueKind.of(parameterType);
      parameters.add(parameter);
    }
    for (Node node : definitions.subList(1, definitions.size())) {
      LocalVariable variable = variableOf(webs, 2 * node.index + 1, null);
      variable.definitions.add(node);
      requireNonNull(node.statement().target()).bind(variable);
    }
    live.forEach(index -> variableOf(webs, 2 * index, null).setLiveAt(index));
    for (Mention mention : mentions) {
      if (mention.local() != null) {
        LocalVariable variable = variableOf(webs, 2 * mention.node().index, null);
        variable.uses.add(mention.node());
        mention.node().addRead(variable);
        mention.local().bind(variable);
      }
    }
  }

  /** Joins each read with the assignments that it can see, and returns the nodes on the way. */
  private IntArrayList walkBack(int slot, List<Mention> mentions) {
    IntArrayList live = new IntArrayList();
    for (Mention mention : mentions) {
      if (mention.node().index >= 0) {
        visit(mention.node().index, slot, live);
      }
    }
    for (int i = 0; i < live.size(); i++) {
      Node node = nodes.get(live.getInt(i));
      if (node.index == 0) {
        parent[find(0)] = find(1);
      }
      for (Node before : node.before) {
        LocalUse target = before.statement().target();
        boolean assigns = target != null && target.slot() == slot && !node.startsHandler();
        if (!assigns) {
          visit(before.index, slot, live);
        }
        parent[find(2 * node.index)] = find(2 * before.index + (assigns ? 1 : 0));
      }
    }
    return live;
  }

  private void visit(int index, int slot, IntArrayList live) {
    if (seenForSlot[index] != slot) {
      seenForSlot[index] = slot;
      parent[2 * index] = 2 * index;
      live.add(index);
    }
  }

  private int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private LocalVariable variableOf(
      Int2ObjectOpenHashMap<LocalVariable> webs, int member, @Nullable String name) {
    LocalVariable variable = webs.get(find(member));
    if (variable == null) {
      variable = new LocalVariable(variables.size(), name);
      variables.add(variable);
      webs.put(find(member), variable);
    }
    return variable;
  }

  private void inferKinds() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Node node : nodes) {
        LocalUse target = node.statement().target();
        if (target != null && target.kind() == ValueKind.NONE) {
          target.variable().kind = kindAssignedBy(node.statement());
          changed |= target.kind() != ValueKind.NONE;
        }
      }
    }
  }

  private static ValueKind kindAssignedBy(Statement statement) {
    return statement instanceof Statement.Call call
        ? ValueKind.of(Descriptors.result(call.descriptor()))
        : ((Statement.Assign) statement).value().kind();
  }
}
