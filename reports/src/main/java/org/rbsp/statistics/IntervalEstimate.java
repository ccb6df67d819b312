package org.rbsp.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** A value with its 95% confidence interval. */
public record IntervalEstimate(double value, double low, double high) {
  /** Rounds {@code slope} to four decimals, beyond which the digits are noise. */
  public static BigDecimal roundSlope(double slope) {
    return BigDecimal.valueOf(slope).setScale(4, RoundingMode.HALF_EVEN);
  }

  /** Returns this estimate with its interval extended to include {@code other}. */
  IntervalEstimate extendTo(double other) {
    return new IntervalEstimate(value, Math.min(low, other), Math.max(high, other));
  }

  IntervalEstimate exp() {
    return new IntervalEstimate(Math.exp(value), Math.exp(low), Math.exp(high));
  }

  double getWidth() {
    return high - low;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", value, low, high)
        .replace("-0.00", "0.00");
  }
}
