package org.rbsp.measurement.timing;

import java.time.Duration;

/** A preset for the duration of timings. It supplies each setting that a study omits. */
public enum TimingPreset {
  /** For exploratory runs. */
  QUICK(0.07, Duration.ofSeconds(24), "1g", Duration.ofSeconds(10)),
  /** For results that are to be published. */
  THOROUGH(0.03, Duration.ofMinutes(5), "2g", Duration.ofSeconds(60));

  final double precision;
  final Duration maxTime;
  public final String heapSize;
  public final Duration timeLimit;

  TimingPreset(double precision, Duration maxTime, String heapSize, Duration timeLimit) {
    this.precision = precision;
    this.maxTime = maxTime;
    this.heapSize = heapSize;
    this.timeLimit = timeLimit;
  }

  /** Returns the fork count needed to accept a narrow interval. Fewer forks may agree by chance. */
  int getMinForksForPrecision() {
    return this == QUICK ? 4 : 6;
  }

  /** Returns the minimum duration of a fork's warm-up, and of its measurement. */
  double getMinWindowSeconds() {
    return this == QUICK ? 1 : 2;
  }

  /** Returns the warm-up duration after which a fork stops waiting for a steady state. */
  double getMaxWarmupSeconds() {
    return this == QUICK ? 4 : 12;
  }

  /** Returns the default for a study that sets only the count or only the duration of warm-ups. */
  public IterationSettings getDefaultWarmup() {
    return this == QUICK
        ? new IterationSettings(1, Duration.ofMillis(250))
        : new IterationSettings(2, Duration.ofSeconds(1));
  }

  /** Returns the corresponding default for the measured iterations. */
  public IterationSettings getDefaultMeasurement() {
    return this == QUICK
        ? new IterationSettings(1, Duration.ofMillis(150))
        : new IterationSettings(3, Duration.ofMillis(300));
  }
}
