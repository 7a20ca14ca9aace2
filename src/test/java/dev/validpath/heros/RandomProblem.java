package dev.validpath.heros;

import com.google.common.collect.Maps;
import dev.validpath.heros.RandomIcfg.At;
import heros.EdgeFunction;
import heros.EdgeFunctions;
import heros.FlowFunction;
import heros.FlowFunctions;
import heros.IDETabulationProblem;
import heros.MeetLattice;
import heros.edgefunc.EdgeIdentity;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A Heros problem with random flow, seeds and settings. Its values are sets of bits. */
class RandomProblem implements IDETabulationProblem<At, String, String, Integer, RandomIcfg> {
  static final List<String> FACTS = List.of("zero", "a", "b", "c", "d");
  private static final int ALL = 15;

  private final long seed;
  private final RandomIcfg icfg;
  private final Map<At, Set<String>> seeds = new LinkedHashMap<>();

  RandomProblem(long seed) {
    this.seed = seed;
    Random random = dice("graph");
    icfg = new RandomIcfg(random);
    boolean anywhere = random.nextBoolean();
    for (At node : icfg.nodes) {
      if (seeds.isEmpty() || ((anywhere || icfg.isStartPoint(node)) && random.nextInt(8) == 0)) {
        Set<String> facts = new LinkedHashSet<>();
        if (!anywhere || random.nextInt(4) > 0) {
          facts.add(zeroValue());
        }
        FACTS.stream().filter(fact -> random.nextInt(4) == 0).forEach(facts::add);
        seeds.put(node, facts);
      }
    }
  }

  final Random dice(Object... about) {
    return new Random(new SplittableRandom(seed * 31 + Arrays.hashCode(about)).nextLong());
  }

  FlowFunction<String> function(Object... edge) {
    return fact -> {
      Random random = dice(Arrays.hashCode(edge), fact);
      // Copies show that facts are told apart by equals.
      return FACTS.stream()
          .filter(
              target ->
                  target.equals(fact)
                      ? random.nextInt(6) > 0
                      : !target.equals(zeroValue()) && random.nextInt(8) == 0)
          .map(target -> target.equals(zeroValue()) ? target : String.valueOf(target.toCharArray()))
          .collect(Collectors.toCollection(LinkedHashSet::new));
    };
  }

  private EdgeFunction<Integer> label(Object... edge) {
    Random random = dice(edge);
    return random.nextBoolean()
        ? EdgeIdentity.v()
        : Mask.of(random.nextInt(ALL + 1), 1 << random.nextInt(8));
  }

  private record Mask(int kept, int added) implements EdgeFunction<Integer> {
    static Mask of(int kept, int added) {
      return new Mask(kept & ~added & ALL, added & ALL);
    }

    static Mask of(EdgeFunction<Integer> function) {
      return function instanceof Mask mask ? mask : new Mask(ALL, 0);
    }

    @Override
    public Integer computeTarget(Integer value) {
      return (value & kept) | added;
    }

    @Override
    public EdgeFunction<Integer> composeWith(EdgeFunction<Integer> next) {
      return of(kept & of(next).kept, next.computeTarget(added));
    }

    @Override
    public EdgeFunction<Integer> meetWith(EdgeFunction<Integer> other) {
      return of(kept | of(other).kept, added | of(other).added);
    }

    @Override
    public boolean equalTo(EdgeFunction<Integer> other) {
      return equals(of(other));
    }
  }

  @Override
  public FlowFunctions<At, String, String> flowFunctions() {
    return new FlowFunctions<>() {
      @Override
      public FlowFunction<String> getNormalFlowFunction(At node, At next) {
        return function("normal", node, next);
      }

      @Override
      public FlowFunction<String> getCallFlowFunction(At call, String callee) {
        return function("call", call, callee);
      }

      @Override
      public FlowFunction<String> getReturnFlowFunction(At call, String callee, At exit, At site) {
        return function("return", call, callee, exit, site);
      }

      @Override
      public FlowFunction<String> getCallToReturnFlowFunction(At call, At site) {
        return function("past", call, site);
      }
    };
  }

  @Override
  public EdgeFunctions<At, String, String, Integer> edgeFunctions() {
    return new EdgeFunctions<>() {
      @Override
      public EdgeFunction<Integer> getNormalEdgeFunction(
          At node, String fact, At next, String target) {
        return label("normal", node, fact, next, target);
      }

      @Override
      public EdgeFunction<Integer> getCallEdgeFunction(
          At call, String fact, String callee, String target) {
        return label("call", call, fact, callee, target);
      }

      @Override
      public EdgeFunction<Integer> getReturnEdgeFunction(
          At call, String callee, At exit, String fact, At site, String target) {
        return label("return", call, callee, exit, fact, site, target);
      }

      @Override
      public EdgeFunction<Integer> getCallToReturnEdgeFunction(
          At call, String fact, At site, String target) {
        return label("past", call, fact, site, target);
      }
    };
  }

  @Override
  public MeetLattice<Integer> meetLattice() {
    return new MeetLattice<>() {
      @Override
      public Integer topElement() {
        return 0;
      }

      @Override
      public Integer bottomElement() {
        return ALL;
      }

      @Override
      public Integer meet(Integer one, Integer other) {
        return one | other;
      }
    };
  }

  @Override
  public EdgeFunction<Integer> allTopFunction() {
    return new Mask(0, 0);
  }

  @Override
  public RandomIcfg interproceduralCFG() {
    return icfg;
  }

  @Override
  public Map<At, Set<String>> initialSeeds() {
    return new LinkedHashMap<>(Maps.transformValues(seeds, LinkedHashSet::new));
  }

  @Override
  public String zeroValue() {
    return FACTS.get(0);
  }

  @Override
  public boolean followReturnsPastSeeds() {
    return dice("past seeds").nextInt(3) == 0;
  }

  @Override
  public boolean autoAddZero() {
    return dice("zero").nextInt(3) > 0;
  }

  @Override
  public int numThreads() {
    return 1;
  }

  @Override
  public boolean computeValues() {
    return dice("values").nextInt(20) > 0;
  }

  @Override
  public boolean recordEdges() {
    return false;
  }
}
