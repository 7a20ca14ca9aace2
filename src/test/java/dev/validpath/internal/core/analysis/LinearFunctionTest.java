package dev.validpath.internal.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.dataflow.EdgeFunction;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinearFunctionTest {
  private static final long[] NUMBERS = {
    0,
    1,
    -1,
    2,
    3,
    4,
    -6,
    128,
    256,
    65536,
    1 << 30,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE,
    (1L << 31) + 2
  };

  private static int number(Random random) {
    return (int) NUMBERS[random.nextInt(NUMBERS.length)];
  }

  /** A function from int to int, beside the plain Java that it must agree with. */
  private record Sample(EdgeFunction<Flat> function, UnaryOperator<Flat> meaning, boolean linear) {
    static Sample of(EdgeFunction<Flat> function, IntUnaryOperator java, boolean linear) {
      return new Sample(
          function,
          value ->
              value.isConstant() ? Flat.of(java.applyAsInt((int) value.number())) : Flat.UNKNOWN,
          linear);
    }

    static Sample random(Random random, int depth) {
      int a = number(random);
      int b = number(random);
      if (depth > 0) {
        Sample one = random(random, depth - 1);
        Sample two = random(random, random.nextInt(depth));
        return random.nextBoolean()
            ? new Sample(
                one.function.andThen(two.function),
                value -> two.meaning.apply(one.meaning.apply(value)),
                one.linear && two.linear)
            : new Sample(
                one.function.join(two.function),
                value -> Flat.LATTICE.join(one.meaning.apply(value), two.meaning.apply(value)),
                one.linear && two.linear);
      }
      return switch (random.nextInt(9)) {
        case 0 -> new Sample(LinearFunction.constant(a), value -> Flat.of(a), true);
        case 1 -> of(LinearFunction.identity(), x -> x, true);
        case 2 -> of(LinearFunction.conversion("B"), x -> (byte) x, false);
        case 3 -> of(LinearFunction.conversion("C"), x -> (char) x, false);
        case 4 ->
            of(
                LinearFunction.conversion("J")
                    .andThen(LinearFunction.line(a, b, ValueKind.LONG))
                    .andThen(LinearFunction.conversion("I")),
                x -> (int) (a * (long) x + b),
                true);
        default -> of(LinearFunction.line(a, b, ValueKind.INT), x -> a * x + b, true);
      };
    }
  }

  @Property(tries = 20_000, seed = "1996")
  void compositionAndJoinArePointwiseForLinesAndSoundForNarrowing(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.random(random, random.nextInt(4));

    for (long number : NUMBERS) {
      Flat argument = number == 3 ? Flat.UNKNOWN : Flat.of(ValueKind.INT.wrap(number));
      Flat value = sample.function().apply(argument);
      if (sample.linear() || value.isConstant()) {
        assertThat(value)
            .as("%s at %s", sample.function(), argument)
            .isEqualTo(sample.meaning().apply(argument));
      }
    }
  }

  @Test
  void linesCanCrossAtSeveralPointsOfTheRing() {
    EdgeFunction<Flat> either =
        LinearFunction.line(1, 0, ValueKind.INT).join(LinearFunction.line(3, -4, ValueKind.INT));

    assertThat(either.apply(Flat.of(2))).isEqualTo(Flat.of(2));
    assertThat(either.apply(Flat.of(Integer.MIN_VALUE + 2)))
        .isEqualTo(Flat.of(Integer.MIN_VALUE + 2));
    assertThat(either.apply(Flat.of(3))).isEqualTo(Flat.UNKNOWN);
  }

  @Test
  void wideningComesAfterTheIntHasWrapped() {
    EdgeFunction<Flat> widened =
        LinearFunction.line(1, 1, ValueKind.INT)
            .andThen(LinearFunction.conversion("J"))
            .andThen(LinearFunction.line(2, 0, ValueKind.LONG));

    assertThat(widened.apply(Flat.of(Integer.MAX_VALUE)))
        .isEqualTo(Flat.of(2L * Integer.MIN_VALUE));
  }
}
