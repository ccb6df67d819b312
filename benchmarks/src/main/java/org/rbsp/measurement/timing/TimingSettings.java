package org.rbsp.measurement.timing;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * The settings for timing a series. An empty setting takes its value from the {@link TimingPreset}.
 *
 * @param forks the number of forks; only a minimum if {@code precision} or {@code maxTime} is set
 * @param precision forks are added until the median confidence interval is within this fraction
 * @param maxTime the time that one series may use, after which no forks are added
 * @param heap the heap size of a fork, as for {@code -Xmx}: {@code 512m}, {@code 2g}
 * @param timeLimit the limit for one call of the algorithm
 */
public record TimingSettings(
    ForkSchedule schedule,
    Optional<Integer> forks,
    Optional<Double> precision,
    Optional<Duration> maxTime,
    Optional<String> heap,
    Duration timeLimit) {
  public TimingSettings {
    if (timeLimit.toMillis() < 1) {
      throw new InputException(
          "the time limit must be at least 1ms, got " + timeLimit.toNanos() + "ns");
    } else if (heap.isPresent() && !heap.get().matches("[1-9]\\d{0,6}[mMgG]")) {
      throw new InputException("expected a heap size such as 512m or 2g, got '" + heap.get() + "'");
    }
  }

  /** Parses a percentage such as {@code 5%} into a fraction. */
  public static double parsePrecision(String text) {
    Matcher percent = Pattern.compile("(\\d{1,2}(?:[.,]\\d{1,6})?|100)\\h*%").matcher(text);
    double fraction =
        percent.matches() ? Double.parseDouble(percent.group(1).replace(',', '.')) / 100 : 0;
    if (fraction == 0) {
      throw new InputException(
          "expected a percentage in (0, 100], such as \"5%\", got " + OptionNames.quote(text));
    }
    return fraction;
  }

  /**
   * Returns a fork's JVM options. The study's heap overrides -Xmx, which overrides the preset's.
   */
  public List<String> getJvmOptions() {
    JvmOptions options = JvmOptions.inherited();
    return heap.map(options::withHeap)
        .orElseGet(() -> options.withDefaultHeap(schedule.effort().heapSize));
  }

  boolean hasAdaptiveForkCount() {
    return forks.isEmpty() || hasPrecisionTarget();
  }

  private boolean hasPrecisionTarget() {
    return precision.isPresent() || maxTime.isPresent();
  }

  /** Serializes these settings for the key of a stored result. The format must not change. */
  public String toStorageKey() {
    return Stream.concat(
            schedule.toArguments().stream(),
            Stream.of(forks, precision, maxTime, heap, Optional.of(timeLimit))
                .map(setting -> setting.map(String::valueOf).orElse("-")))
        .collect(joining(" "));
  }
}
