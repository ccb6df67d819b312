package org.rbsp.statistics;

/**
 * The slopes of measure / bound that separate the verdicts.
 *
 * @param slack an interval below this value is slack
 * @param maxTight an interval above this value is not tight
 * @param exceeds an interval above this value exceeds the bound
 * @param margin the maximum distance of a tight interval's ends from 0
 */
record SlopeThresholds(double slack, double maxTight, double exceeds, double margin) {
  /**
   * Returns thresholds for slopes against the size, scaled by the slope of log(size) in the range.
   */
  static SlopeThresholds forPolynomialBound(MeasureKind kind, double minSize, double maxSize) {
    double logFactorSlope =
        minSize > 1
            ? Math.min(
                0.3, Math.log(Math.log(maxSize) / Math.log(minSize)) / Math.log(maxSize / minSize))
            : 0.3;
    return of(kind, logFactorSlope, 0.2);
  }

  /**
   * Returns thresholds for an exponential bound. Against 2^n at n = 14, a factor n has slope 0.1.
   */
  static SlopeThresholds forExponentialBound(MeasureKind kind) {
    return of(kind, 0.1, 0.1);
  }

  private static SlopeThresholds of(
      MeasureKind kind, double minDetectableSlope, double cacheEffectSlope) {
    return switch (kind) {
      case TIME ->
          new SlopeThresholds(
              -cacheEffectSlope,
              minDetectableSlope / 2,
              cacheEffectSlope,
              cacheEffectSlope * 5 / 3);
      case STEPS ->
          new SlopeThresholds(
              -minDetectableSlope * 2 / 3,
              minDetectableSlope / 5,
              minDetectableSlope / 3,
              1.5 * minDetectableSlope);
    };
  }

  Verdict classify(IntervalEstimate excess) {
    if (excess.low() > exceeds) {
      return Verdict.EXCEEDS;
    } else if (excess.high() < slack) {
      return Verdict.SLACK;
    }
    boolean isTight =
        isNarrow(excess)
            && excess.value() >= slack
            && excess.value() <= exceeds
            && excess.low() <= maxTight;
    return isTight ? Verdict.TIGHT : Verdict.INCONCLUSIVE;
  }

  boolean isNarrow(IntervalEstimate excess) {
    return excess.low() >= -margin && excess.high() <= margin;
  }
}
