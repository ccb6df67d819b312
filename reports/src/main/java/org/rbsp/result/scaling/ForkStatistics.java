package org.rbsp.result.scaling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rbsp.statistics.IntervalEstimate;
import org.rbsp.statistics.LogMean;

/**
 * The measurements of one workload's forks. Iterations within a fork share compiled code and are
 * not independent, so each fork is one sample.
 *
 * @param forkSeconds the mean time of a call in each fork
 * @param settled whether the times had reached a steady state; null if not measured
 * @param disturbed the fraction of the measurement in which the core was shared or throttled
 * @param slowdown the factor by which contention may have inflated the time; null if not measured
 * @param allocatedBytes the bytes that one call allocates
 */
public record ForkStatistics(
    List<Double> forkSeconds,
    @Nullable Boolean settled,
    @Nullable Double disturbed,
    @Nullable Double slowdown,
    @Nullable Long allocatedBytes) {
  public static final ForkStatistics NONE = new ForkStatistics(List.of(), null, null, null, null);

  /** The maximum slowdown of an uncontended core; clock rate variation stays below it. */
  public static final double MAX_UNCONTENDED_SLOWDOWN = 1.15;

  /** A larger slowdown counts as a disturbance. */
  public static final double DISTURBANCE_THRESHOLD = 1.25;

  /** Applies if {@code slowdown} is null: above it, too few undisturbed iterations remain. */
  private static final double MAX_DISTURBED_FRACTION = 0.8;

  public ForkStatistics {
    forkSeconds = List.copyOf(forkSeconds);
  }

  public OptionalDouble computeMeanSeconds() {
    return forkSeconds.stream().mapToDouble(Double::doubleValue).average();
  }

  /** Returns the mean with its 95% confidence interval; empty for fewer than two forks. */
  public Optional<IntervalEstimate> computeInterval() {
    return computeLogMean().map(mean -> mean.toEstimateWithError(computeUncertaintyFactor()));
  }

  /** Returns the factor that widens the interval: variance misses a slowdown of all forks. */
  double computeUncertaintyFactor() {
    return slowdown != null && slowdown > MAX_UNCONTENDED_SLOWDOWN ? slowdown : 1;
  }

  /** Returns the mean with only its sampling error, which more forks would reduce. */
  public Optional<LogMean> computeLogMean() {
    return forkSeconds.size() < 2
        ? Optional.empty()
        : Optional.of(LogMean.ofAutocorrelated(forkSeconds));
  }

  /** Returns true for times of the first release, whose fixed warm-up was often too short. */
  public boolean hasLegacyWarmup() {
    return settled == null && !forkSeconds.isEmpty();
  }

  /** Returns {@code prefix} and the reliability warnings that apply, or "" if none does. */
  static String formatQualifiers(String prefix, List<ForkStatistics> statistics) {
    List<String> qualifiers = new ArrayList<>();
    if (statistics.stream().anyMatch(ForkStatistics::hasDisturbance)) {
      qualifiers.add("disturbed");
    }
    if (statistics.stream().anyMatch(ForkStatistics::hasDrift)) {
      qualifiers.add("not settled");
    }
    if (statistics.stream().anyMatch(ForkStatistics::hasLegacyWarmup)) {
      qualifiers.add("measured after a short warm-up");
    }
    return qualifiers.isEmpty() ? "" : prefix + String.join(", ", qualifiers);
  }

  public boolean hasDrift() {
    return Boolean.FALSE.equals(settled);
  }

  public boolean hasDisturbance() {
    return slowdown != null
        ? slowdown > DISTURBANCE_THRESHOLD
        : disturbed != null && disturbed > MAX_DISTURBED_FRACTION;
  }
}
