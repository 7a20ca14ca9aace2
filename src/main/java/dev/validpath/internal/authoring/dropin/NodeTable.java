package dev.validpath.internal.authoring.dropin;

import heros.EdgeFunction;
import heros.FlowFunction;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One node, with the flow functions that leave it and all that is known of its facts. */
final class NodeTable<Node, Fact, Method, Value> {
  /** An edge to a successor or a return site. */
  static final class Step<Node, Fact, Method, Value> {
    final NodeTable<Node, Fact, Method, Value> target;
    final FlowFunction<Fact> function;

    /** The last function of each summary edge, by its two facts. */
    @Nullable Long2ObjectOpenHashMap<EdgeFunction<Value>> summaries;

    Step(NodeTable<Node, Fact, Method, Value> target, FlowFunction<Fact> function) {
      this.target = target;
      this.function = function;
    }
  }

  /**
   * An edge to a callee.
   *
   * @param returns for each of its exits, the flow functions to the return sites
   */
  record Callee<Node, Fact, Method, Value>(
      NodeTable<Node, Fact, Method, Value> call,
      MethodTable<Node, Fact, Method, Value> method,
      FlowFunction<Fact> function,
      Map<NodeTable<Node, Fact, Method, Value>, List<FlowFunction<Fact>>> returns) {}

  final Node node;
  final MethodTable<Node, Fact, Method, Value> method;
  final boolean isCall;
  final boolean isExit;
  final List<NodeTable<Node, Fact, Method, Value>> successors = new ArrayList<>(2);

  /** Its position among its method's nodes. */
  int rank;

  // Both are empty until a fact has reached the node.
  List<Step<Node, Fact, Method, Value>> steps = List.of();
  List<Callee<Node, Fact, Method, Value>> callees = List.of();
  boolean hasFunctions;

  // Most nodes have only a first page, which is then one step away and not three.
  private final Page<Node, Fact, Method, Value> firstPage = new Page<>(this, 0);
  private List<@Nullable Page<Node, Fact, Method, Value>> laterPages = List.of();

  /**
   * The objects that came here first, where those are not the first of their number in the method.
   */
  private @Nullable Int2ObjectOpenHashMap<Fact> ownFacts;

  NodeTable(
      Node node, MethodTable<Node, Fact, Method, Value> method, boolean isCall, boolean isExit) {
    this.node = node;
    this.method = method;
    this.isCall = isCall;
    this.isExit = isExit;
  }

  int pageCount() {
    return 1 + laterPages.size();
  }

  @Nullable Page<Node, Fact, Method, Value> findPage(int index) {
    return index == 0 ? firstPage : index <= laterPages.size() ? laterPages.get(index - 1) : null;
  }

  Page<Node, Fact, Method, Value> page(int index) {
    Page<Node, Fact, Method, Value> page = findPage(index);
    if (page == null) {
      page = new Page<>(this, index);
      laterPages = laterPages.isEmpty() ? new ArrayList<>(index) : laterPages;
      while (laterPages.size() < index) {
        laterPages.add(null);
      }
      laterPages.set(index - 1, page);
    }
    return page;
  }

  Page<Node, Fact, Method, Value> pageOf(int fact) {
    return page(fact / Long.SIZE);
  }

  @Nullable JumpFunctions<Value> jumpsTo(int fact) {
    Page<Node, Fact, Method, Value> page = findPage(fact / Long.SIZE);
    return page == null ? null : page.jumps.get(fact);
  }

  Value storedValue(int fact, Value top) {
    Page<Node, Fact, Method, Value> page = findPage(fact / Long.SIZE);
    Value value = page == null ? null : page.values.get(fact);
    return value != null ? value : top;
  }

  /** Visits the facts that an edge leads to, by rising numbers. */
  void forEachFact(IntConsumer action) {
    for (int index = 0; index < pageCount(); index++) {
      Page<Node, Fact, Method, Value> page = findPage(index);
      for (long left = page == null ? 0 : page.named; left != 0; left &= left - 1) {
        action.accept(index * Long.SIZE + Long.numberOfTrailingZeros(left));
      }
    }
  }

  /**
   * The object that came first. SootUp's locals are equal by name, and problems compare them with
   * {@code ==}.
   */
  Fact fact(int number) {
    Fact own = ownFacts == null ? null : ownFacts.get(number);
    return own != null ? own : method.facts.get(number);
  }

  /** Records that an edge leads here with an object, and returns its number. */
  int name(Fact fact) {
    return name(method.facts.add(fact), fact);
  }

  int name(int number, Fact fact) {
    Page<Node, Fact, Method, Value> page = pageOf(number);
    if ((page.named & 1L << number) == 0 && fact != method.facts.get(number)) {
      if (ownFacts == null) {
        ownFacts = new Int2ObjectOpenHashMap<>(2);
      }
      ownFacts.put(number, fact);
    }
    page.named |= 1L << number;
    return number;
  }

  /** The same for facts of a predecessor's page that come here as they are. */
  void name(Page<Node, Fact, Method, Value> from, long facts) {
    if (from.node.ownFacts == null) {
      page(from.index).named |= facts;
      return;
    }
    for (long left = facts; left != 0; left &= left - 1) {
      name(from.lowest(left), from.node.fact(from.lowest(left)));
    }
  }

  int factCount() {
    int count = 0;
    for (int index = 0; index < pageCount(); index++) {
      Page<Node, Fact, Method, Value> page = findPage(index);
      count += page == null ? 0 : Long.bitCount(page.named);
    }
    return count;
  }
}
