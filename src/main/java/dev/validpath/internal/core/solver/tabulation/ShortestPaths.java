package dev.validpath.internal.core.solver.tabulation;

import dev.validpath.internal.core.dataflow.FlowFunctions;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * A breadth-first search of a finished tabulation, over its edges, summary edges and calls. A path
 * that never returns but by a summary is valid. A summary is then spelled out by a search of the
 * callee over older edges alone, so that this ends in a recursion too.
 */
final class ShortestPaths {
  private static final int NONE = Rows.NONE;
  private static final int ZERO = FlowFunctions.ZERO;

  /** Past this many steps, a summary is spelled out only if the fact arises within it. */
  private static final int MAX_STEPS = 1000;

  private final Tabulation<?> table;
  private final Vertices vertices;
  private final Int2LongOpenHashMap summaries;

  /** For each vertex the one before it and the edge between them, which is none for a call. */
  private final long[] arrivals;

  private final int[] ranks;
  private int ranked;

  ShortestPaths(Tabulation<?> table, Int2LongOpenHashMap summaries, int[] roundEnds) {
    this.table = table;
    this.summaries = summaries;
    vertices = table.vertices;
    arrivals = new long[vertices.limit()];
    ranks = new int[vertices.limit()];
    search(roundEnds);
  }

  private int startOf(int call) {
    int context = table.calls.get(call, Tabulation.CONTEXT);
    return vertices.find(
        table.exploration.starts(table.contexts.get(context, Tabulation.PROCEDURE))[0],
        table.contexts.get(context, Tabulation.ENTRY_FACT));
  }

  private void search(int[] roundEnds) {
    int[] firstCall = new int[vertices.limit()];
    int[] nextCall = new int[table.calls.limit()];
    for (int call = table.calls.limit() - 1; call > NONE; call--) {
      int caller = table.calls.get(call, Tabulation.CALLER);
      nextCall[call] = firstCall[caller];
      firstCall[caller] = call;
    }
    List<LongArrayList> waiting =
        Stream.generate(LongArrayList::new).limit(roundEnds.length).toList();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(NONE);
    for (int round = 0; round < roundEnds.length; round++) {
      waiting
          .get(round)
          .forEach(
              arrival -> arrive(table.edges.get((int) arrival, Tabulation.TARGET), arrival, queue));
      while (!queue.isEmpty()) {
        table.tick();
        int vertex = queue.dequeueInt();
        for (int call = firstCall[vertex]; call != NONE; call = nextCall[call]) {
          arrive(startOf(call), Tabulation.key(vertex, NONE), queue);
        }
        for (int edge = vertices.get(vertex, Vertices.FIRST_EDGE);
            edge != NONE;
            edge = table.edges.get(edge, Tabulation.NEXT)) {
          if (edge < roundEnds[round]) {
            arrive(table.edges.get(edge, Tabulation.TARGET), Tabulation.key(vertex, edge), queue);
          } else {
            int later = round;
            while (edge >= roundEnds[later]) {
              later++;
            }
            waiting.get(later).add(Tabulation.key(vertex, edge));
          }
        }
      }
    }
  }

  /** Zero goes first, so that a path is as short as it can be from where its fact arises. */
  private void arrive(int vertex, long arrival, IntArrayFIFOQueue queue) {
    if (ranks[vertex] == 0) {
      ranks[vertex] = ++ranked;
      arrivals[vertex] = arrival;
      if (factOf(vertex) == ZERO) {
        queue.enqueueFirst(vertex);
      } else {
        queue.enqueue(vertex);
      }
    }
  }

  int rank(int vertex) {
    return ranks[vertex];
  }

  private int factOf(int vertex) {
    return vertices.get(vertex, Vertices.FACT);
  }

  List<TracedIfds.Step> to(int vertex) {
    List<TracedIfds.Step> steps = new ArrayList<>();
    walkBack(vertex, NONE, at -> arrivals[at], factOf(vertex) != ZERO, steps);
    Collections.reverse(steps);
    return steps;
  }

  /** Adds steps, last first, and says whether it has come to where the fact arises. */
  private boolean walkBack(
      int from,
      int stop,
      IntToLongFunction arrivalAt,
      boolean stopsAtZero,
      List<TracedIfds.Step> steps) {
    for (int at = from; at != NONE; ) {
      boolean arises = stopsAtZero && factOf(at) == ZERO;
      long arrival = at == stop || arises ? 0 : arrivalAt.applyAsLong(at);
      int before = (int) (arrival >>> Integer.SIZE);
      int edge = (int) arrival;
      boolean spelled =
          summaries.containsKey(edge)
              && factOf(before) != factOf(at)
              && (factOf(before) == ZERO || steps.size() < MAX_STEPS);
      steps.add(
          new TracedIfds.Step(
              vertices.get(at, Vertices.NODE),
              factOf(at),
              spelled ? vertices.get(before, Vertices.NODE) : -1));
      if (arises || (spelled && spellOut(edge, steps))) {
        return true;
      }
      at = before;
    }
    return false;
  }

  private boolean spellOut(int summary, List<TracedIfds.Step> steps) {
    int start = startOf((int) (summaries.get(summary) >>> Integer.SIZE));
    int exit = (int) summaries.get(summary);
    Int2LongOpenHashMap found = new Int2LongOpenHashMap();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(start);
    while (!found.containsKey(exit)) {
      int vertex = queue.dequeueInt();
      for (int edge = vertices.get(vertex, Vertices.FIRST_EDGE);
          edge != NONE;
          edge = table.edges.get(edge, Tabulation.NEXT)) {
        int target = table.edges.get(edge, Tabulation.TARGET);
        if (edge < summary && !found.containsKey(target)) {
          found.put(target, Tabulation.key(vertex, edge));
          queue.enqueue(target);
        }
      }
    }
    return walkBack(exit, start, found::get, true, steps);
  }
}
