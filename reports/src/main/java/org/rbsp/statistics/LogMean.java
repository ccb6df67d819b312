package org.rbsp.statistics;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * An estimate on a log scale, so that its confidence interval is strictly positive.
 *
 * @param variance the variance of {@code log}
 * @param degreesOfFreedom the Welch–Satterthwaite degrees of freedom
 */
public record LogMean(double log, double variance, double degreesOfFreedom) {
  private static final double MIN_AUTOCORRELATION = 1.0 / 3;

  /** Returns the mean of {@code values}: at least two independent, positive observations. */
  public static LogMean of(List<Double> values) {
    Stats logs = Stats.of(Lists.transform(values, Math::log));
    return new LogMean(
        Math.log(Stats.meanOf(values)), logs.sampleVariance() / values.size(), values.size() - 1.0);
  }

  /**
   * Returns the mean of {@code values}: at least two positive, possibly autocorrelated
   * observations. A lag-1 autocorrelation ρ multiplies the variance of the mean by (1+ρ)/(1−ρ).
   * Small samples underestimate ρ, so it is assumed to be at least 1/3.
   */
  public static LogMean ofAutocorrelated(List<Double> values) {
    List<Double> logs = Lists.transform(values, Math::log);
    double mean = Stats.meanOf(logs);
    double products = 0;
    double squares = 0;
    for (int i = 0; i < logs.size(); i++) {
      squares += Math.pow(logs.get(i) - mean, 2);
      products += i == 0 ? 0 : (logs.get(i) - mean) * (logs.get(i - 1) - mean);
    }
    double n = logs.size();
    // The estimator has a bias of -1/n. The upper limit corresponds to an effective sample size of
    // 1.
    double sampleAutocorrelation = squares > 0 ? products / squares + 1 / n : 0;
    double rho = Math.min(Math.max(MIN_AUTOCORRELATION, sampleAutocorrelation), (n - 1) / (n + 1));
    LogMean independent = of(values);
    // An autocorrelation above the assumed minimum also reduces the degrees of freedom.
    double degreesOfFreedom =
        independent.degreesOfFreedom
            * computeVarianceInflation(MIN_AUTOCORRELATION)
            / computeVarianceInflation(rho);
    return new LogMean(
        independent.log, independent.variance * computeVarianceInflation(rho), degreesOfFreedom);
  }

  private static double computeVarianceInflation(double rho) {
    return (1 + rho) / (1 - rho);
  }

  private double computeQuantile(int intervalCount) {
    return new TDistribution(degreesOfFreedom)
        .inverseCumulativeProbability(1 - 0.025 / intervalCount);
  }

  /** Returns the ratio to the independent estimate {@code other}. */
  public LogMean dividedBy(LogMean other) {
    return product(List.of(this, other.pow(-1)));
  }

  /** Returns the product of the independent estimates {@code terms}. */
  public static LogMean product(List<LogMean> terms) {
    double variance = terms.stream().mapToDouble(LogMean::variance).sum();
    double welchDenominator =
        terms.stream()
            .mapToDouble(term -> term.variance * term.variance / term.degreesOfFreedom)
            .sum();
    return new LogMean(
        terms.stream().mapToDouble(LogMean::log).sum(),
        variance,
        welchDenominator > 0 ? variance * variance / welchDenominator : 1);
  }

  /** Returns this estimate raised to {@code power}. */
  public LogMean pow(double power) {
    return new LogMean(log * power, variance * power * power, degreesOfFreedom);
  }

  /** Returns the 95% interval, widened for an independent error of up to {@code factor}. */
  public IntervalEstimate toEstimateWithError(double factor) {
    double halfWidth = Math.hypot(computeQuantile(1) * Math.sqrt(variance), Math.log(factor));
    return new IntervalEstimate(log, log - halfWidth, log + halfWidth).exp();
  }

  /** Returns the mean with its 95% confidence interval. */
  public IntervalEstimate toEstimate() {
    return toSimultaneousEstimate(1);
  }

  /** Returns one of several intervals with a joint confidence level of 95% (Bonferroni). */
  public IntervalEstimate toSimultaneousEstimate(int intervalCount) {
    double halfWidth = computeQuantile(intervalCount) * Math.sqrt(variance);
    return new IntervalEstimate(log, log - halfWidth, log + halfWidth).exp();
  }
}
