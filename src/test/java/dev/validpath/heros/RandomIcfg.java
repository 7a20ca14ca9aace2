package dev.validpath.heros;

import heros.InterproceduralCFG;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small graph with all that Heros allows: several starts and return sites, exits that go on. */
final class RandomIcfg implements InterproceduralCFG<RandomIcfg.At, String> {
  record At(String method, int index) {}

  final List<At> nodes = new ArrayList<>();
  private final Set<At> starts = new HashSet<>();
  private final Set<At> exits = new HashSet<>();
  private final Map<At, List<At>> successors = new HashMap<>();
  private final Map<At, List<String>> callees = new HashMap<>();

  RandomIcfg(Random random) {
    List<String> methods =
        IntStream.rangeClosed(0, random.nextInt(5)).mapToObj(number -> "m" + number).toList();
    for (String method : methods) {
      int size = 2 + random.nextInt(6);
      for (int index = 0; index < size; index++) {
        At node = new At(method, index);
        nodes.add(node);
        Set<At> next = new LinkedHashSet<>();
        if (index + 1 < size) {
          next.add(new At(method, index + 1));
        }
        if (random.nextInt(4) == 0) {
          next.add(new At(method, random.nextInt(size)));
        }
        successors.put(node, List.copyOf(next));
        if (index == 0 || random.nextInt(10) == 0) {
          starts.add(node);
        }
        if (index + 1 == size || random.nextInt(8) == 0) {
          exits.add(node);
        }
        if (index + 1 < size && random.nextInt(3) == 0) {
          callees.put(node, methods.stream().filter(callee -> random.nextInt(3) == 0).toList());
        }
      }
    }
  }

  private Set<At> where(Predicate<At> wanted) {
    return nodes.stream().filter(wanted).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public String getMethodOf(At node) {
    return node.method;
  }

  @Override
  public List<At> getPredsOf(At node) {
    return List.copyOf(where(other -> successors.get(other).contains(node)));
  }

  @Override
  public List<At> getSuccsOf(At node) {
    return successors.get(node);
  }

  @Override
  public Collection<String> getCalleesOfCallAt(At node) {
    return callees.getOrDefault(node, List.of());
  }

  @Override
  public Collection<At> getCallersOf(String method) {
    return where(node -> getCalleesOfCallAt(node).contains(method));
  }

  @Override
  public Set<At> getCallsFromWithin(String method) {
    return where(node -> node.method.equals(method) && isCallStmt(node));
  }

  @Override
  public Collection<At> getStartPointsOf(String method) {
    return where(node -> node.method.equals(method) && isStartPoint(node));
  }

  @Override
  public Collection<At> getReturnSitesOfCallAt(At node) {
    return getSuccsOf(node);
  }

  @Override
  public boolean isCallStmt(At node) {
    return callees.containsKey(node);
  }

  @Override
  public boolean isExitStmt(At node) {
    return exits.contains(node);
  }

  @Override
  public boolean isStartPoint(At node) {
    return starts.contains(node);
  }

  @Override
  public Set<At> allNonCallStartNodes() {
    return where(node -> !isCallStmt(node) && !isStartPoint(node));
  }

  @Override
  public boolean isFallThroughSuccessor(At node, At next) {
    return next.index == node.index + 1;
  }

  @Override
  public boolean isBranchTarget(At node, At next) {
    return !isFallThroughSuccessor(node, next);
  }
}
