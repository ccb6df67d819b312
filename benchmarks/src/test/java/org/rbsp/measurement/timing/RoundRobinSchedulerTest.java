package org.rbsp.measurement.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.result.scaling.ForkTime;

/** Tests the scheduling within a fork on a simulated clock. */
class RoundRobinSchedulerTest {
  private static final ForkSchedule ADAPTIVE =
      new ForkSchedule(TimingPreset.QUICK, Optional.empty(), Optional.empty());

  private double elapsedSeconds;
  private double minProbeSeconds = Double.POSITIVE_INFINITY;
  private DoubleUnaryOperator compilerFraction = time -> 0;
  private DoubleUnaryOperator slowdown = time -> 1;
  private DoubleUnaryOperator coreFraction = time -> 1;
  private final List<Integer> executionOrder = new ArrayList<>();
  private final List<Integer> reportOrder = new ArrayList<>();

  /** Runs the scheduler. Each of {@code sizes} maps the elapsed time to the duration of a call. */
  private List<ForkTime> measure(ForkSchedule schedule, DoubleUnaryOperator... sizes) {
    List<IterationHistory> histories = new ArrayList<>();
    for (DoubleUnaryOperator size : sizes) {
      int index = histories.size();
      histories.add(
          new IterationHistory(
              simulateIteration(size, 1e-9),
              () -> {
                executionOrder.add(index);
                return simulateIteration(size, schedule.getIterationTime().toMillis() / 1e3);
              }));
    }
    ForkTime[] times = new ForkTime[sizes.length];
    RoundRobinScheduler.measure(
        histories,
        schedule,
        (size, time) -> {
          reportOrder.add(histories.indexOf(size));
          times[histories.indexOf(size)] = time;
        });
    return List.of(times);
  }

  private TimedIteration simulateIteration(DoubleUnaryOperator size, double iterationSeconds) {
    double slowdownFactor = slowdown.applyAsDouble(elapsedSeconds);
    double availableFraction = coreFraction.applyAsDouble(elapsedSeconds);
    double callSeconds = slowdownFactor * size.applyAsDouble(elapsedSeconds) / availableFraction;
    long callCount = (long) Math.ceil(iterationSeconds / callSeconds);
    double compiler = callCount * callSeconds * compilerFraction.applyAsDouble(elapsedSeconds);
    elapsedSeconds += callCount * callSeconds;
    return new TimedIteration(
        callCount,
        callCount * callSeconds,
        8.0 * callCount,
        compiler,
        new CpuSpeedProbe.ProbeSamples(slowdownFactor, Math.min(slowdownFactor, minProbeSeconds)),
        callCount * callSeconds * (1 - availableFraction));
  }

  private static void assertSettledAt(ForkTime time, double seconds) {
    assertThat(time.seconds()).isCloseTo(seconds, Percentage.withPercentage(5));
    assertThat(time.settled()).isTrue();
  }

  @Test
  void interleavesSizesAndStopsAtSteadyState() {
    List<ForkTime> times = measure(ADAPTIVE, time -> 1e-5, time -> 1e-3);
    assertSettledAt(times.get(0), 1e-5);
    assertSettledAt(times.get(1), 1e-3);
    assertThat(times.get(1).bytes()).isEqualTo(8);
    assertThat(Lists.partition(executionOrder.subList(0, 80), 4))
        .allSatisfy(chunk -> assertThat(chunk).contains(0, 1));
    assertThat(elapsedSeconds).isBetween(2.0, 2.2);
  }

  @Test
  void extendsWarmupWhileTimesDecrease() {
    assertSettledAt(measure(ADAPTIVE, time -> 1e-4 * Math.max(1, 4 - time)).get(0), 1e-4);
  }

  @Test
  void extendsWarmupWhileCompilerIsActive() {
    compilerFraction = time -> time < 3 ? 0.8 : 0;
    assertSettledAt(measure(ADAPTIVE, time -> time < 2.5 ? 9e-4 : 1e-4).get(0), 1e-4);
  }

