package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;

/** A sampler of Goerigk and Khosravi's robust selection benchmarks, for both players' costs. */
public final class BimodalFamily extends RandomFamily {
  private static final CostRange LOW_RANGE = new CostRange(1, 10);
  private static final CostRange HIGH_RANGE = new CostRange(91, 100);

  public BimodalFamily() {
    super(
        "bimodal",
        "Each cost is in 1..10 or 91..100, equally likely (Goerigk and Khosravi)",
        List.of());
  }

  @Override
  CostRange getFollowerCostRange(Parameters parameters) {
    return new CostRange(LOW_RANGE.low(), HIGH_RANGE.high());
  }

  @Override
  CostSampler createSampler(Parameters parameters) {
    return (item, owner, random) -> new Costs(sampleCost(random), () -> sampleCost(random));
  }

  private static long sampleCost(SeededRandom random) {
    return (random.nextBoolean() ? LOW_RANGE : HIGH_RANGE).sampleValue(random);
  }
}
