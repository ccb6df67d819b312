package org.rbsp.result.scaling;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.statistics.LogMean;

/** Warnings about times that are too unreliable to publish. */
public final class TimingWarnings {
  private static final double MAX_UPPER_BOUND_RATIO = 1.25;

  private TimingWarnings() {}

  /** Returns one sentence for each warning that applies to any of {@code rows}. */
  public static List<String> formatWarnings(List<ScalingRow> rows) {
    return Stream.of(
            formatWarning(
                rows,
                "Times drift during measurement; increase the warm-up",
                ForkStatistics::hasDrift),
            formatWarning(
                rows,
                "Times are inflated by a shared or throttled core; repeat on an idle machine",
                ForkStatistics::hasDisturbance),
            formatWarning(
                rows,
                "The confidence interval is wider than 25%; increase max-time",
                times ->
                    times.settled() != null
                        && times
                            .computeLogMean()
                            .map(LogMean::toEstimate)
                            .filter(time -> time.high() > MAX_UPPER_BOUND_RATIO * time.value())
                            .isPresent()),
            formatWarning(
                rows,
                "Times are inflated by the short warm-up of an earlier release",
                ForkStatistics::hasLegacyWarmup))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private static String formatWarning(
      List<ScalingRow> rows, String label, Predicate<ForkStatistics> predicate) {
    return ReportNumbers.formatLabeledList(
        label,
        rows.stream()
            .filter(row -> predicate.test(row.measurement().times()))
            .map(row -> row.formatLabel() + " in " + row.study())
            .toList());
  }
}
