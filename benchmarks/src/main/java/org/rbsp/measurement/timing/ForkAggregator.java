package org.rbsp.measurement.timing;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.ForkTime;

/** Aggregates the forks of one size into the times of its result row. */
final class ForkAggregator {
  /** With two forks, the confidence interval would be too wide to be useful. */
  static final int MIN_FORKS = 3;

  private ForkAggregator() {}

  /** Excludes disturbed forks in descending order of slowdown, down to a minimum fork count. */
  static ForkStatistics aggregateTimes(List<ForkTime> allForks, int minForks) {
    // A fork whose core was slow throughout cannot detect that, so all forks share one baseline.
    double minProbeSeconds = allForks.stream().mapToDouble(ForkTime::bestProbe).min().orElseThrow();
    ToDoubleFunction<ForkTime> slowdown =
        fork -> fork.slowdown() * fork.bestProbe() / minProbeSeconds;
    List<ForkTime> forks = new ArrayList<>(allForks);
    allForks.stream()
        .filter(fork -> slowdown.applyAsDouble(fork) > ForkStatistics.DISTURBANCE_THRESHOLD)
        .sorted(Comparator.comparingDouble(slowdown).reversed())
        .limit(Math.max(0, allForks.size() - minForks))
        .forEach(forks::remove);
    OptionalDouble meanSlowdown =
        forks.stream().mapToDouble(slowdown).filter(Double::isFinite).average();
    double bytes = computeMean(forks, ForkTime::bytes);
    return new ForkStatistics(
        Lists.transform(forks, ForkTime::seconds),
        areSettled(allForks),
        computeMean(forks, ForkTime::disturbed),
        meanSlowdown.isPresent() ? Double.valueOf(meanSlowdown.getAsDouble()) : null,
        Double.isFinite(bytes) ? Long.valueOf(Math.round(bytes)) : null);
  }

  /**
   * Returns false if most forks drift in the same direction, which indicates an insufficient
   * warm-up. Noise makes single forks drift in either direction, and the confidence interval
   * accounts for that.
   */
  private static boolean areSettled(List<ForkTime> forks) {
    long increasingCount = forks.stream().filter(fork -> fork.drift() > 0).count();
    long warmingUpCount = forks.stream().filter(fork -> !fork.settled()).count() - increasingCount;
    return 2 * Math.max(increasingCount, warmingUpCount) <= forks.size();
  }

  private static double computeMean(List<ForkTime> forks, ToDoubleFunction<ForkTime> metric) {
    return forks.stream().mapToDouble(metric).average().orElseThrow();
  }
}
