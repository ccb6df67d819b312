package org.rbsp.statistics;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.math.Stats;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Analyzes the growth of observations, grouped by size, to derive a verdict on their bound. */
final class GrowthAnalyzer {
  private static final String UNKNOWN_TIGHTNESS_REASON =
      "the bound holds, but may or may not be tight";
  private static final String MASKED_GROWTH_REASON =
      "a constant cost, such as start-up, may hide the growth, so measure larger sizes";

  /** Cache effects can mimic a constant overhead, but cannot cause an excess this large. */
  private static final double MIN_SIGNIFICANT_EXCESS = 0.5;

  private static final int MIN_SIZES = 4;
  private static final double MIN_RANGE = 4;
  private static final double MIN_GROWTH = 16;

  /** The overshoot of a time limit grows with the size, but with an exponent below this value. */
  private static final double MAX_PLATEAU_EXPONENT = 0.15;

  /** A bound whose log-log slope exceeds this value is treated as exponential. */
  private static final double MAX_POLYNOMIAL_EXPONENT = 4.75;

  /** A measure with no growth over this ratio of sizes is treated as constant. */
  private static final double MIN_CONSTANT_RANGE = 64;

  /** Times whose total growth factor is below this value are dominated by constant overhead. */
  private static final double MIN_TOTAL_GROWTH = 1.25;

  /** The exponent that a measure must exceed to be exponential, unless its bound is exponential. */
  private static final double MIN_EXPONENTIAL_SLOPE = 3;

  private final NavigableMap<Double, List<Observation>> observationsBySize;

  /**
   * Groups {@code observations}, omitting those without a finite logarithm, such as a time of 0.
   */
  static GrowthAnalyzer of(List<Observation> observations) {
    NavigableMap<Double, List<Observation>> observationsBySize =
        observations.stream()
            .filter(Observation::hasFiniteLogarithms)
            .collect(groupingBy(Observation::size, TreeMap::new, Collectors.toList()));
    return new GrowthAnalyzer(observationsBySize);
  }

  private GrowthAnalyzer(NavigableMap<Double, List<Observation>> observationsBySize) {
    this.observationsBySize = observationsBySize;
  }

  /** Returns true if the residuals of a smooth curve are too small for wall-clock times. */
  boolean isNoiseless() {
    return observationsBySize.size() > MIN_SIZES
        && fitLine(GrowthAnalyzer::getLogSize, GrowthAnalyzer::getLogMeasure).estimateNoise()
            < 0.002;
  }

  /** Returns true if the measure grows, and then is constant or drops at the largest sizes. */
  boolean hasTruncatedTail() {
    if (observationsBySize.size() < MIN_SIZES) {
      return false;
    }
    List<Double> means =
        observationsBySize.values().stream()
            .map(replicates -> computeStats(replicates, GrowthAnalyzer::getLogMeasure).mean())
            .toList();
    double peak = Collections.max(means);
    Stats last =
        computeStats(
            observationsBySize.descendingMap().values().stream()
                .limit(2)
                .flatMap(List::stream)
                .toList(),
            GrowthAnalyzer::getLogMeasure);
    return peak - means.getFirst() >= Math.log(MIN_GROWTH)
        && (last.max() - last.min() < 0.01 || peak - means.getLast() > Math.log(2));
  }

  /** Returns true if the measure grows superlogarithmically, and is flat on the fitted sizes. */
  boolean hasPlateau(ComplexityFit fit) {
    IntervalEstimate exponent = fit.exponent();
    if (exponent == null || fit.sizes().isEmpty()) {
      return false;
    }
    double first = observationsBySize.firstKey();
    double last = observationsBySize.lastKey();
    Double halfSize = observationsBySize.floorKey(last / 2);
    boolean isTightOnAllSizes = fit.verdict() == Verdict.TIGHT && fit.sizes().getFirst() == first;
    return !isTightOnAllSizes
        && observationsBySize.keySet().stream()
            .anyMatch(size ->
                computeLogGrowth(first, size)
                    >= Math.max(
                        Math.log(MIN_GROWTH), 2 * MAX_PLATEAU_EXPONENT * Math.log(size / first)))
        && (exponent.value() < MAX_PLATEAU_EXPONENT
            || (halfSize != null
                && computeLogGrowth(halfSize, last)
                    < MAX_PLATEAU_EXPONENT * Math.log(last / halfSize)));
  }

