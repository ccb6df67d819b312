package org.rbsp.statistics;

/**
 * One measurement at one size. Several at the same size are independent replicates, such as forks.
 *
 * @param logBound the natural logarithm of the bound at {@code size}
 */
public record Observation(double size, double logBound, double measure) {
  boolean hasFiniteLogarithms() {
    return Double.isFinite(Math.log(size) + logBound + Math.log(measure));
  }
}
