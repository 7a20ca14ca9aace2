package dev.validpath.internal.authoring.dropin;

import dev.validpath.internal.core.dataflow.Numbering;
import heros.EdgeFunction;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facts, contexts and nodes of one method. Facts are numbered for each method, so that sets of
 * them are dense.
 */
final class MethodTable<Node, Fact, Method, Value> {
  static final int ZERO = 0;

  /** The method with one fact at its start. */
  static final class Context<Node, Fact, Method, Value> {
    final MethodTable<Node, Fact, Method, Value> method;
    final int fact;
    final int number;
    final List<CallEdge<Node, Fact, Method, Value>> callers = new ArrayList<>(1);
    final List<Vertex<Node, Fact, Method, Value>> exits = new ArrayList<>(1);

    private Context(MethodTable<Node, Fact, Method, Value> method, int fact) {
      this.method = method;
      this.fact = fact;
      number = method.contexts.size();
    }
  }

  /** A node with a fact. */
  record Vertex<Node, Fact, Method, Value>(NodeTable<Node, Fact, Method, Value> node, int fact) {}

  /** An edge from a fact at a call to a context, and the next edge from the same fact. */
  static final class CallEdge<Node, Fact, Method, Value> {
    final NodeTable.Callee<Node, Fact, Method, Value> callee;
    final int fact;
    final Fact target;
    final EdgeFunction<Value> function;
    final @Nullable CallEdge<Node, Fact, Method, Value> next;

    /** Null until the callee's thread has numbered the target. */
    private @Nullable Context<Node, Fact, Method, Value> context;

    CallEdge(
        NodeTable.Callee<Node, Fact, Method, Value> callee,
        int fact,
        Fact target,
        EdgeFunction<Value> function,
        @Nullable CallEdge<Node, Fact, Method, Value> next) {
      this.callee = callee;
      this.fact = fact;
      this.target = target;
      this.function = function;
      this.next = next;
    }

    Context<Node, Fact, Method, Value> context(ProblemGraph<Node, Fact, Method, Value> graph) {
      if (context == null) {
        MethodTable<Node, Fact, Method, Value> method = graph.explored(callee.method());
        int entering = method.facts.add(target);
        for (int i = 0; i < method.starts.size(); i++) {
          method.starts.get(i).name(entering, target);
        }
        context = method.context(entering);
      }
      return context;
    }
  }

  final Method method;
  final Numbering<Fact> facts = new Numbering<>();

  /** In reverse postorder. */
  final List<NodeTable<Node, Fact, Method, Value>> nodes = new ArrayList<>();

  final List<NodeTable<Node, Fact, Method, Value>> calls = new ArrayList<>();
  final List<NodeTable<Node, Fact, Method, Value>> starts = new ArrayList<>(1);
  final List<Context<Node, Fact, Method, Value>> contexts = new ArrayList<>();
  final BitSet pendingNodes = new BitSet();
  boolean queued;
  boolean explored;

  /** The calls of {@code computeTargets} for its edges. */
  long applied;

  /** The one thread that reads and writes this table while the problem is solved. */
  final int thread;

  private final Int2ObjectOpenHashMap<Context<Node, Fact, Method, Value>> contextByFact =
      new Int2ObjectOpenHashMap<>(4);

  MethodTable(Method method, Fact zero, int thread) {
    this.method = method;
    this.thread = thread;
    facts.add(zero);
  }

  @Nullable Context<Node, Fact, Method, Value> findContext(int fact) {
    return contextByFact.get(fact);
  }

  Context<Node, Fact, Method, Value> context(int fact) {
    Context<Node, Fact, Method, Value> context = contextByFact.get(fact);
    if (context == null) {
      context = new Context<>(this, fact);
      contexts.add(context);
      contextByFact.put(fact, context);
    }
    return context;
  }
}
