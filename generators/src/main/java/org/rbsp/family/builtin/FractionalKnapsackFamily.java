package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.Knapsack;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Rational;

/**
 * {@link Example26Blocks} as a knapsack with unit sizes. Both players maximise, so all costs are
 * negated.
 */
public final class FractionalKnapsackFamily extends BuiltInFamily {
  private static final Parameter<Integer> N =
      Parameter.integer(
              "n", "Number of items, at least 3", Example26Blocks.BLOCK_SIZE, SizeLimits.MAX_ITEMS)
          .withDefault("12");

  public FractionalKnapsackFamily() {
    super(
        "knapsack-fractional",
        "A knapsack with integer sizes and a fractional optimal capacity",
        List.of(N, VariantParameters.TIE_BREAK));
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return getBlockCount(parameters) > 1;
  }

  private static int getBlockCount(Parameters parameters) {
    return parameters.get(N) / Example26Blocks.BLOCK_SIZE;
  }

  @Override
  public Knapsack generate(Parameters parameters, long seed) {
    int n = parameters.get(N);
    int blockCount = getBlockCount(parameters);
    long rankOffset = Example26Blocks.getRankAfterLast(blockCount) + 1;
    Knapsack.Builder builder = Knapsack.builder();
    for (Example26Blocks.Item item : Example26Blocks.createItems(blockCount, seed)) {
      builder.item(
          item.id(),
          Rational.ONE,
          Rational.of(-item.cost()),
          List.of(
              Rational.of(rankOffset - item.maxRank()), Rational.of(rankOffset - item.minRank())));
    }
    // Items beyond the last block are packed last and change no value.
    for (int item = Example26Blocks.BLOCK_SIZE * blockCount + 1; item <= n; item++) {
      builder.item("e" + item, Rational.ONE, Rational.ZERO, List.of(Rational.ONE));
    }
    return builder.build().withTieBreak(parameters.get(VariantParameters.TIE_BREAK));
  }
}
