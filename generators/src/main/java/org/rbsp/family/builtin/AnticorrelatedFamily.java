package org.rbsp.family.builtin;

/** Instances in which the leader's and the follower's costs are negatively correlated. */
public final class AnticorrelatedFamily extends LinearlyCorrelatedFamily {
  public AnticorrelatedFamily() {
    super("opposed", "The follower's costs correlate negatively with the leader's, with noise");
  }

  @Override
  long computeDistance(long cost, CostRange range) {
    return range.high() - cost;
  }
}