  @Test
  void flagsDriftingTimesAsUnsettled() {
    List<ForkTime> times =
        measure(ADAPTIVE, time -> 1e-4 * (1 + time), time -> 1e-4 / (1 + time), time -> 1e-4);
    assertThat(times).map(ForkTime::settled).containsExactly(false, false, true);
    assertThat(times).map(time -> Math.signum(time.drift())).containsExactly(1.0, -1.0, 0.0);
    assertThat(elapsedSeconds).isLessThan(7);
  }

  @Test
  void includesPeriodicPausesInMean() {
    // Every fifth iteration takes twice as long: 24 ms per 20 calls on average.
    IterationHistory size =
        new IterationHistory(
            new TimedIteration(1, 1e-3, 0, 0, new CpuSpeedProbe.ProbeSamples(1, 1), 0),
            () -> {
              executionOrder.add(0);
              return new TimedIteration(
                  20,
                  executionOrder.size() % 5 == 0 ? 0.04 : 0.02,
                  0,
                  0,
                  new CpuSpeedProbe.ProbeSamples(1, 1),
                  0);
            });
    List<ForkTime> times = new ArrayList<>();
    RoundRobinScheduler.measure(List.of(size), ADAPTIVE, (_, time) -> times.add(time));
    assertSettledAt(times.get(0), 1.2e-3);
  }

  @Test
  void excludesIterationsOnThrottledCore() {
    slowdown = time -> time % 0.5 < 0.3 ? 1.5 : 1;
    ForkTime time = measure(ADAPTIVE, _ -> 1e-4).get(0);
    assertSettledAt(time, 1e-4);
    assertThat(time.disturbed()).isCloseTo(0.6, within(0.1));
  }

  @Test
  void excludesIterationsOnSharedCore() {
    coreFraction = time -> time % 0.5 < 0.3 ? 0.25 : 1;
    ForkTime time = measure(ADAPTIVE, _ -> 1e-4).get(0);
    assertSettledAt(time, 1e-4);
    assertThat(time.slowdown()).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 2})
  void reportsSlowdownOfPermanentlySharedCore(double callSeconds) {
    coreFraction = time -> 0.25;
    ForkTime time = measure(ADAPTIVE, _ -> callSeconds).get(0);
    assertSettledAt(time, 4 * callSeconds);
    assertThat(time.slowdown()).isCloseTo(4, within(1e-9));
    assertThat(time.disturbed()).isEqualTo(1);
  }

  @Test
  void defersSlowSize() {
    List<ForkTime> times = measure(ADAPTIVE, time -> 8, time -> 1e-4);
    assertThat(reportOrder).containsExactly(1, 0);
    assertThat(executionOrder).containsOnlyOnce(0).endsWith(0);
    assertSettledAt(times.get(0), 8);
  }

  @Test
  void honorsFixedIterationsDespiteDrift() {
    ForkSchedule fixed =
        new ForkSchedule(
            TimingPreset.QUICK,
            Optional.of(new IterationSettings(2, Duration.ofMillis(250))),
            Optional.of(new IterationSettings(3, Duration.ofMillis(100))));
    List<ForkTime> times =
        measure(fixed, time -> 1e-5 * (3 - time / 3) * Math.exp(-time), time -> 0.4);
    assertThat(times.get(0).busySeconds()).isCloseTo(0.8, within(0.03));
    assertThat(times.get(0).settled()).isFalse();
    assertThat(Collections.frequency(executionOrder, 1)).isEqualTo(2 + 3);
  }

  @Test
  void detectsSlowCoreFromMinimumProbeTime() {
    slowdown = time -> 1.4;
    minProbeSeconds = 1;
    assertThat(measure(ADAPTIVE, time -> 1e-3).get(0).slowdown()).isCloseTo(1.4, within(1e-9));
  }
}