  private double computeLogGrowth(double from, double to) {
    return computeStats(
                observationsBySize.getOrDefault(to, List.of()), GrowthAnalyzer::getLogMeasure)
            .mean()
        - computeStats(
                observationsBySize.getOrDefault(from, List.of()), GrowthAnalyzer::getLogMeasure)
            .mean();
  }

  ComplexityFit fitBound(MeasureKind kind) {
    if (observationsBySize.size() < MIN_SIZES) {
      return createInconclusiveFit(
          "too few sizes: " + observationsBySize.size() + " measured, " + MIN_SIZES + " needed");
    } else if (!hasSufficientRange()) {
      return createInconclusiveFit(
          "the sizes are too close: they must span a factor of 4, or the bound one of 16");
    }
    // Start-up overhead and lower-order terms cause curvature at small sizes, which are dropped.
    GrowthAnalyzer fitted = computeSlopeChange(kind) == 0 ? this : selectMinErrorTail(kind);
    ComplexityFit fit = fitted.fitAllSizes(kind);
    if (fit.holds()) {
      fit = checkForMaskedGrowth(fit, kind);
    } else if (fit.verdict() == Verdict.INCONCLUSIVE && !isExponential()) {
      fit = detectMaskedExcess(fit);
    }
    int droppedCount = observationsBySize.size() - fitted.observationsBySize.size();
    return droppedCount == 0
        ? fit
        : fit.withNote(
            droppedCount
                + " of "
                + observationsBySize.size()
                + " sizes left out at the small end, where the curve bends");
  }

  private ComplexityFit fitAllSizes(MeasureKind kind) {
    SlopeThresholds thresholds = getThresholds(kind);
    IntervalEstimate slope = fitExcessLine().estimateSlope();
    IntervalEstimate excess = estimateExcess(kind);
    Verdict verdict = thresholds.classify(excess);
    String growth = "measure / bound grows like " + getExcessUnit() + "^" + excess;
    boolean holds = verdict == Verdict.TIGHT || excess.high() <= thresholds.maxTight();
    String reason = growth;
    if (verdict == Verdict.INCONCLUSIVE) {
      String cause;
      if (holds) {
        cause = UNKNOWN_TIGHTNESS_REASON;
      } else if (thresholds.classify(slope) != Verdict.INCONCLUSIVE) {
        cause = "the curve still bends at the largest sizes, so measure larger ones";
      } else if (excess.low() > thresholds.maxTight() && thresholds.isNarrow(excess)) {
        cause =
            kind == MeasureKind.TIME
                ? "a small excess, which may be a logarithmic factor or the caches, so count steps"
                : "a small excess, which may be a term of lower order, so measure larger sizes";
      } else {
        cause =
            thresholds.isNarrow(excess)
                ? "the interval lies across the border of two verdicts"
                : "too much noise";
      }
      reason = cause + ": " + growth;
    }
    return new ComplexityFit(
        verdict,
        holds,
        reason,
        estimateExponent(),
        estimateBase(),
        excess,
        List.copyOf(observationsBySize.keySet()));
  }

  /** Returns {@code fit}, made inconclusive if a constant overhead may have masked the growth. */
  private ComplexityFit checkForMaskedGrowth(ComplexityFit fit, MeasureKind kind) {
    if (isConstant(kind)) {
      return fit.withNote("the measure does not grow at all");
    } else if (dominatesOverhead()) {
      return fit;
    }
    IntervalEstimate growthTermExcess = estimateGrowthTermExcess();
    SlopeThresholds thresholds = getThresholds(kind);
    boolean isOverheadDominated =
        kind == MeasureKind.TIME
            && fit.verdict() == Verdict.SLACK
            && computeRange(GrowthAnalyzer::getLogMeasure) < Math.log(MIN_TOTAL_GROWTH);
    boolean isUncertain =
        isOverheadDominated
            || growthTermExcess.low() > thresholds.exceeds()
            || (fit.verdict() == Verdict.SLACK && growthTermExcess.high() >= 0)
            || (requireNonNull(fit.excess()).value() < thresholds.slack()
                && growthTermExcess.high() > thresholds.margin());
    if (!isUncertain) {
      return fit;
    }
    boolean holds =
        !isOverheadDominated
            && growthTermExcess.high() <= thresholds.margin()
            && growthTermExcess.low() <= thresholds.maxTight();
    String reason =
        holds
            ? UNKNOWN_TIGHTNESS_REASON + ", as a constant cost may flatten the curve"
            : MASKED_GROWTH_REASON;
    String growth =
        isOverheadDominated || growthTermExcess.getWidth() > 2
            ? ""
            : ": beyond it, measure / bound grows like " + getExcessUnit() + "^" + growthTermExcess;
    return new ComplexityFit(
        Verdict.INCONCLUSIVE,
        holds,
        reason + growth,
        fit.exponent(),
        fit.base(),
        fit.excess(),
        fit.sizes());
  }

