package org.rbsp.algorithm;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.rbsp.number.Internal;

/**
 * The standard error and resource usage of an external program, including its child processes.
 *
 * @param stderr the tail of the standard error output
 * @param slowdown the factor by which waiting for a CPU increased the wall-clock time; NaN if
 *     unknown
 */
@Internal
public record ProcessUsage(
    String stderr, OptionalDouble cpuSeconds, OptionalLong peakBytes, double slowdown) {
  public static final ProcessUsage NONE =
      new ProcessUsage("", OptionalDouble.empty(), OptionalLong.empty(), Double.NaN);
}
