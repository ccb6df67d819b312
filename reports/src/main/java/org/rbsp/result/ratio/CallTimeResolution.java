package org.rbsp.result.ratio;

import java.util.List;
import org.rbsp.result.csv.CellFormat;

/** Clamps single-call times, which include JVM warm-up and, unless exclusive, CPU contention. */
final class CallTimeResolution {
  private CallTimeResolution() {}

  /** Returns the time in seconds below which the times of {@code rows} are indistinguishable. */
  static double getMinSeconds(List<RatioRow> rows) {
    return rows.stream().allMatch(row -> row.context().isExclusive()) ? 0.1 : 1;
  }

  static String formatSeconds(double seconds, double minSeconds) {
    return seconds < minSeconds
        ? "< " + CellFormat.formatNumber(minSeconds)
        : CellFormat.formatNumber(seconds, 3);
  }
}
