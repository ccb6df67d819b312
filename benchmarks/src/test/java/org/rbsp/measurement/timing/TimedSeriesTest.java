package org.rbsp.measurement.timing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbsp.measurement.workload.ForkReport;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;

/** Tests the fork counts of a series on synthetic results. */
class TimedSeriesTest {
  private static final Measurement SUCCESSFUL_MEASUREMENT =
      new Measurement(CallStatus.OK, "", "n", "", Map.of(), ForkStatistics.NONE, null);
  private static final ImmutableList<Workload> SIZES =
      IntStream.range(0, 3)
          .mapToObj(seed -> new Workload("a", "f", Map.of(), seed, 1))
          .collect(ImmutableList.toImmutableList());

  private static TimedSeries createSeries(
      Optional<Integer> forks, Optional<Double> precision, int seconds) {
    return new TimedSeries(
        Maps.toMap(SIZES, size -> TimingCheckpoint.NONE),
        new TimingSettings(
            new ForkSchedule(TimingPreset.QUICK, Optional.empty(), Optional.empty()),
            forks,
            precision,
            precision.map(_ -> Duration.ofSeconds(seconds)),
            Optional.empty(),
            Duration.ofSeconds(10)));
  }

  /** Returns each size's fork count. A fork takes 1 s per size, and the given time for the last. */
  private static List<Integer> runForks(
      TimedSeries series, double logDeviation, double lastSizeSeconds) {
    ToDoubleFunction<Workload> busySeconds = size -> size.seed() == 2 ? lastSizeSeconds : 1;
    int sign = 1;
    for (List<Workload> fork = series.selectNextFork();
        !fork.isEmpty();
        fork = series.selectNextFork()) {
      double seconds = Math.exp(sign * logDeviation);
      sign = -sign;
      series.recordFork(
          fork,
          Lists.transform(
              fork,
              size ->
                  Optional.of(
                      new ForkReport(
                          SUCCESSFUL_MEASUREMENT,
                          Optional.of(
                              new ForkTime(
                                  seconds, 0, true, 0, 0, 1, 1, busySeconds.applyAsDouble(size))),
                          false))),
          fork.stream().mapToDouble(busySeconds).sum());
    }
    return Lists.transform(SIZES, size -> series.getCheckpoint(size).forks().size());
  }

  @Test
  void addsForksUntilPrecisionIsReached() {
    // With logarithms of ±0.1, the half-width is 10.4% for 11 forks and 9.8% for 12.
    assertThat(runForks(createSeries(Optional.empty(), Optional.of(0.1), 999), 0.1, 1))
        .containsOnly(12);
  }

  @Test
  void requiresMinimumForkCountForPrecision() {
    assertThat(runForks(createSeries(Optional.empty(), Optional.of(0.1), 999), 0, 1))
        .containsOnly(4);
  }

  @Test
  void stopsAtMaxTimeAfterAtLeastTwoForks() {
    assertThat(runForks(createSeries(Optional.empty(), Optional.of(0.001), 31), 0.1, 1))
        .containsOnly(10);
    assertThat(runForks(createSeries(Optional.empty(), Optional.of(0.001), 1), 0.1, 1))
        .containsOnly(2);
  }

  @Test
  void slowSizeDoesNotStarveOtherSizes() {
    assertThat(runForks(createSeries(Optional.empty(), Optional.of(0.001), 31), 0.1, 100))
        .containsExactly(9, 9, 2);
  }

  @Test
  void forkCountIsMinimumOnlyWithPrecision() {
    assertThat(runForks(createSeries(Optional.of(3), Optional.empty(), 0), 0.5, 100))
        .containsOnly(3);
    assertThat(runForks(createSeries(Optional.of(3), Optional.of(0.1), 999), 0.1, 1))
        .containsOnly(12);
    assertThat(runForks(createSeries(Optional.of(14), Optional.of(0.1), 1), 0.1, 1))
        .containsOnly(14);
  }

  @Test
  void retriesCrashedSizeInSeparateFork() {
    TimedSeries series = createSeries(Optional.of(1), Optional.empty(), 0);
    Measurement outOfMemory =
        new Measurement(CallStatus.OUT_OF_MEMORY, "", "", "", Map.of(), ForkStatistics.NONE, null);
    series.recordFork(
        SIZES,
        List.of(
            Optional.of(new ForkReport(outOfMemory, Optional.empty(), true)),
            Optional.empty(),
            Optional.empty()),
        1);
    assertThat(series.selectNextFork()).containsExactly(SIZES.get(0));
    assertThat(runForks(series, 0, 1)).containsOnly(1);
  }
}
