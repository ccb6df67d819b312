package org.rbsp.result.scaling;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Lists;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.result.CallStatus;

/**
 * The measured cost of a workload. A quantity that could not be measured is null or empty.
 *
 * @param message the reason why the status is not {@code OK}, or why {@code steps} is null
 * @param bound the time complexity that the algorithm declares for this instance
 * @param kind the kind of problem, such as {@code binary interval disjoint}
 * @param sizes the values of those {@link #SIZE_VARIABLES} that the instance has
 * @param steps the step count of one call
 */
public record Measurement(
    CallStatus outcome,
    String message,
    String bound,
    String kind,
    Map<String, Double> sizes,
    ForkStatistics times,
    @Nullable Long steps) {
  /** The size variables: items, leader's items, capacity, scenarios, values and total size. */
  public static final ImmutableList<String> SIZE_VARIABLES =
      ImmutableList.copyOf(Lists.transform(ScalingColumn.SIZE_COLUMNS, ScalingColumn::getHeader));

  /** The message of a timeout is the only cell that holds the limit. */
  private static final Pattern TIME_LIMIT = Pattern.compile("time limit of (\\d+(?:\\.\\d+)?)s");

  public Measurement {
    sizes = ImmutableSortedMap.copyOf(sizes);
  }

  public OptionalDouble computeMeanSeconds() {
    return times.computeMeanSeconds();
  }

  /** Returns the mean time of a call or, after a timeout, the limit that it reached. */
  OptionalDouble findMinSeconds() {
    Matcher limit = TIME_LIMIT.matcher(message);
    return outcome == CallStatus.TIME_LIMIT && limit.find()
        ? OptionalDouble.of(Double.parseDouble(limit.group(1)))
        : computeMeanSeconds();
  }

  public Measurement withSteps(@Nullable Long stepCount, String newMessage) {
    return new Measurement(outcome, newMessage, bound, kind, sizes, times, stepCount);
  }
}
