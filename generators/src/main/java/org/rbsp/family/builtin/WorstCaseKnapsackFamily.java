package org.rbsp.family.builtin;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.InputException;
import org.rbsp.model.Knapsack;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Rational;

/**
 * Worst-case inputs for Algorithms 7 and 8, with independent parameters for n, u and A. The values
 * per unit of size come from {@link DistinctCosts}, so most items are optional at most pairs (e*,
 * δ*). One size is 1, so no common divisor reduces the table size.
 */
public final class WorstCaseKnapsackFamily extends BuiltInFamily {
  private static final int MEAN_SIZE = 10;
  private static final int MAX_VALUE = 1000;
  private static final Parameter<Integer> N =
      Parameter.integer("n", "Number of items, at least 2", 2, SizeLimits.MAX_ITEMS)
          .withDefault("20");
  private static final Parameter<Integer> TOTAL_SIZE =
      Parameter.integer(
              "total-size", "The sum A of all sizes (default: 10 n)", 2, Integer.MAX_VALUE)
          .optional();

  public WorstCaseKnapsackFamily() {
    super(
        "knapsack-worst-case",
        "Worst case for the knapsack algorithms: interleaved values and a given total size",
        List.of(N, UniformKnapsackFamily.VALUES, TOTAL_SIZE, VariantParameters.TIE_BREAK));
  }

  @Override
  public void check(Parameters parameters) {
    int n = parameters.get(N);
    SizeLimits.checkSize(n, (long) n * parameters.get(UniformKnapsackFamily.VALUES));
    if (getTotalSize(parameters) < n) {
      throw new InputException(
          "total-size (%s) is less than the number of items n (%s)"
              .formatted(getTotalSize(parameters), n));
    }
  }

  private static long getTotalSize(Parameters parameters) {
    return parameters
        .find(TOTAL_SIZE)
        .map(Integer::longValue)
        .orElse((long) MEAN_SIZE * parameters.get(N));
  }

  @Override
  public Knapsack generate(Parameters parameters, long seed) {
    int n = parameters.get(N);
    long[] sizes = sampleSizes(n, getTotalSize(parameters), SeededRandom.stream(seed, -1));
    IntFunction<List<Rational>> valuesPerUnitSize =
        DistinctCosts.createNestedCosts(n, parameters.get(UniformKnapsackFamily.VALUES), seed);
    SeededRandom random = SeededRandom.stream(seed, 0);
    Knapsack.Builder builder = Knapsack.builder();
    for (int item = 0; item < n; item++) {
      Rational size = Rational.of(sizes[item]);
      builder.item(
          "e" + (item + 1),
          size,
          Rational.of(random.between(-MAX_VALUE, MAX_VALUE)),
          valuesPerUnitSize.apply(item).stream().map(size::times).toList());
    }
    return builder.build().withTieBreak(parameters.get(VariantParameters.TIE_BREAK));
  }

  /**
   * Returns sizes of at least 1. Random cut points distribute the remainder of {@code total} over
   * all items but the first.
   */
  private static long[] sampleSizes(int n, long total, SeededRandom random) {
    long[] cutPoints = new long[n + 1];
    for (int i = 2; i < n; i++) {
      cutPoints[i] = random.between(0, total - n);
    }
    cutPoints[n] = total - n;
    Arrays.sort(cutPoints);
    return IntStream.range(0, n)
        .mapToLong(item -> 1 + cutPoints[item + 1] - cutPoints[item])
        .toArray();
  }
}