  /** Detects an excess that a constant overhead masks, if the largest sizes alone confirm it. */
  private ComplexityFit detectMaskedExcess(ComplexityFit fit) {
    IntervalEstimate growthTermExcess = estimateGrowthTermExcess();
    if (growthTermExcess.low() <= MIN_SIGNIFICANT_EXCESS) {
      return fit;
    }
    String growth = "measure / bound grows like size^" + growthTermExcess;
    return fitExcessLine().getTailSlope() > MIN_SIGNIFICANT_EXCESS
        ? new ComplexityFit(
            Verdict.EXCEEDS,
            false,
            "beyond a constant cost, " + growth,
            fit.exponent(),
            fit.base(),
            growthTermExcess,
            fit.sizes())
        : new ComplexityFit(
            Verdict.INCONCLUSIVE,
            false,
            MASKED_GROWTH_REASON + ": beyond it, " + growth,
            fit.exponent(),
            fit.base(),
            fit.excess(),
            fit.sizes());
  }

  private IntervalEstimate estimateGrowthTermExcess() {
    FittedLine measures = fitLine(GrowthAnalyzer::getLogSize, GrowthAnalyzer::getLogMeasure);
    double meanReplicateCount =
        1 + (double) measures.getReplicateDegreesOfFreedom() / observationsBySize.size();
    return createOverheadModel(observationsBySize.values().stream())
        .estimateExcess(
            measures.getReplicateVariance() / meanReplicateCount,
            measures.getReplicateDegreesOfFreedom());
  }

  /** Compares the three largest sizes with the first measurement, which bounds the overhead. */
  private boolean dominatesOverhead() {
    List<Double> measures =
        observationsBySize.values().stream()
            .map(replicates -> computeStats(replicates, GrowthAnalyzer::getLogMeasure).mean())
            .toList();
    return measures.get(measures.size() - 3) - measures.getFirst() >= Math.log(MIN_GROWTH);
  }

  private boolean isConstant(MeasureKind kind) {
    return (kind == MeasureKind.STEPS
            || observationsBySize.lastKey() >= MIN_CONSTANT_RANGE * observationsBySize.firstKey())
        && !createOverheadModel(
                observationsBySize.values().stream().flatMap(List::stream).map(List::of))
            .hasSignificantGrowth();
  }

  private ConstantOverheadModel createOverheadModel(Stream<List<Observation>> groups) {
    ToDoubleFunction<Observation> x = getExcessAxis();
    return new ConstantOverheadModel(
        groups
            .map(group ->
                new ConstantOverheadModel.Point(
                    computeStats(group, x).mean(),
                    computeStats(group, Observation::logBound).mean(),
                    computeStats(group, GrowthAnalyzer::getLogMeasure).mean()))
            .toList());
  }

  /** Returns the growth factor, or null unless a semi-log line fits better than a log-log line. */
  private @Nullable IntervalEstimate estimateBase() {
    double logLogError =
        fitLine(GrowthAnalyzer::getLogSize, GrowthAnalyzer::getLogMeasure).getSquaredError();
    FittedLine semiLogLine = fitLine(Observation::size, GrowthAnalyzer::getLogMeasure);
    boolean hasExponentialBound =
        fitLine(Observation::size, Observation::logBound).getSquaredError()
                < fitLine(GrowthAnalyzer::getLogSize, Observation::logBound).getSquaredError() / 4
            && computeRange(GrowthAnalyzer::getLogMeasure)
                > computeRange(GrowthAnalyzer::getLogSize);
    boolean isClearlyExponential =
        semiLogLine.getSquaredError() < logLogError / 4
            && estimateExponent().value() > MIN_EXPONENTIAL_SLOPE;
    return isClearlyExponential
            || (hasExponentialBound && semiLogLine.getSquaredError() < logLogError)
        ? semiLogLine.estimateSlope().exp()
        : null;
  }

