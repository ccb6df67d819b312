package org.rbsp.measurement.timing;

import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The durations for which a fork warms up and measures each size.
 *
 * @param warmup if empty, the fork warms up until a steady state
 * @param measurement if empty, the sizes share the preset's measurement time
 */
public record ForkSchedule(
    TimingPreset effort,
    Optional<IterationSettings> warmup,
    Optional<IterationSettings> measurement) {
  private static final Duration MAX_ITERATION_TIME = Duration.ofMillis(20);

  /** Returns the iteration time. Longer iterations are split, so that the sizes interleave. */
  Duration getIterationTime() {
    return Stream.concat(warmup.stream(), measurement.stream())
        .map(IterationSettings::iterationTime)
        .reduce(MAX_ITERATION_TIME, Comparators::min);
  }

  List<String> toArguments() {
    return List.of(effort.name(), formatIterations(warmup), formatIterations(measurement));
  }

  static ForkSchedule parse(String... arguments) {
    return new ForkSchedule(
        TimingPreset.valueOf(arguments[0]),
        parseIterations(arguments[1]),
        parseIterations(arguments[2]));
  }

  private static String formatIterations(Optional<IterationSettings> iterations) {
    return iterations
        .map(settings -> settings.count() + "x" + settings.iterationTime())
        .orElse("-");
  }

  private static Optional<IterationSettings> parseIterations(String text) {
    List<String> parts = Splitter.on('x').splitToList(text);
    return parts.size() < 2
        ? Optional.empty()
        : Optional.of(
            new IterationSettings(Integer.parseInt(parts.get(0)), Duration.parse(parts.get(1))));
  }
}
