package org.rbsp.measurement.timing;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rbsp.measurement.workload.ForkReport;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;
import org.rbsp.statistics.LogMean;

/**
 * One algorithm on all its sizes. It selects the sizes for the next fork from their stored {@link
 * TimingCheckpoint} alone, so a resumed run continues as an uninterrupted one would.
 */
final class TimedSeries {
  /** A confidence interval requires two forks, regardless of their duration. */
  private static final int MIN_FORKS = 2;

  private final TimingSettings settings;
  private final Map<Workload, TimingCheckpoint> sizes;

  TimedSeries(Map<Workload, TimingCheckpoint> sizes, TimingSettings settings) {
    this.sizes = new LinkedHashMap<>(sizes);
    this.settings = settings;
  }

  TimingCheckpoint getCheckpoint(Workload size) {
    return requireNonNull(sizes.get(size));
  }

  Measurement getMeasurement(Workload size) {
    return getCheckpoint(size).toMeasurement(settings);
  }

  /**
   * Returns the sizes for the next fork, or none if the series is complete. The size with the
   * minimum fork count is selected. Unless it requires a separate fork, all other pending sizes
   * that can share one are added.
   */
  List<Workload> selectNextFork() {
    boolean needsPrecision = settings.hasAdaptiveForkCount() && !isPrecise();
    List<Workload> pendingSizes =
        sizes.keySet().stream()
            .filter(size -> needsFork(getCheckpoint(size), needsPrecision))
            .toList();
    return pendingSizes.stream()
        .min(Comparator.comparingInt(size -> getCheckpoint(size).forks().size()))
        .map(first ->
            getCheckpoint(first).alone()
                ? List.of(first)
                : pendingSizes.stream().filter(size -> !getCheckpoint(size).alone()).toList())
        .orElse(List.of());
  }

  private boolean needsFork(TimingCheckpoint size, boolean needsPrecision) {
    return size.outcome() == CallStatus.OK
        && (size.forks().size() < settings.forks().orElse(MIN_FORKS)
            || (needsPrecision && hasBudgetForFork(size)));
  }

  /**
   * Returns true if the time budget of {@code size} allows another fork of average duration. The
   * series' budget is split equally among its sizes, so that a slow size cannot starve the others.
   */
  private boolean hasBudgetForFork(TimingCheckpoint size) {
    Duration maxTime = settings.maxTime().orElse(settings.schedule().effort().maxTime);
    return size.spentSeconds() * (size.forks().size() + 1) / size.forks().size()
        <= maxTime.toMillis() / 1e3 / getSuccessfulSizes().size();
  }

  /**
   * Returns true if the median confidence interval of the sizes meets the precision. Returns false
   * while a size with remaining budget has fewer than {@link TimingPreset#getMinForksForPrecision}
   * included forks.
   */
  private boolean isPrecise() {
    TimingPreset effort = settings.schedule().effort();
    List<TimingCheckpoint> pendingSizes =
        getSuccessfulSizes().stream()
            .filter(size -> size.forks().size() == 0 || hasBudgetForFork(size))
            .toList();
    if (pendingSizes.isEmpty()
        || pendingSizes.stream()
            .anyMatch(size ->
                size.toMeasurement(settings).times().forkSeconds().size()
                    < effort.getMinForksForPrecision())) {
      return false;
    }
    List<Double> relativeHalfWidths =
        getSuccessfulSizes().stream()
            .flatMap(size -> size.toMeasurement(settings).times().computeLogMean().stream())
            .map(LogMean::toEstimate)
            .map(time -> time.high() / time.value() - 1)
            .toList();
    return Quantiles.median().compute(relativeHalfWidths)
        <= settings.precision().orElse(effort.precision);
  }

  private List<TimingCheckpoint> getSuccessfulSizes() {
    return sizes.values().stream().filter(size -> size.outcome() == CallStatus.OK).toList();
  }

  /**
   * Records the {@code reports} of a fork, and attributes its {@code seconds} to its sizes.
   *
   * <p>Start-up and warm-up benefit all sizes, so the time is split evenly, except that a size's
   * call time beyond twice the minimum is attributed to that size alone. If a size failed, each
   * other size is attributed only its own call time.
   */
  void recordFork(List<Workload> fork, List<Optional<ForkReport>> reports, double seconds) {
    List<ForkTime> times =
        reports.stream().flatMap(report -> report.flatMap(ForkReport::time).stream()).toList();
    double thresholdSeconds = 2 * times.stream().mapToDouble(ForkTime::busySeconds).min().orElse(0);
    ToDoubleFunction<ForkTime> excess = time -> Math.max(0, time.busySeconds() - thresholdSeconds);
    double sharedSeconds = (seconds - times.stream().mapToDouble(excess).sum()) / fork.size();
    Function<ForkTime, Double> attributedSeconds =
        time ->
            times.size() < fork.size()
                ? time.busySeconds()
                : sharedSeconds + excess.applyAsDouble(time);
    for (int i = 0; i < fork.size(); i++) {
      TimingCheckpoint checkpoint = getCheckpoint(fork.get(i));
      ForkReport report = reports.get(i).orElse(null);
      if (report != null && report.crashed() && fork.size() > 1) {
        sizes.put(fork.get(i), checkpoint.withSeparateForks());
      } else if (report != null) {
        sizes.put(
            fork.get(i),
            checkpoint.withForkReport(report, report.time().map(attributedSeconds).orElse(0.0)));
      }
    }
  }
}
