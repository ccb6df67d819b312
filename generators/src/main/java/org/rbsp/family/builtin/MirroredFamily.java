package org.rbsp.family.builtin;

import java.util.List;
import java.util.function.LongSupplier;
import org.rbsp.family.Parameters;

/**
 * A sampler of Goerigk and Khosravi's robust selection benchmarks, for both players' costs. If n is
 * odd, the middle item has no mirror image.
 */
public final class MirroredFamily extends RandomFamily {
  private static final CostRange RANGE = new CostRange(1, 100);

  public MirroredFamily() {
    super(
        "mirrored",
        "Costs in 1..100, then their complements 100 - cost (Goerigk and Khosravi)",
        List.of());
  }

  @Override
  CostRange getFollowerCostRange(Parameters parameters) {
    return RANGE;
  }

  /** Gives an item of the second half the random stream of its counterpart in the first half. */
  @Override
  int getStreamIndex(int item, int n) {
    return item % getFirstHalfSize(n);
  }

  private static int getFirstHalfSize(int n) {
    return (n + 1) / 2;
  }

  @Override
  CostSampler createSampler(Parameters parameters) {
    int firstHalfSize = getFirstHalfSize(parameters.get(InstanceDimensions.N));
    return (item, _, random) -> {
      LongSupplier costSupplier =
          () ->
              item < firstHalfSize
                  ? RANGE.sampleValue(random)
                  : RANGE.high() - RANGE.sampleValue(random);
      return new Costs(costSupplier.getAsLong(), costSupplier);
    };
  }
}
