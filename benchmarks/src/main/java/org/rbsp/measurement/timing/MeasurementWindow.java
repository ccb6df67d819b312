package org.rbsp.measurement.timing;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbsp.result.scaling.ForkStatistics;

/**
 * The iterations of one size, split into the warm-up and the subsequent ones. Of the latter, only
 * the <i>uncontended</i> ones are measured, which ran on a dedicated core at full speed. The
 * selection is independent of the algorithm's times, so it retains iterations with garbage
 * collections.
 *
 * @param minProbeSeconds the minimum time of the {@link CpuSpeedProbe} in this fork
 */
record MeasurementWindow(
    List<TimedIteration> warmup, List<TimedIteration> iterations, double minProbeSeconds) {
  /** A difference between the window's halves below 5% is never a drift; above 15% it always is. */
  private static final double MIN_DRIFT = 0.05;

  private static final double MAX_NOISE_DRIFT = 0.15;

  private static final int MIN_ITERATIONS = 3;

  /** Returns the uncontended iterations or, if they are too few, the least contended ones. */
  private List<TimedIteration> getMeasuredIterations() {
    double[] slowdowns = iterations.stream().mapToDouble(this::computeSlowdown).sorted().toArray();
    int minCount = Math.min(iterations.size(), MIN_ITERATIONS);
    double maxSlowdown = Math.max(ForkStatistics.MAX_UNCONTENDED_SLOWDOWN, slowdowns[minCount - 1]);
    return iterations.stream()
        .filter(iteration -> computeSlowdown(iteration) <= maxSlowdown)
        .toList();
  }

  /** Returns the uncontended iterations and all slow ones, which are too expensive to repeat. */
  List<TimedIteration> getUncontendedIterations() {
    return iterations.stream()
        .filter(iteration ->
            iteration.isSlow()
                || computeSlowdown(iteration) <= ForkStatistics.MAX_UNCONTENDED_SLOWDOWN)
        .toList();
  }

  /** Returns the mean time per call. A median would omit garbage collection pauses. */
  double getSecondsPerCall() {
    List<TimedIteration> measured = getMeasuredIterations();
    return sumMetric(measured, TimedIteration::seconds)
        / sumMetric(measured, TimedIteration::callCount);
  }

  /** Returns the median over all iterations, since other JVM threads allocate occasionally. */
  double getBytesPerCall() {
    return computeMedian(
        iterations.stream()
            .mapToDouble(iteration -> iteration.bytes() / (double) iteration.callCount()));
  }

  static double sumMetric(
      List<TimedIteration> iterations, ToDoubleFunction<TimedIteration> metric) {
    double sum = 0;
    for (TimedIteration iteration : iterations) {
      sum += metric.applyAsDouble(iteration);
    }
    return sum;
  }

  /** Returns the fraction of iterations in which the core was shared or throttled. */
  double getDisturbedFraction() {
    return sumMetric(
            iterations,
            iteration -> computeSlowdown(iteration) > ForkStatistics.DISTURBANCE_THRESHOLD ? 1 : 0)
        / iterations.size();
  }

  /** Returns the residual slowdown of the measured iterations. */
  double computeSlowdown() {
    List<TimedIteration> measured = getMeasuredIterations();
    return sumMetric(measured, TimedIteration::seconds)
        / sumMetric(measured, iteration -> iteration.seconds() / computeSlowdown(iteration));
  }

  private double computeSlowdown(TimedIteration iteration) {
    return iteration.computeSlowdown(minProbeSeconds);
  }

  /**
   * Returns the median log time of the second half of the uncontended iterations minus that of the
   * first half, or 0 if noise explains the difference. A window of one iteration is compared with
   * the last warm-up iteration.
   */
  double computeDrift() {
    List<TimedIteration> samples =
        iterations.size() > 1
            ? getUncontendedIterations()
            : List.of(warmup.getLast(), iterations.getFirst());
    double[] logTimes =
        samples.stream()
            .mapToDouble(iteration -> Math.log(iteration.getSecondsPerCall()))
            .toArray();
    int half = logTimes.length / 2;
    if (half == 0) {
      return 0;
    }
    double change =
        computeMedian(Arrays.stream(logTimes, logTimes.length - half, logTimes.length))
            - computeMedian(Arrays.stream(logTimes, 0, half));
    // The median successive difference estimates the standard deviation even under a trend.
    double standardDeviation =
        computeMedian(
            IntStream.range(1, logTimes.length)
                .mapToDouble(i -> Math.abs(logTimes[i] - logTimes[i - 1])));
    double noise = 3 * standardDeviation / Math.sqrt(half);
    return Math.abs(change) > Math.min(MAX_NOISE_DRIFT, Math.max(MIN_DRIFT, noise)) ? change : 0;
  }

  private static double computeMedian(DoubleStream values) {
    return Quantiles.median().computeInPlace(values.toArray());
  }
}
