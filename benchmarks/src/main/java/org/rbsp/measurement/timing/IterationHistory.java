package org.rbsp.measurement.timing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The iterations of one size in one fork. The first is the single call that is verified. */
final class IterationHistory {
  private final Supplier<TimedIteration> iterationRunner;
  private final List<TimedIteration> iterations = new ArrayList<>();

  /** Element i is the total duration of the first i iterations. */
  private final List<Double> cumulativeSeconds = new ArrayList<>(List.of(0.0));

  IterationHistory(TimedIteration firstIteration, Supplier<TimedIteration> iterationRunner) {
    this.iterationRunner = iterationRunner;
    addIteration(firstIteration);
  }

  private void addIteration(TimedIteration iteration) {
    cumulativeSeconds.add(getTotalSeconds() + iteration.seconds());
    iterations.add(iteration);
  }

  void runIteration() {
    addIteration(iterationRunner.get());
  }

  TimedIteration getLastIteration() {
    return iterations.getLast();
  }

  double getTotalSeconds() {
    return cumulativeSeconds.getLast();
  }

  /** Returns the window after a fixed {@code warmup}, or empty while that window is too short. */
  Optional<MeasurementWindow> getWindowAfter(
      IterationSettings warmup, IterationSettings required, double minProbeSeconds) {
    return getWindowFrom(
        Math.max(
            1 + warmup.count(), findIndexAt(cumulativeSeconds.get(1) + warmup.getTotalSeconds())),
        required,
        minProbeSeconds);
  }

  /**
   * Returns the window of the latest iterations, or empty while they are too few or too short. The
   * window covers at least a third of the elapsed time, so it grows until it reveals even a slow
   * drift.
   */
  Optional<MeasurementWindow> getLatestWindow(IterationSettings required, double minProbeSeconds) {
    double windowSeconds =
        Math.max(required.getTotalSeconds(), (getTotalSeconds() - cumulativeSeconds.get(1)) / 3);
    return getWindowFrom(
        Math.min(
            iterations.size() - required.count(),
            findIndexAt(getTotalSeconds() - windowSeconds) - 1),
        required,
        minProbeSeconds);
  }

  private Optional<MeasurementWindow> getWindowFrom(
      int startIndex, IterationSettings required, double minProbeSeconds) {
    boolean isComplete =
        startIndex >= 1
            && startIndex <= iterations.size() - required.count()
            && getTotalSeconds() - cumulativeSeconds.get(startIndex) >= required.getTotalSeconds();
    return isComplete
        ? Optional.of(
            new MeasurementWindow(
                iterations.subList(0, startIndex),
                iterations.subList(startIndex, iterations.size()),
                minProbeSeconds))
        : Optional.empty();
  }

  /** Returns the smallest i for which the first i iterations last at least {@code seconds}. */
  private int findIndexAt(double seconds) {
    int searchResult = Collections.binarySearch(cumulativeSeconds, seconds);
    return searchResult >= 0 ? searchResult : -searchResult - 1;
  }
}
