package org.rbsp.family.builtin;

/** Instances in which the leader's and the follower's costs are positively correlated. */
public final class CorrelatedFamily extends LinearlyCorrelatedFamily {
  public CorrelatedFamily() {
    super("correlated", "The follower's costs correlate positively with the leader's, with noise");
  }

  @Override
  long computeDistance(long cost, CostRange range) {
    return cost - range.low();
  }
}
