package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameters;
import org.rbsp.number.Rational;

/**
 * Instances whose follower costs are a linear function of the leader costs plus noise, within the
 * range d.
 */
abstract class LinearlyCorrelatedFamily extends RandomFamily {
  /**
   * Returns the distance of {@code cost} from the endpoint of {@code range} that the follower
   * prefers.
   */
  abstract long computeDistance(long cost, CostRange range);

  LinearlyCorrelatedFamily(String name, String summary) {
    super(name, summary, List.of(C, D, NOISE));
  }

  @Override
  final CostSampler createSampler(Parameters parameters) {
    CostRange c = parameters.get(C);
    CostRange d = parameters.get(D);
    long maxNoise = computeMaxNoise(parameters);
    Rational slope = Rational.of(d.getWidth() - maxNoise, Math.max(1, c.getWidth()));
    return (item, owner, random) -> {
      long cost = c.sampleValue(random);
      long baseCost = d.low() + InstanceDimensions.scaleAndRound(slope, computeDistance(cost, c));
      return new Costs(cost, () -> baseCost + random.between(0, maxNoise));
    };
  }
}
