package dev.validpath.internal.core.analysis.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.dataflow.Environment;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Every numeric domain is a lattice, and its operations are monotone and sound. */
class DomainLawsTest {
  private static final List<NumericDomain<?>> DOMAINS =
      List.of(new Intervals(), new Signs(), new Parities(), new States(), new Constants());
  private static final long[] EDGES = {
    0,
    1,
    -1,
    2,
    -2,
    3,
    7,
    31,
    32,
    63,
    64,
    127,
    128,
    255,
    65535,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    1L << 32,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  /** An abstract value with one number that it stands for, and a value above it. */
  private record Sample<Value>(Value value, long member, Value above) {}

  private static long number(Random random, ValueKind kind) {
    return kind.wrap(
        random.nextInt(5) == 0
            ? random.nextLong()
            : EDGES[random.nextInt(EDGES.length)] + random.nextInt(3) - 1);
  }

  private static <Value> Value grow(
      NumericDomain<Value> domain, ValueKind kind, Value value, Random random) {
    Value grown = value;
    for (int more = random.nextInt(3); more > 0; more--) {
      grown =
          domain.join(
              grown,
              random.nextInt(10) == 0
                  ? domain.any(Domain.typeOf(kind))
                  : domain.of(kind, number(random, kind)));
    }
    return grown;
  }

  private static <Value> Sample<Value> sample(
      NumericDomain<Value> domain, ValueKind kind, Random random) {
    long member = number(random, kind);
    Value value = grow(domain, kind, domain.of(kind, member), random);
    return new Sample<>(value, member, grow(domain, kind, value, random));
  }

  private static <Value> void assertBelow(
      Lattice<Value> lattice, Value lower, Value upper, Object... about) {
    assertThat(lattice.isBelow(lower, upper))
        .as(() -> lower + " below " + upper + " for " + Arrays.toString(about))
        .isTrue();
  }

  private static <Value> void assertLatticeLaws(Lattice<Value> lattice, Value a, Value b, Value c) {
    assertThat(lattice.join(a, b)).isEqualTo(lattice.join(b, a));
    assertThat(lattice.join(a, lattice.join(b, c))).isEqualTo(lattice.join(lattice.join(a, b), c));
    assertThat(lattice.join(a, a)).isEqualTo(a);
    assertThat(lattice.join(lattice.bottom(), a)).isEqualTo(a);
    assertBelow(lattice, lattice.join(a, b), lattice.widen(a, b));
  }

  @Property(tries = 20_000, seed = "1977")
  void numericDomainsObeyTheLaws(@ForAll long seed) {
    Random random = new Random(seed);
    ValueKind kind = random.nextBoolean() ? ValueKind.INT : ValueKind.LONG;
    DOMAINS.forEach(domain -> check(domain, kind, random));
  }

  private static <Value> void check(NumericDomain<Value> domain, ValueKind kind, Random random) {
    Operator operator = List.of(Operator.values()).get(random.nextInt(Operator.values().length));
    Sample<Value> x = sample(domain, kind, random);
    Sample<Value> y = sample(domain, kind, random);
    assertLatticeLaws(domain, x.value(), y.value(), y.above());

    Sample<Value> z =
        operator.name().startsWith("SHIFT") ? sample(domain, ValueKind.INT, random) : y;
    Value result = domain.apply(operator, kind, x.value(), z.value());
    assertBelow(domain, result, domain.apply(operator, kind, x.above(), z.above()), operator, x, z);
    if (z.member() != 0 || !operator.divides()) {
      assertBelow(
          domain,
          domain.of(
              operator == Operator.COMPARE ? ValueKind.INT : kind,
              operator.apply(kind, x.member(), z.member())),
          result,
          operator,
          x,
          z);
    }

    Expression.Cast cast =
        new Expression.Cast(
            Constant.zero(kind), List.of("B", "S", "C", "I", "J").get(random.nextInt(5)));
    assertBelow(
        domain,
        domain.of(cast.kind(), cast.apply(x.member())),
        domain.convert(cast, x.value()),
        cast,
        x);
    assertBelow(domain, domain.convert(cast, x.value()), domain.convert(cast, x.above()), cast, x);

    Comparison test = List.of(Comparison.values()).get(random.nextInt(Comparison.values().length));
    Value assumed = domain.assume(test, kind, x.value(), y.value());
    assertBelow(domain, assumed, x.value(), test, x, y);
    assertBelow(domain, assumed, domain.assume(test, kind, x.above(), y.above()), test, x, y);
    if (test.holds(x.member(), y.member())) {
      assertBelow(domain, domain.of(kind, x.member()), assumed, test, x, y);
    }
  }

  @Property(tries = 2000, seed = "1977")
  void operatorsAreTheJvms(@ForAll long x, @ForAll long y) {
    int i = (int) x;
    int k = (int) y;
    List<Long> onInts =
        Stream.of(
                i + k,
                i - k,
                i * k,
                i / (k | 1),
                i % (k | 1),
                i << k,
                i >> k,
                i >>> k,
                i & k,
                i | k,
                i ^ k,
                Integer.compare(i, k))
            .map(Integer::longValue)
            .toList();
    List<Long> onLongs =
        List.of(
            x + y,
            x - y,
            x * y,
            x / (y | 1),
            x % (y | 1),
            x << y,
            x >> y,
            x >>> y,
            x & y,
            x | y,
            x ^ y,
            (long) Long.compare(x, y));

    assertThat(
            Arrays.stream(Operator.values())
                .map(operator -> operator.apply(ValueKind.INT, i, operator.divides() ? k | 1 : k)))
        .isEqualTo(onInts);
    assertThat(
            Arrays.stream(Operator.values())
                .map(operator -> operator.apply(ValueKind.LONG, x, operator.divides() ? y | 1 : y)))
        .isEqualTo(onLongs);
  }

  @Property(tries = 1000, seed = "1977")
  void pointsToSetsAndEnvironmentsAreLattices(@ForAll long seed) {
    Random random = new Random(seed);
    PointsTo domain = new PointsTo();
    Supplier<PointsTo.Sites> sites =
        () ->
            random
                .ints(random.nextInt(4), 0, 6)
                .mapToObj(
                    site -> site == 0 ? domain.any("") : domain.of(Constant.string("site " + site)))
                .reduce(domain.bottom(), domain::join);
    Supplier<Environment<PointsTo.Sites>> environments =
        () -> {
          Environment.Builder<PointsTo.Sites> builder = new Environment.Builder<>(domain, 0);
          random.ints(random.nextInt(5), 0, 5).forEach(key -> builder.add(key, sites.get()));
          return builder.build(Environment.unreached());
        };

    assertLatticeLaws(domain, sites.get(), sites.get(), sites.get());
    assertLatticeLaws(
        Environment.lattice(domain), environments.get(), environments.get(), environments.get());
  }

  @Test
  void aTestOfARemainderOrAMaskKeepsEveryValueThatPassesIt() {
    for (Domain<?> domain : List.<Domain<?>>of(new Parities(), new States())) {
      for (Comparison test : Comparison.values()) {
        assertKeepsWhatPasses(domain, Operator.REMAINDER, test);
        assertKeepsWhatPasses(domain, Operator.AND, test);
      }
    }
  }

  private static <Value> void assertKeepsWhatPasses(
      Domain<Value> domain, Operator operator, Comparison test) {
    for (int x = -5; x <= 5; x++) {
      Value value = domain.of(Constant.integral(ValueKind.INT, x));
      for (int operand : new int[] {-2, -1, 1, 2, 3, 4}) {
        for (int number = -2; number <= 2; number++) {
          if (test.holds(operator.apply(ValueKind.INT, x, operand), number)) {
            assertThat(
                    domain.assumeOfResult(
                        value, operator, Constant.integral(ValueKind.INT, operand), test, number))
                .as("%d %s %d %s %d", x, operator.symbol(), operand, test.symbol(), number)
                .isEqualTo(value);
          }
        }
      }
    }
  }
}
