package dev.validpath.internal.authoring.dropin;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.dataflow.StoredSupergraph;
import heros.InterproceduralCFG;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a Heros graph that some seeds can reach, as a supergraph. Each method gets a start of
 * its own, which leads to its start points and its seeds, and each exit gets a last node after it.
 */
final class NumberedIcfg<Node, Method> extends StoredSupergraph {
  private final InterproceduralCFG<Node, Method> icfg;
  private final Numbering<Method> methods = new Numbering<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  /** Null at a start. The node after an exit has the exit's statement. */
  private final List<@Nullable Node> statements = new ArrayList<>();

  private final IntArrayList procedureOf = new IntArrayList();
  private final IntArrayList starts = new IntArrayList();
  private final List<IntArrayList> exits = new ArrayList<>();
  private final BitSet isExit = new BitSet();
  private final int[] entries;

  /** Takes the statements at which paths begin. */
  NumberedIcfg(InterproceduralCFG<Node, Method> icfg, Collection<Node> beginnings) {
    this.icfg = icfg;
    ListMultimap<Integer, Node> begun = ArrayListMultimap.create();
    beginnings.forEach(node -> begun.put(procedure(icfg.getMethodOf(node)), node));
    entries = IntStream.range(0, methods.size()).toArray();
    List<int[]> successors = new ArrayList<>();
    List<int[]> callees = new ArrayList<>();
    for (int node = 0; node < statements.size(); node++) {
      Node statement = statements.get(node);
      int procedure = procedureOf(node);
      IntSet next = new IntLinkedOpenHashSet();
      int[] called = IntArrays.EMPTY_ARRAY;
      if (statement == null) {
        icfg.getStartPointsOf(methods.get(procedure))
            .forEach(each -> next.add(node(each, procedure)));
        begun.get(procedure).forEach(each -> next.add(node(each, procedure)));
      } else if (isExit(node)) {
        exits.get(procedure).add(node);
      } else if (icfg.isCallStmt(statement)) {
        icfg.getReturnSitesOfCallAt(statement).forEach(each -> next.add(node(each, procedure)));
        called =
            icfg.getCalleesOfCallAt(statement).stream()
                .mapToInt(this::procedure)
                .distinct()
                .toArray();
      } else {
        icfg.getSuccsOf(statement).forEach(each -> next.add(node(each, procedure)));
        if (icfg.isExitStmt(statement)) {
          isExit.set(statements.size());
          next.add(add(statement, procedure));
        }
      }
      successors.add(next.intStream().sorted().toArray());
      callees.add(called);
    }
    store(successors.toArray(int[][]::new), callees.toArray(int[][]::new), methods.size());
  }

  private int procedure(Method method) {
    int procedure = methods.add(method);
    if (procedure == starts.size()) {
      starts.add(add(null, procedure));
      exits.add(new IntArrayList(1));
    }
    return procedure;
  }

  private int node(Node statement, int procedure) {
    return numbers.computeIfAbsent(statement, unused -> add(statement, procedure));
  }

  private int add(@Nullable Node statement, int procedure) {
    statements.add(statement);
    procedureOf.add(procedure);
    return statements.size() - 1;
  }

  /** The number of a statement, or -1 if the seeds cannot reach it. */
  int find(Node statement) {
    return numbers.getOrDefault(statement, -1);
  }

  Node statement(int node) {
    return requireNonNull(statements.get(node));
  }

  Method method(int procedure) {
    return methods.get(procedure);
  }

  boolean isStartPoint(int node) {
    return icfg.getStartPointsOf(method(procedureOf(node))).contains(statement(node));
  }

  boolean isEntry(int procedure) {
    return procedure < entries.length;
  }

  @Override
  public int procedureOf(int node) {
    return procedureOf.getInt(node);
  }

  @Override
  public int start(int procedure) {
    return starts.getInt(procedure);
  }

  @Override
  public int[] exits(int procedure) {
    return exits.get(procedure).toIntArray();
  }

  @Override
  public boolean isExit(int node) {
    return isExit.get(node);
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return true;
  }

  @Override
  public int[] entries() {
    return entries;
  }
}
