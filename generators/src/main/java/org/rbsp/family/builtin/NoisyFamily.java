package org.rbsp.family.builtin;

import java.util.List;
import java.util.function.Function;
import org.rbsp.family.Parameters;
import org.rbsp.model.Owner;

/** Instances in which each follower cost is the item's nominal cost plus random noise. */
public final class NoisyFamily extends RandomFamily {
  public NoisyFamily() {
    super(
        "noisy",
        "The follower's costs are a nominal cost from d plus noise",
        List.of(C, SHARED_C, D, NOISE));
  }

  @Override
  CostSampler createSampler(Parameters parameters) {
    Function<Owner, CostRange> c = getLeaderCostRanges(parameters);
    CostRange d = parameters.get(D);
    long maxNoise = computeMaxNoise(parameters);
    return (item, owner, random) -> {
      long cost = c.apply(owner).sampleValue(random);
      long nominalCost = d.sampleValue(random);
      return new Costs(cost, () -> nominalCost + random.between(0, maxNoise));
    };
  }
}
