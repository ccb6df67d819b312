package org.rbsp.measurement.timing;

/**
 * The result of one JMH iteration: consecutive calls on one instance.
 *
 * @param seconds the wall-clock time of all calls, including garbage collection pauses
 * @param bytes the memory that the calls allocated
 * @param compilerSeconds the JIT compilation time of the methods completed during the iteration
 * @param probe the samples of the {@link CpuSpeedProbe} before and after the calls
 * @param waitSeconds the part of {@code seconds} in which other threads occupied the core
 */
record TimedIteration(
    long callCount,
    double seconds,
    double bytes,
    double compilerSeconds,
    CpuSpeedProbe.ProbeSamples probe,
    double waitSeconds) {
  /** A longer call delays the other sizes, and the probes around it do not cover most of it. */
  private static final double SLOW_CALL_SECONDS = 0.5;

  /** The wait time is sampled over a slightly longer interval, so it may exceed the call time. */
  private static final double MAX_WAIT_FRACTION = 0.99;

  double getSecondsPerCall() {
    return seconds / callCount;
  }

  boolean isSlow() {
    return getSecondsPerCall() > SLOW_CALL_SECONDS;
  }

  /** Returns the ratio of the duration to that on a dedicated core at its maximum speed. */
  double computeSlowdown(double minProbeSeconds) {
    return probe.medianSeconds()
        / minProbeSeconds
        / (1 - Math.min(MAX_WAIT_FRACTION, waitSeconds / seconds));
  }

  TimedIteration subtractAllocationOverhead(double overheadBytes) {
    return new TimedIteration(
        callCount,
        seconds,
        Math.max(0, bytes - overheadBytes),
        compilerSeconds,
        probe,
        waitSeconds);
  }
}