  private ComplexityFit createInconclusiveFit(String reason) {
    return new ComplexityFit(
        Verdict.INCONCLUSIVE,
        false,
        reason,
        observationsBySize.size() < 3 ? null : estimateExponent(),
        observationsBySize.size() < 3 ? null : estimateBase(),
        null,
        List.copyOf(observationsBySize.keySet()));
  }

  private IntervalEstimate estimateExponent() {
    return fitLine(GrowthAnalyzer::getLogSize, GrowthAnalyzer::getLogMeasure).estimateSlope();
  }

  /** Returns the slope change due to curvature, or 0 if it is negligible. */
  private double computeSlopeChange(MeasureKind kind) {
    double slopeChange = fitExcessLine().computeSlopeChange();
    return Math.abs(slopeChange) > getThresholds(kind).exceeds() / 4 ? slopeChange : 0;
  }

  private FittedLine fitExcessLine() {
    return fitLine(
        getExcessAxis(), observation -> getLogMeasure(observation) - observation.logBound());
  }

  private ToDoubleFunction<Observation> getExcessAxis() {
    return isExponential() ? Observation::logBound : GrowthAnalyzer::getLogSize;
  }

  private String getExcessUnit() {
    return isExponential() ? "bound" : "size";
  }

  private SlopeThresholds getThresholds(MeasureKind kind) {
    return isExponential()
        ? SlopeThresholds.forExponentialBound(kind)
        : SlopeThresholds.forPolynomialBound(
            kind, observationsBySize.firstKey(), observationsBySize.lastKey());
  }

  private boolean isExponential() {
    return computeRange(Observation::logBound)
        > MAX_POLYNOMIAL_EXPONENT * computeRange(GrowthAnalyzer::getLogSize);
  }

  private boolean hasSufficientRange() {
    double growth =
        Math.max(computeRange(Observation::logBound), computeRange(GrowthAnalyzer::getLogMeasure));
    return observationsBySize.lastKey() >= MIN_RANGE * observationsBySize.firstKey()
        || growth >= Math.log(MIN_GROWTH) - 1e-9;
  }

  /**
   * Drops the number of small sizes that minimizes the slope's error. Each dropped size widens the
   * interval, and each retained one may bias the slope away from that at the largest sizes.
   */
  private GrowthAnalyzer selectMinErrorTail(MeasureKind kind) {
    List<GrowthAnalyzer> tails =
        Stream.iterate(
                withoutSmallestSize(),
                tail -> tail.observationsBySize.size() >= MIN_SIZES && tail.hasSufficientRange(),
                GrowthAnalyzer::withoutSmallestSize)
            .toList();
    if (tails.isEmpty()) {
      return this;
    }
    double tailExcess = tails.getLast().estimateExcess(kind).value();
    return Collections.min(
        tails,
        Comparator.comparingDouble(tail ->
            tail.estimateExcess(kind).getWidth() / 2
                + Math.abs(tail.estimateExcess(kind).value() - tailExcess)));
  }

  /**
   * Returns the excess, with an interval widened so that small sizes cannot determine the verdict.
   * It includes the slope over the three largest sizes, and twice the slope change due to
   * curvature.
   */
  private IntervalEstimate estimateExcess(MeasureKind kind) {
    IntervalEstimate slope = fitExcessLine().estimateSlope();
    return slope
        .extendTo(fitExcessLine().getTailSlope())
        .extendTo(slope.value() + 2 * computeSlopeChange(kind));
  }

  private GrowthAnalyzer withoutSmallestSize() {
    return new GrowthAnalyzer(observationsBySize.tailMap(observationsBySize.firstKey(), false));
  }

  private double computeRange(ToDoubleFunction<Observation> value) {
    return computeStats(observationsBySize.lastEntry().getValue(), value).mean()
        - computeStats(observationsBySize.firstEntry().getValue(), value).mean();
  }

  private FittedLine fitLine(ToDoubleFunction<Observation> x, ToDoubleFunction<Observation> y) {
    return new FittedLine(
        observationsBySize.values().stream()
            .map(replicates ->
                new FittedLine.Point(
                    computeStats(replicates, x).mean(), computeStats(replicates, y)))
            .toList());
  }

  private static Stats computeStats(
      List<Observation> replicates, ToDoubleFunction<Observation> value) {
    return Stats.of(replicates.stream().mapToDouble(value));
  }

  private static double getLogSize(Observation observation) {
    return Math.log(observation.size());
  }

  private static double getLogMeasure(Observation observation) {
    return Math.log(observation.measure());
  }
}
