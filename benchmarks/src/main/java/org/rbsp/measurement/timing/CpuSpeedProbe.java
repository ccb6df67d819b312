package org.rbsp.measurement.timing;

import java.util.Arrays;

/**
 * Times a fixed arithmetic loop that saturates the core's execution units. Its duration depends on
 * the speed of the core and is independent of the algorithm.
 */
final class CpuSpeedProbe {
  private static final int LOOP_ITERATIONS = 8_000;
  private static final int SAMPLE_COUNT = 24;

  static final ProbeSamples NONE =
      new ProbeSamples(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static volatile long sink;

  private CpuSpeedProbe() {}

  /**
   * A summary of the durations of several samples.
   *
   * @param medianSeconds the median, which is robust against interrupts and waking threads
   * @param minSeconds the minimum, which shows the core's full speed even under intermittent
   *     contention
   */
  record ProbeSamples(double medianSeconds, double minSeconds) {
    ProbeSamples merge(ProbeSamples other) {
      return new ProbeSamples(
          Math.max(medianSeconds, other.medianSeconds), Math.min(minSeconds, other.minSeconds));
    }
  }

  static ProbeSamples takeSamples() {
    long[] nanos = new long[SAMPLE_COUNT];
    for (int i = 0; i < SAMPLE_COUNT; i++) {
      long startNanos = System.nanoTime();
      sink = runArithmeticLoop(sink, LOOP_ITERATIONS);
      nanos[i] = System.nanoTime() - startNanos;
    }
    Arrays.sort(nanos);
    return new ProbeSamples(nanos[SAMPLE_COUNT / 2] / 1e9, nanos[0] / 1e9);
  }

  /** Runs the loop until the JIT compiler has compiled it. */
  static void warmUp() {
    for (int i = 0; i < 20_000; i++) {
      sink = runArithmeticLoop(sink, 50);
    }
  }

  /** Runs six independent dependency chains, which the core can execute in parallel. */
  private static long runArithmeticLoop(long seed, int iterationCount) {
    long a = seed;
    long b = seed + 1;
    long c = seed + 2;
    long d = seed + 3;
    long e = seed + 4;
    long f = seed + 5;
    for (long i = 0; i < iterationCount; i++) {
      a = (a ^ i) + 3;
      b = (b ^ i) + 5;
      c = (c ^ i) + 7;
      d = (d ^ i) + 11;
      e = (e ^ i) + 13;
      f = (f ^ i) + 17;
    }
    return a + b + c + d + e + f;
  }
}
