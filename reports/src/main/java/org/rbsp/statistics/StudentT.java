package org.rbsp.statistics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** Student's t distribution. */
public final class StudentT {
  private static final Map<Long, Double> CRITICAL_VALUES = new ConcurrentHashMap<>();

  private StudentT() {}

  /** Returns the half-width of a two-sided 95% confidence interval, in standard errors. */
  public static double getCriticalValue95(long degreesOfFreedom) {
    return CRITICAL_VALUES.computeIfAbsent(
        degreesOfFreedom,
        freedom -> new TDistribution(freedom.doubleValue()).inverseCumulativeProbability(0.975));
  }
}
