package org.rbsp.family.builtin;

import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.InputException;
import org.rbsp.model.Knapsack;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Rational;

/** Knapsacks whose sizes and values are independent and uniformly distributed. */
public final class UniformKnapsackFamily extends BuiltInFamily {
  static final Parameter<Integer> VALUES =
      Parameter.integer("values", "Number of the follower's possible values per item", 1, 1_000_000)
          .withDefault("3");
  private static final Parameter<CostRange> SIZE =
      CostRange.createParameter("size", "Range of the sizes, in units").withDefault("1..20");
  private static final Parameter<Rational> UNIT =
      Parameter.number("unit", "The unit of size, such as 1/4").withDefault("1");
  private static final Parameter<CostRange> C =
      CostRange.createParameter("c", "Range of the leader's values").withDefault("-50..50");
  private static final Parameter<CostRange> D =
      CostRange.createParameter("d", "Range of the follower's values").withDefault("1..1000");
  private static final Parameter<Rational> LOW =
      Parameter.part("low", "Minimum capacity, as a fraction of the total size").withDefault("0");
  private static final Parameter<Rational> HIGH =
      Parameter.part("high", "Maximum capacity, as a fraction of the total size").withDefault("1");

  public UniformKnapsackFamily() {
    super(
        "knapsack",
        "A knapsack whose sizes and values are independent and uniform",
        List.of(
            InstanceDimensions.N,
            VALUES,
            SIZE,
            UNIT,
            C,
            D,
            LOW,
            HIGH,
            VariantParameters.TIE_BREAK));
  }

  @Override
  public void check(Parameters parameters) {
    int n = parameters.get(InstanceDimensions.N);
    SizeLimits.checkSize(n, (long) n * parameters.get(VALUES));
    if (parameters.get(SIZE).low() < 0) {
      throw new InputException(
          "parameter size must not be negative, got " + parameters.get(SIZE).low());
    } else if (parameters.get(UNIT).signum() <= 0) {
      throw new InputException("parameter unit must be positive, got " + parameters.get(UNIT));
    } else if (parameters.get(D).low() <= 0) {
      throw new InputException(
          "parameter d must be positive in a knapsack, got " + parameters.get(D).low());
    } else if (parameters.get(LOW).compareTo(parameters.get(HIGH)) > 0) {
      throw new InputException(
          "low (%s) exceeds high (%s)".formatted(parameters.get(LOW), parameters.get(HIGH)));
    }
  }

  @Override
  public Knapsack generate(Parameters parameters, long seed) {
    int n = parameters.get(InstanceDimensions.N);
    int valueCount = parameters.get(VALUES);
    Rational unit = parameters.get(UNIT);
    CostRange sizeRange = parameters.get(SIZE);
    CostRange c = parameters.get(C);
    CostRange d = parameters.get(D);
    Knapsack.Builder builder = Knapsack.builder();
    for (int item = 0; item < n; item++) {
      SeededRandom random = SeededRandom.stream(seed, item);
      builder.item(
          "e" + (item + 1),
          Rational.of(sizeRange.sampleValue(random)).times(unit),
          Rational.of(c.sampleValue(random)),
          IntStream.range(0, valueCount)
              .mapToObj(_ -> Rational.of(d.sampleValue(random)))
              .toList());
    }
    Knapsack knapsack = builder.build();
    Rational totalSize = knapsack.totalSize();
    return knapsack
        .withCapacity(totalSize.times(parameters.get(LOW)), totalSize.times(parameters.get(HIGH)))
        .withTieBreak(parameters.get(VariantParameters.TIE_BREAK));
  }
}
