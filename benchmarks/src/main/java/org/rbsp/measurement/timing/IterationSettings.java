package org.rbsp.measurement.timing;

import java.time.Duration;
import org.rbsp.model.InputException;

/**
 * The length of a warm-up or measurement, in JMH's terms: at least {@code count} iterations with a
 * total duration of at least {@code count} times the iteration time.
 */
public record IterationSettings(int count, Duration iterationTime) {
  public IterationSettings {
    if (iterationTime.toMillis() < 1) {
      throw new InputException(
          "the iteration time must be at least 1ms, got " + iterationTime.toNanos() + "ns");
    }
  }

  double getTotalSeconds() {
    return count * (iterationTime.toMillis() / 1e3);
  }
}
