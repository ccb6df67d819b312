package org.rbsp.measurement.timing;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rbsp.result.scaling.ForkTime;

/**
 * Interleaves the iterations of a fork's sizes until their times stop decreasing and the JIT
 * compiler is nearly idle. The iterations that show this steady state are also the measurement.
 */
final class RoundRobinScheduler {
  private static final long MIN_WINDOW_MILLIS = 100;

  /** The JIT compiler is idle if it runs for at most this fraction of the time. */
  private static final double MAX_IDLE_COMPILER_FRACTION = 0.2;

  /** The fraction of each size's measurement time that its uncontended iterations must reach. */
  private static final double MIN_UNCONTENDED_FRACTION = 0.1;

  private final ForkSchedule schedule;
  private final BiConsumer<IterationHistory, ForkTime> listener;

  /** The seconds used by each active size. The size with the minimum is scheduled next. */
  private final Map<IterationHistory, Double> usedSeconds = new LinkedHashMap<>();

  private final List<IterationHistory> deferredSizes = new ArrayList<>();
  private double minProbeSeconds = Double.POSITIVE_INFINITY;

  private RoundRobinScheduler(
      ForkSchedule schedule, BiConsumer<IterationHistory, ForkTime> listener) {
    this.schedule = schedule;
    this.listener = listener;
  }

  /**
   * Passes the time of each size to {@code listener}, once. A size with slow calls would delay the
   * others, so it is deferred and measured separately at the end.
   */
  static void measure(
      List<IterationHistory> sizes,
      ForkSchedule schedule,
      BiConsumer<IterationHistory, ForkTime> listener) {
    RoundRobinScheduler scheduler = new RoundRobinScheduler(schedule, listener);
    scheduler.run(sizes);
    List.copyOf(scheduler.deferredSizes).forEach(size -> scheduler.run(List.of(size)));
  }

  private void run(List<IterationHistory> sizes) {
    usedSeconds.clear();
    sizes.forEach(size -> usedSeconds.put(size, 0.0));
    sizes.forEach(this::deferIfSlow);
    Map<IterationHistory, MeasurementWindow> windows = getWindows();
    while (windows.size() < usedSeconds.size() || !isComplete(windows.values())) {
      IterationHistory next = selectNextSize(windows.keySet());
      next.runIteration();
      minProbeSeconds = Math.min(minProbeSeconds, next.getLastIteration().probe().minSeconds());
      // Capped at one window, so that a long iteration does not starve its size in later windows.
      usedSeconds.merge(
          next,
          Math.min(next.getLastIteration().seconds(), getMeasurementSettings().getTotalSeconds()),
          Double::sum);
      deferIfSlow(next);
      windows = getWindows();
    }
    boolean compilerIdle = isCompilerIdle(windows.values());
    windows.forEach((size, window) ->
        listener.accept(
            size,
            new ForkTime(
                window.getSecondsPerCall(),
                window.getBytesPerCall(),
                compilerIdle && window.computeDrift() == 0,
                window.computeDrift(),
                window.getDisturbedFraction(),
                window.computeSlowdown(),
                minProbeSeconds,
                size.getTotalSeconds())));
  }

  /** Returns the size with the minimum used time, preferring sizes without a complete window. */
  private IterationHistory selectNextSize(Set<IterationHistory> completeSizes) {
    Set<IterationHistory> incompleteSizes = Sets.difference(usedSeconds.keySet(), completeSizes);
    return Collections.min(
        incompleteSizes.isEmpty() ? completeSizes : incompleteSizes,
        Comparator.comparing(usedSeconds::get));
  }

  private void deferIfSlow(IterationHistory size) {
    if (usedSeconds.size() > 1 && size.getLastIteration().isSlow()) {
      usedSeconds.remove(size);
      deferredSizes.add(size);
    }
  }

  /** Returns the window of each size that has run enough iterations to have one. */
  private Map<IterationHistory, MeasurementWindow> getWindows() {
    IterationSettings measurement = getMeasurementSettings();
    Map<IterationHistory, MeasurementWindow> windows = new LinkedHashMap<>();
    for (IterationHistory size : usedSeconds.keySet()) {
      (schedule.warmup().isPresent()
              ? size.getWindowAfter(schedule.warmup().get(), measurement, minProbeSeconds)
              : size.getLatestWindow(measurement, minProbeSeconds))
          .ifPresent(window -> windows.put(size, window));
    }
    return windows;
  }

  private IterationSettings getMeasurementSettings() {
    long millis = Math.round(1000 * schedule.effort().getMinWindowSeconds() / usedSeconds.size());
    return schedule
        .measurement()
        .orElse(new IterationSettings(1, Duration.ofMillis(Math.max(MIN_WINDOW_MILLIS, millis))));
  }

  /**
   * Returns true if the measurement can stop, given that each size has a complete window. A fixed
   * warm-up is not extended. Otherwise it stops at a steady state or at the maximum warm-up time.
   */
  private boolean isComplete(Collection<MeasurementWindow> windows) {
    if (schedule.warmup().isPresent()) {
      return true;
    }
    double warmupSeconds = sumMetric(windows, MeasurementWindow::warmup, TimedIteration::seconds);
    if (warmupSeconds >= schedule.effort().getMaxWarmupSeconds()
        && windows.stream().allMatch(window -> window.warmup().size() > 1)) {
      return true;
    }
    return warmupSeconds >= schedule.effort().getMinWindowSeconds()
        && isCompilerIdle(windows)
        && windows.stream().allMatch(this::hasEnoughUncontendedTime)
        && !areTimesDecreasing(windows);
  }

  /** Returns true if half of the sizes or more get faster. They share code, so warm up together. */
  private static boolean areTimesDecreasing(Collection<MeasurementWindow> windows) {
    return 2 * windows.stream().filter(window -> window.computeDrift() < 0).count()
        >= Math.max(1, windows.size());
  }

  private boolean hasEnoughUncontendedTime(MeasurementWindow window) {
    return MeasurementWindow.sumMetric(window.getUncontendedIterations(), TimedIteration::seconds)
        >= MIN_UNCONTENDED_FRACTION * getMeasurementSettings().getTotalSeconds();
  }

  private static boolean isCompilerIdle(Collection<MeasurementWindow> windows) {
    return sumMetric(windows, MeasurementWindow::iterations, TimedIteration::compilerSeconds)
        <= MAX_IDLE_COMPILER_FRACTION
            * sumMetric(windows, MeasurementWindow::iterations, TimedIteration::seconds);
  }

  private static double sumMetric(
      Collection<MeasurementWindow> windows,
      Function<MeasurementWindow, List<TimedIteration>> iterationSelector,
      ToDoubleFunction<TimedIteration> metric) {
    return windows.stream()
        .mapToDouble(window -> MeasurementWindow.sumMetric(iterationSelector.apply(window), metric))
        .sum();
  }
}
